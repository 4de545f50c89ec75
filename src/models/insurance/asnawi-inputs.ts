import { sampleSd } from "../../math/summary";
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
