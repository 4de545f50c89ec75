import { columnLetters, quoteSheet } from "../../table/address";
import { type Cell, isErrorCell } from "../../table/grid";
import { type Place, sizeOf, type Span, spanOf } from "./places";
import type { Reason, Tree } from "./syntax";

export interface Reference extends Span {
  readonly kind: "cells";
  /** Written with a "$", or reached through a name. */
  readonly fixedRow: boolean;
  readonly fixedColumn: boolean;
}

/** A formula whose names, Table references and relative references all point at known cells. */
export type Formula = Tree<Reference>;

export type Call = Formula & { readonly kind: "call" };

/** A formula cannot be calculated, or is not what it must be. The catcher names the cell. */
export class FormulaError extends Error {
  constructor(readonly reason: Reason) {
    super(reason("A formula"));
  }
}

/** The work's result, or undefined if it throws a FormulaError. */
export function ifCalculable<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof FormulaError) return undefined;
    throw error;
  }
}

export function constant(value: Cell): Formula {
  return { kind: "constant", value };
}

export function call(name: string, ...args: Formula[]): Formula {
  return { kind: "call", name, args };
}

export function referenceTo(place: Place): Reference {
  return { kind: "cells", ...spanOf(place), fixedRow: false, fixedColumn: false };
}

export function referencesIn(formula: Formula, found: Reference[] = []): Reference[] {
  if (formula.kind === "cells") found.push(formula);
  if (formula.kind === "call") for (const arg of formula.args) referencesIn(arg, found);
  return found;
}

export function mapReferences(formula: Formula, change: (old: Reference) => Formula): Formula {
  if (formula.kind === "cells") return change(formula);
  if (formula.kind !== "call") return formula;
  return { ...formula, args: formula.args.map((arg) => mapReferences(arg, change)) };
}

export function withoutDollars(formula: Formula): Formula {
  return mapReferences(formula, (cells) => ({ ...cells, fixedRow: false, fixedColumn: false }));
}

/** Why the formula cannot be read, if any part of it cannot. */
export function unreadableIn(formula: Formula): Reason | undefined {
  if (formula.kind === "unreadable") return formula.reason;
  return formula.kind === "call" ? formula.args.map(unreadableIn).find(Boolean) : undefined;
}

const PRECEDENCE: Readonly<Record<string, number>> = {
  ...Object.fromEntries(["=", "<>", "<", ">", "<=", ">="].map((operator) => [operator, 1])),
  "&": 2,
  "+": 3,
  "-": 3,
  "*": 4,
  "/": 4,
  "^": 5,
  "%": 6,
  neg: 7,
};

/** The formula as it would be typed on the sheet `home`, without its "=". */
export function printFormula(formula: Formula, home: number, sheets: readonly string[]): string {
  const print = (part: Formula, outerPrecedence = 0): string => {
    if (part.kind === "constant") return printValue(part.value);
    if (part.kind === "array") return `{${part.rows.map((row) => row.map(printValue)).join(";")}}`;
    if (part.kind === "unreadable") return "#REF!";
    if (part.kind === "cells") {
      const prefix = part.sheet === home ? "" : `${quoteSheet(sheets[part.sheet])}!`;
      return prefix + printReference(part);
    }
    const { name, args } = part;
    const precedence = PRECEDENCE[name];
    if (precedence === undefined) return `${name}(${args.map((arg) => print(arg)).join(",")})`;
    const first = print(args[0], precedence);
    const unary = name === "neg" ? `-${first}` : `${first}%`;
    const text = args.length === 1 ? unary : first + name + print(args[1], precedence + 1);
    return precedence < outerPrecedence ? `(${text})` : text;
  };
  return print(formula);
}

function printReference(cells: Reference): string {
  const corner = (row: number, column: number): string =>
    `${cells.fixedColumn ? "$" : ""}${columnLetters(column)}${cells.fixedRow ? "$" : ""}${row + 1}`;
  const first = corner(cells.top, cells.left);
  return sizeOf(cells) === 1 ? first : `${first}:${corner(cells.bottom, cells.right)}`;
}

function printValue(value: Cell): string {
  if (value === null) return "";
  if (isErrorCell(value)) return value.error;
  return typeof value === "string"
    ? `"${value.replaceAll('"', '""')}"`
    : String(value).toUpperCase();
}
