import type { TableSpec } from "../../table/field";
import type { Grid } from "../../table/grid";
import type { Inputs } from "../../table/inputs";
import type { Setup } from "../../table/setup";
import type { Option, Options, OptionValues } from "./options";
import type { JobResult } from "./result";

/** Reports the share of the work that is done, from 0 to 1. Cheap enough to call in a loop. */
export type Progress = (done: number) => void;

export interface JobContext {
  readonly inputs: Inputs;
  readonly options: Options;
  readonly progress: Progress;
  /** Every grid of the run, for an option that names a table. */
  readonly grids: readonly Grid[];
}

/** Choices that are made together, such as those of one paper. */
export interface Preset {
  readonly key: string;
  readonly label: string;
  readonly options: OptionValues;
  /** Typed values, by field key. */
  readonly constants?: Readonly<Record<string, string>>;
}

/** A sheet to try the job on. It says where its figures come from, or that they are synthetic. */
export interface Example {
  /** A data sheet, as `exampleSheet` makes it. */
  readonly sheet: JobResult["sheets"][number];
  /** Needed only where the job cannot run on its proposals and defaults. */
  readonly setup?: (table: string) => Setup;
  readonly options?: OptionValues;
}

/** A job's one declaration: the pane's form, the command's flags and its help all come from it. */
export interface Job extends TableSpec {
  readonly id: string;
  readonly title: string;
  /** What goes in and what comes out, in a sentence. */
  readonly summary: string;
  /** The label of the button that runs it. */
  readonly action: string;
  readonly options: readonly Option[];
  readonly presets?: readonly Preset[];
  /** Rows do not depend on each other, so the first few can be previewed alone. */
  readonly rowWise?: boolean;
  /** The ids of jobs that can take this one's main table. */
  readonly next?: readonly string[];
  example(): Example;
  /** A bad row gets a status. Throws a ModelError only when nothing can be done. */
  run(context: JobContext): JobResult;
}
