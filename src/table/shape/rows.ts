import type { Cell, Grid } from "../grid";
import { memoized } from "../memo";
import { cellText, isBlank } from "../text/cells";
import { BODY, HEADER } from "../thresholds";

export type Row = readonly Cell[];

/** -1 in a blank row. */
export function firstFilled(row: Row): number {
  for (let column = 0; column < row.length; column++) if (!isBlank(row[column])) return column;
  return -1;
}

export function isFilledRow(row: Row): boolean {
  return firstFilled(row) >= 0;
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
  return [...new Set(row.map(cellText))].filter(Boolean).slice(0, HEADER.titleCells).join(", ");
}

export const widthOf = /* @__PURE__ */ memoized(({ rows }: Grid) =>
  rows.reduce((width, row) => Math.max(width, row.length), 0),
);

/** The indexes of the first rows that pass the test, up to `most` of them. */
function firstRows({ rows }: Grid, most: number, test: (row: Row) => boolean): number[] {
  const found: number[] = [];
  for (let row = 0; row < rows.length && found.length < most; row++)
    if (test(rows[row])) found.push(row);
  return found;
}

/** The indexes of the first rows that are not blank. */
export const topRows = /* @__PURE__ */ memoized((grid: Grid): readonly number[] =>
  firstRows(grid, HEADER.searchedRows, isFilledRow),
);

/** The first rows with something in a column that has no header, however far down they are. */
export function marginRows(grid: Grid, headers: Row): number[] {
  const margins = [...Array(widthOf(grid)).keys()].filter((column) => isBlank(headers[column]));
  return firstRows(grid, BODY.longestList, (row) => margins.some((at) => !isBlank(row[at])));
}

/** The indexes of the last rows that are not blank. */
export function bottomRows({ rows }: Grid): number[] {
  const bottom: number[] = [];
  for (let row = rows.length - 1; row >= 0 && bottom.length < HEADER.searchedRows; row--)
    if (isFilledRow(rows[row])) bottom.unshift(row);
  return bottom;
}
