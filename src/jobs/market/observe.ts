import { pick } from "../../math/vectors";
import { winsorizeEquity } from "../../models/merton/winsorize-equity";
import { Statuses } from "../frame/statuses";
import { blankNumbers } from "../frame/tables";
import type { ValueColumn } from "../shared/columns";
import type { Timelines } from "../shared/timeline/timelines";
import type { ReportingDates } from "./reporting-dates";
import type { MarketSeries } from "./series";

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

export function observe(
  timelines: Timelines,
  series: MarketSeries,
  { rows, positions, banks }: ReportingDates,
): Observed {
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
  const usable = [...observed.equity.keys()].filter((row) => observed.statuses.isOk(row));
  const [equity, equityVol, debt] = [observed.equity, observed.equityVol, observed.debt].map(
    (values) => pick(values, usable),
  );
  const clipped = winsorizeEquity({ equity, equityVol, debt }, tail);
  const result = {
    ...observed,
    equity: observed.equity.slice(),
    equityVol: observed.equityVol.slice(),
  };
  usable.forEach((row, index) => {
    result.equity[row] = clipped.equity[index];
    result.equityVol[row] = clipped.equityVol[index];
  });
  return result;
}
