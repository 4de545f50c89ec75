import type { Inputs } from "../../table/inputs";
import type { ResultTable } from "../frame/result";
import { moneyHeader, tableOfRows } from "../frame/tables";
import type { RiskColumns } from "../shared/timeline/risk-history";
import type { Timelines } from "../shared/timeline/timelines";

/** Each bank on the last date for which it has a result. */
export function latestTable(
  inputs: Inputs,
  { banks, days }: Timelines,
  { assetVol, dd, pd }: RiskColumns,
  claims: Readonly<Record<"equity" | "debt", Float64Array>>,
): ResultTable {
  return tableOfRows(
    {
      bank: "text",
      date: "date",
      assetVol: "percent",
      [moneyHeader("equityValue", inputs)]: "money",
      [moneyHeader("debtValue", inputs)]: "money",
      dd: "decimal",
      pd: "probability",
    },
    banks.map(({ bank, rows }) => {
      const last = rows.filter((row) => !Number.isNaN(pd[row])).pop();
      return last === undefined
        ? [bank]
        : [
            bank,
            ...[days, assetVol, claims.equity, claims.debt, dd, pd].map((values) => values[last]),
          ];
    }),
    { title: "Latest results" },
  );
}
