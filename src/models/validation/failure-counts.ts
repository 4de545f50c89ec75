import { integrate } from "../../math/integrate";
import { normalCdf, normalDensity, normalQuantile } from "../../math/normal";
import { findRoot } from "../../math/roots";
import { lowerBeta } from "../../math/tails";
import { InputError } from "../errors";
import { logistic, pdOfLogOdds } from "../log-odds";
import { BELOW_ONE, check, count, openProbability, probability, type Rule } from "../rules";

// What the number of failures in a group of banks says about their PD.

/** The beta function's tails lose about as many digits as the count has. */
export const bankCount: Rule = {
  min: 1,
  max: 10_000_000,
  whole: true,
  expected: "a whole number from 1 to 10,000,000",
};
export const assetCorrelation: Rule = {
  min: 0,
  max: BELOW_ONE,
  expected: "0 or more and below 1",
  decimal: true,
};

/** From −40, where the factor's density underflows, to 8, beyond which it adds under 1e-15. */
const FACTOR_CUTS = Array.from({ length: 25 }, (_, i) => 2 * i - 40);
const INTEGRAL_TOLERANCE = 1e-10;
/** The log-odds at which a probability is exactly 0 or 1. */
const CERTAIN = 750;

/**
 * The chance of `failures` or more, when banks fail independently given one normal factor
 * (Vasicek). At a PD of 1%, 19 or more of 1,000 banks has a chance of 0.7%; at a correlation of
 * 5% it has 11%.
 */
export function binomialTail(pd: number, banks: number, failures: number, correlation = 0): number {
  check("pd", pd, probability);
  checkCounts(banks, failures);
  check("correlation", correlation, assetCorrelation);
  if (failures === 0 || pd === 1) return 1;
  const tail = (p: number, rest: number): number =>
    lowerBeta(failures, banks - failures + 1, p, rest);
  if (correlation === 0) return tail(pd, 1 - pd);

  const threshold = normalQuantile(pd);
  const [common, own] = [Math.sqrt(correlation), Math.sqrt(1 - correlation)];
  const weightedTail = (factor: number): number => {
    const z = (threshold - common * factor) / own;
    return normalDensity(factor) * tail(normalCdf(z), normalCdf(-z));
  };
  // Rounding can carry a near certainty just past 1.
  return Math.min(1, integrate(weightedTail, FACTOR_CUTS, INTEGRAL_TOLERANCE));
}

/** The ECB's test: the chance, from Jeffreys's prior, that the true PD is at most `pd`. */
export function jeffreysTest(pd: number, banks: number, failures: number): number {
  check("pd", pd, probability);
  checkCounts(banks, failures);
  return lowerBeta(failures + 0.5, banks - failures + 0.5, pd, 1 - pd);
}

/**
 * Pluto and Tasche's (2005) bound: the PD at which so few failures have a chance of
 * 1 − confidence. No failure among 800 banks gives 0.29% at 90%.
 */
export function upperPd(banks: number, failures: number, confidence: number): number {
  checkCounts(banks, failures);
  check("confidence", confidence, openProbability);
  if (failures === banks) return 1;
  const [a, b] = [failures + 1, banks - failures];
  // The smaller tail is matched, since it keeps its digits.
  const excess = (z: number): number =>
    confidence < 0.5
      ? lowerBeta(a, b, logistic(z), logistic(-z)) - confidence
      : 1 - confidence - lowerBeta(b, a, logistic(-z), logistic(z));
  return pdOfLogOdds(findRoot(excess, -CERTAIN, CERTAIN, 1e-14));
}

function checkCounts(banks: number, failures: number): void {
  check("banks", banks, bankCount);
  check("failures", failures, count);
  if (failures <= banks) return;
  throw new InputError({
    cause: "failures must be at most banks",
    message: `failures is ${failures} but banks is ${banks}; banks must count those that failed too`,
  });
}
