import { InputError } from "../../models/errors";
import type { Rule } from "../../models/rules";
import {
  type Argument,
  cellsOf,
  isBlank,
  isLeftOut,
  isOneCell,
  plainValue,
  readNumber,
} from "./cells";

/** One number, from a single cell. `omitted` is its value when the argument is left out. */
export function readScalar(name: string, argument: Argument, rule: Rule, omitted?: number): number {
  if (omitted !== undefined && isLeftOut(argument)) return omitted;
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

export function singleCell(name: string, argument: Argument): unknown {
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

export function describeShape(cells: readonly (readonly unknown[])[]): string {
  return `${cells.length} × ${cells[0].length} cells`;
}
