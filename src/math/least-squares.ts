import { addMultiple, dot } from "./vectors";

/** A column is collinear when the columns before it leave less than this share of its length. */
const COLLINEAR = 1e-8;
/** Below this share, what is left of a column holds rounding errors that a second pass removes. */
const SECOND_PASS = 0.01;

/** A column that the fit may overwrite. */
export interface WorkColumn {
  readonly values: Float64Array;
  /** The length of the rounding error that the values carry: anything shorter counts as zero. */
  readonly noise: number;
}

/** The independent columns X, factored as X = QR. */
export interface Factors {
  /** The places of the columns that are no combination of those before them. */
  readonly kept: readonly number[];
  /** The columns of Q: of length one, and at right angles. */
  readonly basis: readonly Float64Array[];
  /** The rows of R's inverse, one for each kept column; each gives a coefficient from Q'y. */
  readonly inverse: readonly (readonly number[])[];
}

/** A fit of y on the independent columns. */
export interface LeastSquares extends Factors {
  /** Q'y. */
  readonly projections: readonly number[];
  /** All exactly zero for a perfect fit. */
  readonly residuals: Float64Array;
  readonly squaredResiduals: number;
}

/**
 * Modified Gram-Schmidt QR, which is unaffected by the columns' units. It works
 * down whole columns in place, and passes over a collinear one as it meets it.
 */
export function factorQr(columns: readonly WorkColumn[]): Factors {
  const kept: number[] = [];
  const basis: Float64Array[] = [];
  const triangle: number[][] = [];
  columns.forEach(({ values, noise }, place) => {
    const { projections, before, after } = removeProjections(values, basis);
    if (after <= Math.max(noise, COLLINEAR * before)) return;
    for (let i = 0; i < values.length; i++) values[i] /= after;
    kept.push(place);
    basis.push(values);
    triangle.push([...projections, after]);
  });
  return { kept, basis, inverse: invertTriangle(triangle) };
}

/** Least squares by QR. It overwrites y and the columns. */
export function leastSquares(y: WorkColumn, columns: readonly WorkColumn[]): LeastSquares {
  const factors = factorQr(columns);
  const { projections, after } = removeProjections(y.values, factors.basis);
  const perfect = after <= y.noise;
  return {
    ...factors,
    projections,
    residuals: perfect ? y.values.fill(0) : y.values,
    squaredResiduals: perfect ? 0 : after * after,
  };
}

/** Leaves in `values` what the basis does not explain; gives its length before and after. */
function removeProjections(
  values: Float64Array,
  basis: readonly Float64Array[],
): { projections: number[]; before: number; after: number } {
  const projections = basis.map(() => 0);
  const pass = (): number => {
    basis.forEach((direction, j) => {
      const projection = dot(direction, values);
      addMultiple(values, -projection, direction);
      projections[j] += projection;
    });
    return Math.sqrt(dot(values, values));
  };
  const before = Math.sqrt(dot(values, values));
  const after = basis.length > 0 ? pass() : before;
  return { projections, before, after: after < SECOND_PASS * before ? pass() : after };
}

/** The rows of the inverse of an upper triangle that is given by its columns. */
function invertTriangle(columns: readonly (readonly number[])[]): number[][] {
  return columns.map((_, i) => {
    const row = columns.map(() => 0);
    for (let j = i; j < columns.length; j++) {
      row[j] = (Number(i === j) - dot(columns[j], row)) / columns[j][j];
    }
    return row;
  });
}
