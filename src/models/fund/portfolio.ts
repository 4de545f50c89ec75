import { normalCdf, normalQuantile } from "../../math/normal";
import { sum } from "../../math/summary";
import { dot, pick } from "../../math/vectors";
import { InputError } from "../errors";
import { ABOVE_ZERO, type Rule } from "../rules";

// Vasicek's (2002) model: banks fail independently, given one normal factor that they all share.

/** Further out, rounding is no longer small beside the chance that is left. */
export const confidenceLevel: Rule = {
  min: ABOVE_ZERO,
  max: 0.99999999,
  expected: "above 0 and at most 0.99999999",
  decimal: true,
};

/** Nearer to 1, the points that the factor needs grow without limit. */
export const fundCorrelation: Rule = {
  min: 0,
  max: 0.999,
  expected: "between 0 and 0.999",
  decimal: true,
};

/** Amounts of money this close, as a share, differ only by rounding. */
export const SAME_AMOUNT = 1e-12;

/** The insured banks. */
export interface Portfolio {
  readonly pd: Float64Array;
  /** What the fund loses if the bank fails. */
  readonly loss: Float64Array;
  readonly correlation: number;
}

/** The banks that may or may not cost anything, from the smallest loss up. */
export interface SortedPortfolio extends Portfolio {
  /** The normal quantile of each PD. */
  readonly threshold: Float64Array;
  /** Each bank's place in the portfolio. */
  readonly places: readonly number[];
  /** The loss if they all fail. */
  readonly total: number;
  /** The loss on the banks with a PD of 1, which are not among them. */
  readonly certainLoss: number;
}

export function expectedLoss({ pd, loss }: Portfolio): number {
  return dot(pd, loss);
}

/** Gives a bank's PD when the factor has this value, from its threshold. A low factor is a bad year. */
export function pdGiven(factor: number, correlation: number): (threshold: number) => number {
  const [shift, scale] = [Math.sqrt(correlation) * factor, 1 / Math.sqrt(1 - correlation)];
  return (threshold) => normalCdf((threshold - shift) * scale);
}

/** The share of a very large, even system that fails: 14.6% at 1%, a correlation of 20% and 99.9%. */
export function vasicekShare(pd: number, correlation: number, confidence: number): number {
  return pdGiven(-normalQuantile(confidence), correlation)(normalQuantile(pd));
}

export function sortPortfolio({ pd, loss, correlation }: Portfolio): SortedPortfolio {
  if (!Number.isFinite(2 * sum(loss)))
    throw new InputError("The exposures are too large to add up; give them in a larger unit");
  const places = [...pd.keys()]
    .filter((bank) => pd[bank] < 1 && loss[bank] > 0)
    .sort((a, b) => loss[a] - loss[b] || pd[a] - pd[b]);
  const [sortedPd, sortedLoss] = [pick(pd, places), pick(loss, places)];
  return {
    pd: sortedPd,
    loss: sortedLoss,
    correlation,
    threshold: sortedPd.map(normalQuantile),
    places,
    total: sum(sortedLoss),
    certainLoss: sum(loss.filter((_, bank) => pd[bank] === 1)),
  };
}
