import type { Pointing } from "../../../../src/migrate/setup/pointing";
import { BANKS, BASE, rewritten, textbook, type Answer } from "../models";
import type { Cells, Sheet, Solver, Workbook } from "../workbooks";

export interface Expected {
  verdict: string;
  exact?: Answer;
  note?: RegExp;
}

export interface Shape extends Workbook {
  title: string;
  pointing?: Omit<Pointing, "sheet">;
  models: Expected[];
  /** Some of the cells that the copy of "Model" must hold. */
  edits?: Record<string, string | number>;
  /** Why the proved models are not replaced. */
  refusal?: RegExp;
  /** No formula solves its models. */
  isAuditOnly?: boolean;
}

export const matches = (exact: Answer = BASE, note?: RegExp): Expected => ({
  verdict: "matches",
  exact,
  note,
});
export const differs = (exact: Answer = BASE, note?: RegExp): Expected => ({
  verdict: "differs",
  exact,
  note,
});
export const unsupported = (note: RegExp): Expected => ({ verdict: "unsupported", note });
export const underdetermined = (note: RegExp): Expected => ({ verdict: "underdetermined", note });
export const ALL_BANKS = BANKS.map((bank) => matches(bank));

export function shape(
  title: string,
  sheets: Sheet | Sheet[],
  models: Expected | Expected[] = matches(),
  more: Partial<Shape> = {},
): Shape {
  return { title, sheets: [sheets].flat(), models: [models].flat(), ...more };
}

/** The drift is the rate, which is the fourth of the inputs. */
export const solve = (inputs: string, output = "assets", payout = "0") =>
  `MERTON.SOLVE(${inputs},${inputs.split(",")[3]},${payout},"${output}")`;
export const writes = (inputs: string) => ({
  edits: { B7: solve(inputs), B8: solve(inputs, "assetVol") },
});
export const PLAIN = writes("B1,B2,B3,B4,B5");
export const adj = "B7:B8";
export const objective = (formula: string, more: Cells = {}) => textbook({ B14: formula, ...more });
export const using = (references: Record<string, string>, changes: Cells) =>
  rewritten(textbook(), references, changes);
export const RESIDUALS = { C12: "=B12-B1", C13: "=B2*B1-NORMSDIST(B10)*B8*B7" };
export const TARGET: Solver = { adj, opt: "B12", goal: 40 };
