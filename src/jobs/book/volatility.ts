import { pick } from "../../math/vectors";
import { InputError } from "../../models/errors";
import { check, volatility } from "../../models/rules";
import { movingVolatility, returnBetween } from "../../models/series/returns";
import { counted } from "../../table/wording";
import type { Statuses } from "../frame/statuses";
import { blankNumbers } from "../frame/tables";
import { isBlankAt, type ValueColumn } from "../shared/columns";
import {
  follows,
  type Frequency,
  frequencyOf,
  isFrequency,
  shortHistory,
} from "../shared/timeline/frequency";
import type { Timelines } from "../shared/timeline/timelines";
import { type BookOptions, MIN_RETURNS } from "./declaration";

export interface AssetHistory {
  readonly bank: string;
  readonly frequency: Frequency;
  /** All of them, oldest first. */
  readonly returns: Float64Array;
}

/**
 * By row, the return since the period before and the annual volatility. Fails the rows that have no
 * volatility. `banks` are those whose frequency could be read.
 */
export function measureVolatility(
  { banks, days }: Timelines,
  assets: ValueColumn,
  { returns: kind, window, periodsPerYear }: BookOptions,
  statuses: Statuses,
): { banks: AssetHistory[]; returns: Float64Array; assetVol: Float64Array } {
  const returns = blankNumbers(days.length);
  const assetVol = blankNumbers(days.length);
  const histories = banks.flatMap(({ bank, rows: all }) => {
    const rows = all.filter((row) => !isBlankAt(assets, row));
    const frequency = frequencyOf(pick(days, rows), periodsPerYear);
    if (!isFrequency(frequency)) {
      for (const row of rows) statuses.fail(row, frequency);
      return [];
    }
    rows.slice(1).forEach((row, i) => {
      if (follows(days[rows[i]], days[row], frequency))
        returns[row] = returnBetween(assets.values[rows[i]], assets.values[row], kind);
    });
    const own = pick(returns, rows);
    const known = own.filter((value) => !Number.isNaN(value));
    const measure = (sample: Float64Array): number =>
      check("assetVol", movingVolatility("assets", sample, frequency.periodsPerYear), volatility);
    let whole: number | undefined;
    rows.forEach((row, index) => {
      statuses.attempt(row, () => {
        assetVol[row] = window
          ? measure(lastReturns(own, index, window))
          : (whole ??= measure(allReturns(known)));
      });
    });
    return [{ bank, frequency, returns: known }];
  });
  return { banks: histories, returns, assetVol };
}

function tooShort(count: number, needed: number): InputError {
  const returns = counted(count, "return");
  return new InputError(
    shortHistory(`The history has ${returns}, and the volatility needs ${needed}`),
  );
}

function allReturns(returns: Float64Array): Float64Array {
  if (returns.length < MIN_RETURNS) throw tooShort(returns.length, MIN_RETURNS);
  return returns;
}

function lastReturns(returns: Float64Array, index: number, window: number): Float64Array {
  if (index < window) throw tooShort(index, window);
  const last = returns.subarray(index - window + 1, index + 1);
  if (!last.some(Number.isNaN)) return last;
  throw new InputError({
    cause: "the window has a gap",
    message: "The window has a gap: a date is missing, or its assets are unusable",
  });
}
