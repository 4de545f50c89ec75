import { Alerts, keywordsIn } from "../shared/alerts";
import { INSOLVENT_ON_BOOKS } from "../shared/capital-alerts";
import type { BankHistories } from "../shared/insured/bank-histories";
import type { PremiumsInputs } from "./declaration";
import { LatestFigures } from "./latest-figures";

/** For each of the named banks. A blank last row does not clear what was last known of it. */
export function carriedAlerts(
  { alert, pd, bookEquity }: PremiumsInputs,
  histories: BankHistories,
  names: readonly string[],
): Alerts {
  const alerts = new Alerts(names.length);
  const equity = bookEquity && new LatestFigures(histories, bookEquity);
  const hasNews = (row: number): boolean => pd.values[row] > 0 || Boolean(alert?.values[row]);
  names.forEach((name, bank) => {
    const row = alert && bank < histories.bankCount ? histories.lastRowWhere(bank, hasNews) : -1;
    const text = alert?.values[row] ?? "";
    const isInsolvent = equity !== undefined && equity.column.values[equity.rowOf(bank, name)] <= 0;
    alerts.add(bank, isInsolvent && !keywordsIn(text).includes("insolvent") && INSOLVENT_ON_BOOKS);
    alerts.addText(bank, text);
  });
  return alerts;
}
