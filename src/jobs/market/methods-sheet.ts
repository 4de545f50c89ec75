import { mean } from "../../math/summary";
import { pick } from "../../math/vectors";
import type { Chart, Format, ResultSheet, SheetTable } from "../frame/result";
import { tableOfRows } from "../frame/tables";
import {
  type RiskHistory,
  riskHistory,
  riskiestFirst,
  timeCharts,
} from "../shared/timeline/risk-history";
import type { Timeline } from "../shared/timeline/timelines";
import type { Estimate } from "./estimate";

/** The methods beside each other, on the dates that all of them could fit. */
export function methodsSheet(
  estimates: readonly Estimate[],
  banks: readonly Timeline[],
  days: Float64Array,
  histories: readonly RiskHistory[],
): ResultSheet {
  const table = (
    figure: "pd" | "dd" | "assetVol",
    format: Format,
    key: string,
    title: string,
  ): SheetTable =>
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
        return [
          bank,
          common.length,
          ...estimates.map(({ risk }) => mean(pick(risk[figure], common))),
        ];
      }),
      { key, title },
    );
  const riskiest = banks.find(({ bank }) => bank === riskiestFirst(histories)[0]?.bank);
  const charts: Chart[] = riskiest
    ? timeCharts(
        estimates
          .map(({ method, risk }) =>
            riskHistory({ bank: method.label, rows: riskiest.rows }, days, risk),
          )
          .filter(({ known }) => known.pd.length > 0),
        riskiest.bank,
      )
    : [];
  return {
    name: "Market methods",
    title: "The four methods side by side",
    lines: [
      "Means are over the dates that every method could fit. The charts show the riskiest bank.",
    ],
    tables: [
      table("pd", "probability", "mean-probability-of-default", "Mean probability of default"),
      table("dd", "decimal", "mean-distance-to-default", "Mean distance to default"),
      table("assetVol", "percent", "mean-asset-volatility", "Mean asset volatility"),
    ],
    charts,
  };
}
