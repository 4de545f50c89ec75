import { anova, studentT, type TTest, welchT } from "../../models/statistics/mean-tests";
import { type NormalityTest, shapiroFrancia } from "../../models/statistics/normality";
import {
  kruskalWallis,
  type MannWhitney,
  mannWhitney,
  rankSums,
} from "../../models/statistics/rank-tests";
import { holm, type Test } from "../../models/statistics/significance";
import { ifPossible } from "../errors";

export interface Pair {
  /** Indexes of the samples. */
  readonly first: number;
  readonly second: number;
  /** Undefined when every value of both is the same. */
  readonly ranks?: MannWhitney;
  readonly student: TTest;
  readonly welch: TTest;
  /** Of the test that decides: above zero when the first is higher. */
  readonly statistic: number;
  /** Of the test that decides, allowing for the number of pairs. */
  readonly p: number;
}

/** Both kinds of test on one set of samples, and which of them decides. */
export interface Comparison {
  readonly samples: readonly Float64Array[];
  /** Undefined for a sample that cannot be tested. */
  readonly normality: readonly (NormalityTest | undefined)[];
  /** Every sample passes as normal, so the test of means decides; otherwise that of ranks does. */
  readonly normal: boolean;
  readonly rankSums: readonly number[];
  readonly kruskalWallis: Test;
  readonly anova: Test;
  readonly pairs: readonly Pair[];
  /** Of the test that decides. */
  readonly p: number;
}

/**
 * Silvira and Rani's rule: where Shapiro-Francia finds every sample normal at `level`, the test of
 * means decides, and otherwise the test of ranks.
 */
export function compareSamples(samples: readonly Float64Array[], level: number): Comparison {
  const normality = samples.map((sample) => ifPossible(() => shapiroFrancia(sample)));
  const normal = normality.every((test) => test !== undefined && test.p >= level);
  const pairs = samples.flatMap((a, first) =>
    samples.slice(first + 1).map((b, offset) => {
      const [ranks, student] = [ifPossible(() => mannWhitney(a, b)), studentT(a, b)];
      const { statistic, p } = normal
        ? student
        : { statistic: ranks?.z ?? NaN, p: ranks?.p ?? NaN };
      const second = first + 1 + offset;
      return { first, second, ranks, student, welch: welchT(a, b), statistic, p };
    }),
  );
  const adjusted = holm(pairs.map(({ p }) => p));
  const overall = { kruskalWallis: kruskalWallis(samples), anova: anova(samples) };
  return {
    samples,
    normality,
    normal,
    rankSums: rankSums(samples).sums,
    ...overall,
    pairs: pairs.map((pair, i) => ({ ...pair, p: adjusted[i] })),
    p: (normal ? overall.anova : overall.kruskalWallis).p,
  };
}
