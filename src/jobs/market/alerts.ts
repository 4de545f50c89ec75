import { extent } from "../../math/summary";
import { pick } from "../../math/vectors";
import { returnsOf } from "../../models/series/returns";
import { isoDate } from "../../table/days";
import { type Alert, Alerts } from "../shared/alerts";
import { accountsAlert, NO_EQUITY } from "../shared/capital-alerts";
import { DAYS_A_YEAR } from "../shared/timeline/frequency";
import { jumpAlert } from "../shared/timeline/jump-alert";
import { fitsSeries } from "./declaration";
import type { Estimate } from "./estimate";
import type { ReportingDates } from "./observe";

/** A price is stuck if at least half of its last so many dates are at the window's low. */
const FLOOR_DATES = { usual: 20, fewest: 8 };

/** For the method that gives the result's PD, on the rows of the result. */
export function alertsOf(
  { series, rows, positions, banks }: ReportingDates,
  { method, risk, statuses }: Estimate,
): Alerts {
  const { equity, debt, quotes, accounts, splits } = series;
  const alerts = new Alerts(rows.length);
  for (const { windows, rows: own } of banks) {
    const { days, length } = windows;
    const prices = pick(quotes.values, windows.rows);
    const returns = fitsSeries(method)
      ? returnsOf(pick(equity.values, windows.rows), "log")
      : windows.returns;
    let [seen, lastPriced] = [0, -Infinity];
    for (const index of own) {
      const [row, position] = [rows[index], positions[index]];
      const share = equity.values[row] / (equity.values[row] + debt.values[row]);
      alerts.add(index, accountsAlert(accounts, row, risk.pd[index], share));
      if (position < 0) continue;

      for (; seen <= position; seen++) if (prices[seen] > 0) lastPriced = days[seen];
      // Vendors go on giving zeros for a failed bank, which after a year are no longer news.
      const isWorthless = quotes.fault(row)?.code === "notPositive";
      alerts.add(index, isWorthless && days[position] - lastPriced <= DAYS_A_YEAR && NO_EQUITY);

      const start = Math.max(0, position - length);
      const isFrozen = statuses.fault(index)?.code === "frozenPrice";
      alerts.add(
        index,
        floorAlert(prices.subarray(start, position + 1)) ||
          (isFrozen && "stale price: the shares may be suspended"),
      );

      const [mistimed, corrected] = [windows.splitInWindow(position), splits?.corrected.get(row)];
      if (corrected !== undefined)
        alerts.add(index, `split: the shares were corrected for that of ${isoDate(corrected)}`);
      if (mistimed !== undefined)
        alerts.add(index, `split: the shares do not follow the price on ${isoDate(mistimed)}`);
      else if (statuses.isOk(index)) {
        const moveAt = (at: number): { day: number; change: number } => ({
          day: days[start + at + 1],
          change: Math.expm1(returns[start + at]),
        });
        alerts.add(index, jumpAlert(returns.subarray(start, position), moveAt));
      }
    }
  }
  return alerts;
}

/** An exchange's lowest allowed price hides any further fall, so the share looks calm. */
function floorAlert(window: Float64Array): Alert | false {
  const recent = window.subarray(-FLOOR_DATES.usual);
  const lowest = extent(recent).min;
  let atLowest = 0;
  for (const price of recent) if (price === lowest) atLowest++;
  const isStuck = recent.length >= FLOOR_DATES.fewest && 2 * atLowest >= recent.length;
  return (
    isStuck &&
    !window.some((price) => price < lowest) &&
    "price floor: the price is stuck at its low, so it looks calm"
  );
}
