import { NoSolutionError } from "../../models/errors";
import type { Estimate } from "../../models/statistics/significance";
import { errorCell, type ResultCell } from "../edge/cells";

// How estimates and tests are shown, in cells and in the library, where some have no value.

/** Both are null where the data allow no test. */
export interface Outcome {
  readonly statistic: number | null;
  readonly p: number | null;
}

export type Term = Pick<Estimate, "term" | "coefficient" | "stdError"> & Outcome;

export function outcomeOf({ statistic, p }: Pick<Estimate, "statistic" | "p">): Outcome {
  return Number.isFinite(statistic + p) ? { statistic, p } : { statistic: null, p: null };
}

export function orError(value: number, reason = "The data do not allow this test"): ResultCell {
  return Number.isNaN(value) ? errorCell(new NoSolutionError(reason)) : value;
}

export function orNull(value: number): number | null {
  return Number.isNaN(value) ? null : value;
}

/** A header row, then a row for each term. */
export function termsTable({ terms }: { readonly terms: readonly Estimate[] }): ResultCell[][] {
  const exact = "The standard error is 0, as after a perfect fit, so there is no test";
  return [
    ["term", "coefficient", "stdError", "statistic", "p"],
    ...terms.map(({ term, coefficient, stdError, statistic, p }) => [
      term,
      coefficient,
      stdError,
      orError(statistic, exact),
      orError(p, exact),
    ]),
  ];
}
