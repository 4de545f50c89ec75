import type { ComponentType } from "react";
import type { OptionValues } from "../jobs/frame/options";
import type { JobResult } from "../jobs/frame/result";
import type { Preview } from "./engine/protocol";
import type { OptionChanges } from "./session/choices";
import type { Workbook } from "./workbook";

export interface JobPanelProps {
  /** Every option's present value, with the defaults filled in. */
  readonly options: OptionValues;
  /** Pass on what the user typed even when it is wrong, so that a run refuses it too. */
  readonly setOptions: (changes: OptionChanges) => void;
  readonly workbook: Workbook;
  /** The panel stands in for the form's preview, so it must show its refusal and its warnings. */
  readonly preview: Preview | undefined;
  /**
   * Runs the job in the worker, on inputs that are already read, with these changes to the present
   * options. Nothing is written. It rejects with the job's own message when the job refuses.
   * Undefined while the table is not ready; a new function whenever the table or its setup changes.
   */
  readonly resultFor: ((changes?: OptionChanges) => Promise<JobResult>) | undefined;
}

/** A job's own controls, shown above the generic ones. */
export interface JobPanel {
  /** The keys of the options that the panel edits, which the generic form leaves out. */
  readonly replaces: readonly string[];
  readonly View: ComponentType<JobPanelProps>;
}
