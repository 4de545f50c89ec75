import { extent, mean, sampleSd } from "../../math/summary";
import { InputError } from "../errors";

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
