import { median } from "../../../math/summary";
import type { Fault } from "../../../models/errors";
import { calendarDate } from "../../../table/days";
import { faultOn, figureAt, type Figures, figuresOf } from "./reports";
import type { Calendar } from "./calendar";

/** Figures for each period alone, or running totals of a financial year that ends in this month. */
export type Basis = "period" | { readonly yearEnd: number };

/** The months in a period, where a year holds several whole ones; otherwise undefined. */
export function monthsInPeriod({ frequency }: Calendar): number | undefined {
  return { monthly: 1, quarterly: 3, "half-yearly": 6 }[frequency.name];
}

/** 0 for the first period of the financial year. */
function placeInYear(day: number, yearEnd: number, months: number): number {
  return Math.floor(((calendarDate(day).month - yearEnd + 11) % 12) / months);
}

/** Each period's own amount. It needs the period before, unless it opens the year. */
export function differenced(
  totals: Figures,
  { days, previous }: Calendar,
  yearEnd: number,
  months: number,
): Figures {
  const noStart: Fault = {
    cause: "a year-to-date figure has none before it",
    message: `${totals.header} is year to date, and the period before is missing`,
  };
  const cells = Array.from(days, (day, row) => {
    const total = figureAt(totals, row);
    if (typeof total !== "number" || placeInYear(day, yearEnd, months) === 0) return total;
    if (previous[row] < 0) return noStart;
    const before = figureAt(totals, previous[row]);
    return typeof before === "number" ? total - before : faultOn(days[previous[row]], before);
  });
  return figuresOf(totals.header, cells);
}

/**
 * Running totals rise through the year, then fall back to one period's worth. `fall` is 1 for a
 * fall of just that size and 0 for none; `rising` is the share of the other steps that rise.
 */
const RUNNING = { fall: 0.7, rising: 0.8 };
const LEVEL = { fall: 0.25 };
/** Noisy figures fall somewhere by chance, but do not rise steadily before it. */
const NOISY = { fall: 0.6, rising: 0.65 };

/** What the pattern of the figures on these rows shows; undefined if it is not clear. */
export function basisOf(
  { values }: Figures,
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
    const place = placeInYear(days[row], 12, months);
    growth[place].push(Math.log(ratio));
    monthBefore[place] = calendarDate(days[previous[row]]).month;
  }
  if (growth.some((steps) => steps.length === 0)) return undefined;

  const medians = growth.map(median);
  const opening = medians.indexOf(Math.min(...medians));
  const fall = -medians[opening] / Math.log(periods);
  const others = growth.filter((_, place) => place !== opening).flat();
  const rising = others.filter((step) => step > 0).length / others.length;
  if (fall > RUNNING.fall && rising >= RUNNING.rising) return { yearEnd: monthBefore[opening] };
  return fall < LEVEL.fall || (fall < NOISY.fall && rising < NOISY.rising) ? "period" : undefined;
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
