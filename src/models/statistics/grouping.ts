export interface Grouping<Bank> {
  /** In order of first appearance. */
  readonly banks: readonly Bank[];
  /** For each row, its place in `banks`. */
  readonly bankOf: Int32Array;
  /** The rows of each bank. */
  readonly sizes: Float64Array;
  readonly firstRows: readonly number[];
}

/** Groups the given rows, or all of them, by bank. */
export function groupingOf<Bank>(
  banks: ArrayLike<Bank>,
  rows: Int32Array = new Int32Array(banks.length).map((_, row) => row),
): Grouping<Bank> {
  const places = new Map<Bank, number>();
  const bankOf = new Int32Array(rows.length);
  const firstRows: number[] = [];
  let place = 0;
  for (let i = 0; i < rows.length; i++) {
    const bank = banks[rows[i]];
    if (i === 0 || bank !== banks[rows[i - 1]]) {
      place = places.get(bank) ?? firstRows.push(i) - 1;
      places.set(bank, place);
    }
    bankOf[i] = place;
  }
  return { banks: [...places.keys()], bankOf, sizes: countByBank(bankOf, places.size), firstRows };
}

function countByBank(bankOf: Int32Array, bankCount: number): Float64Array {
  const sizes = new Float64Array(bankCount);
  for (let i = 0; i < bankOf.length; i++) sizes[bankOf[i]]++;
  return sizes;
}

/** Each bank's sum of a·b. */
export function sumsByBank(
  { bankOf, sizes }: Grouping<unknown>,
  a: Float64Array,
  b?: Float64Array,
): Float64Array {
  const sums = new Float64Array(sizes.length);
  for (let i = 0; i < a.length; i++) sums[bankOf[i]] += b ? a[i] * b[i] : a[i];
  return sums;
}
