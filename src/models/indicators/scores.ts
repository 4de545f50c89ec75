import { extent, mean, sampleSd } from "../../math/summary";
import { dot } from "../../math/vectors";
import { InputError } from "../errors";
import { pdOfLogOdds } from "../log-odds";

/** Basel's minimum of total capital to risk-weighted assets. */
export const MINIMUM_CAPITAL = 0.08;

/** Altman's (1968) weights. Wibowo (2017), equation 1, prints the last as 0.99. */
const ALTMAN_WEIGHTS = [1.2, 1.4, 3.3, 0.6, 0.999];

/** The logit of Hadad, Santoso and Sarwedi (2004) in Wibowo (2017), equation 3: intercept first. */
export const HADAD_COEFFICIENTS = [-7.148, 0.0004, -0.637, -80.24, -0.914, 0.503, 2.663, -1.059];

/** Wibowo (2017), equation 11. */
export function capitalBuffer(capitalRatio: number, minimum: number): number {
  return capitalRatio - minimum;
}

/** Wibowo's (2017) Z-index: the standard deviations of ROA that would use up earnings and equity. */
export function zScore(roa: ArrayLike<number>, equityRatio: ArrayLike<number>): number {
  if (roa.length < 2) throw new InputError("roa needs at least 2 values for a Z-score");
  const { min, max } = extent(roa);
  if (max - min <= 4 * Number.EPSILON * Math.abs(max)) {
    throw new InputError("roa never moves, so the Z-score would be infinite");
  }
  return (mean(roa) + mean(equityRatio)) / sampleSd(roa);
}

/** The ratios are of working capital, retained earnings, EBIT, equity to debt and sales. */
export function altmanScore(ratios: ArrayLike<number>): number {
  return dot(ALTMAN_WEIGHTS, ratios);
}

/** 1/(1 + e^(−z)), where z is the first coefficient plus the others times the ratios. */
export function logitPd(ratios: ArrayLike<number>, coefficients: ArrayLike<number>): number {
  let z = coefficients[0];
  for (let i = 0; i < ratios.length; i++) z += coefficients[i + 1] * ratios[i];
  return pdOfLogOdds(z);
}
