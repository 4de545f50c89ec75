import { anova, studentT, type TTest, welchT } from "../../models/statistics/mean-tests";
import { type NormalityTest, shapiroFrancia } from "../../models/statistics/normality";
import {
  kruskalWallis,
  type MannWhitney,
  mannWhitney,
  rankSums,
} from "../../models/statistics/rank-tests";
import { holm, type Test } from "../../models/statistics/significance";
import { ifPossible } from "../shared/if-possible";
import type { Groups } from "./samples";

export interface Pair {
  /** Places among the groups. */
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

export interface Study extends Groups {
  readonly level: number;
  readonly byRow: Comparison;
  /** On each bank's median, where banks have several rows. */
  readonly byBank?: Comparison;
}

export function comparisonOf(samples: readonly Float64Array[], level: number): Comparison {
  const normality = samples.map((sample) => ifPossible(() => shapiroFrancia(sample)));
  const normal = normality.every((test) => test !== undefined && test.p >= level);
  const pairs = samples.flatMap((a, first) =>
    samples.slice(first + 1).map((b, offset) => {
      const [ranks, student] = [ifPossible(() => mannWhitney(a, b)), studentT(a, b)];
      const { statistic, p } = normal
        ? student
        : { statistic: ranks?.z ?? NaN, p: ranks?.p ?? NaN };
      return {
        first,
        second: first + 1 + offset,
        ranks,
        student,
        welch: welchT(a, b),
        statistic,
        p,
      };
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

/** The name of the test that decides. */
export function decidingTest({ normal, samples }: Comparison): string {
  if (samples.length === 2) return normal ? "t-test" : "Mann-Whitney";
  return normal ? "ANOVA" : "Kruskal-Wallis";
}
