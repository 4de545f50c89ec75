import type { Job, Preset } from "../../jobs/frame/job";
import type { OptionValues } from "../../jobs/frame/options";
import type { Grid } from "../../table/grid";
import type { Binding, Setup } from "../../table/setup";
import { sheetNamed } from "../files/data-file";
import { NOT_CALCULATED } from "../files/grid-builder";
import { Binder } from "./bindings";
import type { InputFile } from "./input-file";
import type { JobFlags } from "./job-flags";
import { findMainSheet } from "./main-sheet";
import { headOf, Sources } from "./sources";
import type { Terminal } from "./terminal";

/** What the command line asks a job to run on. */
export interface Request extends JobFlags {
  readonly files: readonly string[];
  readonly sheet?: string;
  readonly preset?: Preset;
  readonly answers: Setup["answers"];
}

export interface Gathered {
  readonly mainFile: InputFile;
  readonly paths: readonly string[];
  readonly grids: readonly Grid[];
  readonly setup: Setup;
  readonly options: OptionValues;
}

/** Opens every table that the request names. A flag overrides the preset. */
export async function gather(job: Job, request: Request, terminal: Terminal): Promise<Gathered> {
  const { files, fields, preset, answers } = request;
  const presetBindings = Object.entries(preset?.constants ?? {}).map(
    ([key, text]): [string, Binding] => [key, { kind: "constant", text }],
  );
  const setupOn = async (sources: Sources): Promise<Setup> => {
    for (const text of files.slice(1)) sources.use(await sources.argument(text));
    const flagged = await new Binder(job, sources, answers).bindAll(fields);
    return { bindings: { ...Object.fromEntries(presetBindings), ...flagged }, answers };
  };

  const sources = new Sources(terminal);
  const { file, sheet: pointed } = await sources.argument(files[0]);
  let sheet =
    request.sheet === undefined ? pointed : sheetNamed(file.name, file.sheets, request.sheet).name;
  if (sheet === undefined) {
    const found = await findMainSheet(job, file, async ({ name }) => {
      const trial = sources.trial();
      trial.use({ file, sheet: name });
      const setup = await setupOn(trial);
      return { grids: trial.grids.map(headOf), setup };
    });
    if (found.note) terminal.tell(found.note);
    sheet = found.sheet;
  }
  sources.use({ file, sheet });
  const setup = await setupOn(sources);

  const options = { ...preset?.options, ...request.options };
  for (const option of job.options) {
    const text = request.options[option.key];
    if (option.kind !== "text" || !option.namesTable || typeof text !== "string") continue;
    const place = await sources.locate(text);
    // The job's own word, such as "rating", must not turn into a sheet called "Rating".
    const isExact = place?.sheet === undefined || text.endsWith(place.sheet);
    if (place && place.column === undefined && isExact)
      options[option.key] = sources.use(place).name;
  }
  for (const { name, rows } of sources.grids) {
    if (!rows.some((row) => row.includes(NOT_CALCULATED))) continue;
    terminal.tell(
      `Warning: ${name} has formulas with no saved value. Open it in Excel and save it again.`,
    );
  }
  return { mainFile: file, paths: sources.paths, grids: sources.grids, setup, options };
}
