import { extent, mean, sampleSd } from "../../math/summary";
import { dot } from "../../math/vectors";
import { InputError } from "../errors";
import { PD_FLOOR } from "../merton/default-risk";

/** Basel's minimum of total capital to risk-weighted assets. */
export const MINIMUM_CAPITAL = 0.08;

/** Altman's (1968) ratios, in order, with their weights. */
export const ALTMAN_WEIGHTS = {
  workingCapital: 1.2,
  retainedEarnings: 1.4,
  ebit: 3.3,
  equityToDebt: 0.6,
  sales: 0.999,
} as const;
const ALTMAN_WEIGHT_LIST = Object.values(ALTMAN_WEIGHTS);

/** The logit of Hadad, Santoso and Sarwedi (2004) as Wibowo (2017) prints it: intercept first. */
export const HADAD_COEFFICIENTS = [-7.148, 0.0004, -0.637, -80.24, -0.914, 0.503, 2.663, -1.059];

export function capitalBuffer(capitalRatio: number, minimum: number): number {
  return capitalRatio - minimum;
}

/** How many standard deviations of ROA would use up a bank's average earnings and equity. */
export function zScore(roa: ArrayLike<number>, equityRatio: ArrayLike<number>): number {
  if (roa.length < 2) throw new InputError("roa needs at least 2 values for a Z-score");
  const { min, max } = extent(roa);
  if (max - min <= 4 * Number.EPSILON * Math.abs(max)) {
    throw new InputError("roa never moves, so the Z-score would be infinite");
  }
  return (mean(roa) + mean(equityRatio)) / sampleSd(roa);
}

export function altmanScore(ratios: ArrayLike<number>): number {
  return dot(ALTMAN_WEIGHT_LIST, ratios);
}

/** 1/(1 + e^(−z)), where z is the first coefficient plus the others times the ratios. */
export function logitPd(ratios: ArrayLike<number>, coefficients: ArrayLike<number>): number {
  let z = coefficients[0];
  for (let i = 0; i < ratios.length; i++) z += coefficients[i + 1] * ratios[i];
  return Math.max(PD_FLOOR, 1 / (1 + Math.exp(-z)));
}
