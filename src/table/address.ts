/** A cell's place, counted from 0. */
export interface Position {
  readonly row: number;
  readonly column: number;
}

export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;
/** A cell cannot hold a number closer to zero than this. */
export const SMALLEST_CELL_NUMBER = 2.2250738585072014e-308;

/** 0 is "A" and 26 is "AA". */
export function columnLetters(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnLetters(Math.floor(column / 26) - 1) + letter;
}

export function cellAddress({ row, column }: Position): string {
  return `${columnLetters(column)}${row + 1}`;
}

/** "row 5", "rows 5, 9", or "column E" in a table whose rows are its sheet's columns. */
export function rowsNamed(rows: readonly number[], isTransposed: boolean, joiner = ", "): string {
  const names = rows.map((row) => (isTransposed ? columnLetters(row) : row + 1));
  return `${isTransposed ? "column" : "row"}${rows.length === 1 ? "" : "s"} ${names.join(joiner)}`;
}

export function quoteSheet(name: string): string {
  return `'${name.replaceAll("'", "''")}'`;
}
