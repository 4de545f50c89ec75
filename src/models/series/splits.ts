/** A share's history on its traded dates, oldest first. */
export interface ShareHistory {
  readonly days: ArrayLike<number>;
  /** As traded. */
  readonly price: ArrayLike<number>;
  readonly adjustedPrice?: ArrayLike<number>;
  readonly shares: ArrayLike<number>;
}

/** A split that reached the price on one date, and the number of shares on another or not at all. */
export interface MistimedSplit {
  /** The index of the first price after the split. */
  readonly priceAt: number;
  /** The index of the first number of shares after it, if one matches. */
  readonly sharesAt?: number;
  /** New shares for each old one. */
  readonly ratio: number;
}

/** The smallest usual split is five for four, and a dividend adjusts the price by less. */
const MIN_ADJUSTMENT = Math.log(1.24);
/** With no adjusted price, a smaller move is too likely to be the market's own. */
const MIN_MOVE = Math.log(1.4);
/** The market's move on the day, and other changes in the shares, leave this much unexplained. */
const TOLERANCE = 0.1;
/** Shares are reported at least once a year. */
const MAX_DAYS_APART = 400;

/**
 * An adjusted price shows a split for certain. Without one, a split is a move in the price that a
 * step in the shares undoes on another date, and a crash followed by a share issue looks the same.
 */
export function mistimedSplits(history: ShareHistory): MistimedSplit[] {
  const { days, price, adjustedPrice, shares } = history;
  const stepOf = (values: ArrayLike<number>, at: number): number =>
    Math.log(values[at] / values[at - 1]);
  const indexes = Array.from(days, (_, at) => at);
  const shareSteps = new Set(indexes.filter((at) => Math.abs(stepOf(shares, at)) > TOLERANCE));
  const splits: MistimedSplit[] = [];
  for (const priceAt of indexes) {
    const size = (adjustedPrice ? stepOf(adjustedPrice, priceAt) : 0) - stepOf(price, priceAt);
    const isSplit = Math.abs(size) > (adjustedPrice ? MIN_ADJUSTMENT : MIN_MOVE);
    if (!isSplit || shareSteps.delete(priceAt)) continue;
    const daysTo = (at: number): number => Math.abs(days[at] - days[priceAt]);
    const sharesAt = [...shareSteps]
      .filter((at) => Math.abs(stepOf(shares, at) - size) < TOLERANCE)
      .filter((at) => daysTo(at) <= MAX_DAYS_APART)
      .sort((a, b) => daysTo(a) - daysTo(b))
      .at(0);
    if (sharesAt !== undefined) shareSteps.delete(sharesAt);
    if (adjustedPrice || sharesAt !== undefined)
      splits.push({ priceAt, sharesAt, ratio: Math.exp(size) });
  }
  return splits;
}
