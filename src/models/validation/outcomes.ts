import { InputError } from "../errors";
import { allows, check, type Rule } from "../rules";
import { type Grouping, groupingOf } from "../statistics/grouping";

export const outcome: Rule = {
  min: 0,
  max: 1,
  whole: true,
  expected: "1 or TRUE for a bank that failed, and 0 or FALSE for one that survived",
};
const clusterId: Rule = {
  min: Number.MIN_SAFE_INTEGER,
  max: Number.MAX_SAFE_INTEGER,
  whole: true,
  expected: "a whole number",
};
/** Infinities have a rank. NaN has none. */
export const rankable: Rule = { min: -Infinity, max: Infinity, expected: "a number" };

export interface OutcomeCounts {
  readonly failures: number;
  readonly survivors: number;
}

/** Refuses the first value that the rule does not allow, by its place. */
export function checkEach(name: string, values: ArrayLike<number>, rule: Rule): void {
  for (let i = 0; i < values.length; i++) {
    if (!allows(rule, values[i])) check(`${name}[${i}]`, values[i], rule);
  }
}

/** As `checkEach`, for a column that must have a value for each outcome. */
export function checkColumn(
  name: string,
  values: ArrayLike<number>,
  rule: Rule,
  failed: ArrayLike<number>,
): void {
  if (values.length !== failed.length)
    throw new InputError(`${name} has ${values.length} values but failed has ${failed.length}`);
  checkEach(name, values, rule);
}

export function countOutcomes(failed: ArrayLike<number>): OutcomeCounts {
  checkEach("failed", failed, outcome);
  let failures = 0;
  for (let i = 0; i < failed.length; i++) failures += failed[i];
  return { failures, survivors: failed.length - failures };
}

export function checkBothOutcomes({ failures, survivors }: OutcomeCounts): void {
  if (failures > 0 && survivors > 0) return;
  throw new InputError({
    cause: "failed needs a failure and a survivor",
    message: `failed has ${failures} failure(s) and ${survivors} survivor(s); give at least one of each`,
  });
}

/** The rows grouped by their ids, which may be any whole numbers in any order. */
export function clustersOf(
  clusters: ArrayLike<number>,
  failed: ArrayLike<number>,
): Grouping<number> {
  checkColumn("clusters", clusters, clusterId, failed);
  return groupingOf(clusters);
}
