import { sampleSd } from "../../math/summary";
import { shortPanelBias } from "../../models/cashflow/autoregression";
import { ratingOf, WIJOYO_CAVEAT, WIJOYO_SCALE } from "../../models/insurance/rating";
import type { Cell } from "../../table/grid";
import type { Format, ResultColumn, ResultSheet, SheetTable } from "../frame/result";
import { tableOfRows } from "../frame/tables";
import { bankCharts, type RiskHistory, riskiestFirst } from "../shared/timeline/risk-history";
import type { CashFlowModel } from "./valuation";

export function summarySheet(histories: readonly RiskHistory[]): ResultSheet {
  const ranked = riskiestFirst(histories).reverse();
  const ranking = tableOfRows(
    {
      bank: "text",
      rating: "text",
      dates: "integer",
      "mean PD": "probability",
      "sd of PD": "probability",
      "mean DD": "decimal",
      "sd of DD": "decimal",
      rank: "integer",
    },
    [
      ...ranked.map(({ bank, known, meanPd, meanDd }, index) => [
        bank,
        ratingOf(meanPd, WIJOYO_SCALE),
        known.pd.length,
        meanPd,
        sampleSd(known.pd),
        meanDd,
        sampleSd(known.dd),
        index + 1,
      ]),
      ...histories.filter(({ known }) => known.pd.length === 0).map(({ bank }) => [bank, null, 0]),
    ],
    {
      key: "banks-by-mean-pd",
      title: "Banks by mean PD",
      footnotes: [`${WIJOYO_CAVEAT} Rank 1 is the safest bank.`],
    },
  );
  return {
    name: "Cashflow summary",
    title: "Default risk from cash flows",
    tables: [ranking],
    charts: bankCharts(histories),
  };
}

export function fitSheet(
  { fit, market }: CashFlowModel,
  betas: ReadonlyMap<string, number>,
  weighted: boolean,
): ResultSheet {
  const figures: [string, Cell, Format][] = [
    ["rho", fit.rho, "coefficient"],
    [weighted ? "standard error (panel-corrected)" : "standard error", fit.rhoError, "coefficient"],
    ["likely bias from a short panel", -shortPanelBias(fit), "coefficient"],
    ["pairs of cash flows", fit.observations, "integer"],
    ["banks", fit.banks.size, "integer"],
  ];
  const panel: SheetTable = {
    key: "panel-fit",
    title: "Panel fit",
    columns: [
      { header: "figure", values: figures.map(([name]) => name), format: "text" },
      {
        header: "value",
        values: figures.map(([, value]) => value),
        format: "coefficient",
        rowFormats: figures.map(([, , format]) => format),
      },
    ],
  };
  const banks = tableOfRows(
    {
      bank: "text",
      theta: "coefficient",
      residualSd: "coefficient",
      observations: "integer",
      ...(market && { beta: "coefficient" }),
    },
    Array.from(fit.banks, ([bank, { theta, residualSd, observations }]) => [
      bank,
      theta,
      residualSd,
      observations,
      betas.get(bank) ?? null,
    ]),
    { key: "fit-by-bank", title: "Fit by bank" },
  );
  const [name, theta, residualSd, ...rest] = banks.columns;
  return {
    name: "Cashflow fit",
    title: "How cash flow follows its last value",
    lines: [
      weighted
        ? "Cash flow per unit of deposits = theta + rho × that of the period before + a shock. Fixed effects, with cross-section weights; no lag crosses a gap."
        : "Cash flow per unit of deposits = theta + rho × that of the period before + a shock. Fixed effects; no lag crosses a gap.",
    ],
    tables: [
      panel,
      { ...banks, columns: [name, ...[theta, residualSd].map(inSixDecimals), ...rest] },
    ],
  };
}

/** A period's cash flow is a few thousandths of deposits, which four decimals would hardly show. */
function inSixDecimals(column: ResultColumn): ResultColumn {
  return { ...column, numberFormat: "0.000000" };
}
