import { pick } from "../../math/vectors";
import { InputError } from "../../models/errors";
import { check, volatility } from "../../models/rules";
import { movingVolatility, returnBetween } from "../../models/series/returns";
import { counted } from "../../table/wording";
import type { Statuses } from "../frame/statuses";
import { blankNumbers } from "../frame/tables";
import type { Alert } from "../shared/alerts";
import { isBlankAt, type ValueColumn } from "../shared/columns";
import {
  follows,
  type Frequency,
  frequencyOf,
  isFrequency,
  shortHistory,
} from "../shared/timeline/frequency";
import { jumpAlert } from "../shared/timeline/jump-alert";
import type { Timelines } from "../shared/timeline/timelines";
import { type BookOptions, MIN_RETURNS } from "./declaration";

export interface AssetHistory {
  readonly bank: string;
  readonly frequency: Frequency;
  /** All of them, oldest first. */
  readonly returns: Float64Array;
}

interface Volatilities {
  /** Those whose frequency could be read. */
  readonly banks: AssetHistory[];
  /** By row: the return since the period before, and the annual volatility. */
  readonly returns: Float64Array;
  readonly assetVol: Float64Array;
  /** By row, where one return makes much of that volatility. */
  readonly jumps: readonly (Alert | false)[];
}

type Measured = { readonly vol: number; readonly jump: Alert | false };

/** Fails the rows that have no volatility. */
export function measureVolatility(
  { banks, days }: Timelines,
  assets: ValueColumn,
  { returns: kind, window, periodsPerYear }: BookOptions,
  statuses: Statuses,
): Volatilities {
  const jumps = new Array<Alert | false>(days.length).fill(false);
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
    const withReturn = rows.filter((row) => !Number.isNaN(returns[row]));
    const known = pick(returns, withReturn);
    const measure = (sample: Float64Array, rowAt: (index: number) => number): Measured => ({
      vol: check(
        "assetVol",
        movingVolatility("assets", sample, frequency.periodsPerYear),
        volatility,
      ),
      jump: jumpAlert(sample, (index) => ({
        day: days[rowAt(index)],
        change: kind === "log" ? Math.expm1(sample[index]) : sample[index],
      })),
    });
    let whole: Measured | undefined;
    rows.forEach((row, index) => {
      statuses.attempt(row, () => {
        const { vol, jump } = window
          ? measure(lastReturns(own, index, window), (at) => rows[index - window + 1 + at])
          : (whole ??= measure(allReturns(known), (at) => withReturn[at]));
        [assetVol[row], jumps[row]] = [vol, jump];
      });
    });
    return [{ bank, frequency, returns: known }];
  });
  return { banks: histories, returns, assetVol, jumps };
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
