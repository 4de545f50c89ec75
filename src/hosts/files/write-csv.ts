import { type ResultColumn, type ResultTable, rowCountOf } from "../../jobs/frame/result";
import { isoDate } from "../../table/days";
import { isErrorCell } from "../../table/grid";
import { guardText } from "./formula-guard";

const ROWS_PER_CHUNK = 2000;
/** Other delimiters are quoted too, for programs that expect them. */
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$/;

function textField(text: string): string {
  const guarded = guardText(text);
  return NEEDS_QUOTES.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

function field(column: ResultColumn, row: number): string {
  const cell = column.values[row] ?? null;
  if (typeof cell === "number") {
    if (!Number.isFinite(cell)) return "";
    return (column.rowFormats?.[row] ?? column.format) === "date" ? isoDate(cell) : String(cell);
  }
  if (typeof cell === "string") return textField(cell);
  if (isErrorCell(cell)) return textField(cell.error);
  return cell === null ? "" : String(cell).toUpperCase();
}

/** A table as CSV, in pieces: numbers at full precision, dates as ISO 8601, no footnotes. */
export function* csvChunks(table: ResultTable): Generator<string> {
  const { columns } = table;
  const rowCount = rowCountOf(table);
  let chunk = `${columns.map((column) => textField(column.header)).join(",")}\n`;
  for (let row = 0; row < rowCount; row++) {
    chunk += `${columns.map((column) => field(column, row)).join(",")}\n`;
    if (row % ROWS_PER_CHUNK === ROWS_PER_CHUNK - 1) {
      yield chunk;
      chunk = "";
    }
  }
  yield chunk;
}

function hasAccents({ header, values }: ResultColumn): boolean {
  const accented = (cell: unknown): boolean => typeof cell === "string" && /\P{ASCII}/u.test(cell);
  return accented(header) || Array.prototype.some.call(values, accented);
}

/** A table as a UTF-8 file. It starts with a byte order mark only where Excel needs one. */
export function* csvFile(table: ResultTable): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  if (table.columns.some(hasAccents)) yield encoder.encode("\uFEFF");
  for (const chunk of csvChunks(table)) yield encoder.encode(chunk);
}
