import { fitCashFlows } from "../../models/cashflow/autoregression";
import type { Inputs } from "../../table/inputs";
import { cashFlowsOf, lagsOf } from "./cash-flows";
import { cashflowFields, cashflowOptions } from "./declaration";
import { cashflowExample } from "./example";
import { doubts, methodNotes } from "./notes";
import { rateSensitivity } from "./sensitivity";
import { fitSheet, summarySheet } from "./summary";
import { type Model, Valuation } from "./valuation";
import { optionalNumbers } from "../shared/input-columns";
import type { Job, JobContext } from "../frame/job";
import { withNotes } from "../shared/notes";
import type { JobResult, ResultTable } from "../frame/result";
import { calendarOf } from "../shared/timeline/calendar";
import { columnMaker, datedColumns } from "../shared/timeline/columns";
import { filledField, rateInForce } from "../shared/timeline/fill";
import { LONGEST_HOLIDAY } from "../shared/timeline/frequency";
import { liabilitiesOf } from "../shared/timeline/reports";
import { pdHeadline, riskHistory, riskiestHighlight } from "../shared/timeline/risk-history";
import { type Timelines, timelinesOf } from "../shared/timeline/timelines";

export const cashflowJob: Job = {
  id: "cashflow",
  title: "PD from cash flows",
  summary:
    "For unlisted banks: from income statements to net worth, distance to default and probability of default.",
  action: "Estimate",
  fields: cashflowFields,
  needs: [
    [["date"]],
    [["cashFlow"], ["cashFlowRatio"], ["income", "expense", "assets"]],
    [["deposits"]],
    [["liabilities"], ["assets", "bookEquity"]],
    [["rate"]],
  ],
  wideField: "cashFlow",
  options: cashflowOptions,
  next: ["premiums", "compare"],
  example: cashflowExample,
  run: cashflow,
};

function cashflow({ inputs, options, progress }: JobContext): JobResult {
  const timelines = timelinesOf(inputs);
  const calendar = calendarOf(timelines, options);
  const flows = cashFlowsOf(inputs, calendar, options);
  const { values } = flows.perDeposit;

  const weighted = options.isOn("weighted");
  const market = inputs.has("market")
    ? filledField(inputs, "market", timelines, { maxAge: LONGEST_HOLIDAY })
    : undefined;
  const model: Model = {
    calendar,
    fit: fitCashFlows(values, lagsOf(values, calendar), timelines.names, weighted),
    direct: options.text("route") === "direct",
    marketPremium: options.number("marketPremium"),
    cashFlow: flows.perDeposit,
    deposits: inputs.numbers("deposits"),
    liabilities: liabilitiesOf(inputs),
    rate: rateInForce(inputs, timelines),
    market,
    drift: market ? undefined : optionalNumbers(inputs, "drift"),
    horizon: optionalNumbers(inputs, "horizon"),
  };

  const valuation = new Valuation(model);
  const sensitivity = rateSensitivity(model, valuation, progress);
  const histories = timelines.banks.map((bank) =>
    riskHistory(bank, timelines.days, valuation.risk),
  );
  const notes = [
    ...flows.notes,
    ...methodNotes(inputs, model),
    ...doubts(inputs, model, valuation, histories, weighted),
    ...(sensitivity ? [sensitivity.note] : []),
  ];
  return {
    sheets: [
      { name: "Cashflow results", tables: [resultTable(inputs, timelines, model, valuation)] },
      withNotes(summarySheet(histories), notes),
      fitSheet(model, valuation.betas, weighted),
      ...(sensitivity ? [sensitivity.sheet] : []),
    ],
    headline: pdHeadline(valuation.statuses, histories),
    notes,
    failures: valuation.statuses.failures(),
    highlights: [...riskiestHighlight(histories), ...(sensitivity ? [sensitivity.highlight] : [])],
  };
}

function resultTable(
  inputs: Inputs,
  timelines: Timelines,
  model: Model,
  { netWorth, risk, drift, statuses }: Valuation,
): ResultTable {
  const column = columnMaker(inputs);
  const restated = ["assets", "deposits", "liabilities", "rate", "horizon", "drift"];
  const columns = datedColumns(inputs, timelines, restated, [
    ...column("bookAssets", optionalNumbers(inputs, "assets")?.values, "money"),
    ...column("deposits", model.deposits.values, "money"),
    ...column("liabilities", model.liabilities.values, "money"),
    ...column("rate", model.rate.values, "percent"),
    ...column("continuousRate", model.rate.values.map(Math.log1p), "percent"),
    ...column("horizon", model.horizon?.values, "general"),
    ...column("cashFlowRatio", model.cashFlow.values, "percent").map((ratio) => ({
      ...ratio,
      numberFormat: "0.000%",
    })),
    ...column("netWorth", netWorth, "money"),
    ...column("assets", risk.assets, "money"),
    ...column("assetVol", risk.assetVol, "percent"),
    ...column("drift", (model.market ?? model.drift) && drift, "percent"),
    ...column("dd", risk.dd, "decimal"),
    ...column("pd", risk.pd, "probability"),
    statuses.column(),
  ]);
  return { columns };
}
