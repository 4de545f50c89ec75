/** The chances of the whole numbers from `first` on. Those before and after have none. */
export interface Chances {
  readonly first: number;
  readonly values: Float64Array;
}

/** Moves the ends that have less than a negligible chance onto their neighbours, in place. */
export function trimmed({ first, values }: Chances, negligible: number): Chances {
  let [start, last] = [0, values.length - 1];
  for (; start < last && values[start] < negligible; start++) values[start + 1] += values[start];
  for (; last > start && values[last] < negligible; last--) values[last - 1] += values[last];
  return { first: first + start, values: values.subarray(start, last + 1) };
}
