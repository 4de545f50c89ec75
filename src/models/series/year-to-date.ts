import { median } from "../../math/summary";

/**
 * Running totals rise through the year, then fall back to one period's worth. `fall` is 1 for a
 * fall of just that size and 0 for none; `rising` is the share of the other steps that rise.
 */
const YEAR_TO_DATE = { fall: 0.7, rising: 0.8 };
const PER_PERIOD = { fall: 0.25 };
/** Noisy per-period figures may show such a fall by chance, but without the steady rise. */
const NOISY = { fall: 0.6, rising: 0.65 };

/**
 * `growth` holds, for each period of the year, the log changes of an income figure into that period.
 * Gives the period in which its running total restarts, "none" if it is no running total, and
 * undefined if the pattern is not clear.
 */
export function restartPeriod(growth: readonly (readonly number[])[]): number | "none" | undefined {
  if (growth.some((steps) => steps.length === 0)) return undefined;
  const medians = growth.map(median);
  const opening = medians.indexOf(Math.min(...medians));
  const fall = -medians[opening] / Math.log(growth.length);
  const others = growth.filter((_, period) => period !== opening).flat();
  const rising = others.filter((step) => step > 0).length / others.length;
  if (fall > YEAR_TO_DATE.fall && rising >= YEAR_TO_DATE.rising) return opening;
  const isPerPeriod = fall < PER_PERIOD.fall || (fall < NOISY.fall && rising < NOISY.rising);
  return isPerPeriod ? "none" : undefined;
}
