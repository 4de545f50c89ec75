import { MATCH } from "@formulajs/formulajs";
import type { Cell } from "../../table/grid";
import type { Formula, Reference } from "./formula";
import { contains, cornerOf, type Place, sizeOf } from "./places";

/** What a look-up needs of a workbook. */
export interface Reader {
  value(formula: Formula): Cell;
  values(cells: Reference): Cell[];
  /** An address that a formula gave as text. */
  parse(text: string): Formula;
}

type LookUp = (read: Reader, cells: Reference, args: readonly Formula[]) => Place | undefined;

function offset(cells: Reference, rows: number, columns: number): Place | undefined {
  const { sheet, row, column } = cornerOf(cells);
  const place = { sheet, row: row + Math.trunc(rows), column: column + Math.trunc(columns) };
  return place.row >= 0 && place.column >= 0 ? place : undefined;
}

/** Counts from 1. */
function cellAt(cells: Reference, row: number, column: number): Place | undefined {
  const place = offset(cells, row - 1, column - 1);
  return place && contains(cells, place) ? place : undefined;
}

function nthCell(cells: Reference, position: number): Place | undefined {
  return cells.top === cells.bottom ? cellAt(cells, 1, position) : cellAt(cells, position, 1);
}

function numberIn(read: Reader, formula: Formula | undefined, omitted = NaN): number {
  return formula ? Number(read.value(formula)) : omitted;
}

function match(read: Reader, key: Formula, keys: Reference, isApproximate: boolean): number {
  return Number(MATCH(read.value(key), read.values(keys), Number(isApproximate)));
}

const pickIndex: LookUp = (read, cells, [, row, column]) =>
  column
    ? cellAt(cells, numberIn(read, row) || 1, numberIn(read, column) || 1)
    : nthCell(cells, numberIn(read, row));

const pickOffset: LookUp = (read, cells, [, rows, columns, ...size]) =>
  sizeOf(cells) === 1 && size.every((length) => numberIn(read, length) === 1)
    ? offset(cells, numberIn(read, rows), numberIn(read, columns))
    : undefined;

const pickVlookup: LookUp = (read, cells, [key, , column, near]) => {
  const row = match(read, key, { ...cells, right: cells.left }, numberIn(read, near, 1) !== 0);
  return cellAt(cells, row, numberIn(read, column));
};

const pickHlookup: LookUp = (read, cells, [key, , row, near]) => {
  const keys = { ...cells, bottom: cells.top };
  const column = match(read, key, keys, numberIn(read, near, 1) !== 0);
  return cellAt(cells, numberIn(read, row), column);
};

const pickXlookup: LookUp = (read, cells, [key, keys, , ...options]) =>
  keys.kind === "cells" && options.length === 0
    ? nthCell(cells, match(read, key, keys, false))
    : undefined;

/** Each with the position of the argument whose cells it picks from. */
const LOOK_UPS: Readonly<Record<string, readonly [from: number, pick: LookUp]>> = {
  INDEX: [0, pickIndex],
  OFFSET: [0, pickOffset],
  VLOOKUP: [1, pickVlookup],
  HLOOKUP: [1, pickHlookup],
  XLOOKUP: [2, pickXlookup],
};

export function isLookUp(name: string): boolean {
  return name === "INDIRECT" || Object.hasOwn(LOOK_UPS, name);
}

/** The one cell that a look-up gives; undefined if it finds none. */
export function lookUp(read: Reader, name: string, args: readonly Formula[]): Place | undefined {
  if (name === "INDIRECT") {
    const cells = args.length === 1 ? read.parse(String(read.value(args[0]))) : undefined;
    return cells?.kind === "cells" && sizeOf(cells) === 1 ? cornerOf(cells) : undefined;
  }
  const [from, pick] = LOOK_UPS[name];
  const cells = args[from];
  return cells?.kind === "cells" ? pick(read, cells, args) : undefined;
}
