import { type Position, SMALLEST_CELL_NUMBER } from "../../table/address";
import { serialOffset } from "../../table/days";
import type { Cell } from "../../table/grid";
import type { ResultColumn } from "../frame/result";
import type { Block, CellStyle, ContentBlock, StyledBlock } from "./sheet-layout";

export const DEFAULT_WIDTH = 9;

export const STYLES = {
  title: { bold: true, fontSize: 15, color: "#17365D" },
  heading: { bold: true, fontSize: 12, color: "#17365D" },
  header: { bold: true, color: "#FFFFFF", fill: "#17365D" },
  total: { bold: true, topBorder: true },
  muted: { color: "#595959" },
} satisfies Record<string, CellStyle>;

/** Collects what is put on one sheet. */
export class Canvas {
  readonly contents: ContentBlock[] = [];
  readonly styles: StyledBlock[] = [];
  readonly widths: number[] = [];

  constructor(readonly date1904: boolean) {}

  style(block: Block, style: CellStyle): void {
    const { row, column, rowCount, columnCount } = block;
    if (rowCount > 0) this.styles.push({ row, column, rowCount, columnCount, style });
  }

  /** Lines of text down one column, which spread over the empty cells to their right. */
  text(at: Position, lines: readonly string[], style?: CellStyle): void {
    if (lines.length === 0) return;
    const block = { ...at, rowCount: lines.length, columnCount: 1 };
    this.contents.push({ ...block, cell: (row) => lines[row] });
    if (style) this.style(block, style);
  }

  widen(column: number, width: number): void {
    while (this.widths.length <= column) this.widths.push(DEFAULT_WIDTH);
    this.widths[column] = Math.max(this.widths[column], width);
  }

  /** The first column that begins at least `width` characters from the left edge. */
  columnAfter(width: number): number {
    let column = 0;
    for (let used = 0; used < width; column++) used += this.widths[column] ?? DEFAULT_WIDTH;
    return column;
  }
}

/** A result's value as a sheet must hold it. */
export function sheetValue(column: ResultColumn, row: number, date1904: boolean): Cell {
  const cell = column.values[row];
  if (typeof cell !== "number") return cell === "" ? null : cell;
  if (!Number.isFinite(cell)) return null;
  const isDate = (column.rowFormats?.[row] ?? column.format) === "date";
  if (isDate) return cell + serialOffset(date1904);
  return Math.abs(cell) < SMALLEST_CELL_NUMBER ? 0 : cell;
}
