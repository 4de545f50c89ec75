import { chiSquareTail, fTail, twoSidedTail } from "../../math/tails";

/** A chi-square test, or with `df2` an F test. NaN where it cannot be computed. */
export interface Test {
  readonly statistic: number;
  readonly df: number;
  readonly df2?: number;
  readonly p: number;
}

export function testOf(statistic: number, df: number, df2?: number): Test {
  if (!(df > 0 && statistic >= 0 && statistic < Infinity))
    return { statistic: NaN, df, df2, p: NaN };
  const p = df2 === undefined ? chiSquareTail(statistic, df) : fTail(statistic, df, df2);
  return { statistic, df, df2, p };
}

/** After a perfect fit `stdError` is 0, and `statistic` and `p` are NaN. */
export interface Estimate {
  readonly term: string;
  readonly coefficient: number;
  readonly stdError: number;
  readonly statistic: number;
  readonly p: number;
}

/** A coefficient with its t test. A df of Infinity is the normal. */
export function estimateOf(
  term: string,
  coefficient: number,
  stdError: number,
  df: number,
): Estimate {
  const statistic = stdError > 0 ? coefficient / stdError : NaN;
  return { term, coefficient, stdError, statistic, p: twoSidedTail(statistic, df) };
}

/** Holm's (1979) p-values, adjusted for multiple testing. A NaN is not counted as a test. */
export function holm(ps: readonly number[]): number[] {
  const ascending = ps.filter((p) => !Number.isNaN(p)).sort((a, b) => a - b);
  let highest = 0;
  const adjusted = ascending.map(
    (p, i) => (highest = Math.max(highest, (ascending.length - i) * p)),
  );
  return ps.map((p) => (Number.isNaN(p) ? NaN : Math.min(1, adjusted[ascending.indexOf(p)])));
}
