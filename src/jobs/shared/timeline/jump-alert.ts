import { dominantReturn } from "../../../models/series/dominant-return";
import { isoDate } from "../../../table/days";
import type { Alert } from "../alerts";

/** With fewer returns, one stands out from the rest by chance too often. */
const MIN_RETURNS = 6;

/** Names the move that makes much of a volatility. `moveAt` gives a return's day and simple size. */
export function jumpAlert(
  returns: ArrayLike<number>,
  moveAt: (index: number) => { day: number; change: number },
): Alert | false {
  const found = returns.length >= MIN_RETURNS && dominantReturn(returns);
  if (!found) return false;
  const { day, change } = moveAt(found.index);
  const [size, share] = [Math.abs(change), found.share].map((part) => Math.round(100 * part));
  return change > 0
    ? `jump: the ${size}% rise on ${isoDate(day)} makes ${share}% of the variance`
    : `jump: the ${size}% fall on ${isoDate(day)} makes ${share}% of the variance`;
}
