import { sampleSd } from "../../math/summary";
import { shortPanelBias } from "../../models/cashflow/autoregression";
import { ratingOf, WIJOYO_CAVEAT, WIJOYO_SCALE } from "../../models/insurance/rating";
import type { Cell } from "../../table/grid";
import type { ResultSheet } from "../frame/result";
import { figureColumns, tableOf } from "../frame/tables";
import { bankCharts, type RiskHistory, riskiestFirst } from "../shared/timeline/risk-history";
import type { Valuation } from "./valuation";

/** A period's cash flow is a few thousandths of deposits, which four decimals would hardly show. */
const SIX_DECIMALS = "0.000000";

export function summarySheet(histories: readonly RiskHistory[]): ResultSheet {
  const ranked = riskiestFirst(histories).reverse();
  const unranked = histories.filter(({ known }) => known.pd.length === 0);
  const ifRanked =
    (cellOf: (history: RiskHistory, row: number) => Cell) =>
    (history: RiskHistory, row: number): Cell =>
      row < ranked.length ? cellOf(history, row) : null;
  const footnotes = [`${WIJOYO_CAVEAT} Rank 1 is the safest bank.`];
  const heading = { key: "banks-by-mean-pd", title: "Banks by mean PD", footnotes };
  const ranking = tableOf(heading, ranked.concat(unranked), [
    ["bank", "text", ({ bank }) => bank],
    ["rating", "text", ifRanked(({ meanPd }) => ratingOf(meanPd, WIJOYO_SCALE))],
    ["dates", "integer", ({ known }) => known.pd.length],
    ["mean PD", "probability", ifRanked(({ meanPd }) => meanPd)],
    ["sd of PD", "probability", ifRanked(({ known }) => sampleSd(known.pd))],
    ["mean DD", "decimal", ifRanked(({ meanDd }) => meanDd)],
    ["sd of DD", "decimal", ifRanked(({ known }) => sampleSd(known.dd))],
    ["rank", "integer", ifRanked((_, row) => row + 1)],
  ]);
  const title = "Default risk from cash flows";
  return { name: "Cashflow summary", title, tables: [ranking], charts: bankCharts(histories) };
}

export function fitSheet({ model: { fit, market, options }, betas }: Valuation): ResultSheet {
  const errorLabel = options.weighted ? "standard error (panel-corrected)" : "standard error";
  const columns = figureColumns(["figure", "value"], "coefficient", [
    ["rho", "coefficient", [fit.rho]],
    [errorLabel, "coefficient", [fit.rhoError]],
    ["likely bias from a short panel", "coefficient", [-shortPanelBias(fit)]],
    ["pairs of cash flows", "integer", [fit.observations]],
    ["banks", "integer", [fit.banks.size]],
  ]);
  const banks = tableOf({ key: "fit-by-bank", title: "Fit by bank" }, Array.from(fit.banks), [
    ["bank", "text", ([bank]) => bank],
    ["theta", "coefficient", ([, { theta }]) => theta, SIX_DECIMALS],
    ["residualSd", "coefficient", ([, { residualSd }]) => residualSd, SIX_DECIMALS],
    ["observations", "integer", ([, { observations }]) => observations],
    market && ["beta", "coefficient", ([bank]) => betas.get(bank)],
  ]);
  return {
    name: "Cashflow fit",
    title: "How cash flow follows its last value",
    lines: [
      options.weighted
        ? "Cash flow per unit of deposits = theta + rho × that of the period before + a shock. Fixed effects, with cross-section weights; no lag crosses a gap."
        : "Cash flow per unit of deposits = theta + rho × that of the period before + a shock. Fixed effects; no lag crosses a gap.",
    ],
    tables: [{ key: "panel-fit", title: "Panel fit", columns }, banks],
  };
}
