import { factorQr, type WorkColumn } from "../../math/least-squares";
import type { Matrix } from "../../math/quadratic-form";
import { sum } from "../../math/summary";
import { dot } from "../../math/vectors";
import { NoSolutionError } from "../errors";
import { logOdds } from "../log-odds";
import { linearScores, type ScaledColumn } from "./logit-design";
import { refuseSeparation, separationError } from "./separation";

const MAX_STEPS = 200;
const MAX_HALVINGS = 60;
/** The search ends when a step would move no row's log-odds by more than this share. */
const SETTLED = 1e-9;
/** A fall in the log-likelihood by this share of itself is rounding. */
const ROUNDING = 1e-13;
/** The first step may move a coefficient this far. Longer ones can make a row's weight underflow. */
const FIRST_REACH = 4;
/** Most fits have settled by this step. Under separation none does, and the steps point along it. */
const SUSPECT_FROM = 10;

interface Point {
  /** Of the scaled columns. */
  readonly coefficients: readonly number[];
  readonly scores: Float64Array;
  /** Each row's outcome less its PD. */
  readonly residuals: Float64Array;
  /** Each row's √(PD·(1 − PD)). */
  readonly rootWeights: Float64Array;
  readonly logLikelihood: number;
}

export interface LogitMaximum extends Point {
  /** The rows of a matrix that, times its transpose, is the coefficients' covariance. */
  readonly inverse: Matrix;
}

/** Newton's method, with the curvature from a QR of the weighted columns. */
export function maximiseLogit(
  columns: readonly ScaledColumn[],
  failed: Float64Array,
): LogitMaximum {
  const start = columns.map((_, j) => (j === 0 ? logOdds(sum(failed) / failed.length) : 0));
  const work = columns.map(() => ({ values: new Float64Array(failed.length), noise: 0 }));
  let point = pointAt(columns, failed, start);
  let step = start;
  for (let taken = 0; taken < MAX_STEPS; taken++) {
    const { coefficients, residuals, rootWeights, scores } = point;
    columns.forEach(({ values }, j) => weigh(work[j], values, rootWeights));
    const { kept, inverse } = factorQr(work);
    if (kept.length < columns.length) {
      // Only rows that are predicted to the last digit still tell some columns apart.
      refuseSeparation(columns, failed, coefficients);
      throw separationError("Quasi-complete", columns, step);
    }
    step = timesCovariance(
      inverse,
      columns.map(({ values }) => dot(values, residuals)),
    );
    if (isSettled(scores, linearScores(columns, step))) return { ...point, inverse };
    if (taken >= SUSPECT_FROM) {
      refuseSeparation(columns, failed, coefficients);
      refuseSeparation(columns, failed, step);
    }
    const next = climb(columns, failed, point, step);
    if (!next) break;
    point = next;
  }
  throw new NoSolutionError(
    "The logit's coefficients do not settle, as when x almost separates failures from survivors; leave out a regressor, or limit its extreme values",
  );
}

/** The coefficients' covariance times a vector, given `inverse` of a maximum. */
export function timesCovariance(inverse: Matrix, vector: readonly number[]): number[] {
  const half = inverse.map((_, k) =>
    dot(
      inverse.map((row) => row[k]),
      vector,
    ),
  );
  return inverse.map((row) => dot(row, half));
}

/** Takes the step, shortened until the likelihood does not fall; undefined if it always does. */
function climb(
  columns: readonly ScaledColumn[],
  failed: Float64Array,
  from: Point,
  step: readonly number[],
): Point | undefined {
  const longest = (values: readonly number[]): number => Math.max(...values.map(Math.abs));
  let share = Math.min(1, (FIRST_REACH + longest(from.coefficients.slice(1))) / longest(step));
  for (let halvings = 0; halvings < MAX_HALVINGS; halvings++, share /= 2) {
    const point = pointAt(
      columns,
      failed,
      from.coefficients.map((each, j) => each + share * step[j]),
    );
    if (point.logLikelihood >= from.logLikelihood * (1 + ROUNDING)) return point;
  }
  return undefined;
}

function pointAt(
  columns: readonly ScaledColumn[],
  failed: Float64Array,
  coefficients: readonly number[],
): Point {
  const scores = linearScores(columns, coefficients);
  const [residuals, rootWeights, terms] = [0, 1, 2].map(() => new Float64Array(scores.length));
  for (let row = 0; row < scores.length; row++) {
    const sign = 2 * failed[row] - 1;
    const margin = sign * scores[row];
    // The odds of the less likely outcome cannot overflow, and keep their digits when tiny.
    const odds = Math.exp(-Math.abs(margin));
    residuals[row] = (sign * (margin > 0 ? odds : 1)) / (1 + odds);
    rootWeights[row] = Math.sqrt(odds) / (1 + odds);
    terms[row] = Math.min(margin, 0) - Math.log1p(odds);
  }
  return { coefficients, scores, residuals, rootWeights, logLikelihood: sum(terms) };
}

function weigh({ values: into }: WorkColumn, values: Float64Array, weights: Float64Array): void {
  for (let row = 0; row < into.length; row++) into[row] = values[row] * weights[row];
}

/** By rows and not by the likelihood, which also stops rising under separation. */
function isSettled(scores: Float64Array, changes: Float64Array): boolean {
  return changes.every((change, row) => Math.abs(change) <= SETTLED * (1 + Math.abs(scores[row])));
}
