import { sampleSd } from "../../math/summary";
import { pick } from "../../math/vectors";
import { counted, listed } from "../../table/wording";
import type { Note } from "../frame/result";
import { warning } from "../shared/notes";
import { fitsSeries } from "./declaration";
import type { Estimate } from "./estimate";
import type { ReportingDates } from "./observe";

/** Above this, the steps at least double the volatility. */
const MAX_SHARE_OF_VARIANCE = 0.75;

/** Warns where a series fit measures the steps in debt more than the share price. */
export function debtStepWarning(
  { series, positions, banks }: ReportingDates,
  estimates: readonly Estimate[],
): Note | false {
  const fit = estimates.find(({ method }) => fitsSeries(method));
  if (!fit) return false;
  const driven = banks
    .map(({ bank, rows, windows }) => {
      const equity = pick(series.equity.values, windows.rows);
      const debt = pick(series.debt.values, windows.rows);
      // Assets are close to equity plus debt, which needs no fit to tell the two parts apart.
      const assets = equity.map((value, at) => value + debt[at]);
      const changes = (values: Float64Array): Float64Array =>
        values.slice(1).map((value, at) => (value - values[at]) / assets[at]);
      const [ofEquity, ofAssets] = [changes(equity), changes(assets)];
      const isDriven = (index: number): boolean => {
        const [own, whole] = [ofEquity, ofAssets].map((all) =>
          sampleSd(all.subarray(positions[index] - windows.length, positions[index])),
        );
        return 1 - (own / whole) ** 2 > MAX_SHARE_OF_VARIANCE;
      };
      return {
        bank,
        count: rows.filter((index) => fit.risk.pd[index] > 0 && isDriven(index)).length,
      };
    })
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count);
  if (driven.length === 0) return false;
  const rows = counted(
    driven.reduce((total, { count }) => total + count, 0),
    "row",
  );
  return warning(
    `Steps in debt make most of the iterative and likelihood volatility on ${rows} of ${counted(driven.length, "bank")} (${listed(driven.map(({ bank }) => bank))}). These fits take each new report for a return on assets, so a bank that grows looks risky. Use the two equations, or debt on a straight line (--debt-fill linear).`,
  );
}
