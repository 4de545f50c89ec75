import { groupBy } from "../../../math/groups";
import { sorted } from "../../../math/summary";
import type { Fault } from "../../../models/errors";
import { periodsPerYearRule } from "../../../models/series/returns";
import { counted } from "../../../table/wording";
import type { Option } from "../../frame/options";
import type { Note } from "../../frame/result";
import { info, warning } from "../notes";

export const DAYS_A_YEAR = 365.25;
/** Exchanges close for up to twelve days at the lunar new year or the end of Ramadan. */
export const LONGEST_HOLIDAY = 14;

/** Periods a year that are given may differ from the dates' by this factor, as 365 does from 252. */
const PERIODS_TOLERANCE = 1.5;

/** How often a bank's dates come. */
export interface Frequency {
  /** For an unusual frequency, the days from one date to the next. */
  readonly key: (typeof USUAL_FREQUENCIES)[number]["key"] | "everyDay" | number;
  readonly name: string;
  readonly periodsPerYear: number;
  /** The calendar days that a period takes on average. */
  readonly days: number;
  /** In days. A step outside these is a gap, and no return or lag is taken across it. */
  readonly shortestStep: number;
  readonly longestStep: number;
}

/** `from` and `to` bound the usual step between dates, in days. */
const USUAL_FREQUENCIES = [
  { key: "daily", name: "daily", periodsPerYear: 252, from: 1, to: 4 },
  { key: "weekly", name: "weekly", periodsPerYear: 52, from: 6, to: 8 },
  { key: "monthly", name: "monthly", periodsPerYear: 12, from: 27, to: 34 },
  { key: "quarterly", name: "quarterly", periodsPerYear: 4, from: 87, to: 95 },
  { key: "halfYearly", name: "half-yearly", periodsPerYear: 2, from: 178, to: 187 },
  { key: "yearly", name: "yearly", periodsPerYear: 1, from: 360, to: 371 },
] as const;
const EVERY_DAY = {
  key: "everyDay",
  name: "daily, weekends included",
  periodsPerYear: 365,
} as const;

export const periodsPerYearOption = {
  kind: "number",
  key: "periodsPerYear",
  label: "Periods a year",
  help: "Read from the dates if left empty: 252 for daily, 52 for weekly, 12 for monthly, 4 for quarterly.",
  rule: periodsPerYearRule,
  advanced: true,
} as const satisfies Option;

export function shortHistory(message: string): Fault {
  return { code: "shortHistory", cause: "too short a history", message };
}

/** The days from each date to the next, which must be in order. */
export function stepsOf(days: ArrayLike<number>): number[] {
  return Array.from({ length: Math.max(0, days.length - 1) }, (_, i) => days[i + 1] - days[i]);
}

/** The lower median, so that it is a step that occurs. NaN if there are none. */
export function usualStep(steps: readonly number[]): number {
  return sorted(steps)[(steps.length - 1) >> 1] ?? NaN;
}

/** The frequency of dates that are in order. `givenPeriods` overrides its periods a year. */
export function frequencyOf(days: ArrayLike<number>, givenPeriods?: number): Frequency | Fault {
  const steps = stepsOf(days);
  if (steps.length === 0) return shortHistory("The bank has only one date; give a history");
  const step = usualStep(steps);
  // Prices that are filled over weekends have 365 returns a year, and 252 would understate them.
  const everyDay =
    steps.length > 20 && steps.filter((each) => each === 1).length > 0.95 * steps.length;
  const known = everyDay
    ? EVERY_DAY
    : USUAL_FREQUENCIES.find(({ from, to }) => step >= from && step <= to);
  const periodsPerYear = givenPeriods ?? known?.periodsPerYear;
  if (periodsPerYear === undefined) {
    return {
      cause: "the frequency cannot be read from the dates",
      message: `The bank's dates are about ${step} days apart, which is no usual frequency; set the periods a year`,
    };
  }
  return {
    key: known?.key ?? step,
    name: known?.name ?? `about ${step} days apart`,
    periodsPerYear,
    days: known ? DAYS_A_YEAR / known.periodsPerYear : step,
    shortestStep: step > 8 ? step / 2 : 1,
    longestStep: Math.max(LONGEST_HOLIDAY, 1.4 * step),
  };
}

export function isFrequency(found: Frequency | Fault): found is Frequency {
  return "periodsPerYear" in found;
}

/** Whether the later day is the period after the earlier. */
export function follows(
  earlier: number,
  later: number,
  { shortestStep, longestStep }: Frequency,
): boolean {
  return later - earlier >= shortestStep && later - earlier <= longestStep;
}

/** Says what was read from the dates, given each bank's frequency. */
export function frequencyNotes(frequencies: readonly Frequency[]): Note[] {
  const groups = groupBy(frequencies, ({ key, periodsPerYear }) => `${key} ${periodsPerYear}`);
  if (groups.size === 0) return [];
  const parts = Array.from(groups.values(), (banks) => {
    const part = `${banks[0].name} (${banks[0].periodsPerYear} to the year)`;
    return groups.size > 1 ? `${part} for ${counted(banks.length, "bank")}` : part;
  });
  const text = `The dates are ${parts.join(" and ")}.`;
  const contradictsDates = ({ periodsPerYear, days }: Frequency): boolean =>
    Math.abs(Math.log((periodsPerYear * days) / DAYS_A_YEAR)) > Math.log(PERIODS_TOLERANCE);
  if (frequencies.some(contradictsDates))
    return [warning(`${text} Check the periods a year that were given.`)];
  return [groups.size > 1 ? warning(text) : info(text)];
}
