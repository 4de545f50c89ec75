import { type Fault, InputError, ModelError, NoSolutionError } from "../../models/errors";
import { blankFault, check, notNumberFault, type Rule } from "../../models/rules";
import { SMALLEST_CELL_NUMBER } from "../../table/address";
import { parsePlainNumber } from "../../table/text/plain-number";

export type ResultCell = number | string | boolean | ErrorCell;

/** A CustomFunctions.Error, described here so that the library's types need none of Office's. */
interface ErrorCell {
  readonly code: string;
  readonly message?: string;
}

/** Thrown for an input cell that holds an error, which becomes the result unchanged. */
class PassedError extends Error {
  constructor(readonly cell: ErrorCell) {
    super(cell.message);
  }
}

/** How Excel sends an error, a formatted number, or a cell of a data type such as Stocks. */
interface RichValue {
  readonly type?: string;
  /** For a data type it is "#VALUE!", whatever the cell shows. */
  readonly basicValue?: unknown;
  readonly errorType?: string;
  readonly text?: string;
}

const BASIC_TYPES = ["Double", "FormattedNumber", "String", "Boolean"];
const ENTITY_TYPES = ["Entity", "LinkedEntity"];
/** The errors that a function may return, by a rich value's `errorType`, which has no language. */
const ERROR_CODES: Readonly<Record<string, string>> = {
  Div0: "#DIV/0!",
  NotAvailable: "#N/A",
  Null: "#NULL!",
  Num: "#NUM!",
  Value: "#VALUE!",
};

function isRich(cell: unknown): cell is RichValue {
  return typeof cell === "object" && cell !== null;
}

/** The number, text or boolean inside a rich value, if it has one. Any other cell stays as it is. */
export function unwrapped(cell: unknown): unknown {
  if (!isRich(cell)) return cell;
  if (cell.type === "Empty") return null;
  return BASIC_TYPES.includes(cell.type ?? "") ? (cell.basicValue ?? cell) : cell;
}

/** A blank arrives as null or "", or on some platforms as 0, which this cannot tell. */
export function isBlank(cell: unknown): boolean {
  const value = unwrapped(cell);
  return value == null || (typeof value === "string" && value.trim() === "");
}

export function isBlankOrZero(cell: unknown): boolean {
  return cell === 0 || isBlank(cell);
}

/** Text that is no number. It may be empty. */
export function isText(cell: unknown): boolean {
  const value = unwrapped(cell);
  return typeof value === "string" && Number.isNaN(parsePlainNumber(value));
}

/** The plain value of a cell; of a data type, the name that it shows. Throws for an error cell. */
export function plainValue(name: string, cell: unknown): unknown {
  const value = unwrapped(cell);
  if (!isRich(value)) return value;
  if (cell instanceof CustomFunctions.Error) throw new PassedError(cell);
  const { type = "", basicValue, errorType = "", text } = value;
  if (ENTITY_TYPES.includes(type) && text) return text;
  if (type !== "Error") {
    throw new InputError(`${name} is a picture or a data type, not a plain value; mend that cell`);
  }
  const code = ERROR_CODES[errorType] ?? Object.values(ERROR_CODES).find((c) => c === basicValue);
  if (code) throw new PassedError(new CustomFunctions.Error(code as CustomFunctions.ErrorCode));
  throw new InputError(`${name} is the error ${String(basicValue ?? errorType)}; mend that cell`);
}

/** Parses a cell, then checks it against the rule. */
export function readNumber(name: string, cell: unknown, rule: Rule): number {
  const value = plainValue(name, cell);
  if (typeof value === "number") return check(name, value, rule);
  if (isRich(cell) && ENTITY_TYPES.includes(cell.type ?? "")) {
    throw new InputError(
      `${name} is the data type "${String(value)}"; give one of its fields, as in A2.Price`,
    );
  }
  if (isBlank(value)) throw new InputError(blankFault(name));
  const parsed = typeof value === "string" ? parsePlainNumber(value) : NaN;
  if (!Number.isNaN(parsed)) return check(name, parsed, rule);
  throw new InputError(notNumberFault(name, typeof value === "boolean" ? value : String(value)));
}

export const OUT_OF_RANGE: Fault = {
  cause: "the result is out of range",
  message: "The result is too large or too small to hold; check the size of the inputs",
};

export function fitsCell(value: number): boolean {
  const size = Math.abs(value);
  return size >= SMALLEST_CELL_NUMBER && size < Infinity;
}

/** Excel shows a NaN inside a spill as 0, so none may leave. */
export function numberCell(value: number): number | ErrorCell {
  if (fitsCell(value)) return value;
  return Number.isFinite(value) ? 0 : errorCell(new NoSolutionError(OUT_OF_RANGE));
}

/** Only #VALUE! and #N/A can carry a message, so every failure becomes one of them. */
export function errorCell(error: unknown): ErrorCell {
  if (error instanceof PassedError) return error.cell;
  const { invalidValue, notAvailable } = CustomFunctions.ErrorCode;
  const message = error instanceof ModelError ? error.message : `Solvent failed: ${String(error)}`;
  return new CustomFunctions.Error(
    error instanceof NoSolutionError ? notAvailable : invalidValue,
    message,
  );
}
