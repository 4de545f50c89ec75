// Importing this file puts a stand-in for Excel's CustomFunctions object in place.
import { catalog } from "../../src/functions/catalog";
import type { Declaration } from "../../src/functions/declare/declaration";

export class CellError {
  constructor(
    readonly code: string,
    readonly message = "",
  ) {}
}

export const ErrorCode = {
  invalidValue: "#VALUE!",
  notAvailable: "#N/A",
  invalidNumber: "#NUM!",
  divisionByZero: "#DIV/0!",
  nullReference: "#NULL!",
  invalidName: "#NAME?",
  invalidReference: "#REF!",
};

Object.assign(globalThis, { CustomFunctions: { Error: CellError, ErrorCode } });

/** Every declaration, by its name in a formula. */
export const declarations = new Map<string, Declaration>(
  Object.entries(catalog).flatMap(([prefix, { functions }]) =>
    Object.entries(functions).map(([key, declaration]) => [
      `${prefix}.${key}`.toUpperCase(),
      declaration,
    ]),
  ),
);

/** What Excel calls for a name such as MERTON.SOLVE. */
export const worksheetFunction = (name: string): ((...args: any[]) => any) =>
  declarations.get(name)!.inCells;

export const column = (values: readonly unknown[]) => values.map((value) => [value]);

/** Matches an error cell whose message holds the text. */
export const refusal = (text: string, code = "#VALUE!") =>
  expect.objectContaining({ code, message: expect.stringContaining(text) });
