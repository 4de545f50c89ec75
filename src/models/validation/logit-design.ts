import { factorQr } from "../../math/least-squares";
import { median } from "../../math/summary";
import { addMultiple, dot } from "../../math/vectors";
import { checkSize, NOISE, notEstimable, type Variable } from "../statistics/variable";

/** A centre and a scale need only be typical, so they come from about this many rows. */
const SAMPLED_ROWS = 500;

/** A term of a logit, as (value − centre)/scale. */
export interface ScaledColumn {
  readonly name: string;
  readonly values: Float64Array;
  readonly centre: number;
  readonly scale: number;
}

/**
 * The intercept, then each regressor free of its unit and level. Refuses by name a regressor that
 * is constant or collinear.
 */
export function logitDesign(x: readonly Variable[], rowCount: number): ScaledColumn[] {
  const ones = new Float64Array(rowCount).fill(1);
  const columns = [{ name: "intercept", values: ones, centre: 0, scale: 1 }, ...x.map(scaled)];
  const { kept } = factorQr(
    columns.map(({ values, centre, scale }) => ({
      values: values.slice(),
      noise: (NOISE * Math.abs(centre) * Math.sqrt(rowCount)) / scale,
    })),
  );
  if (kept.length === columns.length) return columns;
  throw notEstimable(
    columns
      .filter((_, place) => !kept.includes(place))
      .map(({ name, values }) => ({
        term: name,
        reason:
          dot(values, values) === 0
            ? "has the same value in every row"
            : "is collinear with the regressors before it",
      })),
  );
}

/** By medians: beside one wild ratio, a mean and a deviation would make all other rows look tied. */
function scaled(variable: Variable): ScaledColumn {
  checkSize(variable);
  const { name } = variable;
  const values = Float64Array.from(variable.values);
  const centre = typical(values);
  const distances = new Float64Array(values.length);
  let count = 0;
  for (let row = 0; row < values.length; row++) {
    const distance = Math.abs(values[row] - centre);
    if (distance > NOISE * Math.abs(centre)) distances[count++] = distance;
  }
  if (count === 0) return { name, values: values.fill(0), centre, scale: 1 };
  const scale = typical(distances.subarray(0, count));
  for (let row = 0; row < values.length; row++) values[row] = (values[row] - centre) / scale;
  return { name, values, centre, scale };
}

function typical(values: Float64Array): number {
  const stride = Math.ceil(values.length / SAMPLED_ROWS);
  return median(
    Array.from({ length: Math.ceil(values.length / stride) }, (_, i) => values[i * stride]),
  );
}

/** Each row's sum of its columns times the coefficients. */
export function linearScores(
  columns: readonly ScaledColumn[],
  coefficients: readonly number[],
): Float64Array {
  const scores = new Float64Array(columns[0].values.length);
  columns.forEach(({ values }, j) => addMultiple(scores, coefficients[j], values));
  return scores;
}
