const MAX_STEPS = 200;

/**
 * A root of f between two points where its signs differ, to within `tolerance`; NaN if they do not.
 * Chandrupatla's (1997) method: inverse quadratic steps where they are safe, and bisection elsewhere.
 */
export function findRoot(
  f: (x: number) => number,
  low: number,
  high: number,
  tolerance: number,
): number {
  // `a` is the newest point, `b` the other end of the bracket and `c` the point last dropped.
  let [a, fa, b, fb] = [low, f(low), high, f(high)];
  if (fa === 0) return a;
  if (fb === 0) return b;
  if (!(Math.sign(fa) === -Math.sign(fb))) return NaN;
  let fraction = 0.5;
  for (let step = 0; step < MAX_STEPS; step++) {
    const x = a + fraction * (b - a);
    const fx = f(x);
    if (Number.isNaN(fx)) return NaN;
    const sameSide = Math.sign(fx) === Math.sign(fa);
    const c = sameSide ? a : b;
    const fc = sameSide ? fa : fb;
    if (!sameSide) [b, fb] = [a, fa];
    [a, fa] = [x, fx];

    const best = Math.abs(fa) < Math.abs(fb) ? a : b;
    const margin = (2 * Number.EPSILON * Math.abs(best) + tolerance / 2) / Math.abs(b - a);
    if (fa === 0 || margin > 0.5) return best;

    const along = (a - b) / (c - b);
    const rise = (fa - fb) / (fc - fb);
    const smooth = rise * rise < along && (1 - rise) ** 2 < 1 - along;
    const interpolated =
      (fa / (fb - fa)) * (fc / (fb - fc)) +
      ((c - a) / (b - a)) * (fa / (fc - fa)) * (fb / (fc - fb));
    fraction = smooth ? Math.min(1 - margin, Math.max(margin, interpolated)) : 0.5;
  }
  return NaN;
}
