import { isoDate } from "../../table/days";
import { Alerts } from "../shared/alerts";
import { accountsAlert } from "../shared/capital-alerts";
import type { CashflowInputs } from "./declaration";
import type { Valuation } from "./valuation";

export function alertsOf(inputs: CashflowInputs, { model, netWorth, risk }: Valuation): Alerts {
  const { calendar, liabilities, options } = model;
  const alerts = new Alerts(inputs.rowCount);
  const accounts = { assets: inputs.assets, liabilities, bookEquity: inputs.bookEquity };
  netWorth.forEach((worth, row) => {
    const share = worth > 0 ? worth / (worth + liabilities.values[row]) : NaN;
    alerts.add(row, accountsAlert(accounts, row, risk.pd[row], share));
    alerts.add(row, worth <= 0 && "negative net worth: its cash flows have no value");
  });
  if (options.route === "direct") return alerts;

  // On the iterative route, one such date leaves the bank's other dates without a PD too.
  for (const { rows } of calendar.banks) {
    const last = rows.filter((row) => netWorth[row] <= 0).at(-1);
    if (last === undefined) continue;
    const day = isoDate(calendar.days[last]);
    for (const row of rows)
      alerts.add(row, !(netWorth[row] <= 0) && `negative net worth: on ${day}, so it has no PD`);
  }
  return alerts;
}
