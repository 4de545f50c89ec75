import type { Cell, Grid } from "../grid";
import { memoized } from "../memo";
import { cellText, isBlank } from "../text/cells";
import { HEADER } from "../thresholds";

export type Row = readonly Cell[];

/** -1 in a blank row. */
export function firstFilled(row: Row): number {
  for (let column = 0; column < row.length; column++) if (!isBlank(row[column])) return column;
  return -1;
}

export function firstText(row: Row): string {
  return cellText(row[firstFilled(row)]);
}

export function filledColumns(row: Row, test = (cell: Cell): boolean => !isBlank(cell)): number[] {
  const columns: number[] = [];
  for (let column = 0; column < row.length; column++) if (test(row[column])) columns.push(column);
  return columns;
}

/** The row as one line of text. A merged cell that repeats its text counts once. */
export function lineOf(row: Row): string {
  return [...new Set(row.map(cellText))].filter(Boolean).slice(0, 20).join(", ");
}

export const widthOf = /* @__PURE__ */ memoized(({ rows }: Grid) =>
  rows.reduce((width, row) => Math.max(width, row.length), 0),
);

/** The indexes of the first rows that are not blank. */
export const topRows = /* @__PURE__ */ memoized(({ rows }: Grid): readonly number[] => {
  const top: number[] = [];
  for (let row = 0; row < rows.length && top.length < HEADER.searchedRows; row++) {
    if (firstFilled(rows[row]) >= 0) top.push(row);
  }
  return top;
});

/** The indexes of the last rows that are not blank. */
export function bottomRows({ rows }: Grid): number[] {
  const bottom: number[] = [];
  for (let row = rows.length - 1; row >= 0 && bottom.length < HEADER.searchedRows; row--) {
    if (firstFilled(rows[row]) >= 0) bottom.unshift(row);
  }
  return bottom;
}
