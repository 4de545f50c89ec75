import { findRoot } from "../../math/roots";
import { extent } from "../../math/summary";
import { InputError, NoSolutionError } from "../errors";
import { logistic, logOdds, pdOfLogOdds } from "../log-odds";
import { check, openProbability, probability } from "../rules";
import { checkEach } from "./outcomes";

export interface ShiftedOdds {
  readonly pd: Float64Array;
  /** What every bank's odds were multiplied by. It can overflow if all PDs are near the floor. */
  readonly factor: number;
  /** Its logarithm, which is always finite. */
  readonly logFactor: number;
}

/**
 * Multiplies every bank's odds by one constant, so that the mean PD is `meanPd`. PDs of 20% and
 * 50% brought to a mean of 65% become 50% and 80%, by a factor of 4.
 */
export function shiftOdds(pd: ArrayLike<number>, meanPd: number): ShiftedOdds {
  if (pd.length === 0) throw new InputError("pd has no numbers; give at least one bank's PD");
  checkEach("pd", pd, probability);
  check("meanPd", meanPd, openProbability);
  const scores = Float64Array.from(pd).map(logOdds);
  const movable = scores.filter(Number.isFinite);
  const certain = pd.length - movable.length;
  const movableMean = (meanPd * pd.length - certain) / movable.length;
  if (!(movableMean > 0)) {
    throw new NoSolutionError({
      cause: "too many PDs are 1 for the mean to be reached",
      message: `meanPd is ${meanPd}, but pd is 1 for ${certain} of ${pd.length} banks, and no shift moves a PD of 1; leave them out, or give a meanPd above their share`,
    });
  }
  const logFactor = interceptForMean(movable, movableMean);
  return {
    pd: scores.map((score) => pdOfLogOdds(score + logFactor)),
    factor: Math.exp(logFactor),
    logFactor,
  };
}

/** The amount to add to finite log-odds for their PDs to have the given mean. */
export function interceptForMean(scores: Float64Array, meanPd: number): number {
  // Near 1 it is the chance of survival that keeps its digits.
  if (meanPd > 0.5)
    return -interceptForMean(
      scores.map((score) => -score),
      1 - meanPd,
    );
  // In logarithms, the mean of small PDs is close to a straight line, so the search is short.
  const excess = (intercept: number): number => {
    let total = 0;
    for (let i = 0; i < scores.length; i++) total += logistic(intercept + scores[i]);
    return Math.log(total / scores.length / meanPd);
  };
  // At one end every PD is below the mean, and at the other every PD is above it.
  const { min, max } = extent(scores);
  return findRoot(excess, logOdds(meanPd) - max - 1, logOdds(meanPd) - min + 1, 1e-12);
}
