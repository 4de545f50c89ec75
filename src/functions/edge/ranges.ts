import { InputError } from "../../models/errors";
import type { Rule } from "../../models/rules";
import { firstSpellingOf } from "../../table/text/bank-names";
import { isBlank, plainValue, readNumber } from "./cells";

export type Rows = readonly (readonly unknown[])[];
/** An argument as Excel sends it. One that was left out is null. */
export type Argument = Rows | null | undefined;

/** The argument's cells. One that was left out is a single blank. */
export function cellsOf(argument: Argument): Rows {
  return argument?.[0]?.length ? argument : [[null]];
}

export function isOneCell(argument: Argument): boolean {
  const cells = cellsOf(argument);
  return cells.length === 1 && cells[0].length === 1;
}

/** Excel may send the gap in F(a,,b) as a lone empty cell, so one stands for an argument left out. */
export function isLeftOut(argument: Argument): boolean {
  return isOneCell(argument) && isBlank(cellsOf(argument)[0][0]);
}

/** One number, from a single cell. */
export function readScalar(name: string, argument: Argument, rule: Rule): number {
  return readNumber(name, singleCell(name, argument), rule);
}

/** One of a few words, in any letter case. `omitted` stands for an argument left out or blank. */
export function readChoice<Choice extends string, Omitted extends Choice | undefined = never>(
  name: string,
  argument: unknown,
  choices: readonly Choice[],
  ...omitted: [Omitted] | []
): Choice | Omitted {
  const value = plainValue(name, Array.isArray(argument) ? singleCell(name, argument) : argument);
  if (isBlank(value) && omitted.length === 1) return omitted[0];
  const word = String(value).trim().toLowerCase();
  const choice = choices.find((candidate) => candidate.toLowerCase() === word);
  if (choice !== undefined) return choice;
  const shown = isBlank(value) ? "blank" : `"${String(value)}"`;
  throw new InputError(`${name} is ${shown}; it must be one of ${choices.join(", ")}`);
}

function singleCell(name: string, argument: Argument): unknown {
  const cells = cellsOf(argument);
  if (!isOneCell(argument)) {
    throw new InputError(`${name} is a range of ${describeShape(cells)}; it must be one cell`);
  }
  return cells[0][0];
}

/** The cells of one column or one row. */
export function lineOf(name: string, argument: Argument): readonly unknown[] {
  const cells = cellsOf(argument);
  if (cells.length === 1) return cells[0];
  if (cells[0].length === 1) return cells.map((row) => row[0]);
  throw new InputError(`${name} is ${describeShape(cells)}; it must be one column or one row`);
}

export function describeShape(cells: Rows): string {
  return `${cells.length} × ${cells[0].length} cells`;
}

/**
 * Reads the cells of a range of banks, giving each bank its first spelling. As in the jobs, case
 * and spacing do not make another bank, and 7 and "7" are one.
 */
export function bankReader(): (name: string, cell: unknown) => string {
  const firstSpelling = firstSpellingOf();
  const byCell = new Map<unknown, string>();
  return (name, cell) => {
    let bank = byCell.get(cell);
    if (bank !== undefined) return bank;
    bank = firstSpelling(String(plainValue(name, cell)));
    byCell.set(cell, bank);
    return bank;
  };
}
