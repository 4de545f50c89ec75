import { addMultiple, dot } from "../../math/vectors";
import { InputError } from "../errors";
import { anyNumber } from "../rules";
import { type Grouping, sumsByBank } from "../statistics/grouping";
import { type Estimate, estimateOf } from "../statistics/significance";
import type { Variable } from "../statistics/variable";
import { logitDesign, type ScaledColumn } from "./logit-design";
import { type LogitMaximum, maximiseLogit, timesCovariance } from "./logit-search";
import {
  checkBothOutcomes,
  checkColumn,
  clustersOf,
  countOutcomes,
  type OutcomeCounts,
} from "./outcomes";

export interface LogitFit extends OutcomeCounts {
  /** The intercept, then the regressors, which is the order that `logitPd` takes. */
  readonly terms: readonly Estimate[];
  readonly logLikelihood: number;
}

/** The standard error of a weighted sum of the scaled columns' coefficients. */
type ErrorOfSum = (weights: readonly number[]) => number;

/**
 * The logit of failure on x, by maximum likelihood. No value may be missing. With `clusters` the
 * errors are the sandwich's, times √(G/(G − 1)) for G clusters. Each `p` is from the normal.
 * Where no finite fit exists, the fault's code is "separation".
 */
export function fitLogit(
  failed: ArrayLike<number>,
  x: readonly Variable[],
  clusters?: ArrayLike<number>,
): LogitFit {
  const counts = countOutcomes(failed);
  for (const { name, values } of x) checkColumn(name, values, anyNumber, failed);
  checkBothOutcomes(counts);
  const grouping = clusters && clustersOf(clusters, failed);
  if (grouping && grouping.banks.length < 2)
    throw new InputError("clusters has one bank; clustered errors need at least two");

  const columns = logitDesign(x, failed.length);
  const maximum = maximiseLogit(columns, Float64Array.from(failed));
  const errorOf = grouping ? clusteredError(maximum, columns, grouping) : classicError(maximum);
  const terms = columns.map(({ name, scale }, term) => {
    // The columns were centred, so the intercept gives up each slope times its centre.
    const weights = columns.map((column, j) =>
      j === term ? 1 : term === 0 ? -column.centre / column.scale : 0,
    );
    return estimateOf(
      name,
      dot(weights, maximum.coefficients) / scale,
      errorOf(weights) / scale,
      Infinity,
    );
  });
  return { terms, logLikelihood: maximum.logLikelihood, ...counts };
}

function classicError({ inverse }: LogitMaximum): ErrorOfSum {
  return (weights) =>
    Math.hypot(
      ...inverse.map((_, k) =>
        dot(
          inverse.map((row) => row[k]),
          weights,
        ),
      ),
    );
}

function clusteredError(
  { inverse, residuals }: LogitMaximum,
  columns: readonly ScaledColumn[],
  grouping: Grouping<number>,
): ErrorOfSum {
  const count = grouping.banks.length;
  const gradients = columns.map(({ values }) => sumsByBank(grouping, values, residuals));
  return (weights) => {
    const influences = new Float64Array(count);
    timesCovariance(inverse, weights).forEach((each, j) =>
      addMultiple(influences, each, gradients[j]),
    );
    return Math.sqrt((dot(influences, influences) * count) / (count - 1));
  };
}
