import { sorted } from "../../math/summary";
import { isAtTarget } from "../insurance/fund";
import type { YearEnd } from "./simulate-years";

/** A figure from a simulation, with its standard error. */
export interface Estimate {
  readonly value: number;
  readonly error: number;
}

export interface YearChances {
  /** The fund has been below zero at this year's end or an earlier one. */
  readonly hasRunOut: Estimate;
  /** It has been at its target or above: today, or at any year's end so far. */
  readonly hasReached: Estimate;
  readonly isAtTarget: Estimate;
}

export function chancesByYear(ends: readonly YearEnd[], opensAtTarget: boolean): YearChances[] {
  const paths = ends[0].fund.length;
  const hasRunOut = new Uint8Array(paths);
  const hasReached = new Uint8Array(paths).fill(Number(opensAtTarget));
  return ends.map(({ fund, target }) => {
    const atTarget = hasReached.map((_, path) => Number(isAtTarget(fund[path], target[path])));
    for (let path = 0; path < paths; path++) {
      hasRunOut[path] |= Number(fund[path] < 0);
      hasReached[path] |= atTarget[path];
    }
    return {
      hasRunOut: shareOf(hasRunOut),
      hasReached: opensAtTarget ? { value: 1, error: 0 } : shareOf(hasReached),
      isAtTarget: shareOf(atTarget),
    };
  });
}

/** The least flat rates that, with this chance, reach the target by the last of the years, and are at it then. */
export function flatRatesFor(
  ends: readonly YearEnd[],
  chance: number,
): Record<"hasReached" | "isAtTarget", Estimate> {
  const last = ends[ends.length - 1].rateForTarget;
  const soonest = last.map((_, path) =>
    Math.min(...ends.map(({ rateForTarget }) => rateForTarget[path])),
  );
  return {
    hasReached: quantileEstimate(sorted(soonest), chance),
    isAtTarget: quantileEstimate(sorted(last), chance),
  };
}

/** The least value that this share of the paths do not pass. Its error is from that of the share. */
export function quantileEstimate(ascending: Float64Array, share: number): Estimate {
  const { length } = ascending;
  const at = (rank: number): number =>
    ascending[Math.max(1, Math.min(length, Math.ceil(rank))) - 1];
  const [rank, spread] = [share * length, Math.sqrt(share * (1 - share) * length)];
  return { value: at(rank), error: (at(rank + spread) - at(rank - spread)) / 2 };
}

/** One path is added on each side for the error, which would be 0 where no path, or every path, counts. */
function shareOf(counts: Uint8Array): Estimate {
  const count = counts.reduce((total, one) => total + one, 0);
  const padded = (count + 1) / (counts.length + 2);
  return {
    value: count / counts.length,
    error: Math.sqrt((padded * (1 - padded)) / counts.length),
  };
}
