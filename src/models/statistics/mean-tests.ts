import { mean, sampleSd, sum } from "../../math/summary";
import { twoSidedTail } from "../../math/tails";
import type { Sample } from "./rank-tests";
import { type Test, testOf } from "./significance";

// Spreads are combined by Math.hypot, since the variance of very small PDs would underflow.

/** Two-sided; above zero when a's mean is the larger. NaN where the samples have no spread. */
export interface TTest {
  readonly statistic: number;
  readonly df: number;
  readonly p: number;
}

function tTestOf(a: Sample, b: Sample, stdError: number, df: number): TTest {
  if (!(stdError > 0)) return { statistic: NaN, df: NaN, p: NaN };
  const statistic = (mean(a) - mean(b)) / stdError;
  return { statistic, df, p: twoSidedTail(statistic, df) };
}

function pooledSpread(samples: readonly Sample[]): { sd: number; df: number } {
  const df = sum(samples.map(({ length }) => length - 1));
  const parts = samples
    .filter(({ length }) => length > 1)
    .map((each) => sampleSd(each) * Math.sqrt(each.length - 1));
  return { sd: Math.hypot(...parts) / Math.sqrt(df), df };
}

/** Student's (1908) test, which takes the two variances to be equal. */
export function studentT(a: Sample, b: Sample): TTest {
  const { sd, df } = pooledSpread([a, b]);
  return tTestOf(a, b, sd * Math.sqrt(1 / a.length + 1 / b.length), df);
}

/** Welch's (1947) test for unequal variances, with Satterthwaite's degrees of freedom. */
export function welchT(a: Sample, b: Sample): TTest {
  const errors = [a, b].map((sample) => sampleSd(sample) / Math.sqrt(sample.length));
  const stdError = Math.hypot(...errors);
  const df = 1 / sum([a, b].map(({ length }, i) => (errors[i] / stdError) ** 4 / (length - 1)));
  return tTestOf(a, b, stdError, df);
}

/** The one-way analysis of variance: Student's test extended to any number of samples. */
export function anova(samples: readonly Sample[]): Test {
  const { sd, df } = pooledSpread(samples);
  const overall = sum(samples.map(sum)) / (df + samples.length);
  const squares = samples.map((sample) => sample.length * ((mean(sample) - overall) / sd) ** 2);
  return testOf(sum(squares) / (samples.length - 1), samples.length - 1, df);
}
