import type { NumberInput } from "../../table/inputs";
import { Alerts } from "../shared/alerts";
import {
  ASSETS_BELOW_DEBT,
  INSOLVENT_ON_BOOKS,
  NO_EQUITY,
  THIN,
  THIN_CAPITAL,
  thinCapitalAlert,
  TINY_PD,
} from "../shared/capital-alerts";
import type { RiskColumns } from "../shared/risk-columns";
import type { SolveInputs } from "./declaration";

/** `amount` is the equity, or else the assets. `alertFormula` must give the same. */
export function alertsOf(
  { rowCount, debt, bookEquity }: SolveInputs,
  amount: NumberInput,
  fromEquity: boolean,
  { pd }: RiskColumns,
): Alerts {
  const alerts = new Alerts(rowCount);
  for (let row = 0; row < rowCount; row++) {
    const [value, owed] = [amount.values[row], debt.values[row]];
    if (bookEquity && bookEquity.values[row] <= 0) alerts.add(row, INSOLVENT_ON_BOOKS);
    else if (Number.isNaN(value))
      alerts.add(row, fromEquity && amount.fault(row)?.code === "notPositive" && NO_EQUITY);
    else if (fromEquity) alerts.add(row, thinCapitalAlert(value / (value + owed), pd[row]));
    else if (value <= owed) alerts.add(row, ASSETS_BELOW_DEBT);
    else alerts.add(row, thinCapitalAlert(1 - owed / value, pd[row]));
  }
  return alerts;
}

type References = Record<"amount" | "debt" | "pd" | "bookEquity", string | undefined>;

/** The alert of a live row, so that it follows the inputs as the PD does. */
export function alertFormula(
  { amount, debt, pd, bookEquity }: References,
  fromEquity: boolean,
): string {
  const share = fromEquity ? `(${amount})/(${amount}+${debt})` : `1-(${debt})/(${amount})`;
  const thin = `IF(AND(${share}<${THIN_CAPITAL},${pd}<${TINY_PD}),"${THIN}","")`;
  const byModel = fromEquity
    ? `IF(ISNUMBER(${pd}),${thin},IF(ISNUMBER(${amount}),IF(${amount}>0,"","${NO_EQUITY}"),""))`
    : `IF(ISNUMBER(${pd}),IF(${amount}>${debt},${thin},"${ASSETS_BELOW_DEBT}"),"")`;
  if (!bookEquity) return byModel;
  return `IF(IF(ISNUMBER(${bookEquity}),${bookEquity},1)>0,${byModel},"${INSOLVENT_ON_BOOKS}")`;
}
