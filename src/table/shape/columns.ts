import { columnLetters } from "../address";
import { KEY_ROLES } from "../field";
import type { Cell, Grid } from "../grid";
import { cellText, isBlank, readDate } from "../text/cells";
import { isUnitText, readHeading } from "../text/heading";
import { hasQualifier, type Vocabulary } from "../text/vocabulary";
import { datesOfTwoRows, type HeaderRows } from "./header-rows";
import { widthOf } from "./rows";
import type { Table, TableColumn } from "./table";

/** The columns that have a header or a value, cut down to the given rows. */
export function columnsOf(
  grid: Grid,
  header: HeaderRows,
  rows: readonly number[],
  vocabulary: Vocabulary,
): TableColumn[] {
  const all = cellsByColumn(grid, rows);
  const found = headerLines(grid, header, vocabulary)
    .map((lines, column) => ({ lines, cells: all[column], column }))
    .filter(({ lines, cells }) => lines.length > 0 || !cells.every(isBlank));
  const lowest = found.map(({ lines }) => lines[1]);
  const isUnique = (text: string): boolean => lowest.indexOf(text) === lowest.lastIndexOf(text);
  return withUniqueHeaders(
    found.map(({ lines, cells, column }) => ({
      header:
        headerOfLines(lines, vocabulary, isUnique(lines[1])) ||
        `Column ${columnLetters(grid.firstColumn + column)}`,
      heading: readHeading(...lines),
      lines,
      cells,
      format: grid.columnFormats?.[column] ?? undefined,
    })),
  );
}

function cellsByColumn(grid: Grid, rows: readonly number[]): Cell[][] {
  // Filled with null first, so that the engine keeps the grid's numbers and does not copy each one.
  const columns = Array.from({ length: widthOf(grid) }, () =>
    new Array<Cell>(rows.length).fill(null),
  );
  for (let row = 0; row < rows.length; row++) {
    const cells = grid.rows[rows[row]];
    for (let column = 0; column < cells.length; column++)
      columns[column][row] = cells[column] ?? null;
  }
  return columns;
}

/** A column that a reshaped table has made, under the given lines of header. */
export function namedColumn(
  lines: readonly string[],
  cells: readonly Cell[],
  vocabulary: Vocabulary,
): TableColumn {
  return { header: headerOfLines(lines, vocabulary), heading: readHeading(...lines), cells };
}

/** A column that a reshaped table has made, under a header of one word such as "bank". */
export function plainColumn(header: string, cells: readonly Cell[], format?: string): TableColumn {
  return { header, heading: readHeading(header), cells, format };
}

/** The second "Debt" is "Debt (2)". */
export function withUniqueHeaders(columns: readonly TableColumn[]): TableColumn[] {
  const headers = madeUnique(columns.map(({ header }) => header));
  return columns.map((column, at) => ({ ...column, header: headers[at] }));
}

/** The lines as one header that reads as they did. A label that only groups columns is dropped. */
function headerOfLines(lines: readonly string[], vocabulary: Vocabulary, isUnique = true): string {
  const shown = lines.map((text, index) =>
    index > 0 && isUnitText(text) && !/^[([]/.test(text) ? `(${text})` : text,
  );
  if (lines.length < 2) return shown.join(" ");
  const [upper, whole, lower] = [lines.slice(0, 1), lines, lines.slice(1)].map((some) =>
    readHeading(...some),
  );
  if (vocabulary.meaningsOf(whole) !== vocabulary.meaningsOf(lower)) return shown.join(" ");
  if (isUnitText(lines[1])) return vocabulary.hasRole(lower, "date") ? lines[1] : shown.join(" ");
  const upperMatters =
    Object.keys(upper.unit).length > 0 ||
    /\d/.test(lines[0]) ||
    hasQualifier(upper.parts.flat()) ||
    !isUnique;
  if (!vocabulary.knows(lower))
    return shown.slice(upperMatters || vocabulary.knows(upper) ? 0 : 1).join(" ");
  const remark = upperMatters ? ` (${lines[0].replace(/[()[\]]/g, "")})` : "";
  return shown.slice(1).join(" ") + remark;
}

/** For each column, the texts of its header from top to bottom. */
function headerLines(grid: Grid, { first, last }: HeaderRows, vocabulary: Vocabulary): string[][] {
  const length = widthOf(grid);
  const rows = grid.rows
    .slice(first, last + 1)
    .map((row) =>
      Array.from({ length }, (_, column) => cellText(row[column]).replace(/\s+/g, " ")),
    );
  for (let at = rows.length - 2; at >= 0; at--) {
    if (at === 0 || rows[at].some((text) => readDate(text))) fillMerged(rows[at], rows[at + 1]);
    const periods = datesOfTwoRows(rows[at], rows[at + 1]);
    if (periods) rows.splice(at, 2, periods.map(cellText));
  }
  // Over a "Date" that has a row to itself, "Ticker" says what its row holds, and not its column.
  const lowest = rows.at(-1)?.filter(Boolean) ?? [];
  if (rows.length > 1 && lowest.length === 1 && vocabulary.hasRole(lowest[0], ...KEY_ROLES)) {
    const column = rows[rows.length - 1].indexOf(lowest[0]);
    for (const row of rows.slice(0, -1)) row[column] = "";
  }
  return Array.from({ length }, (_, column) =>
    [...new Set(rows.map((row) => row[column]))].filter((text) => text !== "" && text !== "-"),
  );
}

/** A merged cell holds its text in its first column only. */
function fillMerged(upper: string[], lower: readonly string[]): void {
  const isName = (text: string): boolean =>
    text !== "" && (text.length === 1 ? /\p{L}/u.test(text) : !isUnitText(text));
  for (let column = 1; column < upper.length; column++) {
    // A "%" is seldom a merged cell. If the next column is in percent too, the user is asked.
    const spans = upper[column - 1] !== "%" && upper[column - 1] !== "(%)";
    if (upper[column] === "" && spans && isName(lower[column]) && isName(lower[column - 1]))
      upper[column] = upper[column - 1];
  }
}

export function madeUnique(names: readonly string[]): string[] {
  const taken = new Set(names);
  const counts = new Map<string, number>();
  return names.map((name) => {
    let count = (counts.get(name) ?? 0) + 1;
    while (count > 1 && taken.has(`${name} (${count})`)) count++;
    counts.set(name, count);
    return count === 1 ? name : `${name} (${count})`;
  });
}

export function pickCells(column: TableColumn, rows: readonly number[]): TableColumn {
  return { ...column, cells: rows.map((row) => column.cells[row]) };
}

/** The table cut down to these rows, with its own columns unless others are given. */
export function selectRows(
  table: Table,
  rows: readonly number[],
  columns = table.columns.map((column) => pickCells(column, rows)),
): Table {
  return { ...table, columns, sourceRows: Int32Array.from(rows, (row) => table.sourceRows[row]) };
}
