export type Matrix = readonly (readonly number[])[];

const MAX_SWEEPS = 60;
/** An eigenvalue this small, in a matrix scaled to about 1, is rounding error. */
const SINGULAR = 1e-11;

/**
 * v'M⁻¹v for a small symmetric M, which need not be positive definite; NaN when M is singular.
 * `scales` are the sizes that the elements of v would be expected to have.
 */
export function inverseQuadraticForm(
  vector: readonly number[],
  matrix: Matrix,
  scales: readonly number[],
): { value: number; positiveDefinite: boolean } {
  const v = vector.map((element, i) => element / scales[i]);
  const m = matrix.map((row, i) => row.map((element, j) => element / scales[i] / scales[j]));
  diagonalise(m, v);
  const eigenvalues = m.map((row, i) => row[i]);
  const invertible = eigenvalues.every((eigenvalue) => Math.abs(eigenvalue) > SINGULAR);
  return {
    value: invertible ? eigenvalues.reduce((total, each, i) => total + v[i] ** 2 / each, 0) : NaN,
    positiveDefinite: invertible && eigenvalues.every((eigenvalue) => eigenvalue > 0),
  };
}

/** Jacobi's rotations, in place. The vector rotates with the matrix. */
function diagonalise(m: number[][], v: number[]): void {
  for (let sweep = 0, rotated = true; rotated && sweep < MAX_SWEEPS; sweep++) {
    rotated = false;
    for (let p = 0; p < m.length; p++) {
      for (let q = p + 1; q < m.length; q++) {
        if (!(Math.abs(m[p][q]) > Number.EPSILON * Math.sqrt(Math.abs(m[p][p] * m[q][q]))))
          continue;
        rotated = true;
        const angle = Math.atan((2 * m[p][q]) / (m[p][p] - m[q][q])) / 2;
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        const rotate = (a: number, b: number): [number, number] => [
          cos * a + sin * b,
          cos * b - sin * a,
        ];
        for (const row of [...m, v]) [row[p], row[q]] = rotate(row[p], row[q]);
        for (let j = 0; j < m.length; j++) [m[p][j], m[q][j]] = rotate(m[p][j], m[q][j]);
        m[p][q] = m[q][p] = 0;
      }
    }
  }
}
