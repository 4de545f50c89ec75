import { type ContextOf, defineJob, type Progress } from "../frame/job";
import type { JobResult } from "../frame/result";
import { compact, dataSheet } from "../frame/tables";
import { withNotes } from "../shared/notes";
import { bankConcerns } from "./bank-concerns";
import { bankFigures, bankTable, largestRisks } from "./bank-table";
import { banksOf } from "./banks";
import { calibrationConcern } from "./calibration";
import { declaration } from "./declaration";
import { fundExample } from "./example";
import { headlineOf } from "./headline";
import { inputConcerns } from "./input-concerns";
import { oneYearOf } from "./one-year";
import { sensitivitySheet } from "./sensitivity";
import { chanceTable, emptyingTable, neededTable, summarySheet } from "./summary-sheet";
import { yearsSheet } from "./years-sheet";

export const fundJob = defineJob(declaration, fundExample, testFund);

function testFund({ inputs, options, progress }: ContextOf<typeof declaration>): JobResult {
  const third =
    (index: number): Progress =>
    (done) =>
      progress((index + done) / 3);
  const banks = banksOf(inputs, options);
  const year = oneYearOf(banks, options, third(0));
  const sensitivity = sensitivitySheet(banks, year, third(1));
  const ahead = yearsSheet(banks, options, third(2));
  const figures = bankFigures(banks, year, options);

  const concerns = compact([
    calibrationConcern(banks),
    ...bankConcerns(banks, options),
    ...inputConcerns(banks, options),
  ]);
  const doubts = compact(concerns.map(({ doubt }) => doubt));
  const headline = headlineOf(banks, year, options, doubts, ahead.finding);
  const notes = [...concerns.map(({ note }) => note), ...banks.notes];
  const chances = chanceTable(banks, year);
  const summary = summarySheet(banks, year, headline, [
    neededTable(banks, year, options),
    chances,
    emptyingTable(banks, year),
    largestRisks(banks, figures, options),
  ]);
  return {
    sheets: [
      dataSheet("fund", "Fund by bank", bankTable(banks, figures, options)),
      withNotes(summary, notes),
      sensitivity,
      ahead.sheet,
    ],
    headline,
    notes,
    failures: banks.histories.failures(banks.statuses).filter(({ code }) => code !== "closed"),
    highlights: [
      neededTable(banks, year, options, true),
      chances,
      largestRisks(banks, figures, options, true),
      ahead.highlight,
    ],
  };
}
