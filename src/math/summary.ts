import { dot } from "./vectors";

// Loops rather than spreads and sorts by comparator: a column may hold a million values.

/** Compensated, so that a total of many large amounts keeps its last digits. */
export function sum(values: ArrayLike<number>): number {
  let total = 0;
  let lost = 0;
  for (let i = 0; i < values.length; i++) {
    const next = total + values[i];
    lost +=
      Math.abs(total) >= Math.abs(values[i]) ? total - next + values[i] : values[i] - next + total;
    total = next;
  }
  return total + lost;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** Over n − 1; NaN for fewer than two values. Scaled first, since a PD of 1e-200 squares to 0. */
export function sampleSd(values: ArrayLike<number>): number {
  if (values.length < 2) return NaN;
  const { min, max } = extent(values);
  if (min === max) return 0;
  const centre = mean(values);
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += ((values[i] - centre) / (max - min)) ** 2;
  return (max - min) * Math.sqrt(squares / (values.length - 1));
}

/** NaN at both ends when there are no values. */
export function extent(values: ArrayLike<number>): { min: number; max: number } {
  let min = values.length > 0 ? values[0] : NaN;
  let max = min;
  for (let i = 1; i < values.length; i++) {
    if (values[i] < min) min = values[i];
    if (values[i] > max) max = values[i];
  }
  return { min, max };
}

/** An ascending copy. */
export function sorted(values: ArrayLike<number>): Float64Array {
  return Float64Array.from(values).sort();
}

/** As Excel's PERCENTILE.INC, on values that are already in ascending order. */
export function quantileOfSorted(ascending: ArrayLike<number>, share: number): number {
  if (ascending.length === 0) return NaN;
  const place = share * (ascending.length - 1);
  const below = Math.floor(place);
  if (place === below) return ascending[below];
  return ascending[below] + (place - below) * (ascending[below + 1] - ascending[below]);
}

export function median(values: ArrayLike<number>): number {
  return quantileOfSorted(sorted(values), 0.5);
}

/** In standard deviations from the mean, so that the powers of a tiny PD do not underflow. */
export function standardised(values: ArrayLike<number>): Float64Array {
  const [centre, spread] = [mean(values), sampleSd(values)];
  return Float64Array.from(values).map((value) => (spread > 0 ? (value - centre) / spread : NaN));
}

/** Pearson's; NaN when either series never varies. */
export function correlation(a: ArrayLike<number>, b: ArrayLike<number>): number {
  return Math.max(-1, Math.min(1, dot(standardised(a), standardised(b)) / (a.length - 1)));
}

/** Whether `a` is within a relative tolerance of `b`. */
export function isAbout(a: number, b: number, tolerance = 1e-3): boolean {
  return Math.abs(a / b - 1) <= tolerance;
}
