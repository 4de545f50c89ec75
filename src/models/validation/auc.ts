import { countBelow } from "../../math/ranks";
import { twoSidedTail } from "../../math/tails";
import { dot } from "../../math/vectors";
import { sumsByBank } from "../statistics/grouping";
import { checkColumn, clustersOf, countOutcomes, type OutcomeCounts, rankable } from "./outcomes";

export interface Auc extends OutcomeCounts {
  /** NaN with no failure or no survivor. */
  readonly auc: number;
  readonly accuracyRatio: number;
  /** NaN unless two clusters have a failure and two have a survivor. */
  readonly stdError: number;
}

export interface AucComparison extends OutcomeCounts {
  readonly aucA: number;
  readonly aucB: number;
  /** Of a's AUC less b's. NaN where that of one AUC is. */
  readonly stdError: number;
  /** NaN, as is `p`, where `stdError` is NaN or 0. */
  readonly z: number;
  readonly p: number;
}

/**
 * The chance that a failure scores above a survivor, a tie counting half. Its error is that of
 * DeLong, DeLong and Clarke-Pearson (1988), or with `clusters`, of Obuchowski (1997).
 */
export function aucOf(
  scores: ArrayLike<number>,
  failed: ArrayLike<number>,
  clusters?: ArrayLike<number>,
): Auc {
  const counts = countOutcomes(failed);
  const placed = placements(scores, failed);
  const auc = areaOf(placed, failed, counts);
  const stdError = stdErrorOf(placed, failed, counts, clusters);
  return { auc, accuracyRatio: 2 * auc - 1, stdError, ...counts };
}

/** The paired test that two scores of the same rows have one AUC. `p` is two-sided. */
export function compareAucs(
  a: ArrayLike<number>,
  b: ArrayLike<number>,
  failed: ArrayLike<number>,
  clusters?: ArrayLike<number>,
): AucComparison {
  const counts = countOutcomes(failed);
  const [placedA, placedB] = [placements(a, failed, "a"), placements(b, failed, "b")];
  const [aucA, aucB] = [areaOf(placedA, failed, counts), areaOf(placedB, failed, counts)];
  const differences = placedA.map((placed, row) => placed - placedB[row]);
  const stdError = stdErrorOf(differences, failed, counts, clusters);
  const z = stdError > 0 ? areaOf(differences, failed, counts) / stdError : NaN;
  return { aucA, aucB, stdError, z, p: twoSidedTail(z, Infinity), ...counts };
}

/**
 * For a failure, the survivors that score below it; for a survivor, the failures that score above
 * it. A tie counts half. Over the size of the other group, these are DeLong's placement values.
 * They are left as counts, which are exact, so that a variance of zero comes out as 0.
 */
export function placements(
  scores: ArrayLike<number>,
  failed: ArrayLike<number>,
  name = "scores",
): Float64Array {
  checkColumn(name, scores, rankable, failed);
  const all = Float64Array.from(scores);
  const failures = all.filter((_, row) => failed[row] === 1).sort();
  const survivors = all.filter((_, row) => failed[row] === 0).sort();
  return all.map((score, row) =>
    failed[row] ? countBelow(survivors, score) : failures.length - countBelow(failures, score),
  );
}

function areaOf(
  placed: Float64Array,
  failed: ArrayLike<number>,
  { failures, survivors }: OutcomeCounts,
): number {
  return dot(placed, failed) / (failures * survivors);
}

/** Obuchowski's variance is DeLong's when each row is its own cluster, so one formula serves both. */
function stdErrorOf(
  placed: Float64Array,
  failed: ArrayLike<number>,
  { failures, survivors }: OutcomeCounts,
  clusters?: ArrayLike<number>,
): number {
  const grouping = clusters && clustersOf(clusters, failed);
  const byCluster = (values: Float64Array): Float64Array =>
    grouping ? sumsByBank(grouping, values) : values;
  const pairsInOrder = dot(placed, failed);
  const [ofFailures, ofSurvivors] = [1, 0].map((outcome) => {
    const mean = pairsInOrder / (outcome ? failures : survivors);
    const members = placed.map((_, row) => Number(failed[row] === outcome));
    return {
      deviations: byCluster(placed.map((count, row) => members[row] * (count - mean))),
      clusterCount: byCluster(members).reduce((total, size) => total + Number(size > 0), 0),
    };
  });
  if (ofFailures.clusterCount < 2 || ofSurvivors.clusterCount < 2) return NaN;

  // Her two variances and their covariance, rearranged as squares so that rounding cannot make
  // the total negative.
  const smallSample = (clusterCount: number): number => clusterCount / (clusterCount - 1);
  const both = ofFailures.deviations.map((each, cluster) => each + ofSurvivors.deviations[cluster]);
  let variance = smallSample(both.length) * dot(both, both);
  for (const { deviations, clusterCount } of [ofFailures, ofSurvivors])
    variance +=
      (smallSample(clusterCount) - smallSample(both.length)) * dot(deviations, deviations);
  return Math.sqrt(variance) / (failures * survivors);
}
