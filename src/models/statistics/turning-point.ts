import { criticalT } from "../../math/critical-t";
import { tTail } from "../../math/tails";
import type { PanelFit } from "./panel-fit";

interface Slope {
  readonly at: number;
  readonly slope: number;
  readonly statistic: number;
}

/** Where b₁x + b₂x² turns, and whether the data show it turning. */
export interface TurningPoint {
  /** A U, rather than an inverted U. */
  readonly convex: boolean;
  readonly at: number;
  /** Fieller's (1954) interval. Undefined when it is unbounded, because b₂ may be zero. */
  readonly interval?: readonly [number, number];
  readonly inside: boolean;
  /** The curve's slope at the lowest and the highest x. */
  readonly ends: readonly [Slope, Slope];
  /** Lind and Mehlum's (2010) one-sided test that it falls at one end and rises at the other. */
  readonly statistic: number;
  readonly p: number;
}

/** `linear` and `square` are places in the fit's slopes. The interval covers 1 − significance. */
export function turningPoint(
  { slopes, covariance, testDf }: Pick<PanelFit, "slopes" | "covariance" | "testDf">,
  [linear, square]: readonly [number, number],
  range: { readonly min: number; readonly max: number },
  significance: number,
): TurningPoint {
  const [b1, b2] = [slopes[linear].coefficient, slopes[square].coefficient];
  const [v11, v12, v22] = [
    covariance[linear][linear],
    covariance[linear][square],
    covariance[square][square],
  ];
  const slopeAt = (x: number): Slope => {
    const slope = b1 + 2 * b2 * x;
    const variance = v11 + 4 * x * v12 + 4 * x * x * v22;
    return { at: x, slope, statistic: variance > 0 ? slope / Math.sqrt(variance) : NaN };
  };
  const ends = [slopeAt(range.min), slopeAt(range.max)] as const;
  const sign = Math.sign(b2);
  const statistic = Math.min(-sign * ends[0].statistic, sign * ends[1].statistic);
  const at = -b1 / (2 * b2);

  // The interval holds every x at which the slope cannot be told from zero: a quadratic in 2x.
  const t2 = criticalT(significance, testDf) ** 2;
  const [a, b, c] = [b2 * b2 - t2 * v22, b1 * b2 - t2 * v12, b1 * b1 - t2 * v11];
  const width = Math.sqrt(Math.max(0, (b / a) ** 2 - c / a));
  return {
    convex: b2 > 0,
    at,
    interval: a > 0 ? [(-b / a - width) / 2, (-b / a + width) / 2] : undefined,
    inside: at > range.min && at < range.max,
    ends,
    statistic,
    p: tTail(statistic, testDf),
  };
}
