import { pick } from "../../math/vectors";
import { winsorize } from "../../models/statistics/winsorize";
import { Statuses } from "../frame/statuses";
import { blankNumbers } from "../frame/tables";
import type { Figures } from "../shared/timeline/reports";
import type { Timelines } from "../shared/timeline/timelines";
import type { MarketFigures } from "./figures";
import type { Reporting } from "./reporting";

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
  figures: MarketFigures,
  { rows, places, banks }: Reporting,
): Observed {
  const statuses = new Statuses(rows.length);
  const require = (...columns: (Pick<Figures, "fault"> | undefined)[]): void => {
    for (const column of columns)
      statuses.require({ fault: (index) => column?.fault(rows[index]) });
  };
  require(timelines, figures.equity);
  const equityVol = blankNumbers(rows.length);
  for (const { windows, rows: own } of banks) {
    const measure = (index: number): void => {
      equityVol[index] = windows.equityVol(places[index]);
    };
    for (const index of own) statuses.attempt(index, measure);
  }
  require(figures.debt, figures.rate, figures.horizon, figures.drift);
  const shown = ({ values }: Figures): Float64Array => pick(values, rows);
  return {
    equity: shown(figures.equity),
    equityVol,
    debt: shown(figures.debt),
    rate: shown(figures.rate),
    horizon: figures.horizon && shown(figures.horizon),
    drift: figures.drift && shown(figures.drift),
    statuses,
  };
}

/** Clips equityVol and E/(E + X) over all usable rows. Debt stays, and equity follows its share. */
export function winsorized(observed: Observed, tail: number): Observed {
  const { equity, equityVol, debt, statuses } = observed;
  const clip = (valueOf: (row: number) => number): Float64Array =>
    winsorize(
      equity.map((_, row) => (statuses.isOk(row) ? valueOf(row) : NaN)),
      tail,
      1 - tail,
    );
  const shareOf = (row: number): number => equity[row] / (equity[row] + debt[row]);
  const shares = clip(shareOf);
  const vols = clip((row) => equityVol[row]);
  return {
    ...observed,
    equity: equity.map((value, row) =>
      statuses.isOk(row) && shares[row] !== shareOf(row)
        ? (debt[row] * shares[row]) / (1 - shares[row])
        : value,
    ),
    equityVol: equityVol.map((value, row) => (statuses.isOk(row) ? vols[row] : value)),
  };
}
