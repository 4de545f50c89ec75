import { compact } from "../../frame/tables";
import { resultColumn } from "../columns";
import type { CapitalInputs } from "./capital-ratio";
import type { OutcomeInputs, Outcomes } from "./outcomes";

// A table does not say how its PDs were made, but the results of our own jobs leave signs.

/** A sentence for each way in which a model's PDs seem to have used data from after their own date. */
export function laterDataSigns(
  inputs: OutcomeInputs & CapitalInputs,
  { banks }: Outcomes,
  modelFigures: Float64Array,
): string[] {
  const days = inputs.date?.values;
  const histories = Array.from({ length: banks.bankCount }, (_, bank) => bank)
    .filter((bank) => days && banks.sizeOf(bank) > 2)
    .map((bank) => Array.from(banks.rowsOf(bank)).filter((row) => !Number.isNaN(modelFigures[row])))
    .filter((rows) => rows.length > 2);
  const inMostBanks = (holds: (rows: readonly number[]) => boolean): boolean =>
    2 * histories.filter(holds).length > histories.length;

  const assetVol = resultColumn(inputs, "assetVol")?.values;
  const isOneVolatility =
    assetVol && inMostBanks((rows) => rows.every((row) => assetVol[row] === assetVol[rows[0]]));
  const debt = inputs.liabilities?.values;
  const isOnLine = (rows: readonly number[], at: number): boolean => {
    if (!debt || !days || at < 2) return false;
    const [before, after] = [at - 1, at].map(
      (end) => (debt[rows[end]] - debt[rows[end - 1]]) / (days[rows[end]] - days[rows[end - 1]]),
    );
    return before !== 0 && Math.abs(after / before - 1) < 1e-9;
  };
  // With monthly rows and quarterly reports, a third or more of the rows continue the line before.
  const isLinearDebt =
    inputs.marketEquity &&
    inMostBanks((rows) => 5 * rows.filter((_, at) => isOnLine(rows, at)).length > rows.length);
  const isFromCashFlows = resultColumn(inputs, "netWorth") !== undefined;
  return compact([
    isFromCashFlows && "The cash-flow model is fitted on all dates.",
    !isFromCashFlows &&
      isOneVolatility &&
      "Each bank has one asset volatility, from its whole history; give book a window (--window) for PDs that could have been known at the time.",
    isLinearDebt && "Debt runs in a straight line to the next report.",
    resultColumn(inputs, "observedEquity") && "The inputs were winsorised over all dates.",
  ]);
}
