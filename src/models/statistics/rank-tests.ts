import { midRanks } from "../../math/ranks";
import { median, sum } from "../../math/summary";
import { twoSidedTail } from "../../math/tails";
import { InputError, NoSolutionError } from "../errors";
import { type Test, testOf } from "./significance";

export type Sample = ArrayLike<number>;

export interface MannWhitney {
  /** The pairs in which a's value is the larger; a tie counts a half. */
  readonly u: number;
  /** Above zero when a ranks higher. */
  readonly z: number;
  readonly p: number;
  readonly rankSumA: number;
  readonly rankSumB: number;
  readonly medianA: number;
  readonly medianB: number;
  readonly countA: number;
  readonly countB: number;
}

/** Each sample's sum of ranks among all, tied values sharing theirs, and the ranks' variance. */
export function rankSums(samples: readonly Sample[]): { sums: number[]; variance: number } {
  const starts = [0];
  samples.forEach(({ length }, i) => starts.push(starts[i] + length));
  const total = starts[samples.length];
  const pooled = new Float64Array(total);
  samples.forEach((sample, i) => pooled.set(sample, starts[i]));
  if (pooled.some(Number.isNaN)) throw new InputError("A value to be ranked is not a number");
  const ranks = midRanks(pooled);
  return {
    sums: samples.map((_, i) => sum(ranks.subarray(starts[i], starts[i + 1]))),
    variance: sum(ranks.map((rank) => (rank - (total + 1) / 2) ** 2)) / (total - 1),
  };
}

/** Mann and Whitney (1947), by the normal approximation: ties corrected, no continuity correction. */
export function mannWhitney(a: Sample, b: Sample): MannWhitney {
  const [countA, countB] = [a.length, b.length];
  if (countA === 0 || countB === 0) {
    throw new InputError(
      `${countA === 0 ? "a" : "b"} has no numbers; each sample needs at least one`,
    );
  }
  const { sums, variance } = rankSums([a, b]);
  if (variance === 0)
    throw new NoSolutionError("Every value is the same, so there is nothing to rank");
  const pairs = countA * countB;
  const u = sums[0] - (countA * (countA + 1)) / 2;
  const z = (u - pairs / 2) / Math.sqrt((variance * pairs) / (countA + countB));
  const [rankSumA, rankSumB] = sums;
  const p = twoSidedTail(z, Infinity);
  return { u, z, p, rankSumA, rankSumB, medianA: median(a), medianB: median(b), countA, countB };
}

/** Kruskal and Wallis (1952): the same for any number of samples, with ties corrected. */
export function kruskalWallis(samples: readonly Sample[]): Test {
  const { sums, variance } = rankSums(samples);
  const middle = (sum(samples.map((sample) => sample.length)) + 1) / 2;
  const squares = samples.map(({ length }, i) => length * (sums[i] / length - middle) ** 2);
  return testOf(sum(squares) / variance, samples.length - 1);
}
