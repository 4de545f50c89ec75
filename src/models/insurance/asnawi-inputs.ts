import { extent, mean, sampleSd } from "../../math/summary";
import { InputError } from "../errors";
import { check, volatility } from "../rules";

// Asnawi has accounts alone, so he assumes or approximates what his premium needs.

/** Two holiday seasons and one other shock a year. */
export const JUMP_RATE = 3;
export const COINSURANCE = 0.1;

/** His proxy for the volatility of assets: the standard deviation of deposits over assets. */
export function assetVolProxy(depositRatios: ArrayLike<number>): number {
  if (depositRatios.length < 2)
    throw new InputError("The asset volatility needs deposits and assets at two dates or more");
  return check(
    "the standard deviation of deposits over assets",
    sampleSd(depositRatios),
    volatility,
  );
}

/** The volatility of a jump whose variance is a multiple of the assets' yearly variance. */
export function jumpVolOf(assetVol: number, varianceMultiple: number): number {
  return assetVol * Math.sqrt(varianceMultiple);
}

export const JUMP_SIZE_METHODS = ["cv", "range"] as const;
export type JumpSizeMethod = (typeof JUMP_SIZE_METHODS)[number];

/**
 * Asnawi's two proxies for the size of a jump, from a bank's deposits over assets at several
 * dates: their standard deviation, or half their range, over their mean.
 */
export function jumpSize(depositRatios: ArrayLike<number>, method: JumpSizeMethod): number {
  if (depositRatios.length < 2) {
    throw new InputError("A jump size needs deposits and assets at two dates or more");
  }
  const { min, max } = extent(depositRatios);
  return (method === "cv" ? sampleSd(depositRatios) : (max - min) / 2) / mean(depositRatios);
}
