import type { WorkColumn } from "../../math/least-squares";
import { dot, pick } from "../../math/vectors";
import { InputError } from "../errors";
import { type Grouping, groupingOf, sumsByBank } from "./grouping";
import { checkSize, completeRows, NOISE, type Variable } from "./variable";

/** A variable on a panel's rows, split as mean + between (bank mean less that) + within. */
export interface PanelVariable {
  readonly name: string;
  readonly values: Float64Array;
  readonly mean: number;
  /** By bank. */
  readonly between: Float64Array;
  /** By row. */
  readonly within: Float64Array;
  /** The root mean square of its rounding error. */
  readonly noise: number;
}

/** The complete rows of a data set, which may come in any order. */
export interface Panel<Bank = unknown> extends Grouping<Bank> {
  readonly y: PanelVariable;
  readonly x: readonly PanelVariable[];
  /** Where each row was in the input. */
  readonly rows: Int32Array;
  readonly dropped: number;
}

/** Drops and counts the rows with a missing value: NaN, or a bank of "". */
export function panelOf<Bank>(
  y: Variable,
  x: readonly Variable[],
  banks: ArrayLike<Bank>,
): Panel<Bank> {
  const rows = completeRows([y, ...x], banks);
  if (rows.length === 0) {
    throw new InputError(`No row has a bank and a value for ${y.name} and every regressor`);
  }
  const grouping = groupingOf(banks, rows);
  const split = ({ name, values }: Variable): PanelVariable =>
    splitByBank(
      name,
      values instanceof Float64Array && values.length === rows.length ? values : pick(values, rows),
      grouping,
    );
  return { ...grouping, y: split(y), x: x.map(split), rows, dropped: banks.length - rows.length };
}

function splitByBank(
  name: string,
  values: Float64Array,
  grouping: Grouping<unknown>,
): PanelVariable {
  checkSize({ name, values });
  // Each bank's first value is subtracted before averaging, so that a high level loses no digits.
  const { bankOf, sizes } = grouping;
  const anchors = pick(values, grouping.firstRows);
  const within = values.slice();
  subtractByBank(within, anchors, bankOf);
  const offsets = sumsByBank(grouping, within).map((total, bank) => total / sizes[bank]);
  subtractByBank(within, offsets, bankOf);

  const levels = offsets.map((offset, bank) => anchors[bank] - anchors[0] + offset);
  const centre = dot(levels, sizes) / values.length;
  const between = levels.map((level) => level - centre);
  const noise = NOISE * Math.sqrt(dot(values, values) / values.length);
  return { name, values, mean: anchors[0] + centre, between, within, noise };
}

function subtractByBank(values: Float64Array, amounts: Float64Array, bankOf: Int32Array): void {
  for (let i = 0; i < values.length; i++) values[i] -= amounts[bankOf[i]];
}

/** How much of each part of a variable a model keeps, bank by bank. */
export interface Transform {
  readonly within: Float64Array;
  readonly between: Float64Array;
}

export function forEveryBank(panel: Panel, value: number): Float64Array {
  return new Float64Array(panel.sizes.length).fill(value);
}

/** The variable as a model sees it, less its overall mean. */
export function transformed(
  { bankOf, sizes }: Panel,
  { within, between, noise }: PanelVariable,
  transform: Transform,
): WorkColumn {
  const values = new Float64Array(bankOf.length);
  for (let i = 0; i < values.length; i++) {
    const bank = bankOf[i];
    values[i] = transform.within[bank] * within[i] + transform.between[bank] * between[bank];
  }
  const squaredWeights = transform.within.map((weight) => weight * weight);
  return { values, noise: noise * Math.sqrt(dot(squaredWeights, sizes)) };
}

/** Each bank's mean squared residual. */
export function meanSquaresByBank(panel: Panel, residuals: Float64Array): Float64Array {
  return sumsByBank(panel, residuals, residuals).map((total, bank) => total / panel.sizes[bank]);
}
