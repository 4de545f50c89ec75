import { sum } from "../../math/summary";
import type { Block, ContentBlock, SheetLayout } from "./sheet-layout";

/** In characters. A wider sheet, shrunk to fit across one page, would be too small to read. */
const MAX_WIDTH = { portrait: 120, landscape: 320 };

export interface Printing {
  readonly landscape: boolean;
  readonly onePageWide: boolean;
  /** The rows at the top that every page repeats. */
  readonly titleRows: number;
  /** Each starts a page. With none, the whole sheet is printed. */
  readonly areas: readonly Block[];
}

/** The tables, then each chart on a page of its own, without the cells that the charts read. */
export function printingOf({ widths, contents, charts, frozenRows }: SheetLayout): Printing {
  const frames = charts.map(({ frame }) => frame);
  const columnCount = frames[0]?.column ?? widths.length;
  const width = sum(widths.slice(0, columnCount));
  const pages = {
    landscape: width > MAX_WIDTH.portrait,
    onePageWide: width <= MAX_WIDTH.landscape,
    titleRows: frozenRows,
  };
  if (frames.length === 0) return { ...pages, areas: [] };
  const rowCount = Math.max(1, ...contents.map((block) => endLeftOf(block, columnCount)));
  const tables = { row: 0, column: 0, rowCount, columnCount };
  return { ...pages, areas: [tables, ...frames] };
}

/** The row after the block's last filled cell to the left of a column, or 0 if it has none. */
function endLeftOf(block: ContentBlock, edge: number): number {
  const columnCount = Math.min(block.columnCount, edge - block.column);
  for (let row = block.rowCount - 1; row >= 0; row--) {
    for (let column = 0; column < columnCount; column++) {
      if (block.cell(row, column) !== null) return block.row + row + 1;
    }
  }
  return 0;
}
