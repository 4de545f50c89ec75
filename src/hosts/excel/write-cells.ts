import {
  type Block,
  type ContentBlock,
  isFormulaCell,
  type LaidCell,
} from "../../jobs/layout/sheet-layout";
import { bytesOf, CHUNK_BYTES, CHUNK_CELLS } from "./batch";
import type { Namespace } from "./namespace";

type Entry = string | number | boolean;

/** A rectangle of entries that fits in one request. */
export interface Patch extends Block {
  readonly entries: Entry[][];
  readonly bytes: number;
}

/** What to give Excel so that a cell holds exactly this. */
export function entryOf(cell: LaidCell, namespace: Namespace): Entry {
  if (typeof cell === "number" || typeof cell === "boolean") return cell;
  if (cell === null || cell === "") return "";
  // Excel reads a string as if typed: "007" as 7, "=cmd" as a formula, "Mar 2014" as a date.
  if (typeof cell === "string") return `'${cell}`;
  return isFormulaCell(cell) ? `=${namespace.add(cell.formula)}` : cell.error;
}

/** `values` and `formulas` both accept either kind of entry, but each is used for its own. */
export function enter(range: Excel.Range, entries: Entry[][]): void {
  const isFormula = (entry: Entry): boolean => typeof entry === "string" && entry.startsWith("=");
  if (entries.some((line) => line.some(isFormula))) range.formulas = entries;
  else range.values = entries;
}

/** A cell that is formatted as text would keep a formula as text. */
export function dropTextFormat(cell: Excel.Range, [[format]]: string[][]): void {
  if (format === "@") cell.numberFormat = [["General"]];
}

/** Cuts a block into patches, one at a time, so that a large table is never copied whole. */
export function* patchesOf(block: ContentBlock, namespace: Namespace): Generator<Patch> {
  const { columnCount } = block;
  const mostRows = Math.max(1, Math.floor(CHUNK_CELLS / columnCount));
  let entries: Entry[][] = [];
  let bytes = 0;
  const take = (rowEnd: number): Patch => {
    const [row, rowCount] = [block.row + rowEnd - entries.length, entries.length];
    const patch = { row, column: block.column, rowCount, columnCount, entries, bytes };
    [entries, bytes] = [[], 0];
    return patch;
  };

  for (let row = 0; row < block.rowCount; row++) {
    const line: Entry[] = [];
    let lineBytes = 0;
    for (let column = 0; column < block.columnCount; column++) {
      const entry = entryOf(block.cell(row, column), namespace);
      line.push(entry);
      lineBytes += bytesOf(entry);
    }
    if (entries.length === mostRows || (bytes > 0 && bytes + lineBytes > CHUNK_BYTES))
      yield take(row);
    if (lineBytes > CHUNK_BYTES) {
      // A row of long texts that is too large by itself goes a cell at a time.
      for (const [across, entry] of line.entries()) {
        const at = { row: block.row + row, column: block.column + across };
        yield { ...at, rowCount: 1, columnCount: 1, entries: [[entry]], bytes: bytesOf(entry) };
      }
    } else {
      entries.push(line);
      bytes += lineBytes;
    }
  }
  if (entries.length > 0) yield take(block.rowCount);
}
