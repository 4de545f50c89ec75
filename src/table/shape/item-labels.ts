import type { Cell } from "../grid";
import { cellText, isLabel } from "../text/cells";
import { readHeading } from "../text/heading";
import { isSymbol, type Names } from "../text/vocabulary";

/** More labels than this are banks or dates, not fields. */
export const MOST_FIELDS = 500;

const IDENTIFIERS = ["bank", "date", "group", "rowNumber", "item"];

/** The label names a field of figures, as "Total liabilities" does and "Bank" does not. */
export function namesFigure(cell: Cell, names: Names): boolean {
  if (!isLabel(cell)) return false;
  const keys = [...names.meaningsOf(readHeading(cellText(cell))).keys()];
  return keys.some((key) => !IDENTIFIERS.includes(key));
}

/** The labels of a column that name different fields: at least two, or else none. */
export function itemsAmong(cells: Iterable<Cell>, names: Names): Cell[] {
  const distinct = new Set<Cell>();
  for (const cell of cells) {
    if (typeof cell === "string" && distinct.add(cell).size > 2 * MOST_FIELDS) return [];
  }
  const items = [...distinct].filter((cell) => namesFigure(cell, names));
  const headings = items.map((cell) => readHeading(cellText(cell)));
  const fields = new Set(headings.map((heading) => [...names.meaningsOf(heading).keys()].join()));
  // Banks may be called A, D and E.
  return fields.size < 2 || headings.every(isSymbol) ? [] : items;
}

/** The column names its fields again for each bank or date. */
export function repeatsItems(cells: readonly Cell[], names: Names): boolean {
  const items = itemsAmong(cells, names);
  const repeated = items.filter((item) => cells.indexOf(item) < cells.lastIndexOf(item));
  return repeated.length > 1 && repeated.length * 3 >= items.length * 2;
}
