import { pick } from "../../math/vectors";
import { winsorizeEquity } from "../../models/statistics/winsorize";
import { calendarDate } from "../../table/days";
import { Statuses } from "../frame/statuses";
import { blankNumbers } from "../frame/tables";
import type { ValueColumn } from "../shared/columns";
import type { Timeline, Timelines } from "../shared/timeline/timelines";
import type { MarketOptions } from "./declaration";
import type { MarketSeries } from "./series";
import { BankWindows } from "./windows";

/** The rows of the result, and the histories that they are picked from. */
export interface ReportingDates {
  readonly timelines: Timelines;
  readonly series: MarketSeries;
  /** For each row of the result, its row in the main table. */
  readonly rows: readonly number[];
  /** For each, its position among its bank's traded dates; −1 if it has none. */
  readonly positions: readonly number[];
  /** Each bank's windows, and its `rows` in the result. */
  readonly banks: readonly (Timeline & { readonly windows: BankWindows })[];
}

const MONTHS_IN = { daily: undefined, monthly: 1, quarterly: 3, yearly: 12 };

/** Bank by bank, then the rows that belong to no bank's history, so that they too get a status. */
export function reportingDates(
  timelines: Timelines,
  series: MarketSeries,
  options: MarketOptions,
): ReportingDates {
  const months = MONTHS_IN[options.reporting];
  const periodOf = (row: number): number => {
    if (months === undefined) return timelines.days[row];
    const { year, month } = calendarDate(timelines.days[row]);
    return Math.floor((year * 12 + month - 1) / months);
  };
  const rows: number[] = [];
  const positions: number[] = [];
  const banks = timelines.banks.map((timeline) => {
    const windows = new BankWindows(timeline.rows, timelines.days, series, options);
    // A period's last traded date, or else its last date.
    const chosen = new Map<number, { row: number; position: number }>();
    let traded = 0;
    for (const row of timeline.rows) {
      const period = periodOf(row);
      const position = windows.rows[traded] === row ? traded++ : -1;
      if (position >= 0 || (chosen.get(period)?.position ?? -1) < 0)
        chosen.set(period, { row, position });
    }
    const own = Array.from(chosen.values(), ({ row, position }) => {
      positions.push(position);
      return rows.push(row) - 1;
    });
    return { bank: timeline.bank, rows: own, windows };
  });
  timelines.days.forEach((_, row) => {
    if (!timelines.fault(row)) return;
    rows.push(row);
    positions.push(-1);
  });
  return { timelines, series, rows, positions, banks };
}

/** What every method starts from, on the rows of the result. */
export interface Observed {
  readonly equity: Float64Array;
  readonly equityVol: Float64Array;
  readonly debt: Float64Array;
  readonly rate: Float64Array;
  readonly horizon?: Float64Array;
  readonly drift?: Float64Array;
  /** The rows that no method can use have failed. */
  readonly statuses: Statuses;
}

export function observe({ timelines, series, rows, positions, banks }: ReportingDates): Observed {
  const statuses = new Statuses(rows.length);
  const require = (...columns: (Pick<ValueColumn, "fault"> | undefined)[]): void => {
    for (const column of columns)
      statuses.require({ fault: (index) => column?.fault(rows[index]) });
  };
  require(timelines, series.equity);
  const equityVol = blankNumbers(rows.length);
  for (const { windows, rows: own } of banks) {
    const measure = (index: number): void => {
      equityVol[index] = windows.equityVol(positions[index]);
    };
    for (const index of own) statuses.attempt(index, measure);
  }
  require(series.debt, series.rate, series.horizon, series.drift);
  const shown = ({ values }: ValueColumn): Float64Array => pick(values, rows);
  return {
    equity: shown(series.equity),
    equityVol,
    debt: shown(series.debt),
    rate: shown(series.rate),
    horizon: series.horizon && shown(series.horizon),
    drift: series.drift && shown(series.drift),
    statuses,
  };
}

/** The usable rows are clipped, among themselves. The others stay as they were observed. */
export function winsorized(observed: Observed, tail: number): Observed {
  const { equity, equityVol, debt, statuses } = observed;
  const usable = [...equity.keys()].filter((row) => statuses.isOk(row));
  const kept = (values: Float64Array): Float64Array => pick(values, usable);
  const sample = { equity: kept(equity), equityVol: kept(equityVol), debt: kept(debt) };
  const clipped = winsorizeEquity(sample, tail);
  const result = { ...observed, equity: equity.slice(), equityVol: equityVol.slice() };
  usable.forEach((row, index) => {
    result.equity[row] = clipped.equity[index];
    result.equityVol[row] = clipped.equityVol[index];
  });
  return result;
}
