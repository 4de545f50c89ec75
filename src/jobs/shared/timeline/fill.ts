import type { Fault } from "../../../models/errors";
import { isoDate } from "../../../table/days";
import type { NumberInput } from "../../../table/inputs";
import { columnOf, type ValueColumn } from "../columns";
import { LONGEST_HOLIDAY, stepsOf, usualStep } from "./frequency";
import { faultOn, type Report, type Reports, reportsFor, reportsOf } from "./reports";
import type { Timelines } from "./timelines";

/** How the dates between a field's own reports get a value. */
export interface FillOptions {
  /** Along a straight line to the next report, in place of the latest one. */
  readonly linear?: boolean;
  /** The days after its date that a report is first used. */
  readonly lag?: number;
  /** The days for which a report is then used. By default, two of the usual steps between reports. */
  readonly maxAge?: number;
  /** A figure for a month, quarter or year holds from that period's first day. */
  readonly wholePeriod?: boolean;
}

/** How long a report is used when the bank has only one. */
const ONE_YEAR = 366;

/** A field on the main table's rows, whatever its own frequency. */
export function filledInput(
  input: NumberInput,
  timelines: Timelines,
  fill: FillOptions,
): ValueColumn {
  const reports = reportsOf(input, timelines, fill.wholePeriod);
  return reports ? fillFromReports(input.key, reports, timelines, fill) : input;
}

/** The rate in force on each row. One that is in the main table is taken as it stands. */
export function rateInForce(rate: NumberInput, timelines: Timelines): ValueColumn {
  return rate.isJoined ? filledInput(rate, timelines, { wholePeriod: true }) : rate;
}

/** The reports' values on the main table's rows. */
export function fillFromReports(
  name: string,
  reports: Reports,
  { banks, days }: Timelines,
  fill: FillOptions,
): ValueColumn {
  const cells = new Array<number | Fault | undefined>(days.length).fill(undefined);
  for (const { bank, rows } of banks) {
    const valueOn = valueByDay(name, reportsFor(reports, bank), fill);
    for (const row of rows) cells[row] = valueOn(days[row]);
  }
  return columnOf(name, cells);
}

/** Gives the value on each day that it is asked for, which must be in order. */
function valueByDay(
  name: string,
  given: readonly Report[],
  fill: FillOptions,
): (day: number) => number | Fault {
  const { linear = false, lag = 0 } = fill;
  const step = usualStep(stepsOf(given.map(({ day }) => day)));
  const maxAge = fill.maxAge ?? (given.length > 1 ? Math.max(2 * step, LONGEST_HOLIDAY) : ONE_YEAR);
  const reports = mergeRepeats(given, maxAge);
  const missing = noReport(name, reports[0], lag);
  let index = -1;
  let failed: { report: Report; fault: Fault } | undefined;
  return (day) => {
    while (index + 1 < reports.length && reports[index + 1].day + lag <= day) index++;
    if (index < 0) return missing;
    const report = reports[index];
    const { value } = report;
    if (typeof value === "number" && day - lag - report.lastDay <= maxAge) {
      const next = reports[index + 1];
      const isGap = !next || next.day - report.lastDay > maxAge + step / 4;
      if (!linear || isGap || typeof next.value !== "number") return value;
      return value + ((next.value - value) * (day - report.day)) / (next.day - report.day);
    }
    // One fault serves all the days that a report covers.
    if (failed?.report !== report) {
      const fault =
        typeof value === "number" ? stale(name, report, maxAge) : faultOn(report.day, value);
      failed = { report, fault };
    }
    return failed.fault;
  };
}

/** A long table often repeats a quarter's figure on every day. Each such run is one report. */
function mergeRepeats(reports: readonly Report[], maxAge: number): readonly Report[] {
  const merged: Report[] = [];
  for (const report of reports) {
    const last = merged[merged.length - 1];
    if (last?.value === report.value && report.day - last.lastDay <= maxAge) {
      merged[merged.length - 1] = { ...last, lastDay: report.lastDay };
    } else merged.push(report);
  }
  // Merge only if most figures repeat. Faults, such as a failed bank's zeros, are not counted.
  const usable = (list: readonly Report[]): number =>
    list.filter(({ value }) => typeof value === "number").length;
  return 2 * usable(merged) <= usable(reports) ? merged : reports;
}

function noReport(name: string, first: Report | undefined, lag: number): Fault {
  if (!first) {
    return {
      cause: `${name} is not given for the bank`,
      message: `${name} is not given for this bank; check that its name is the same in every table`,
    };
  }
  return {
    cause: `${name} is not yet reported`,
    message: `${name} is not known until ${isoDate(first.day + lag)}`,
  };
}

function stale(name: string, { lastDay }: Report, maxAge: number): Fault {
  return {
    cause: `${name} is out of date`,
    message: `${name} was last reported on ${isoDate(lastDay)}, and a report is used for ${maxAge} days; add a later one`,
  };
}
