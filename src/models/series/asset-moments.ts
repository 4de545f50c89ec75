import { d2Of } from "../merton/option";
import type { AssetPath, Span } from "./asset-path";

// Sums over a solved path, each with its first two derivatives in the total volatility.

interface WithDerivatives {
  readonly value: number;
  readonly first: number;
  readonly second: number;
}

export interface ReturnMoments {
  readonly count: number;
  readonly mean: number;
  /** The sum of squared deviations from the mean. */
  readonly squares: WithDerivatives;
}

/** Of the assets' log returns. */
export function returnMoments(
  path: AssetPath,
  { start, end }: Span,
  afterGap?: Uint8Array,
): ReturnMoments {
  const { logRatio, strikeReturn, slope, curvature } = path;
  let count = 0;
  let total = 0;
  let totalSlope = 0;
  for (let t = start + 1; t < end; t++) {
    if (afterGap?.[t]) continue;
    count++;
    total += logRatio[t] - logRatio[t - 1] + strikeReturn[t];
    totalSlope += slope[t] - slope[t - 1];
  }
  const mean = total / count;
  const meanSlope = totalSlope / count;
  let value = 0;
  let first = 0;
  let second = 0;
  for (let t = start + 1; t < end; t++) {
    if (afterGap?.[t]) continue;
    const deviation = logRatio[t] - logRatio[t - 1] + strikeReturn[t] - mean;
    const change = slope[t] - slope[t - 1] - meanSlope;
    value += deviation * deviation;
    first += 2 * deviation * change;
    second += 2 * (change * change + deviation * (curvature[t] - curvature[t - 1]));
  }
  return { count, mean, squares: { value, first, second } };
}

/** Σ ln(assets × N(d1)) over the dates that end a return: Duan's (1994) change of variable. */
export function logJacobian(path: AssetPath, { start, end }: Span, afterGap?: Uint8Array): number {
  let total = 0;
  for (let t = start + 1; t < end; t++) {
    if (!afterGap?.[t]) total += Math.log(path.strike[t] * path.exposure[t]);
  }
  return total;
}

/** The derivatives of `logJacobian`, which the search needs without its many logarithms. */
export function jacobianSlopes(
  { logRatio, slope, curvature }: AssetPath,
  { start, end }: Span,
  totalVol: number,
  afterGap?: Uint8Array,
): Omit<WithDerivatives, "value"> {
  let first = 0;
  let second = 0;
  for (let t = start + 1; t < end; t++) {
    if (afterGap?.[t] || slope[t] === 0) continue;
    const d1Slope = (slope[t] - d2Of(logRatio[t], totalVol)) / totalVol;
    const d1Curvature = (curvature[t] + 1 - 2 * d1Slope) / totalVol;
    first += slope[t] * (1 - d1Slope);
    second += curvature[t] * (1 - d1Slope) - slope[t] * d1Curvature;
  }
  return { first, second };
}
