import { mean } from "../../math/summary";
import { pick } from "../../math/vectors";
import type { Chart, Format, ResultSheet, ResultTable } from "../frame/result";
import { tableOfRows } from "../frame/tables";
import {
  bankCharts,
  type RiskHistory,
  riskHistory,
  riskiestFirst,
  spreadTables,
  timeCharts,
} from "../shared/timeline/risk-history";
import type { Timeline } from "../shared/timeline/timelines";
import type { Estimate } from "./estimate";

export function summarySheet(histories: readonly RiskHistory[]): ResultSheet {
  return {
    name: "Market summary",
    title: "Default risk from share prices",

    tables: spreadTables(histories),
    charts: bankCharts(histories),
  };
}

/** The methods beside each other, on the dates that all of them could fit. */
export function methodsSheet(
  estimates: readonly Estimate[],
  banks: readonly Timeline[],
  days: Float64Array,
  histories: readonly RiskHistory[],
): ResultSheet {
  const table = (key: "pd" | "dd" | "assetVol", name: string, format: Format): ResultTable =>
    tableOfRows(
      {
        bank: "text",
        dates: "integer",
        ...Object.fromEntries(estimates.map(({ method }) => [method.value, format])),
      },
      banks.map(({ bank, rows }) => {
        const common = rows.filter((row) =>
          estimates.every(({ risk }) => !Number.isNaN(risk.pd[row])),
        );
        return [bank, common.length, ...estimates.map(({ risk }) => mean(pick(risk[key], common)))];
      }),
      { title: `Mean ${name}` },
    );
  const riskiest = banks.find(({ bank }) => bank === riskiestFirst(histories)[0]?.bank);
  const charts: Chart[] = riskiest
    ? timeCharts(
        estimates
          .map(({ method, risk }) =>
            riskHistory({ bank: method.label, rows: riskiest.rows }, days, risk),
          )
          .filter(({ known }) => known.pd.length > 0),
        `: ${riskiest.bank}`,
      )
    : [];
  return {
    name: "Market methods",
    title: "The four methods side by side",
    lines: [
      "Means are over the dates that every method could fit. The charts show the riskiest bank.",
    ],
    tables: [
      table("pd", "probability of default", "probability"),
      table("dd", "distance to default", "decimal"),
      table("assetVol", "asset volatility", "percent"),
    ],
    charts,
  };
}
