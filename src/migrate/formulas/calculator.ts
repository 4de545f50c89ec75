import {
  DAYS360,
  MATCH,
  MEDIAN,
  STDEV,
  SUMPRODUCT,
  SUMSQ,
  VAR,
  YEARFRAC,
} from "@formulajs/formulajs";
import { calendarDate, dayOf, serialOffset } from "../../table/days";
import { type Cell, isErrorCell } from "../../table/grid";
import { parsePlainNumber } from "../../table/text/plain-number";
import type { BookIndex } from "./book-index";
import { type Call, type Formula, FormulaError, type Reference } from "./formula";
import { isLookUp, lookUp } from "./look-ups";
import { isAggregate, isScalar, operate } from "./operations";
import { cornerOf, keyOf, type Place, sizeOf } from "./places";
import type { Reason } from "./syntax";

type Block = readonly (readonly Cell[])[];
type Value = Cell | Block;

/** Beyond this, a chain of formulas without saved values would overflow the stack. */
const MAX_DEPTH = 300;

/** The cell as arithmetic sees it; NaN for an error or for text that is no number. */
export function numberOf(cell: Cell): number {
  if (isErrorCell(cell)) return NaN;
  return typeof cell === "string" ? parsePlainNumber(cell) : Number(cell);
}

export function unknownFunction(name: string): Reason {
  return (cell) =>
    `${cell} calls ${name}, which Solvent does not follow: it is no part of Merton's equations, or it is a macro, and macros are never run`;
}

function isBlock(value: Value): value is Block {
  return Array.isArray(value);
}

function numbersIn(args: readonly Value[]): number[] {
  return args.flatMap((arg) =>
    isBlock(arg)
      ? arg
          .flat()
          .flatMap((cell) => (typeof cell === "number" || isErrorCell(cell) ? numberOf(cell) : []))
      : numberOf(arg),
  );
}

/** formulajs reads dates in local time. */
function localDate(serial: number): Date {
  const { year, month, day } = calendarDate(Math.floor(serial) - serialOffset(false));
  return new Date(year, month - 1, day);
}

const NUMBER_FUNCTIONS: Readonly<Record<string, (x: number[]) => unknown>> = {
  STDEV: STDEV.S,
  "STDEV.S": STDEV.S,
  STDEVP: STDEV.P,
  "STDEV.P": STDEV.P,
  VAR: VAR.S,
  "VAR.S": VAR.S,
  VARP: VAR.P,
  "VAR.P": VAR.P,
  MEDIAN,
  SUMSQ,
  DATE: ([year, month, day]) => dayOf(year, month, day) + serialOffset(false),
  DAYS: ([end, start]) => Math.floor(end) - Math.floor(start),
  DAYS360: ([start, end, european]) => DAYS360(localDate(start), localDate(end), Boolean(european)),
  YEARFRAC: ([start, end, basis]) => YEARFRAC(localDate(start), localDate(end), basis),
};

const RANGE_FUNCTIONS: Readonly<Record<string, (...args: Value[]) => unknown>> = {
  MATCH,
  SUMPRODUCT,
  "&": (first, second) => `${first ?? ""}${second ?? ""}`,
};

function cellOf(result: unknown): Cell {
  if (typeof result === "number") return Number.isFinite(result) ? result : { error: "#NUM!" };
  if (result instanceof Error) return { error: result.message };
  return result === undefined ? { error: "#REF!" } : (result as Cell);
}

/**
 * The values of a model's inputs. What the workbook saved is trusted; a formula is calculated only
 * where it is part of a larger one, or where its saved value is missing.
 */
export class Calculator {
  private readonly cache = new Map<number, Cell>();
  private readonly inProgress = new Set<number>();

  constructor(private readonly index: BookIndex) {}

  cell(place: Place): Cell {
    const cell = this.index.cell(place);
    const saved = cell?.value ?? null;
    // Programs that write workbooks without calculating them save nothing, or 0.
    if (cell?.formula === undefined || (saved !== null && saved !== 0)) return saved;
    const key = keyOf(place);
    if (this.cache.has(key)) return this.cache.get(key) ?? null;
    try {
      if (this.inProgress.has(key))
        throw new FormulaError((cell) => `${cell} is part of a circular reference`);
      const value = this.calculate(place);
      this.cache.set(key, value);
      return value;
    } catch (error) {
      if (saved === 0 && error instanceof FormulaError) return 0;
      throw error;
    }
  }

  private calculate(place: Place): Cell {
    const formula = this.index.formula(place);
    if (!formula || this.inProgress.size > MAX_DEPTH) {
      throw new FormulaError(
        (cell) => `${cell} has no saved value; recalculate and save the workbook`,
      );
    }
    this.inProgress.add(keyOf(place));
    try {
      return this.single(formula);
    } finally {
      this.inProgress.delete(keyOf(place));
    }
  }

  single(formula: Formula): Cell {
    const value = this.value(formula);
    return isBlock(value) ? { error: "#VALUE!" } : value;
  }

  /** The cell that a look-up picks. An address given as text needs the `sheet` that it is on. */
  pick({ name, args }: Call, sheet?: number): Place | undefined {
    const parse = (text: string): Formula => {
      if (sheet === undefined) throw new FormulaError(unknownFunction(name));
      return this.index.read(text, sheet);
    };
    const values = (cells: Reference): Cell[] => this.block(cells).flat();
    return lookUp({ value: (part) => this.single(part), values, parse }, name, args);
  }

  private value(formula: Formula): Value {
    switch (formula.kind) {
      case "constant":
        return formula.value;
      case "array":
        return formula.rows;
      case "unreadable":
        throw new FormulaError(formula.reason);
      case "cells":
        return sizeOf(formula) === 1 ? this.cell(cornerOf(formula)) : this.block(formula);
      case "call":
        return this.call(formula);
    }
  }

  private block(cells: Reference): Block {
    const { sheet, top, left, bottom, right } = this.index.filledPart(cells);
    return Array.from({ length: bottom - top + 1 }, (_, row) =>
      Array.from({ length: right - left + 1 }, (_, column) =>
        this.cell({ sheet, row: top + row, column: left + column }),
      ),
    );
  }

  private call(formula: Call): Value {
    const { name, args: parts } = formula;
    if (isLookUp(name)) {
      const place = this.pick(formula);
      if (place) return this.cell(place);
      // When these find nothing they give #N/A, which an IFERROR may catch.
      if (/^[HV]LOOKUP$/.test(name) && parts[1]?.kind === "cells") return { error: "#N/A" };
      throw new FormulaError((cell) => `${cell} has a ${name} that picks no single cell`);
    }
    if (name === "IF" || name === "CHOOSE") {
      const choice = numberOf(this.single(parts[0]));
      const chosen = parts[name === "IF" ? (choice ? 1 : 2) : Math.trunc(choice)];
      if (Number.isNaN(choice)) return { error: "#VALUE!" };
      return chosen ? this.value(chosen) : false;
    }
    const args = parts.map((part) => this.value(part));
    const [first, second] = args;
    if (name === "IFERROR") return !isBlock(first) && isErrorCell(first) ? second : first;
    if (name === "ISBLANK") return first === null;
    if (name === "ISNUMBER") return typeof first === "number";
    if ((name === "=" || name === "<>") && args.some((arg) => typeof arg === "string")) {
      const [a, b] = args.map((arg) => String(arg ?? "").toLowerCase());
      return (a === b) === (name === "=");
    }
    if (isScalar(name)) return eachCell(args, (x) => cellOf(operate(name, x)));
    if (isAggregate(name)) return cellOf(operate(name, numbersIn(args)));
    try {
      if (Object.hasOwn(NUMBER_FUNCTIONS, name))
        return cellOf(NUMBER_FUNCTIONS[name](numbersIn(args)));
      if (Object.hasOwn(RANGE_FUNCTIONS, name)) return cellOf(RANGE_FUNCTIONS[name](...args));
    } catch {
      // formulajs throws where a range is missing or has the wrong shape.
      throw new FormulaError(
        (cell) => `${cell} gives ${name} arguments that Solvent cannot work with`,
      );
    }
    throw new FormulaError(unknownFunction(name));
  }
}

function eachCell(args: readonly Value[], work: (x: number[]) => Cell): Value {
  const at = (row: number, column: number): Cell =>
    work(args.map((arg) => numberOf(isBlock(arg) ? (arg[row]?.[column] ?? null) : arg)));
  const block = args.find(isBlock);
  return block ? block.map((cells, row) => cells.map((_, column) => at(row, column))) : at(0, 0);
}
