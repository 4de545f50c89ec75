import type { Cell, Grid } from "../grid";
import { cellText, isBlank, isFigure, isLabel, isMissing, isNumeric } from "../text/cells";
import { isSymbol, isUnitOfValue, isUnitText, readHeading } from "../text/heading";
import type { Vocabulary } from "../text/vocabulary";
import { LAYOUT } from "../thresholds";
import { datesOfTwoRows, type HeaderRows } from "./header-rows";
import { repeatsItems } from "./item-labels";
import { filledColumns, firstFilled, widthOf } from "./rows";

/** True when the fields run down the first column, with a bank or a date in each other one. */
export function looksTransposed(
  grid: Grid,
  header: HeaderRows,
  rows: readonly number[],
  vocabulary: Vocabulary,
): boolean {
  if (rows.length > LAYOUT.mostFields) return false;
  const fieldsAmong = (cells: readonly Cell[]): number => {
    const headings = [...new Set(cells.filter(isLabel))].map((cell) => readHeading(cellText(cell)));
    const known = headings.filter((heading) =>
      vocabulary.termsOf(heading).some(({ role }) => !role || role === "date" || role === "group"),
    );
    // Banks may be called A, D and E.
    return known.every(isSymbol) ? 0 : known.length;
  };
  const column = labelColumn(grid, rows);
  // A field with a row to itself heads the rows below.
  const cells = rows
    .filter((row) => filledColumns(grid.rows[row]).length > 1)
    .map((row) => grid.rows[row][column]);
  const labels = cells.filter(isLabel);
  // So does one that is written once for several rows, or again for each bank.
  if (labels.length * 2 <= cells.length || repeatsItems(labels, vocabulary)) return false;
  const down = new Set(labels).size * 2 > labels.length ? fieldsAmong(labels) : 0;
  const across =
    header.last < header.first
      ? 0
      : fieldsAmong(grid.rows[header.last].slice(0, LAYOUT.mostFields));
  return down >= 2 && down > across;
}

/** The first column, or the one after it where the first numbers the rows. */
function labelColumn(grid: Grid, rows: readonly number[]): number {
  const first = rows.reduce(
    (least, row) => Math.min(least, firstFilled(grid.rows[row])),
    widthOf(grid) - 1,
  );
  const labels = (column: number): number =>
    rows.filter((row) => isLabel(grid.rows[row][column])).length;
  return labels(first) * 2 < labels(first + 1) ? first + 1 : first;
}

/** The header and the given rows with rows and columns swapped. Its row n is the sheet's column n. */
export function transpose(
  grid: Grid,
  header: HeaderRows,
  rows: readonly number[],
  vocabulary: Vocabulary,
): { grid: Grid; header: HeaderRows } {
  const headerRows = grid.rows.slice(header.first, header.last + 1);
  const lines = [...headerRows, ...rows.map((row) => grid.rows[row])];
  const swapped = Array.from({ length: widthOf(grid) }, (_, column) =>
    lines.map((line) => line[column] ?? null),
  );
  const first = labelColumn(grid, rows);
  // A bank or a year in a merged cell, over the columns of the other.
  for (let column = first + 2; headerRows.length > 1 && column < swapped.length; column++) {
    const [upper, lower] = swapped[column];
    if (isBlank(upper) && !isBlank(lower)) swapped[column][0] = swapped[column - 1][0];
  }

  const along = (index: number): Cell[] => swapped.slice(first + 1).map((line) => line[index]);
  for (let index = 1; index < headerRows.length; index++) {
    datesOfTwoRows(along(index - 1), along(index))?.forEach((period, at) =>
      swapped[first + 1 + at].splice(index - 1, 2, null, period),
    );
  }

  // The corner says "Item", "Name" or nothing; what runs along the top is the banks or the dates.
  headerRows.forEach((_, index) => {
    const corner = readHeading(cellText(swapped[first][index]));
    const top = along(index);
    const isDates = top.some(isFigure) && top.filter(isFigure).length >= top.filter(isLabel).length;
    const hasTextDate = top.some((cell) => isFigure(cell) && !isNumeric(cell));
    const isMisnamed = vocabulary.hasRole(corner, "bank") && isDates && hasTextDate;
    if (top.every(isBlank)) swapped[first][index] = null;
    else if (!vocabulary.knows(corner) || vocabulary.hasRole(corner, "item") || isMisnamed)
      swapped[first][index] = isDates ? "date" : "bank";
  });
  let last = first;
  while (
    headerRows.length > 0 &&
    /^(?:units?|satuan|symbol|simbol|notation)$/i.test(cellText(swapped[last + 1]?.[0]))
  )
    swapped[++last][0] = null;
  for (const line of swapped.slice(last + 1))
    moveUnitsToLabels(line, swapped[first], headerRows.length);
  const bare = { ...grid, columnFormats: undefined, hiddenRows: undefined, firstColumn: 0 };
  return { grid: { ...bare, rows: swapped }, header: { first, last } };
}

/** Moves a column of units that stands after the figures into the labels. `from` is the first field. */
function moveUnitsToLabels(line: Cell[], labels: Cell[], from: number): void {
  const isHeaded = line.slice(0, from).some((cell) => /^(?:units?|satuan)$/i.test(cellText(cell)));
  const cells = line.slice(from).filter((cell) => !isMissing(cell));
  const isUnitCell = (cell: Cell): boolean => isLabel(cell) && isUnitOfValue(cellText(cell));
  if (!isHeaded && !(cells.length > 0 && cells.every(isUnitCell))) return;
  for (let at = from; at < line.length; at++) {
    const unit = cellText(line[at]);
    if (isUnitText(unit) || isUnitCell(unit)) labels[at] = `${cellText(labels[at])} (${unit})`;
  }
  line.fill(null);
}
