import { median } from "../../../math/summary";
import type { Fault } from "../../../models/errors";
import { calendarDate } from "../../../table/days";
import { columnOf, valueAt, type ValueColumn } from "../columns";
import type { Calendar } from "./calendar";
import type { Frequency } from "./frequency";
import { faultOn } from "./reports";

/** Figures for each period alone, or running totals of a financial year that ends in this month. */
export type Basis = "period" | { readonly yearEnd: number };

/** The months in a period, where a year holds several whole ones; otherwise undefined. */
export function monthsInPeriod({ frequency }: Calendar): number | undefined {
  const months: Partial<Record<Frequency["key"], number>> = {
    monthly: 1,
    quarterly: 3,
    halfYearly: 6,
  };
  return months[frequency.key];
}

/** 0 for the first period of the financial year. */
function periodInYear(day: number, yearEnd: number, months: number): number {
  return Math.floor(((calendarDate(day).month - yearEnd + 11) % 12) / months);
}

/** Each period's own amount. It needs the period before, unless it opens the year. */
export function differenced(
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

/**
 * Running totals rise through the year, then fall back to one period's worth. `fall` is 1 for a
 * fall of just that size and 0 for none; `rising` is the share of the other steps that rise.
 */
const YEAR_TO_DATE = { fall: 0.7, rising: 0.8 };
const PER_PERIOD = { fall: 0.25 };
/** Noisy per-period figures may show such a fall by chance, but without the steady rise. */
const NOISY = { fall: 0.6, rising: 0.65 };

/** What the pattern of the figures on these rows shows; undefined if it is not clear. */
export function basisOf(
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
  if (growth.some((steps) => steps.length === 0)) return undefined;

  const medians = growth.map(median);
  const opening = medians.indexOf(Math.min(...medians));
  const fall = -medians[opening] / Math.log(periods);
  const others = growth.filter((_, period) => period !== opening).flat();
  const rising = others.filter((step) => step > 0).length / others.length;
  if (fall > YEAR_TO_DATE.fall && rising >= YEAR_TO_DATE.rising)
    return { yearEnd: monthBefore[opening] };
  return fall < PER_PERIOD.fall || (fall < NOISY.fall && rising < NOISY.rising)
    ? "period"
    : undefined;
}

export function isSameBasis(a: Basis, b: Basis, months: number): boolean {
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
