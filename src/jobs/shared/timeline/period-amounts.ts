import { type Fault, InputError } from "../../../models/errors";
import { restartPeriod } from "../../../models/series/year-to-date";
import { calendarDate } from "../../../table/days";
import type { Option, OptionsOf } from "../../frame/options";
import type { Note } from "../../frame/result";
import { compact } from "../../frame/tables";
import { columnOf, valueAt, type ValueColumn } from "../columns";
import { banksWarning, info, warning } from "../notes";
import type { Calendar } from "./calendar";
import type { Frequency } from "./frequency";
import { faultOn } from "./reports";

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
 * amounts would give believable but wrong figures, so a note on how it was read is added.
 */
export function periodAmounts(
  given: ValueColumn,
  calendar: Calendar,
  { flows, yearEnd }: OptionsOf<typeof flowOptions>,
  notes: Note[],
): ValueColumn {
  const { header } = given;
  const { banks, frequency } = calendar;
  const months = MONTHS_IN_PERIOD[frequency.key];
  if (months === undefined) {
    if (flows !== "yearToDate" || frequency.key === "yearly") return given;
    throw new InputError(
      `Year-to-date figures must be monthly, quarterly or half-yearly, but the dates are ${frequency.name}`,
    );
  }
  const patternOf = (rows: readonly number[]): Basis | undefined =>
    basisOf(given, rows, calendar, months);
  const detected = detectBasis(given, calendar);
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
    notes.push(warning(text));
    return amounts;
  }

  const outliers = banks.filter(({ rows }) => differs(patternOf(rows)));
  const outlierWarning = banksWarning(
    outliers.map(({ bank }) => bank),
    (count, names) =>
      flows === "detect"
        ? `${header} does not look ${describeBasis(basis)}, for ${count} (${names}), so they have no result. Losses can hide the pattern: if all banks report alike, set "Income figures are" (--flows).`
        : `${header} does not look ${describeBasis(basis)}, for ${count} (${names}).`,
  );
  notes.push(...compact([info(reading), outlierWarning]));
  if (flows !== "detect" || outliers.length === 0) return amounts;
  const fault: Fault = {
    cause: "the bank's income figures follow another pattern",
    message: `Unlike the other banks', this bank's ${header} does not look ${describeBasis(basis)}; run it apart, or set "Income figures are" (--flows) to period or yearToDate`,
  };
  const refused = new Set(outliers.flatMap(({ rows }) => rows));
  const cells = Array.from(given.values, (_, row) =>
    refused.has(row) ? fault : valueAt(amounts, row),
  );
  return columnOf(header, cells);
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

/** Figures for each period alone, or running totals of a financial year that ends in this month. */
export type Basis = "period" | { readonly yearEnd: number };

/** For the frequencies at which a year holds several whole periods. */
const MONTHS_IN_PERIOD: Partial<Record<Frequency["key"], number>> = {
  monthly: 1,
  quarterly: 3,
  halfYearly: 6,
};

/** 0 for the first period of the financial year. */
export function periodInYear(day: number, yearEnd: number, months: number): number {
  return Math.floor(((calendarDate(day).month - yearEnd + 11) % 12) / months);
}

/** Each period's own amount. It needs the period before, unless it opens the year. */
function differenced(
  totals: ValueColumn,
  { days, previous }: Calendar,
  yearEnd: number,
  months: number,
): ValueColumn {
  const noStart: Fault = {
    cause: "a year-to-date figure has none before it",
    message: `${totals.header} is year to date, and the period before is missing`,
  };
  const cells = Array.from(days, (day, row) => {
    const total = valueAt(totals, row);
    if (typeof total !== "number" || periodInYear(day, yearEnd, months) === 0) return total;
    if (previous[row] < 0) return noStart;
    const before = valueAt(totals, previous[row]);
    return typeof before === "number" ? total - before : faultOn(days[previous[row]], before);
  });
  return columnOf(totals.header, cells);
}

/** What the pattern of all banks' figures shows; undefined if it is not clear. */
export function detectBasis(given: ValueColumn, calendar: Calendar): Basis | undefined {
  const months = MONTHS_IN_PERIOD[calendar.frequency.key];
  const rows = calendar.banks.flatMap((bank) => bank.rows);
  return months === undefined ? "period" : basisOf(given, rows, calendar, months);
}

/** The same for these rows alone. */
function basisOf(
  { values }: ValueColumn,
  rows: readonly number[],
  { days, previous }: Calendar,
  months: number,
): Basis | undefined {
  const periods = 12 / months;
  const growth = Array.from({ length: periods }, (): number[] => []);
  const monthBefore = new Array<number>(periods);
  for (const row of rows) {
    const ratio = Math.abs(values[row] / values[previous[row]]);
    if (!(ratio > 0 && ratio < Infinity)) continue;
    const period = periodInYear(days[row], 12, months);
    growth[period].push(Math.log(ratio));
    monthBefore[period] = calendarDate(days[previous[row]]).month;
  }
  const restart = restartPeriod(growth);
  if (typeof restart === "number") return { yearEnd: monthBefore[restart] };
  return restart && "period";
}

function isSameBasis(a: Basis, b: Basis, months: number): boolean {
  if (a === "period" || b === "period") return a === b;
  return Math.ceil(a.yearEnd / months) === Math.ceil(b.yearEnd / months);
}

export function describeBasis(basis: Basis): string {
  if (basis === "period") return "for each period alone";
  const month = new Date(Date.UTC(2000, basis.yearEnd - 1)).toLocaleString("en-US", {
    month: "long",
    timeZone: "UTC",
  });
  return `year to date, in a year that ends in ${month}`;
}
