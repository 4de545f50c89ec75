import { type Fault, InputError } from "../../../models/errors";
import type { Option, OptionsOf } from "../../frame/options";
import type { Note } from "../../frame/result";
import { compact } from "../../frame/tables";
import { columnOf, valueAt, type ValueColumn } from "../columns";
import { banksWarning, info, warning } from "../notes";
import type { Calendar } from "./calendar";
import {
  type Basis,
  basisOf,
  describeBasis,
  differenced,
  isSameBasis,
  monthsInPeriod,
} from "./year-to-date";

/** The options that `periodAmounts` reads. */
export const flowOptions = [
  {
    kind: "choice",
    key: "flows",
    label: "Income figures are",
    help: "Year-to-date figures are differenced. The result says which was taken.",
    choices: [
      { value: "detect", label: "Read from their pattern" },
      { value: "period", label: "For each period alone" },
      { value: "yearToDate", label: "Year to date" },
    ],
    default: "detect",
  },
  {
    kind: "number",
    key: "yearEnd",
    label: "Last month of the financial year",
    help: "From 1 to 12.",
    rule: { min: 1, max: 12, whole: true, expected: "a month, from 1 to 12" },
    default: 12,
    when: { option: "flows", is: ["yearToDate"] },
  },
] as const satisfies readonly Option[];

/**
 * An income-statement column as amounts for each period alone. Running totals taken for such
 * amounts would give believable but wrong figures, so a note always says how it was read.
 */
export function periodAmounts(
  given: ValueColumn,
  calendar: Calendar,
  { flows, yearEnd }: OptionsOf<typeof flowOptions>,
): { amounts: ValueColumn; notes: Note[] } {
  const { header } = given;
  const { banks, frequency } = calendar;
  const months = monthsInPeriod(calendar);
  if (months === undefined) {
    if (flows !== "yearToDate" || frequency.key === "yearly") return { amounts: given, notes: [] };
    throw new InputError(
      `Year-to-date figures must be monthly, quarterly or half-yearly, but the dates are ${frequency.name}`,
    );
  }
  const patternOf = (rows: readonly number[]): Basis | undefined =>
    basisOf(given, rows, calendar, months);
  const detected = patternOf(banks.flatMap(({ rows }) => rows));
  const basis = { detect: detected, period: "period" as const, yearToDate: { yearEnd } }[flows];
  if (!basis) {
    throw new InputError(
      `The pattern of ${header} does not show whether it is year to date or for each period alone; set "Income figures are" (--flows) to period or yearToDate`,
    );
  }

  const reading = readingText(header, basis, flows === "detect");
  const amounts = basis === "period" ? given : differenced(given, calendar, basis.yearEnd, months);
  const differs = (other: Basis | undefined): other is Basis =>
    other !== undefined && !isSameBasis(other, basis, months);
  if (differs(detected)) {
    const text = `${reading} But it looks as if it is ${describeBasis(detected)}: if so, every figure here is wrong.`;
    return { amounts, notes: [warning(text)] };
  }

  const outliers = banks.filter(({ rows }) => differs(patternOf(rows)));
  const notes = compact([
    info(reading),
    banksWarning(
      outliers.map(({ bank }) => bank),
      (count, names) => `${header} does not look ${describeBasis(basis)}, for ${count} (${names}).`,
    ),
  ]);
  if (flows !== "detect" || outliers.length === 0) return { amounts, notes };
  const fault: Fault = {
    cause: "the bank's income figures follow another pattern",
    message: `Unlike the other banks', this bank's ${header} does not look ${describeBasis(basis)}; run it apart, or set "Income figures are" (--flows) to period or yearToDate`,
  };
  const refused = new Set(outliers.flatMap(({ rows }) => rows));
  const cells = Array.from(given.values, (_, row) =>
    refused.has(row) ? fault : valueAt(amounts, row),
  );
  return { amounts: columnOf(header, cells), notes };
}

function readingText(header: string, basis: Basis, wasDetected: boolean): string {
  if (basis === "period") {
    return wasDetected
      ? `The column "${header}" was found to be for each period alone.`
      : `The column "${header}" was taken as for each period alone.`;
  }
  return wasDetected
    ? `The column "${header}" was found to be ${describeBasis(basis)}, and was differenced.`
    : `The column "${header}" was taken as ${describeBasis(basis)}, and was differenced.`;
}
