import type { Cell, Grid } from "../grid";
import { cellText, isBlank, isFigure, isLabel } from "../text/cells";
import { unitsOfTitle } from "../text/heading";
import type { Names } from "../text/vocabulary";
import { findFootnotes } from "./footnotes";
import type { HeaderRows } from "./header-rows";
import { itemsAmong } from "./item-labels";
import { findNamesakes } from "./namesakes";
import { filledColumns, firstFilled, firstText, type Row } from "./rows";
import { findSum, findTotals } from "./totals";

/** Indexes into the grid's rows. */
export interface BodyRows {
  /** Every row under the header that is not blank, those below among them. */
  readonly filled: readonly number[];
  readonly totals: readonly number[];
  /** Banks called Min, Max or Sum. */
  readonly namesakes: readonly number[];
  /** A first or last row that adds up the others, under a name that could be a bank's. */
  readonly sums: readonly number[];
  readonly footnotes: readonly number[];
  /** The titles and header again, as at the top of each printed page. */
  readonly headers: readonly number[];
  /** Rows of dashes, or of the columns' numbers. */
  readonly lines: readonly number[];
  /** The rows of further tables on the same sheet. */
  readonly below: readonly number[];
}

export function findBodyRows({ rows }: Grid, header: HeaderRows, names: Names): BodyRows {
  const headerRows = rows
    .slice(Math.max(0, header.first - 5), header.last + 1)
    .filter((row) => firstFilled(row) >= 0);
  const headerCells = new Set(rows[header.last]?.filter(isLabel));
  const filled: number[] = [];
  const headers: number[] = [];
  const lines: number[] = [];
  const own: number[] = [];
  const below: number[] = [];
  // "Debt (bn)" over the same header as "Market cap (m)" is another field of the same table.
  const headsOtherItem = (index: number): boolean =>
    repeatsAny(rows[index + 1] ?? [], headerRows) &&
    itemsAmong([rows[header.first - 1] ?? [], rows[index]].map(firstText), names).length > 0;
  let figureColumns: number[] = [];
  for (let index = header.last + 1; index < rows.length; index++) {
    const row = rows[index];
    const first = firstFilled(row);
    if (first < 0) continue;
    const followsGap = filled.length > 0 && filled[filled.length - 1] < index - 1;
    filled.push(index);
    if (below.length > 0) below.push(index);
    else if (repeatsAny(row, headerRows)) headers.push(index);
    else if (isRuled(row[first]) && row.every((cell) => isBlank(cell) || isRuled(cell)))
      lines.push(index);
    else if (filled.length === 1 && numbersColumns(row, rows[index + 1] ?? [])) lines.push(index);
    else if (
      (followsGap || headerCells.has(row[first])) &&
      startsOtherTable(rows, index, figureColumns, headerRows) &&
      !headsOtherItem(index)
    )
      below.push(index);
    else own.push(index);
    if (figureColumns.length === 0 && own.length < 100 && own.at(-1) === index)
      figureColumns = filledColumns(row, isFigure);
  }
  const footnotes = findFootnotes(rows, own);
  const notes = new Set(footnotes);
  const data = notes.size > 0 ? own.filter((index) => !notes.has(index)) : own;
  const labelled = findTotals(rows, data, names);
  const namesakes = findNamesakes(rows, data, labelled, rows[header.last] ?? [], names);
  const banks = new Set(namesakes);
  const totals = labelled.filter((index) => !banks.has(index));
  const sums = totals.length > 0 ? [] : findSum(rows, data);
  return { filled, totals, namesakes, sums, footnotes, headers, lines, below };
}

function isRuled(cell: Cell): boolean {
  return typeof cell === "string" && /^\s*[-–—=_*`~:]+\s*$/.test(cell);
}

/** (1), (2), (3) under the header, as in official statistics. */
function numbersColumns(row: Row, next: Row): boolean {
  const texts = row.map(cellText).filter(Boolean);
  const counts = (write: (count: number) => string): boolean =>
    texts.length > 2 && texts.every((text, index) => text === write(index + 1));
  return (
    counts((count) => `(${count})`) ||
    // A spreadsheet takes a typed (1) for a negative number.
    counts((count) => `-${count}`) ||
    (counts(String) && next.some((cell, column) => isLabel(cell) && !isBlank(row[column])))
  );
}

function repeatsAny(row: Row, headerRows: readonly Row[]): boolean {
  for (const header of headerRows) {
    let column = 0;
    while (column < header.length && (row[column] ?? "") === (header[column] ?? "")) column++;
    if (column === header.length && cellText(row[column]) === "") return true;
  }
  return false;
}

/** After a gap, perhaps under a title, comes a row of labels where this table has figures. */
function startsOtherTable(
  rows: readonly Row[],
  index: number,
  figureColumns: readonly number[],
  headerRows: readonly Row[],
): boolean {
  const row = filledColumns(rows[index]).length === 1 ? (rows[index + 1] ?? []) : rows[index];
  const hasOwnUnit = row !== rows[index] && unitsOfTitle(firstText(rows[index])).length > 0;
  if (
    figureColumns.length === 0 ||
    row.some(isFigure) ||
    (repeatsAny(row, headerRows) && !hasOwnUnit)
  )
    return false;
  const labels = new Set(figureColumns.map((column) => row[column]).filter(isLabel));
  const hasRowBelow = rows[rows[index] === row ? index + 1 : index + 2]?.some(
    (cell) => !isBlank(cell),
  );
  return labels.size >= Math.min(2, figureColumns.length) && hasRowBelow;
}
