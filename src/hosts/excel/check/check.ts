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

export interface Observation {
  readonly differences: readonly Difference[];
  readonly detail?: string;
  /** Some or all of it could not be checked, and `detail` says why. */
  readonly isIncomplete?: boolean;
}

export interface Check {
  readonly title: string;
  /** It can tell nothing in an Excel that does not calculate Solvent's functions. */
  readonly needsFunctions?: boolean;
  /** Its formulas read cells that change after they are entered. */
  readonly needsRecalculation?: boolean;
  run(context: CheckContext): Promise<Observation>;
}

/** Formulas that never finished, which must not pass for errors that a check expects. */
export class Unfinished extends Error {}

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

/** A difference, unless what was expected holds. */
export function unless(holds: boolean, found: string, meaning: string): Difference[] {
  return holds ? [] : [{ found, meaning }];
}

export function isNear(cell: Cell | undefined, value: number, within = 1e-6): boolean {
  return typeof cell === "number" && Math.abs(cell - value) <= within;
}

export function isError(cell: Cell | undefined, code?: string): boolean {
  return isErrorCell(cell) && (code === undefined || cell.error === code);
}

/** A cell, for a sentence. */
export function shown(cell: Cell | undefined): string {
  if (cell == null) return "an empty cell";
  if (isErrorCell(cell)) return cell.error;
  if (typeof cell === "number") return String(Number(cell.toPrecision(7)));
  return typeof cell === "string" ? `"${cell}"` : String(cell).toUpperCase();
}

/** The first few, so that one fault does not fill the report. */
export function firstFew(differences: readonly Difference[]): Difference[] {
  const [first, rest] = [differences.slice(0, 3), differences.slice(3)];
  return rest.length === 0
    ? first
    : [...first, { ...rest[0], found: `So it is with ${rest.length} more.` }];
}
