/** One return that makes more than this share of the variance rules the volatility. */
const MIN_SHARE = 0.4;
/** In a short sample any return may do that, so it must also be this many standard deviations of the rest. */
const MIN_DEVIATIONS = 8;

/** The one return that makes much of a sample's variance, with its share, if there is one. */
export function dominantReturn(
  returns: ArrayLike<number>,
): { index: number; share: number } | undefined {
  const count = returns.length;
  let total = 0;
  for (let i = 0; i < count; i++) total += returns[i];
  const mean = total / count;
  let [squares, largest, index] = [0, 0, -1];
  for (let i = 0; i < count; i++) {
    const square = (returns[i] - mean) ** 2;
    squares += square;
    if (square > largest) [largest, index] = [square, i];
  }
  // What the sum of squares loses when that return is left out.
  const own = (largest * count) / (count - 1);
  const standsOut = own * (count - 2) > MIN_DEVIATIONS ** 2 * (squares - own);
  return standsOut && own > MIN_SHARE * squares ? { index, share: own / squares } : undefined;
}
