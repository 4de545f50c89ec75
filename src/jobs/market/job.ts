import { pick } from "../../math/vectors";
import type { Job, JobContext } from "../frame/job";
import { marketFields, marketOptions } from "./declaration";
import { dataNotes, earlyRowsText } from "./doubts";
import { estimateAll } from "./estimate";
import { marketExample } from "./example";
import { marketFigures } from "./figures";
import { chosenMethods, fitsSeries, type Method } from "./methods";
import { methodNotes } from "./notes";
import { observe, type Observed, winsorized } from "./observe";
import { type Reporting, reportingOf } from "./reporting";
import { resultTable } from "./result-table";
import { methodsSheet, summarySheet } from "./summary-sheet";
import { horizonWarning, withNotes } from "../shared/notes";
import type { Failure, JobResult } from "../frame/result";
import { TOO_SHORT } from "../shared/timeline/frequency";
import { pdHeadline, riskHistory, riskiestHighlight } from "../shared/timeline/risk-history";
import { timelinesOf } from "../shared/timeline/timelines";

export const marketJob: Job = {
  id: "market",
  title: "PD from share prices",
  summary:
    "For listed banks: from share prices and reported debt to distance to default and probability of default through time.",
  action: "Estimate",
  fields: marketFields,
  needs: [
    [["date"]],
    [["equity"], ["price", "shares"]],
    [["debt"], ["assets", "bookEquity"]],
    [["rate"]],
  ],
  wideField: "equity",
  options: marketOptions,
  presets: [
    {
      key: "wibowo",
      label: "Wibowo (2017)",
      options: {
        method: "equations",
        debtFill: "linear",
        winsorize: 0.05,
        window: 252,
        reporting: "monthly",
      },
      constants: { drift: "6%" },
    },
  ],
  next: ["premiums", "fair"],
  example: marketExample,
  run: market,
};

function market({ inputs, options, progress }: JobContext): JobResult {
  const timelines = timelinesOf(inputs);
  const figures = marketFigures(inputs, options, timelines);
  const reporting = reportingOf(timelines, figures, options);
  const { rows, banks } = reporting;
  const methods = chosenMethods(options.text("method"));

  const observed = observe(timelines, figures, reporting);
  const tail = options.number("winsorize");
  const used = tail > 0 && !methods.every(fitsSeries) ? winsorized(observed, tail) : observed;
  const observedFor = (method: Method): Observed => (fitsSeries(method) ? observed : used);
  const estimates = estimateAll(methods, observedFor, figures, reporting, progress);

  const days = pick(timelines.days, rows);
  const histories = banks.map((bank) => riskHistory(bank, days, estimates[0].risk));
  const notes = [
    ...methodNotes(inputs, options, reporting, estimates),
    ...horizonWarning(figures.horizon),
    ...dataNotes(inputs, figures, reporting, observed, estimates),
  ];
  return {
    sheets: [
      {
        name: "Market results",
        tables: [resultTable(inputs, { timelines, figures, rows, observed, used, estimates })],
      },
      withNotes(summarySheet(histories), notes),
      ...(estimates.length > 1 ? [methodsSheet(estimates, banks, days, histories)] : []),
    ],
    headline: [pdHeadline(observed.statuses, histories), earlyRowsText(observed)]
      .filter(Boolean)
      .join(" "),
    notes,
    failures: failuresOf(observed, reporting),
    highlights: riskiestHighlight(histories),
  };
}

/** Every history begins before its first full window, which is a failure only if the bank has no PD at all. */
function failuresOf({ statuses }: Observed, { rows, banks }: Reporting): Failure[] {
  const ofRatedBanks = new Set(
    banks.flatMap((bank) => (bank.rows.some((index) => statuses.isOk(index)) ? bank.rows : [])),
  );
  return statuses.failures().flatMap(({ cause, rows: all }) => {
    const failed = cause === TOO_SHORT ? all.filter((index) => !ofRatedBanks.has(index)) : all;
    return failed.length > 0 ? [{ cause, rows: failed.map((index) => rows[index]) }] : [];
  });
}
