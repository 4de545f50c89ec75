import type { BookCell, BookSheet } from "../book";
import { keyOf } from "../formulas/places";

/** A copy of the sheet, with these cells in place of its own. */
export function editedSheet(sheet: BookSheet, edits: readonly BookCell[]): BookSheet {
  const cells = new Map<number, BookCell>();
  for (const cell of [...sheet.cells, ...edits])
    cells.set(keyOf({ sheet: 0, row: cell.row, column: cell.column }), cell);
  return { ...sheet, name: `copy of ${sheet.name}`, cells: [...cells.values()] };
}
