import { pick } from "../../math/vectors";
import { counted } from "../../table/wording";
import { type ContextOf, defineJob } from "../frame/job";
import type { Failure, JobResult } from "../frame/result";
import type { Statuses } from "../frame/statuses";
import { compact, dataSheet } from "../frame/tables";
import { horizonWarning, warning, withNotes } from "../shared/notes";
import {
  bankCharts,
  pdHeadline,
  riskHistory,
  riskiestHighlight,
  statisticsTables,
} from "../shared/timeline/risk-history";
import { timelinesOf } from "../shared/timeline/timelines";
import { declaration, fitsSeries, type Method, METHODS } from "./declaration";
import { estimateAll } from "./estimate";
import { marketExample } from "./example";
import { methodsSheet } from "./methods-sheet";
import { dataWarnings, methodNotes, otherMethodWarnings } from "./notes";
import { observe, type Observed, reportingDates, type ReportingDates, winsorized } from "./observe";
import { resultTable } from "./result-table";
import { marketSeries } from "./series";

export const marketJob = defineJob(declaration, marketExample, market);

function market({ inputs, options, progress }: ContextOf<typeof declaration>): JobResult {
  const timelines = timelinesOf(inputs);
  const series = marketSeries(inputs, options, timelines);
  const reporting = reportingDates(timelines, series, options);
  const { rows, banks } = reporting;
  // The first method gives the result's dd and pd.
  const methods = METHODS.filter(
    ({ value }) => options.method === "all" || options.method === value,
  );

  const observed = observe(timelines, series, reporting);
  const tail = options.winsorize;
  const used = tail > 0 && !methods.every(fitsSeries) ? winsorized(observed, tail) : observed;
  const observedFor = (method: Method): Observed => (fitsSeries(method) ? observed : used);
  const estimates = estimateAll(methods, observedFor, series, reporting, progress);

  const days = pick(timelines.days, rows);
  const histories = banks.map((bank) => riskHistory(bank, days, estimates[0].risk));
  const failures = observed.statuses.failures();
  const earlyRows = failures.find(({ code }) => code === "shortHistory")?.rows.length ?? 0;
  const notes = compact([
    ...methodNotes(inputs, options, reporting, estimates),
    horizonWarning(series.horizon),
    ...dataWarnings(inputs, series, reporting, observed),
    observed.statuses.okCount === 0 &&
      earlyRows > 0 &&
      warning("Give a longer history or a shorter window."),
    ...otherMethodWarnings(estimates),
  ]);
  const table = resultTable(inputs, { timelines, series, rows, observed, used, estimates });
  const summary = {
    name: "Market summary",
    title: "Default risk from share prices",
    tables: statisticsTables(histories),
    charts: bankCharts(histories),
  };
  return {
    sheets: compact([
      dataSheet("market-results", "Market results", table),
      withNotes(summary, notes),
      estimates.length > 1 && methodsSheet(estimates, banks, days, histories),
    ]),
    headline: compact([
      pdHeadline(observed.statuses, histories),
      earlyRows > 0 &&
        `${counted(earlyRows, "row comes", "rows come")} before the bank's first full window.`,
    ]).join(" "),
    notes,
    failures: inputFailures(failures, observed.statuses, reporting),
    highlights: riskiestHighlight(histories),
  };
}

/** Every history begins before its first full window, which is a failure only if the bank has no PD at all. */
function inputFailures(
  failures: readonly Failure[],
  statuses: Statuses,
  { rows, banks }: ReportingDates,
): Failure[] {
  const ofRatedBanks = new Set(
    banks.flatMap((bank) => (bank.rows.some((index) => statuses.isOk(index)) ? bank.rows : [])),
  );
  return failures.flatMap((failure) => {
    const failed = failure.rows.filter(
      (index) => failure.code !== "shortHistory" || !ofRatedBanks.has(index),
    );
    return failed.length > 0 ? [{ ...failure, rows: failed.map((index) => rows[index]) }] : [];
  });
}
