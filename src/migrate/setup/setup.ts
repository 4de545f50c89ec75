import type { BookIndex } from "../formulas/book-index";
import { Calculator, numberOf } from "../formulas/calculator";
import {
  type Formula,
  FormulaError,
  mapReferences,
  type Reference,
  referencesIn,
  referenceTo,
} from "../formulas/formula";
import { type Place, placesIn, sizeOf, spanOf } from "../formulas/places";

export type Relation = "=" | "<=" | ">=" | "min" | "max";

/** One line of Solver's dialog, for one cell. */
export interface Condition {
  readonly left: Formula;
  readonly relation: Relation;
  /** A number is one that was typed in the dialog. It is 0 for "min" and "max". */
  readonly right: Formula | number;
}

/** What Solver is, or would be, asked to do for one bank on one date. */
export interface Setup {
  readonly sheet: number;
  readonly changing: readonly Place[];
  readonly conditions: readonly Condition[];
  /** Given by the user to complete a model that has only the first equation. */
  readonly equityVol?: Formula | number;
  /** For a row that was found as a copy: the set-up, saved or pointed at, that it is a copy of. */
  readonly original?: Setup;
  /** The keys of cells that only the original's set-up reads, which may not apply to this copy. */
  readonly borrowed?: ReadonlySet<number>;
  /** Why it cannot be audited at all. */
  readonly problem?: string;
  /** Why parts of the saved set-up cannot be read. Any of them may have been an equation. */
  readonly unreadableParts: readonly string[];
  readonly notes: readonly string[];
}

export function emptySetup(sheet: number): Setup {
  return { sheet, changing: [], conditions: [], unreadableParts: [], notes: [] };
}

export function changingCellsOf(setups: readonly Setup[]): Place[] {
  return setups.flatMap((setup) => setup.changing);
}

/** The same for all conditions on one cell. */
export function cellKeyOf({ left }: Condition): string {
  return JSON.stringify(left);
}

export function isBound({ relation }: Pick<Condition, "relation">): boolean {
  return relation === "<=" || relation === ">=";
}

/** A condition that a cell must equal a number, other than 0, that was typed in the dialog. */
export type TypedTarget = Condition & { readonly right: number };

export function isTypedTarget(condition: Condition): condition is TypedTarget {
  const { relation, right } = condition;
  return relation === "=" && typeof right === "number" && right !== 0;
}

/** The set-up's conditions with every reference changed. */
export function mapConditions(
  { conditions }: Setup,
  change: (old: Reference) => Formula,
): Condition[] {
  return conditions.map(({ left, relation, right }) => ({
    left: mapReferences(left, change),
    relation,
    right: typeof right === "number" ? right : mapReferences(right, change),
  }));
}

/** Far more than any Solver accepts. */
const MAX_CELLS = 100_000;

/** The cells of a range, or of a union of ranges. Throws a FormulaError for anything else. */
export function cellsOf(formula: Formula): Place[] {
  if (formula.kind === "call" && formula.name === ",") return formula.args.flatMap(cellsOf);
  if (formula.kind === "unreadable") throw new FormulaError(formula.reason);
  if (formula.kind !== "cells")
    throw new FormulaError((list) => `${list} is not a cell or a range`);
  if (sizeOf(formula) > MAX_CELLS)
    throw new FormulaError((list) => `${list} covers too many cells`);
  return placesIn(formula);
}

/** A value that reads no cell is a typed number, however it is written. */
export function rightSide(index: BookIndex, formula: Formula): Formula | number {
  if (referencesIn(formula).length > 0) return formula;
  const value = numberOf(new Calculator(index).single(formula));
  if (Number.isNaN(value))
    throw new FormulaError((side) => `${side} has a value that is no number`);
  return value;
}

/** A condition for each cell on the left, against the matching cell of any range on the right. */
export function conditionsOf(
  left: Formula,
  relation: Relation,
  right: Formula | number,
): Condition[] {
  const cells = cellsOf(left);
  const nth = (range: Reference, i: number): Reference => {
    const width = range.right - range.left + 1;
    const [row, column] = [range.top + Math.floor(i / width), range.left + (i % width)];
    return { ...range, ...spanOf({ sheet: range.sheet, row, column }) };
  };
  const rightOf = (i: number): Formula | number =>
    typeof right === "number"
      ? right
      : mapReferences(right, (range) => (sizeOf(range) === cells.length ? nth(range, i) : range));
  return cells.map((place, i) => ({ left: referenceTo(place), relation, right: rightOf(i) }));
}
