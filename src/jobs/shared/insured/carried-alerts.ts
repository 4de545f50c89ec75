import { Alerts, keywordsIn } from "../alerts";
import { INSOLVENT_ON_BOOKS } from "../capital-alerts";
import type { BankHistories } from "./bank-histories";
import { LatestFigures } from "./latest-figures";
import type { InsuredInputs } from "./inputs";

/** By bank. A blank last row does not clear what was last known of it. */
export function carriedAlerts(
  { alert, pd, bookEquity }: InsuredInputs,
  histories: BankHistories,
  bankCount: number,
  nameOf: (bank: number) => string,
): Alerts {
  const alerts = new Alerts(bankCount);
  const equity = bookEquity && new LatestFigures(histories, bookEquity, nameOf);
  const hasPdOrAlert = (row: number): boolean => pd.values[row] > 0 || Boolean(alert?.values[row]);
  for (let bank = 0; bank < bankCount; bank++) {
    const row =
      alert && bank < histories.bankCount ? histories.lastRowWhere(bank, hasPdOrAlert) : -1;
    const text = alert?.values[row] ?? "";
    const isInsolvent = equity !== undefined && equity.column.values[equity.lastRowOf(bank)] <= 0;
    alerts.add(bank, isInsolvent && !keywordsIn(text).includes("insolvent") && INSOLVENT_ON_BOOKS);
    alerts.addText(bank, text);
  }
  return alerts;
}
