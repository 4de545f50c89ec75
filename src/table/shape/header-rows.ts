import type { Cell, Grid } from "../grid";
import { createMemo } from "../memo";
import { cellText, isBlank, isFigure, isLabel, isMissing, isNumeric } from "../text/cells";
import { readDate } from "../text/date-cell";
import { isUnitText, readHeading } from "../text/heading";
import { isSymbol, type Names } from "../text/vocabulary";
import { periodsOver } from "./periods";
import { filledColumns, firstFilled, firstText, type Row, topRows } from "./rows";

/** Indexes into the grid's rows. `last` is below `first` when the table has no header. */
export interface HeaderRows {
  readonly first: number;
  readonly last: number;
}

const found = /* @__PURE__ */ createMemo<HeaderRows>();

export function findHeaderRows(grid: Grid, names: Names): HeaderRows {
  return found(grid, names.id, () => {
    const { rows } = grid;
    const main = mainHeaderRow(grid, names);
    if (main.isData) return { first: main.row, last: main.row - 1 };
    let [first, last] = [main.row, main.row];
    while (last - first < 2 && continuesHeader(rows[last], rows[last + 1] ?? [], names)) last++;
    if (first > 0 && groupsHeader(rows[first - 1], rows[first], names)) first--;
    // Banks or fields may stand over two rows more, clear of the column where a title would be.
    const above = filledColumns(rows[first - 1] ?? []);
    if (last - first === 1 && above.length > 1 && above[0] > firstFilled(rows[last])) first--;
    return { first, last };
  });
}

/** The text is a header for banks or for dates. */
export function namesKey(text: string, names: Names): boolean {
  const meanings = names.meaningsOf(readHeading(text));
  return meanings.has("bank") || meanings.has("date");
}

function isKnown(cell: Cell, names: Names): boolean {
  const heading = readHeading(cellText(cell));
  return !isSymbol(heading) && names.meaningsOf(heading).size > 0;
}

/** The row with most labels above the first row of figures, or else that row itself. */
function mainHeaderRow(grid: Grid, names: Names): { row: number; isData?: boolean } {
  const { rows } = grid;
  const top = topRows(grid);
  const widest = Math.max(...top.map((row) => filledColumns(rows[row]).length));
  const firstData = firstRowOfFigures(grid, belowSettings(grid, names), widest);
  const labelsOf = (row: number): Cell[] => [...new Set(rows[row].filter(isLabel))];
  let best: { row: number; weight: number } | undefined;
  for (const row of top.filter((index) => index < (firstData ?? Infinity))) {
    const labels = labelsOf(row);
    const weight =
      labels.length + labels.slice(0, 50).filter((cell) => isKnown(cell, names)).length / 2;
    // Of equals, a block that stands apart from the figures is the preamble.
    const isNearer =
      firstData !== undefined && (widest === 1 || firstFilled(rows[row - 1] ?? []) < 0);
    if (!best || weight > best.weight || (weight === best.weight && isNearer))
      best = { row, weight };
  }
  if (firstData === undefined) return { row: best?.row ?? top[0] };

  const labelCount = best ? countLabels(rows[best.row], names) : 0;
  const corner = names.meaningsOf(readHeading(firstText(rows[firstData])));
  if (
    (labelCount <= Math.max(1, widest / 2) || corner.has("bank")) &&
    isRowOfDates(rows[firstData])
  )
    return { row: firstData };
  const headsSecondColumn =
    best !== undefined &&
    widest === 2 &&
    firstFilled(rows[best.row]) > firstFilled(rows[firstData]);
  if (best && (labelCount > Math.max(1, widest / 4) || widest === 1 || headsSecondColumn))
    return best;
  // Banks that go by numbers, after a corner such as "Date"; or else there is no header.
  return { row: firstData, isData: !corner.has("date") };
}

/** A merged title repeats one text, but a row of banks may repeat each of them. */
function countLabels(row: Row, names: Names): number {
  const labels = row.filter(isLabel);
  const distinct = new Set(labels).size;
  return distinct > 2 || (distinct === 2 && isKnown(labels[0], names)) ? labels.length : distinct;
}

/** The top rows, without lines such as "Rate | 5% | a remark" that come before a plain header. */
function belowSettings(grid: Grid, names: Names): readonly number[] {
  const top = topRows(grid);
  const figures = (row: number): number => filledColumns(grid.rows[row], isFigure).length;
  const header = top.findIndex((row) => {
    const labels = grid.rows[row].filter(isLabel);
    const isApart = row > 0 && !top.includes(row - 1);
    return (
      figures(row) === 0 && labels.filter((cell) => isApart || isKnown(cell, names)).length > 1
    );
  });
  const isSetting = (row: number): boolean =>
    figures(row) === 0 ||
    (figures(row) === 1 && names.meaningsOf(readHeading(firstText(grid.rows[row]))).size > 0);
  const isWider = header > 0 && top.slice(header).some((row) => figures(row) > 1);
  return isWider && top.slice(0, header).every(isSetting) ? top.slice(header) : top;
}

function firstRowOfFigures(grid: Grid, top: readonly number[], widest: number): number | undefined {
  const counts = top.map((row) => filledColumns(grid.rows[row], isFigure).length);
  const most = Math.max(1, ...counts);
  const full = top.filter(
    (row, at) => counts[at] * 2 >= most && filledColumns(grid.rows[row]).length * 2 > widest,
  );
  // "As of:" and a date is a line of the title.
  return full.find((row) => !firstText(grid.rows[row]).endsWith(":")) ?? full[0];
}

/** At least two dates in order, and no other figure. */
function isRowOfDates(row: Row): boolean {
  const figures = row.filter(isFigure);
  const days = figures.flatMap((cell) => {
    const date = typeof cell === "number" && !Number.isInteger(cell) ? undefined : readDate(cell);
    return date ? [Number.isNaN(date.dmy) ? date.mdy : date.dmy] : [];
  });
  if (days.length < 2 || days.length < figures.length) return false;
  // Under merged headers, the same dates come again for each field.
  const distinct = [...new Set(days)];
  const run = distinct.length > 1 && distinct.length * 2 <= days.length ? distinct : days;
  const steps = run.slice(1).map((day, index) => day - run[index]);
  const isSpelled = figures.some((cell) => typeof cell === "string" && /\D/.test(cell.trim()));
  return isSpelled || steps.every((step) => step * steps[0] > 0 && Math.abs(step) < 4000);
}

/** The row below holds units, symbols or the lower half of merged headers. */
function continuesHeader(header: Row, row: Row, names: Names): boolean {
  const texts = row.filter((cell) => !isMissing(cell)).map(cellText);
  const lead = firstFilled(header);
  const isUnderMerge = isMissing(row[lead]) || row[lead] === header[lead];
  // Rows headed "Ticker" and "Date", as a data frame with two levels of header is saved.
  const isLevel = /^(?:ticker|symbol|code|bank|date)$/i.test(firstText(row));
  // Beside a bank's name, "100m" or "1,000" is an amount and not a unit.
  const mayBeUnits = isUnderMerge || /^(?:units?|satuan)\b/i.test(firstText(row));
  const isUnit = (text: string): boolean => isUnitText(text) && (mayBeUnits || !/[1-9]/.test(text));
  if (texts.some((text) => isFigure(text) && !isUnit(text))) {
    const spans = new Set(header.filter(isLabel)).size < filledColumns(row).length;
    return (isUnderMerge || isLevel) && spans && isRowOfDates(row);
  }
  if (texts.length === 0) return false;
  const known = texts.filter(
    (text) => isUnitText(text) || names.meaningsOf(readHeading(text)).size > 0,
  );
  if (isUnderMerge) return texts.length > 1 || known.length > 0;
  if (isLevel || periodsOver(header, row)) return true;
  return known.length * 2 > texts.length && (texts.length > 2 || isKnown(row[lead], names));
}

/** The row above holds labels that span columns, or the upper half of merged headers. */
function groupsHeader(row: Row, header: Row, names: Names): boolean {
  const filled = filledColumns(row);
  if (filled.length === 0 || firstText(row).endsWith(":")) return false;
  if (filled[0] > firstFilled(header)) return true;
  if (
    filled.some(
      (column) =>
        isNumeric(row[column]) && !readDate(row[column]) && !isUnitText(cellText(row[column])),
    )
  )
    return false;
  if (new Set(filled.map((column) => row[column])).size > 1) return true;
  return isBlank(header[filled[0]]) && namesKey(firstText(row), names);
}
