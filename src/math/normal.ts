import erfcinv from "@stdlib/math-base-special-erfcinv";
import erfcx from "@stdlib/math-base-special-erfcx";

const DENSITY_AT_ZERO = 1 / Math.sqrt(2 * Math.PI);
const NODES_PER_UNIT = 16;
const TABLE_END = 40;
const TERMS = 9;

function exactMillsRatio(x: number): number {
  return Math.sqrt(Math.PI / 2) * erfcx(x * Math.SQRT1_2);
}

// The solver spends most of its time here, so the Mills ratio R is expanded around a grid of exact
// values. Its Taylor coefficients follow from R' = xR − 1.
const taylor = new Float64Array((TABLE_END * NODES_PER_UNIT + 1) * TERMS);
for (let node = 0; node <= TABLE_END * NODES_PER_UNIT; node++) {
  const x = node / NODES_PER_UNIT;
  const at = node * TERMS;
  taylor[at] = exactMillsRatio(x);
  taylor[at + 1] = x * taylor[at] - 1;
  for (let n = 2; n < TERMS; n++)
    taylor[at + n] = (x * taylor[at + n - 1] + taylor[at + n - 2]) / n;
}

/** N(−x) over the density at x: the tail without its exponential. Meant for x ≥ 0. */
export function millsRatio(x: number): number {
  if (!(x >= 0 && x < TABLE_END)) return exactMillsRatio(x);
  const node = (x * NODES_PER_UNIT + 0.5) | 0;
  const h = x - node / NODES_PER_UNIT;
  const at = node * TERMS;
  const h2 = h * h;
  const low = taylor[at] + h * taylor[at + 1] + h2 * (taylor[at + 2] + h * taylor[at + 3]);
  const high =
    taylor[at + 4] +
    h * taylor[at + 5] +
    h2 * (taylor[at + 6] + h * taylor[at + 7] + h2 * taylor[at + 8]);
  return low + h2 * h2 * high;
}

export function normalDensity(x: number): number {
  return DENSITY_AT_ZERO * Math.exp(-0.5 * x * x);
}

/** N(x), for a caller that already has the density at x. */
export function cdfFromDensity(x: number, density: number): number {
  return x < 0 ? density * millsRatio(-x) : 1 - density * millsRatio(x);
}

/** The standard normal CDF. It keeps its relative precision in the lower tail: N(−37) is 5.7e-300. */
export function normalCdf(x: number): number {
  return cdfFromDensity(x, normalDensity(x));
}

/** ln N(x), finite even where N(x) underflows. */
export function logNormalCdf(x: number): number {
  if (x >= 0) return Math.log1p(-normalCdf(-x));
  return Math.log(DENSITY_AT_ZERO * millsRatio(-x)) - 0.5 * x * x;
}

/** The x at which N(x) = p. */
export function normalQuantile(p: number): number {
  return -Math.SQRT2 * erfcinv(2 * p);
}

/** N(x + width) − N(x) for a width under 0.01, where subtracting would lose digits. */
export function narrowNormalMass(x: number, width: number): number {
  const middle = x + width / 2;
  const m2 = middle * middle;
  const w2 = width * width;
  const second = (m2 - 1) / 24;
  const fourth = (m2 * (m2 - 6) + 3) / 1920;
  const sixth = (m2 * (m2 * (m2 - 15) + 45) - 15) / 322_560;
  return normalDensity(middle) * width * (1 + w2 * (second + w2 * (fourth + w2 * sixth)));
}
