import { NoSolutionError } from "../errors";
import { linearScores, type ScaledColumn } from "./logit-design";

// A logit has no finite fit when some combination of its terms scores no failure below zero and
// no survivor above it (Albert and Anderson, 1984). The separation is complete if no row scores
// zero, and otherwise quasi-complete.

/** A score below this share of its row's size counts as zero. */
const TIE = 1e-10;
/** A regressor below this share of the largest has no part in the separation. */
const NO_PART = 1e-6;

type Separation = "Complete" | "Quasi-complete";

/** Throws if the combination `direction` separates the outcomes. */
export function refuseSeparation(
  columns: readonly ScaledColumn[],
  failed: ArrayLike<number>,
  direction: readonly number[],
): void {
  const scores = linearScores(columns, direction);
  const largest = Math.max(...direction.map(Math.abs));
  let ties = 0;
  for (let row = 0; row < scores.length; row++) {
    let size = 0;
    for (const { values } of columns) size += Math.abs(values[row]);
    const margin = failed[row] ? scores[row] : -scores[row];
    if (!(margin >= -TIE * size * largest)) return;
    if (margin <= TIE * size * largest) ties++;
  }
  if (ties < scores.length)
    throw separationError(ties === 0 ? "Complete" : "Quasi-complete", columns, direction);
}

export function separationError(
  kind: Separation,
  columns: readonly ScaledColumn[],
  direction: readonly number[],
): NoSolutionError {
  const sizes = direction.slice(1).map(Math.abs);
  const names = columns
    .slice(1)
    .filter((_, j) => sizes[j] >= NO_PART * Math.max(...sizes))
    .map(({ name }) => name);
  const culprit = names.length === 1 ? names[0] : `a combination of ${names.join(", ")}`;
  const rows = kind === "Complete" ? "every row" : "some rows";
  return new NoSolutionError({
    code: "separation",
    cause: "the regressors separate failures from survivors",
    message: `${kind} separation: ${culprit} predicts failed exactly in ${rows}, so no finite coefficients fit best; leave out a regressor, or add rows`,
  });
}
