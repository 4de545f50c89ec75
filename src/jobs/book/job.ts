import { debtValue, equityValue } from "../../models/merton/claims";
import { defaultRisk } from "../../models/merton/default-risk";
import { termsOf } from "../../models/merton/terms";
import type { Inputs } from "../../table/inputs";
import { bookFields, bookOptions } from "./declaration";
import { bookExample } from "./example";
import { normalityNotes, normalityOf, normalitySheet } from "./normality";
import { latestTable } from "./summary";
import { type AssetHistory, measureVolatility } from "./volatility";
import { optionalNumbers } from "../shared/input-columns";
import type { Job, JobContext } from "../frame/job";
import { horizonWarning, info, RISK_NEUTRAL, warning, withNotes } from "../shared/notes";
import type { Options } from "../frame/options";
import type { JobResult, Note } from "../frame/result";
import { Statuses } from "../frame/statuses";
import { blankNumbers } from "../frame/tables";
import { columnMaker, datedColumns } from "../shared/timeline/columns";
import { rateInForce } from "../shared/timeline/fill";
import { frequencyNotes } from "../shared/timeline/frequency";
import { liabilitiesOf } from "../shared/timeline/reports";
import {
  bankCharts,
  incredibleDdWarning,
  pdHeadline,
  RiskColumns,
  riskHistory,
  riskiestHighlight,
  spreadTables,
} from "../shared/timeline/risk-history";
import { timelinesOf } from "../shared/timeline/timelines";

export const bookJob: Job = {
  id: "book",
  title: "PD from book assets",
  summary:
    "For any bank: from total assets over time, and liabilities or a bond, to distance to default and probability of default.",
  action: "Estimate",
  fields: bookFields,
  needs: [
    [["date"]],
    [["assets"]],
    [["faceValue", "horizon"], ["liabilities"], ["bookEquity"]],
    [["rate"]],
  ],
  wideField: "assets",
  options: bookOptions,
  next: ["premiums", "compare"],
  example: bookExample,
  run: book,
};

function usesBond(inputs: Inputs): boolean {
  return inputs.has("faceValue") && inputs.has("horizon");
}

function book({ inputs, options, progress }: JobContext): JobResult {
  const { rowCount } = inputs;
  const timelines = timelinesOf(inputs);
  const assets = inputs.numbers("assets");
  const debt = usesBond(inputs) ? inputs.numbers("faceValue") : liabilitiesOf(inputs);
  const rate = rateInForce(inputs, timelines);
  const [horizon, drift, deposits] = ["horizon", "drift", "deposits"].map((key) =>
    optionalNumbers(inputs, key),
  );

  const statuses = new Statuses(rowCount);
  statuses.require(timelines, assets);
  const { banks, returns, assetVol } = measureVolatility(timelines, assets, options, statuses);
  statuses.require(...[debt, rate, horizon, drift].filter((column) => column !== undefined));

  const risk = new RiskColumns(rowCount);
  const claims = { equity: blankNumbers(rowCount), debt: blankNumbers(rowCount) };
  const value = (row: number): void => {
    const terms = termsOf(
      debt.values[row],
      rate.values[row],
      horizon?.values[row],
      drift?.values[row],
    );
    risk.set(row, defaultRisk(assets.values[row], assetVol[row], terms));
    claims.equity[row] = equityValue(assets.values[row], assetVol[row], terms);
    claims.debt[row] = debtValue(assets.values[row], assetVol[row], terms);
  };
  for (let row = 0; row < rowCount; row++) {
    statuses.attempt(row, value);
    if (row % 1024 === 0) progress(row / rowCount);
  }

  const column = columnMaker(inputs);
  const restated = [
    "assets",
    usesBond(inputs) ? "faceValue" : "liabilities",
    "rate",
    "horizon",
    "drift",
    "deposits",
  ];
  const columns = datedColumns(inputs, timelines, restated, [
    ...column("assets", assets.values, "money"),
    ...column("debt", debt.values, "money"),
    ...column("rate", rate.values, "percent"),
    ...column("horizon", horizon?.values, "general"),
    ...column("drift", drift?.values, "percent"),
    ...column("assetReturn", returns, "percent"),
    ...column("assetVol", assetVol, "percent"),
    ...column("equityValue", claims.equity, "money"),
    ...column("debtValue", claims.debt, "money"),
    ...column("dd", risk.dd, "decimal"),
    ...column("pd", risk.pd, "probability"),
    ...column("deposits", deposits?.values, "money"),
    statuses.column(),
  ]);

  const histories = timelines.banks.map((bank) => riskHistory(bank, timelines.days, risk));
  const normality = banks.map(normalityOf);
  const notes = [
    ...methodNotes(inputs, options, banks),
    ...horizonWarning(horizon),
    ...normalityNotes(normality),
    ...incredibleDdWarning(histories, "Book assets move far less than their market value does."),
  ];
  return {
    sheets: [
      { name: "Book results", tables: [{ columns }] },
      withNotes(
        {
          name: "Book summary",
          title: "Default risk from book assets",

          tables: [latestTable(inputs, timelines, risk, claims), ...spreadTables(histories)],
          charts: bankCharts(histories),
        },
        notes,
      ),
      normalitySheet(normality, options.text("returns")),
    ],
    headline: pdHeadline(statuses, histories),
    notes,
    failures: statuses.failures(),
    highlights: riskiestHighlight(histories),
  };
}

function methodNotes(inputs: Inputs, options: Options, banks: readonly AssetHistory[]): Note[] {
  const returns = `${options.text("returns")} returns of book assets`;
  const notes = [
    info(
      options.has("window")
        ? `The volatility on each date is that of the last ${options.number("window")} ${returns}, scaled to a year.`
        : `Each bank's volatility is that of all its ${returns}, scaled to a year, so earlier dates use later data. No return is taken across a gap.`,
    ),
    ...frequencyNotes(banks.map(({ frequency }) => frequency)),
    info(
      "Book assets move when a bank grows or merges as well as when it gains or loses, so these PDs rank banks better than they measure them.",
    ),
  ];
  if (usesBond(inputs)) {
    notes.push(
      warning(
        "The default point is the bond's face value alone. Deposits and other liabilities are left out, so this PD is far below the bank's own.",
      ),
    );
  } else {
    if (!inputs.has("liabilities")) notes.push(info("Debt is book assets less book equity."));
    if (inputs.has("faceValue"))
      notes.push(
        warning("The bond's face value was not used, as its years to maturity were not given."),
      );
  }
  if (!inputs.has("drift")) notes.push(RISK_NEUTRAL);
  return notes;
}
