import { InputError } from "../../models/errors";
import type { Grid } from "../../table/grid";
import type { Inputs, Reading } from "../../table/inputs";
import { readInputs } from "../../table/read-inputs";
import type { Setup } from "../../table/setup";
import type { Job, Progress } from "./job";
import { type OptionValues, resolveOptions } from "./options";
import { recordSheet } from "./record-sheet";
import type { Failure, JobResult } from "./result";

/** A failure, with the place of its rows in the user's sheet or file. */
export interface LocatedFailure extends Failure {
  readonly table: string;
  /** Counted from 0, one for each of `rows`. */
  readonly sourceRows: readonly number[];
  /** They are columns of the sheet, whose fields run down it. */
  readonly isTurned: boolean;
}

export interface RunResult extends JobResult {
  readonly failures: readonly LocatedFailure[];
  readonly reading: Reading;
}

/**
 * Reads the tables, runs the job and adds the sheet that records the run. Throws an InputError
 * while the reading has a problem or an open question.
 */
export function runJob(
  job: Job,
  grids: readonly Grid[],
  setup: Setup,
  optionValues: OptionValues,
  progress: Progress = () => undefined,
): RunResult {
  const options = resolveOptions(job.options, optionValues);
  const { reading, inputs } = readInputs(grids, job, setup);
  if (!inputs) {
    const open = reading.decisions.filter((decision) => decision.chosen === undefined);
    throw new InputError([...reading.problems, ...open].map(({ text }) => text).join("\n"));
  }
  const result = job.run({ inputs, options, progress, grids });
  return {
    ...result,
    sheets: [...result.sheets, recordSheet(job, reading, options, result)],
    failures: result.failures.map((failure) => locate(failure, inputs)),
    reading,
  };
}

function locate(failure: Failure, inputs: Inputs): LocatedFailure {
  const { table, isTurned } = inputs.sourceOf(failure.rows[0] ?? 0);
  return {
    ...failure,
    table,
    isTurned,
    sourceRows: failure.rows.map((row) => inputs.sourceOf(row).row),
  };
}
