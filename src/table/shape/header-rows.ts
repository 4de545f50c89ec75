import { KEY_ROLES } from "../field";
import type { Cell, Grid } from "../grid";
import { createMemo } from "../memo";
import {
  cellText,
  isBlank,
  isFigure,
  isLabel,
  isMissing,
  isNumeric,
  readDate,
} from "../text/cells";
import { isSymbol, isUnitText, readHeading } from "../text/heading";
import type { Vocabulary } from "../text/vocabulary";
import { HEADER } from "../thresholds";
import { filledColumns, firstFilled, firstText, isFilledRow, type Row, topRows } from "./rows";

/** Indexes into the grid's rows. `last` is below `first` when the table has no header. */
export interface HeaderRows {
  readonly first: number;
  readonly last: number;
}

const headers = /* @__PURE__ */ createMemo<HeaderRows>();

export function findHeaderRows(grid: Grid, vocabulary: Vocabulary): HeaderRows {
  return headers(grid, `${vocabulary.id}`, () => {
    const { rows } = grid;
    const main = mainHeaderRow(grid, vocabulary);
    if (main.isData) return { first: main.row, last: main.row - 1 };
    let [first, last] = [main.row, main.row];
    while (last - first < 2 && continuesHeader(rows[last], rows[last + 1] ?? [], vocabulary))
      last++;
    if (first > 0 && spansHeader(rows[first - 1], rows[first], vocabulary)) first--;
    // A third row of banks or fields may stand on top. Unlike a title, it starts further right.
    const above = filledColumns(rows[first - 1] ?? []);
    if (last - first === 1 && above.length > 1 && above[0] > firstFilled(rows[last])) first--;
    return { first, last };
  });
}

/** The cell names a term, and is more than a symbol. */
function isKnown(cell: Cell, vocabulary: Vocabulary): boolean {
  const heading = readHeading(cellText(cell));
  return !isSymbol(heading) && vocabulary.knows(heading);
}

/** The row with most labels above the first row of figures, or else that row itself. */
function mainHeaderRow(grid: Grid, vocabulary: Vocabulary): { row: number; isData?: boolean } {
  const { rows } = grid;
  const top = topRows(grid);
  const widest = Math.max(...top.map((row) => filledColumns(rows[row]).length));
  const firstData = firstRowOfFigures(grid, topRowsAfterSettings(grid, vocabulary), widest);
  let best: { row: number; weight: number } | undefined;
  for (const row of top.filter((index) => index < (firstData ?? Infinity))) {
    const labels = [...new Set(rows[row].filter(isLabel))];
    const known = labels
      .slice(0, HEADER.labelsLookedUp)
      .filter((cell) => isKnown(cell, vocabulary));
    const weight = labels.length + known.length * HEADER.knownWeight;
    // On a tie, a row after a blank one wins: what stands before the gap is a title.
    const isNearer = firstData !== undefined && (widest === 1 || !isFilledRow(rows[row - 1] ?? []));
    if (!best || weight > best.weight || (weight === best.weight && isNearer))
      best = { row, weight };
  }
  if (firstData === undefined) return { row: best?.row ?? top[0] };

  const labelCount = best ? countLabels(rows[best.row], vocabulary) : 0;
  const corner = firstText(rows[firstData]);
  const mayBeDates = labelCount <= Math.max(1, widest / 2) || vocabulary.hasRole(corner, "bank");
  if (mayBeDates && isRowOfDates(rows[firstData])) return { row: firstData };
  const headsSecondColumn =
    best !== undefined &&
    widest === 2 &&
    firstFilled(rows[best.row]) > firstFilled(rows[firstData]);
  const hasEnoughLabels = labelCount > Math.max(1, widest * HEADER.labelShare);
  if (best && (hasEnoughLabels || widest === 1 || headsSecondColumn)) return best;
  // After "Date", the figures are the numbers of banks. Otherwise there is no header.
  return { row: firstData, isData: !vocabulary.hasRole(corner, "date") };
}

/** A merged title repeats one text, but a row of banks may repeat each of them. */
function countLabels(row: Row, vocabulary: Vocabulary): number {
  const labels = row.filter(isLabel);
  const distinct = new Set(labels).size;
  const areNames = distinct > 2 || (distinct === 2 && isKnown(labels[0], vocabulary));
  return areNames ? labels.length : distinct;
}

/** The top rows, without lines such as "Rate | 5% | a remark" that come before a plain header. */
function topRowsAfterSettings(grid: Grid, vocabulary: Vocabulary): readonly number[] {
  const top = topRows(grid);
  const figures = (row: number): number => filledColumns(grid.rows[row], isFigure).length;
  const header = top.findIndex((row) => {
    const labels = grid.rows[row].filter(isLabel);
    const isApart = row > 0 && !top.includes(row - 1);
    return (
      figures(row) === 0 && labels.filter((cell) => isApart || isKnown(cell, vocabulary)).length > 1
    );
  });
  const isSetting = (row: number): boolean =>
    figures(row) === 0 || (figures(row) === 1 && vocabulary.knows(firstText(grid.rows[row])));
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
  const hasTextDate = figures.some((cell) => typeof cell === "string" && /\D/.test(cell.trim()));
  return (
    hasTextDate || steps.every((step) => step * steps[0] > 0 && Math.abs(step) < HEADER.daysApart)
  );
}

/** The row below holds units, symbols or the lower half of merged headers. */
function continuesHeader(header: Row, row: Row, vocabulary: Vocabulary): boolean {
  const texts = row.filter((cell) => !isMissing(cell)).map(cellText);
  const firstColumn = firstFilled(header);
  const isUnderMerge = isMissing(row[firstColumn]) || row[firstColumn] === header[firstColumn];
  // Rows headed "Ticker" and "Date", as a data frame with two levels of header is saved.
  const isIndexLabel = /^(?:ticker|symbol|code|bank|date)$/i.test(firstText(row));
  // Beside a bank's name, "100m" or "1,000" is an amount and not a unit.
  const mayBeUnits = isUnderMerge || /^(?:units?|satuan)\b/i.test(firstText(row));
  const isUnit = (text: string): boolean => isUnitText(text) && (mayBeUnits || !/[1-9]/.test(text));
  if (texts.some((text) => isFigure(text) && !isUnit(text))) {
    const spans = new Set(header.filter(isLabel)).size < filledColumns(row).length;
    return (isUnderMerge || isIndexLabel) && spans && isRowOfDates(row);
  }
  if (texts.length === 0) return false;
  const known = texts.filter((text) => isUnitText(text) || vocabulary.knows(text));
  if (isUnderMerge) return texts.length > 1 || known.length > 0;
  if (isIndexLabel || datesOfTwoRows(header, row)) return true;
  return (
    known.length * 2 > texts.length && (texts.length > 2 || isKnown(row[firstColumn], vocabulary))
  );
}

/** The row above holds labels that span columns, or the upper half of merged headers. */
function spansHeader(row: Row, header: Row, vocabulary: Vocabulary): boolean {
  const filled = filledColumns(row);
  if (filled.length === 0 || firstText(row).endsWith(":")) return false;
  if (filled[0] > firstFilled(header)) return true;
  const isAmount = (cell: Cell): boolean =>
    isNumeric(cell) && !readDate(cell) && !isUnitText(cellText(cell));
  if (row.some(isAmount)) return false;
  if (new Set(filled.map((column) => row[column])).size > 1) return true;
  return isBlank(header[filled[0]]) && vocabulary.hasRole(firstText(row), ...KEY_ROLES);
}

/** "2014" and "Mar", "Q1", "IV" or "31 December" as one date, in either order. */
function asOneDate(upper: Cell, lower: Cell): string | undefined {
  const [year, part] = (readDate(upper) ? [upper, lower] : [lower, upper]).map(cellText);
  if (readDate(year)?.precision !== "year" || !/\p{L}/u.test(part)) return undefined;
  // A revised or provisional figure is marked in its header: "Mar r)", "Des*".
  const bare = part.replace(/ ?(?:\*+\)?|\b[rp]\))$/, "");
  return [`${bare} ${year}`, `Q${bare} ${year}`].find((text) => readDate(text));
}

/**
 * Two rows of a header that hold a year and its months or quarters, as one row of dates. Most
 * columns must make a date, since one bank may be called MAR. Undefined for any other pair.
 */
export function datesOfTwoRows(upper: readonly Cell[], lower: readonly Cell[]): Cell[] | undefined {
  const periods = lower.map((cell, at) => asOneDate(upper[at] ?? null, cell));
  const paired = lower.filter(
    (cell, at) => !isBlank(cell) && !isBlank(upper[at]) && cell !== upper[at],
  );
  const count = periods.filter(Boolean).length;
  if (count < 2 || count * 2 <= paired.length) return undefined;
  return periods.map((period, at) => period ?? (isBlank(lower[at]) ? upper[at] : lower[at]));
}
