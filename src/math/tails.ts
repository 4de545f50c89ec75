// Each tail is computed as a tail, never as 1 less the rest, so a p of 1e-200 keeps its digits.

/** The chance that a chi-square variable exceeds x. */
export function chiSquareTail(x: number, df: number): number {
  return upperGamma(df / 2, x / 2);
}

/** The chance that an F variable exceeds x. */
export function fTail(x: number, df1: number, df2: number): number {
  const total = df2 + df1 * x;
  return lowerBeta(df2 / 2, df1 / 2, df2 / total, (df1 * x) / total);
}

/** The chance that Student's t is further from zero than t. A df of Infinity is the normal. */
export function twoSidedTail(t: number, df: number): number {
  return df === Infinity ? chiSquareTail(t * t, 1) : fTail(t * t, 1, df);
}

/** The chance that Student's t exceeds t. */
export function tTail(t: number, df: number): number {
  const half = twoSidedTail(t, df) / 2;
  return t > 0 ? half : 1 - half;
}

// The upper incomplete gamma and lower incomplete beta ratios. Stdlib's gammainc is 2% off near
// the middle at thousands of degrees of freedom, which a panel of many banks reaches.

const MAX_TERMS = 100_000;
/** Keeps a continued fraction from dividing by zero. */
const TINY = 1e-300;
/** From here Stirling's series is exact to the last digit. */
const STIRLING_FROM = 16;

/** Γ(a, x)/Γ(a). */
function upperGamma(a: number, x: number): number {
  if (x === Infinity) return 0;
  if (!(x > 0)) return x === 0 ? 1 : NaN;
  const prefactor = Math.sqrt(a / (2 * Math.PI)) * Math.exp(-stirlingError(a) - deviance(a, x));
  if (x > a + 1)
    return (
      prefactor /
      continuedFraction(
        x + 1 - a,
        (n) => n * (a - n),
        (n) => x + 1 - a + 2 * n,
      )
    );
  let [term, series] = [1 / a, 1 / a];
  for (let n = 1; term > Number.EPSILON * series; n++) series += term *= x / (a + n);
  return 1 - prefactor * series;
}

/** B(x; a, b)/B(a, b). The caller gives y = 1 − x too, as subtracting would lose its digits. */
export function lowerBeta(a: number, b: number, x: number, y: number): number {
  if (!(x > 0)) return x === 0 ? 0 : NaN;
  const total = a + b;
  if (x * (b + 1) > y * (a + 1) * (1 + 1e-9)) return 1 - lowerBeta(b, a, y, x);
  const errors = stirlingError(total) - stirlingError(a) - stirlingError(b);
  const prefactor =
    Math.sqrt(b / (2 * Math.PI * total * a)) *
    Math.exp(errors - deviance(a, total * x) - deviance(b, total * y));
  const numerator = (n: number): number => {
    const m = n >> 1;
    return ((n % 2 ? -(a + m) * (total + m) : m * (b - m)) * x) / ((a + n - 1) * (a + n));
  };
  return prefactor / continuedFraction(1, numerator, () => 1);
}

/** first + a₁/(b₁ + a₂/(b₂ + …)), by Lentz's method; NaN if it does not settle. */
function continuedFraction(
  first: number,
  a: (n: number) => number,
  b: (n: number) => number,
): number {
  let [value, upper, lower, settled] = [first, first, 0, 0];
  for (let n = 1; n < MAX_TERMS; n++) {
    upper = b(n) + a(n) / upper || TINY;
    lower = 1 / (b(n) + a(n) * lower || TINY);
    value *= upper * lower;
    settled = Math.abs(upper * lower - 1) <= 2 * Number.EPSILON ? settled + 1 : 0;
    if (settled === 2) return value;
  }
  return NaN;
}

/** What Stirling's formula leaves out of ln a!. Small terms alone keep a large df accurate. */
function stirlingError(a: number): number {
  if (a < STIRLING_FROM) return stirlingError(a + 1) + (a + 0.5) * Math.log1p(1 / a) - 1;
  const s = 1 / (a * a);
  return (1 / 12 - s * (1 / 360 - s * (1 / 1260 - s * (1 / 1680 - s / 1188)))) / a;
}

/** a·ln(a/x) + x − a, which is near zero when x is near a. */
function deviance(a: number, x: number): number {
  return x - a - a * (x < a / 2 ? Math.log(x / a) : Math.log1p((x - a) / a));
}
