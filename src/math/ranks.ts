import { sorted } from "./summary";

/** How many of the ascending values are below `value`. Each that equals it counts a half. */
export function countBelow(ascending: Float64Array, value: number): number {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] < value) low = middle + 1;
    else high = middle;
  }
  const below = low;
  if (below === ascending.length || ascending[below] !== value) return below;
  if (ascending[below + 1] !== value) return below + 0.5;
  for (high = ascending.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] === value) low = middle + 1;
    else high = middle;
  }
  return (below + low) / 2;
}

/** Each value's rank from 1, ties sharing theirs: 5, 9, 5 give 1.5, 3, 1.5. None may be NaN. */
export function midRanks(values: ArrayLike<number>): Float64Array {
  const ascending = sorted(values);
  return Float64Array.from(values).map((value) => countBelow(ascending, value) + 0.5);
}
