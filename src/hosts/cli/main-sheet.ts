import type { Job } from "../../jobs/frame/job";
import { InputError } from "../../models/errors";
import type { Grid } from "../../table/grid";
import { readInputs } from "../../table/read-inputs";
import type { Setup } from "../../table/setup";
import type { InputFile } from "./input-file";
import { quoteArgument } from "./quote-argument";
import { candidateSheets, severalSheets } from "./sources";

/** The grids and setup that a run would have, were this sheet its main table. */
type Trial = (sheet: Grid) => Promise<{ grids: readonly Grid[]; setup: Setup }>;

type Fit = "whole" | "if a column is chosen" | "none";

async function fitOf(job: Job, sheet: Grid, trial: Trial): Promise<Fit> {
  try {
    const { grids, setup } = await trial(sheet);
    const { problems, decisions } = readInputs(grids, job, setup).reading;
    if (problems.length > 0) return "none";
    const isOpen = decisions.some(({ id, chosen }) => id.endsWith(".column") && !chosen);
    return isOpen ? "if a column is chosen" : "whole";
  } catch (error) {
    if (error instanceof InputError) return "none";
    throw error;
  }
}

/** The one sheet that has what the job needs, and if there were others, a sentence that says so. */
export async function findMainSheet(
  job: Job,
  file: InputFile,
  trial: Trial,
): Promise<{ sheet: string; note?: string }> {
  const candidates = candidateSheets(file);
  if (candidates.length === 1) return { sheet: candidates[0].name };
  const fits: Fit[] = [];
  for (const sheet of candidates) fits.push(await fitOf(job, sheet, trial));
  const best = fits.includes("whole") ? "whole" : "if a column is chosen";
  const suitable = candidates.filter((_, index) => fits[index] === best);
  if (suitable.length !== 1) {
    const choices = suitable.length > 0 ? suitable : candidates;
    throw severalSheets(
      file,
      choices.map(({ name }) => `--sheet ${quoteArgument(name)}`),
    );
  }
  const sheet = suitable[0].name;
  const note = `Read: sheet "${sheet}", the only one of ${candidates.length} with one clear column for each input (to change: --sheet NAME)`;
  return { sheet, note };
}
