import type { ResultColumn, ResultSheet } from "../../../jobs/frame/result";
import { type Cell, isErrorCell } from "../../../table/grid";
import type { Engine } from "../../../taskpane/engine/engine";
import type { Difference } from "../../../taskpane/excel-check/report";
import type { FunctionEntry } from "../../../taskpane/function-list/metadata";
import type { Workbook } from "../../../taskpane/workbook";
import type { Formulas } from "./formulas";
import type { Scratch } from "./scratch";

export interface CheckContext {
  /** The pane's own, so that a check runs the code that a user's job does. */
  readonly workbook: Workbook;
  readonly engine: Engine;
  readonly functions: readonly FunctionEntry[];
  readonly scratch: Scratch;
  readonly formulas: Formulas;
  readonly signal?: AbortSignal;
}

/** What a check finds, filled in as it runs. */
export class Observation {
  readonly differences: Difference[] = [];
  detail?: string;
  /** Some or all of it could not be checked, and `detail` says why. */
  isIncomplete = false;

  /** Records a difference, unless what was expected holds. */
  expect(holds: boolean, found: string, meaning: string): void {
    if (!holds) this.differences.push({ found, meaning });
  }

  /** Records the first few of a kind, so that one fault does not fill the report. */
  addFirstFew(found: readonly string[], meaning: string): void {
    const more = found.length > 3 ? [`So it is with ${found.length - 3} more.`] : [];
    for (const text of [...found.slice(0, 3), ...more]) this.expect(false, text, meaning);
  }
}

export interface Check {
  readonly title: string;
  /** It can tell nothing in an Excel that does not calculate Solvent's functions. */
  readonly needsFunctions?: boolean;
  /** Its formulas read cells that change after they are entered. */
  readonly needsRecalculation?: boolean;
  run(context: CheckContext, seen: Observation): Promise<void>;
}

/** Hull, Options, Futures, and Other Derivatives: the example of Merton's model. */
export const HULL = { inputs: [3, 0.8, 10, 0.05], pd: 0.126971 };

/** The normal tail at (ln 1.4 + 0.05 − 0.25²/2)/0.25, from a call that is given its assets. */
export const KNOWN_PD = {
  call: (assets = "140") => `MERTON.PD(${assets},0.25,100,0.05)`,
  value: 0.0776745,
};

/** For `Scratch`, which gives it its name. */
export function dataSheet(...columns: ResultColumn[]): ResultSheet {
  return { name: "", tables: [{ key: "cells", columns }] };
}

export function isNear(cell: Cell | undefined, value: number, within = 1e-6): boolean {
  return typeof cell === "number" && Math.abs(cell - value) <= within;
}

export function isError(cell: Cell | undefined, code?: string): boolean {
  return isErrorCell(cell) && (code === undefined || cell.error === code);
}
