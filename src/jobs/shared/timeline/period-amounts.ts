import { type Fault, InputError } from "../../../models/errors";
import { banksWarning, info, warning } from "../notes";
import type { Option, Options } from "../../frame/options";
import type { Note } from "../../frame/result";
import { figureAt, type Figures, figuresOf } from "./reports";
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
export const flowOptions: readonly Option[] = [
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
];

const REMEDY = 'set "Income figures are" (--flows) to period or yearToDate';

/**
 * An income-statement column as amounts for each period alone. Running totals taken for such
 * amounts would give believable but wrong figures, so the reading is always told.
 */
export function periodAmounts(
  given: Figures,
  calendar: Calendar,
  options: Options,
): { amounts: Figures; notes: Note[] } {
  const flows = options.text("flows");
  const months = monthsInPeriod(calendar);
  if (months === undefined) {
    if (flows !== "yearToDate" || calendar.frequency.name === "yearly")
      return { amounts: given, notes: [] };
    throw new InputError(
      `Year-to-date figures must be monthly, quarterly or half-yearly, but the dates are ${calendar.frequency.name}`,
    );
  }
  const seen = basisOf(
    given,
    calendar.banks.flatMap(({ rows }) => rows),
    calendar,
    months,
  );
  const stated: Basis = flows === "period" ? "period" : { yearEnd: options.number("yearEnd") };
  const basis = flows === "detect" ? seen : stated;
  if (!basis) {
    throw new InputError(
      `The pattern of ${given.header} does not show whether it is year to date or for each period alone; ${REMEDY}`,
    );
  }

  const taken = describeBasis(basis);
  const told = `The column "${given.header}" was ${flows === "detect" ? "found to be" : "taken as"} ${taken}${basis === "period" ? "" : ", and was differenced"}.`;
  const amounts = basis === "period" ? given : differenced(given, calendar, basis.yearEnd, months);
  const differs = (other: Basis | undefined): other is Basis =>
    other !== undefined && !isSameBasis(other, basis, months);
  if (differs(seen))
    return {
      amounts,
      notes: [
        warning(
          `${told} But it looks as if it is ${describeBasis(seen)}: if so, every figure here is wrong.`,
        ),
      ],
    };

  const odd = calendar.banks.filter(({ rows }) => differs(basisOf(given, rows, calendar, months)));
  const notes = [
    info(told),
    ...banksWarning(
      odd.map(({ bank }) => bank),
      (count, names) => `${given.header} does not look ${taken}, for ${count} (${names})`,
    ),
  ];
  if (flows !== "detect" || odd.length === 0) return { amounts, notes };
  const fault: Fault = {
    cause: "the bank's income figures follow another pattern",
    message: `Unlike the other banks', this bank's ${given.header} does not look ${taken}; run it apart, or ${REMEDY}`,
  };
  const refused = new Set(odd.flatMap(({ rows }) => rows));
  const cells = Array.from(given.values, (_, row) =>
    refused.has(row) ? fault : figureAt(amounts, row),
  );
  return { amounts: figuresOf(given.header, cells), notes };
}
