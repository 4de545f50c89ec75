import { normalQuantile } from "../../math/normal";
import { midRanks } from "../../math/ranks";
import { findRoot } from "../../math/roots";
import { sorted } from "../../math/summary";
import { dot } from "../../math/vectors";
import { InputError, NoSolutionError } from "../errors";
import { logistic, pdOfLogOdds } from "../log-odds";
import { BELOW_ONE, check, openProbability, type Rule } from "../rules";
import { checkEach, rankable } from "./outcomes";
import { interceptForMean } from "./shift-odds";

/** Below 0.5 the highest score would get the lowest PD. */
export const targetAuc: Rule = {
  min: 0.5,
  max: BELOW_ONE,
  expected: "0.5 or more and below 1",
  decimal: true,
};

/** Normal scores are over 1/n apart, so at this slope times n the PDs have become a step. */
const STEP_SLOPE = 100;

export interface CalibratedRanks {
  readonly pd: Float64Array;
  /** The log-odds are a + b·z, where z is the normal quantile of (mid-rank − ½)/n. */
  readonly a: number;
  readonly b: number;
}

/**
 * PDs from the order of the scores alone, with the given mean and the given expected AUC: after
 * Tasche's (2009) moment matching. Tied scores get one PD.
 */
export function calibrateRanks(
  scores: ArrayLike<number>,
  meanPd: number,
  auc: number,
): CalibratedRanks {
  const n = scores.length;
  if (n === 0) throw new InputError("scores has no numbers; give at least one bank's score");
  checkEach("scores", scores, rankable);
  check("meanPd", meanPd, openProbability);
  check("auc", auc, targetAuc);
  const ranks = midRanks(scores);
  const z = ranks.map((rank) => normalQuantile((rank - 0.5) / n));
  const centred = ranks.map((rank) => rank - (n + 1) / 2);
  // The sum over all pairs reduces to one over ranks, as it does for Mann and Whitney's u.
  const aucOfPds = (pd: Float64Array, centredRanks: Float64Array): number =>
    0.5 + dot(pd, centredRanks) / (n * meanPd * n * (1 - meanPd));
  const curve = (b: number): { a: number; scaled: Float64Array } => {
    const scaled = z.map((each) => b * each);
    return { a: interceptForMean(scaled, meanPd), scaled };
  };
  const excess = (b: number): number => {
    const { a, scaled } = curve(b);
    return (
      aucOfPds(
        scaled.map((each) => logistic(a + each)),
        centred,
      ) - auc
    );
  };

  const highest = aucOfPds(riskiestFail(n, meanPd), sorted(centred));
  const b = auc === 0.5 ? 0 : auc < highest ? findSlope(excess, STEP_SLOPE * n) : NaN;
  if (Number.isNaN(b)) {
    throw new NoSolutionError({
      cause: "auc is out of reach of these scores",
      message: `auc is ${auc}, but at this meanPd these ${n} scores cannot pass ${Number(highest.toPrecision(6))}; give a lower auc, or more scores that differ`,
    });
  }
  const { a, scaled } = curve(b);
  return { pd: scaled.map((each) => pdOfLogOdds(a + each)), a, b };
}

/** In ascending order of score, the PDs with the highest AUC: all the risk is in the last banks. */
function riskiestFail(n: number, meanPd: number): Float64Array {
  return new Float64Array(n).map((_, i) => Math.min(1, Math.max(0, n * meanPd - (n - 1 - i))));
}

/** The AUC rises with the slope. NaN if it is still too low at `limit`. */
function findSlope(excess: (slope: number) => number, limit: number): number {
  // An AUC within rounding of 0.5.
  if (excess(0) >= 0) return 0;
  for (let [low, high] = [0, 2]; low < limit; [low, high] = [high, 4 * high]) {
    if (excess(high) >= 0) return findRoot(excess, low, high, 1e-11);
  }
  return NaN;
}
