import { pick } from "../../math/vectors";
import { mistimedSplits } from "../../models/series/splits";
import { isBlankAt, type ValueColumn } from "../shared/columns";
import type { Timelines } from "../shared/timeline/timelines";

/** Splits that the number of shares does not show on their own date. Keys are rows of the main table. */
export interface Splits {
  /** The shares, moved to the date of each split that both they and the adjusted price show. */
  readonly shares: ValueColumn;
  /** The rows whose shares were changed, each with the day of its split. */
  readonly corrected: ReadonlyMap<number, number>;
  /** The rows on which equity steps for a split that could not be corrected, likewise. */
  readonly unresolved: ReadonlyMap<number, number>;
}

export function splitsOf(
  { banks, days }: Timelines,
  price: ValueColumn,
  reported: ValueColumn,
  adjustedPrice: ValueColumn | undefined,
): Splits {
  const values = reported.values.slice();
  const [corrected, unresolved] = [new Map<number, number>(), new Map<number, number>()];
  for (const bank of banks) {
    const rows = bank.rows.filter((row) => !isBlankAt(price, row));
    const splits = mistimedSplits({
      days: pick(days, rows),
      price: pick(price.values, rows),
      adjustedPrice: adjustedPrice && pick(adjustedPrice.values, rows),
      shares: pick(reported.values, rows),
    });
    for (const { priceAt, sharesAt = priceAt, ratio } of splits) {
      const day = days[rows[priceAt]];
      if (!adjustedPrice || sharesAt === priceAt) {
        for (const at of [priceAt, sharesAt]) unresolved.set(rows[at], day);
        continue;
      }
      for (const row of rows.slice(Math.min(priceAt, sharesAt), Math.max(priceAt, sharesAt))) {
        values[row] *= sharesAt > priceAt ? ratio : 1 / ratio;
        corrected.set(row, day);
      }
    }
  }
  return { shares: { ...reported, values }, corrected, unresolved };
}
