import type { Cell } from "../grid";
import { cellText, isLabel } from "../text/cells";
import { isSymbol, readHeading } from "../text/heading";
import type { Vocabulary } from "../text/vocabulary";
import { LAYOUT } from "../thresholds";

/** The label names a field of figures, as "Total liabilities" does and "Bank" does not. */
export function namesFigure(cell: Cell, vocabulary: Vocabulary): boolean {
  return isLabel(cell) && vocabulary.termsOf(cellText(cell)).some(({ role }) => !role);
}

/** The labels of a column that name different fields: at least two, or else none. */
export function itemsAmong(cells: Iterable<Cell>, vocabulary: Vocabulary): Cell[] {
  const distinct = new Set<Cell>();
  for (const cell of cells) {
    if (typeof cell === "string" && distinct.add(cell).size > 2 * LAYOUT.mostFields) return [];
  }
  const items = [...distinct].filter((cell) => namesFigure(cell, vocabulary));
  const headings = items.map((cell) => readHeading(cellText(cell)));
  const fields = new Set(
    headings.map((heading) => [...vocabulary.meaningsOf(heading).keys()].join()),
  );
  // Banks may be called A, D and E.
  return fields.size < 2 || headings.every(isSymbol) ? [] : items;
}

/** The column names its fields again for each bank or date. */
export function repeatsItems(cells: readonly Cell[], vocabulary: Vocabulary): boolean {
  const items = itemsAmong(cells, vocabulary);
  const repeated = items.filter((item) => cells.indexOf(item) < cells.lastIndexOf(item));
  return repeated.length > 1 && repeated.length / items.length >= LAYOUT.repeatedItemShare;
}
