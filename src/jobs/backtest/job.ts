import { sum } from "../../math/summary";
import { pick } from "../../math/vectors";
import { InputError } from "../../models/errors";
import { readTypedDate } from "../../table/text/typed-value";
import { counted } from "../../table/wording";
import { type ContextOf, defineJob } from "../frame/job";
import type { JobResult, ResultTable, SheetTable } from "../frame/result";
import { Statuses } from "../frame/statuses";
import { compact } from "../frame/tables";
import { info, withNotes } from "../shared/notes";
import { failuresExample } from "../shared/outcomes/example";
import { zerosAtFloor } from "../shared/outcomes/fields";
import { NO_MATCH, outcomeNotes } from "../shared/outcomes/notes";
import { Outcomes } from "../shared/outcomes/outcomes";
import { beforeFailureChart, calibrationChart, caughtChart } from "./charts";
import { type BacktestInputs, declaration } from "./declaration";
import { failuresSheet, flagsOf } from "./failures";
import { levelsOf } from "./levels";
import { laterDataNote, levelNote, scoreNotes } from "./notes";
import { compare, type Comparison, measure, scoredRows, scoresOf } from "./scores";
import { dateTable, scoreTable } from "./tables";
import { comparisonVerdict, flagsVerdict, levelVerdict, rankingVerdict } from "./verdict";

export const backtestJob = defineJob(
  declaration,
  () => failuresExample("Example PDs and failures"),
  backtest,
);

function backtest({ inputs: read, options, progress }: ContextOf<typeof declaration>): JobResult {
  const inputs = { ...read, pd: zerosAtFloor(read.pd) };
  const outcomes = new Outcomes(inputs, options.asOf);
  const rows = rowsFrom(inputs, outcomes, options.from);
  const scores = scoresOf(inputs, options, outcomes, rows);
  const { pd, rivals, yardstick } = scores;
  const scored = scoredRows(pd, rows);
  if (scored.length === 0) {
    const cause =
      rows.length > 0 ? inputs.pd.fault(rows[0])?.cause : outcomes.statuses.failures()[0]?.cause;
    throw new InputError(`No row has both a PD and an outcome: ${cause ?? "none is late enough"}`);
  }
  progress(0.3);
  const ofPd = measure(pd, outcomes, rows);
  const others = compact([...rivals, yardstick]);
  const comparisons = others.map((score) => compare(pd, score, outcomes, rows));
  progress(0.6);
  const failures = sum(pick(outcomes.failed, rows));
  const levels = levelsOf(inputs, outcomes, rows, options.correlation);
  const flags = flagsOf(inputs, outcomes, rows, options.flagPd);

  const { significance } = options;
  const verdictsOn = (some: readonly Comparison[]): string[] =>
    some.map((one) => comparisonVerdict(one, significance));
  const verdict = compact([
    rankingVerdict(ofPd, outcomes.failedBanks(scored).length, failures, significance),
    levelVerdict(levels.overall, significance),
    ...verdictsOn(comparisons.filter(({ score }) => score === yardstick)),
  ]).join(" ");
  const headline = outcomes.matchesNone ? NO_MATCH : verdict;
  const findings = compact([
    ...verdictsOn(comparisons.filter(({ score }) => score !== yardstick)),
    flagsVerdict(flags, inputs.failures !== undefined),
  ]);
  const earlyRows = outcomes.known.length - rows.length;
  const notes = compact([
    laterDataNote(inputs, outcomes, scored),
    !outcomes.matchesNone && levelNote(levels.overall, significance),
    ...scoreNotes(scores),
    scored.length < rows.length &&
      info(`${counted(rows.length - scored.length, "row")} with an outcome had no PD.`),
    earlyRows > 0 &&
      info(`${counted(earlyRows, "row")} before the date to test from played no part.`),
    ...outcomeNotes(outcomes),
  ]);
  const main = scoreTable(scores, ofPd, comparisons, failures);
  const summary = {
    name: "Backtest",
    title: "PDs against failures",
    lines: [headline, ...findings],
    tables: [main, ...levels.tables],
    charts: compact([
      failures > 0 && caughtChart([pd, ...others], outcomes, rows),
      calibrationChart(levels.bands),
      beforeFailureChart(inputs, outcomes, rows, flags),
    ]),
  };
  const unusable = new Statuses(inputs.rowCount);
  unusable.require(outcomes.statuses, inputs.pd);
  const byDate = dateTable(inputs, scores, outcomes, rows);
  const inPane = ({ title, columns }: SheetTable, headers: readonly string[]): ResultTable => ({
    title,
    columns: columns.filter(({ header }) => headers.includes(header)),
  });
  return {
    sheets: compact([
      withNotes(summary, notes),
      failuresSheet(inputs, flags),
      byDate && {
        name: "Backtest by date",
        title: "PDs against failures, by date",
        tables: [byDate],
      },
    ]),
    headline,
    notes: [...findings.map(info), ...notes],
    failures: unusable
      .failures()
      .filter(({ code }) => code !== "afterFailure" && code !== "notYetKnown"),
    highlights: [
      inPane(main, ["score", "auc", "stdError"]),
      inPane(levels.tables[0], ["band", "rows", "meanPd", "failureRate"]),
    ],
  };
}

function rowsFrom(
  { date }: BacktestInputs,
  { known }: Outcomes,
  from: string | undefined,
): readonly number[] {
  if (from === undefined) return known;
  if (!date) throw new InputError("A date to test from needs a column of dates");
  const first = readTypedDate("from", from);
  return known.filter((row) => date.values[row] >= first);
}
