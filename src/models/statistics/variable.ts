import { extent } from "../../math/summary";
import { InputError } from "../errors";

/** A spreadsheet keeps 15 digits, so variation beyond the 14th is taken to be rounding. */
export const NOISE = 2e-14;
/** Beyond these sizes the variance of a coefficient could leave the range of a number. */
const [SMALLEST, LARGEST] = [1e-60, 1e60];

/** A named column. NaN is a missing value. */
export interface Variable {
  readonly name: string;
  readonly values: ArrayLike<number>;
}

/** The rows with a value in every variable and, where `banks` is given, a bank other than "". */
export function completeRows(
  variables: readonly Variable[],
  banks?: ArrayLike<unknown>,
): Int32Array {
  const missing = new Uint8Array((banks ?? variables[0].values).length);
  for (const { values } of variables) markMissing(values, missing);
  const rows = new Int32Array(missing.length);
  let count = 0;
  for (let row = 0; row < missing.length; row++) {
    if (!missing[row] && banks?.[row] !== "") rows[count++] = row;
  }
  return rows.subarray(0, count);
}

function markMissing(values: ArrayLike<number>, missing: Uint8Array): void {
  for (let row = 0; row < missing.length; row++) if (Number.isNaN(values[row])) missing[row] = 1;
}

/** Refuses a variable that is too large or too small for a regression. */
export function checkSize({ name, values }: Variable): void {
  const { min, max } = extent(values);
  const largest = Math.max(-min, max);
  if (largest > LARGEST || (largest > 0 && largest < SMALLEST)) {
    throw new InputError(`${name} is of the order of ${largest}; rescale it, or use its logarithm`);
  }
}

/** Refuses regressors. Each `reason` continues a sentence that names its term. */
export function notEstimable(
  omitted: readonly { readonly term: string; readonly reason: string }[],
): InputError {
  const reasons = omitted.map(({ term, reason }) => `${term} ${reason}`);
  return new InputError(`${reasons.join("; ")}; leave ${reasons.length > 1 ? "them" : "it"} out`);
}
