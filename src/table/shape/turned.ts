import type { Cell, Grid } from "../grid";
import { cellText, isBlank, isFigure, isLabel, isMissing, isNumeric } from "../text/cells";
import { isUnitText, readHeading } from "../text/heading";
import { isSymbol, type Names } from "../text/vocabulary";
import type { HeaderRows } from "./header-rows";
import { MOST_FIELDS, repeatsItems } from "./item-labels";
import { isUnit } from "./labelled-values";
import { periodsOver } from "./periods";
import { filledColumns, firstFilled, widthOf } from "./rows";

/** True when the fields run down the first column, with a bank or a date in each other one. */
export function looksTurned(
  grid: Grid,
  header: HeaderRows,
  rows: readonly number[],
  names: Names,
): boolean {
  if (rows.length > MOST_FIELDS) return false;
  const fieldsAmong = (cells: readonly Cell[]): number => {
    const headings = [...new Set(cells.filter(isLabel))].map((cell) => readHeading(cellText(cell)));
    const known = headings.filter((heading) =>
      [...names.meaningsOf(heading).keys()].some(
        (key) => !["bank", "item", "rowNumber"].includes(key),
      ),
    );
    // Banks may be called A, D and E.
    return known.every(isSymbol) ? 0 : known.length;
  };
  const lead = labelColumn(grid, rows);
  // A field with a row to itself heads the rows below.
  const cells = rows
    .filter((row) => filledColumns(grid.rows[row]).length > 1)
    .map((row) => grid.rows[row][lead]);
  const labels = cells.filter(isLabel);
  // So does one that is written once for several rows, or again for each bank.
  if (labels.length * 2 <= cells.length || repeatsItems(labels, names)) return false;
  const down = new Set(labels).size * 2 > labels.length ? fieldsAmong(labels) : 0;
  const across =
    header.last < header.first ? 0 : fieldsAmong(grid.rows[header.last].slice(0, MOST_FIELDS));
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
export function turn(
  grid: Grid,
  header: HeaderRows,
  rows: readonly number[],
  names: Names,
): { grid: Grid; header: HeaderRows } {
  const headerRows = grid.rows.slice(header.first, header.last + 1);
  const lines = [...headerRows, ...rows.map((row) => grid.rows[row])];
  const turned = Array.from({ length: widthOf(grid) }, (_, column) =>
    lines.map((line) => line[column] ?? null),
  );
  const first = labelColumn(grid, rows);
  // A bank or a year in a merged cell, over the columns of the other.
  for (let column = first + 2; headerRows.length > 1 && column < turned.length; column++) {
    const [upper, lower] = turned[column];
    if (isBlank(upper) && !isBlank(lower)) turned[column][0] = turned[column - 1][0];
  }

  const along = (index: number): Cell[] => turned.slice(first + 1).map((line) => line[index]);
  for (let index = 1; index < headerRows.length; index++) {
    periodsOver(along(index - 1), along(index))?.forEach((period, at) =>
      turned[first + 1 + at].splice(index - 1, 2, null, period),
    );
  }

  // The corner says "Item", "Name" or nothing; what runs along the top is the banks or the dates.
  headerRows.forEach((_, index) => {
    const known = names.meaningsOf(readHeading(cellText(turned[first][index])));
    const top = along(index);
    const isDates = top.some(isFigure) && top.filter(isFigure).length >= top.filter(isLabel).length;
    const isSpelled = top.some((cell) => isFigure(cell) && !isNumeric(cell));
    if (top.every(isBlank)) turned[first][index] = null;
    else if (known.size === 0 || known.has("item") || (known.has("bank") && isDates && isSpelled))
      turned[first][index] = isDates ? "date" : "bank";
  });
  let last = first;
  while (
    headerRows.length > 0 &&
    /^(?:units?|satuan|symbol|simbol|notation)$/i.test(cellText(turned[last + 1]?.[0]))
  )
    turned[++last][0] = null;
  for (const line of turned.slice(last + 1)) takeUnits(line, turned[first], headerRows.length);
  return {
    grid: {
      ...grid,
      rows: turned,
      columnFormats: undefined,
      hiddenRows: undefined,
      firstColumn: 0,
    },
    header: { first, last },
  };
}

/** Moves a column of units that stands after the figures into the labels. `from` is the first field. */
function takeUnits(line: Cell[], labels: Cell[], from: number): void {
  const isHeaded = line.slice(0, from).some((cell) => /^(?:units?|satuan)$/i.test(cellText(cell)));
  const cells = line.slice(from).filter((cell) => !isMissing(cell));
  const isUnitCell = (cell: Cell): boolean => isLabel(cell) && isUnit(cellText(cell));
  if (!isHeaded && !(cells.length > 0 && cells.every(isUnitCell))) return;
  for (let at = from; at < line.length; at++) {
    const unit = cellText(line[at]);
    if (isUnitText(unit) || isUnitCell(unit)) labels[at] = `${cellText(labels[at])} (${unit})`;
  }
  line.fill(null);
}
