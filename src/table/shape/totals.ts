import type { Role } from "../field";
import type { Cell } from "../grid";
import { cellText, isBlank, isLabel, isNumeric, sampleOf } from "../text/cells";
import { type DecimalMark, readNumberText } from "../text/number-text";
import type { Vocabulary } from "../text/vocabulary";
import { BODY, SAMPLE } from "../thresholds";
import { namesFigure, repeatsItems } from "./item-labels";
import { filledColumns, firstFilled, type Row } from "./rows";
import type { TableColumn } from "./table";

const TOTAL =
  "(?:(?:grand |sub[ -]?)?totals?|t o t a l|jumlah|j u m l a h|sum|average|avg|mean|median|rata[ -]rata|rerata)";
const STATISTIC =
  "(?:min|max)(?:imum)?|maks(?:imum)?|st(?:andard|d)?\\.? ?dev(?:iation|\\.)?|standar deviasi|simpangan baku|(?:weighted|simple|industry|sector|peer|overall) (?:average|mean|median|total)|rata[ -]rata tertimbang";
const ALL_BANKS = "all banks|semua bank|seluruh bank|keseluruhan|aggregate|industry|industri";
const MENTIONS_TOTAL = new RegExp(
  `^\\s*(?:${TOTAL}|${STATISTIC}|${ALL_BANKS})\\b|\\b${TOTAL}[\\s:*]*$`,
  "i",
);
const IS_TOTAL = new RegExp(
  `^(?:${TOTAL}|${STATISTIC}|${ALL_BANKS})(?:,? \\(?(?:all|.*\\bbanks|${ALL_BANKS}|\\d{4})\\)?)? ?[:*.]?$`,
  "i",
);
const COMPANY = /\b(?:corp|corporation|bancorp|inc|ltd|plc|tbk|co|sa|ag|nv)\.?$/i;
/** Round figures such as 100, 200, 300 and 600 add up by chance; three digits seldom do. */
const THREE_DIGITS = /[1-9](?:\D?\d)+\D?[1-9]/;

export function isTotalLabel(text: string): boolean {
  return IS_TOTAL.test(text);
}

/** Indexes into the grid's rows. */
export interface SummaryRows {
  readonly totals: readonly number[];
  /** Banks called Min, Max or Sum. */
  readonly namesakes: readonly number[];
  /** A first or last row that adds up the others, under a name that could be a bank's. */
  readonly sums: readonly number[];
}

export function findSummaryRows(
  rows: readonly Row[],
  body: readonly number[],
  header: Row,
  vocabulary: Vocabulary,
): SummaryRows {
  const labelled = findTotals(rows, body, vocabulary);
  const columnOf = (role: Role): number =>
    header.findIndex((cell) => vocabulary.hasRole(cellText(cell), role));
  const banks = new Set(findNamesakes(rows, body, labelled, columnOf));
  const totals = labelled.filter((row) => !banks.has(row));
  return { totals, namesakes: [...banks], sums: totals.length > 0 ? [] : findSum(rows, body) };
}

/** "Total" is a total. "Total Syariah" is one only if it is the sum of the rows above it. */
function findTotals(
  rows: readonly Row[],
  body: readonly number[],
  vocabulary: Vocabulary,
): number[] {
  if (body.length < 2) return [];
  const nameColumn = rows[body[0]].findIndex(isLabel);
  const labelAt = (at: number): Cell | undefined => {
    const row = rows[body[at]];
    return nameColumn < 0 || isBlank(row[nameColumn]) ? row[firstFilled(row)] : row[nameColumn];
  };
  const totals = new Set<number>();
  let groupStart = 0;
  let rowsSummed = 0;
  const addsUp = (at: number): boolean =>
    [...new Set([groupStart, at === body.length - 1 ? 0 : groupStart])].some((start) => {
      if ((rowsSummed += at - start) > BODY.mostRowsSummed) return false;
      return isSumOf(
        rows[body[at]],
        body.slice(start, at).flatMap((row) => (totals.has(row) ? [] : [rows[row]])),
      );
    });

  let previous: Cell | undefined;
  for (let at = 0; at < body.length; at++) {
    const cell = labelAt(at);
    const isRepeat = cell === previous && !totals.has(body[at - 1]);
    const above = previous;
    previous = cell;
    if (isRepeat || typeof cell !== "string" || !MENTIONS_TOTAL.test(cell)) continue;
    const label = cellText(cell);
    // Excel's Subtotal command writes "Bank A Total" under the rows of Bank A.
    const isSubtotal = label.toLowerCase() === `${cellText(above)} total`.toLowerCase();
    if (isTotalLabel(label) || isSubtotal || (!COMPANY.test(label) && addsUp(at))) {
      totals.add(body[at]);
      groupStart = at + 1;
    }
  }
  const last = body.length - 1;
  const isNameless = (at: number): boolean =>
    nameColumn >= 0 && isBlank(rows[body[at]][nameColumn]);
  if (isNameless(last) && !isNameless(last - 1) && addsUp(last)) totals.add(body[last]);
  // If every row is a total, the table is the history of a whole industry, and they are its data.
  if (totals.size === 0 || totals.size === body.length) return [];
  // Among items, "Total liabilities" is a field even where it adds up the rows above.
  const names = body.map((row) => rows[row][nameColumn]);
  if (!repeatsItems(names, vocabulary)) return [...totals];
  return [...totals].filter((row) => !namesFigure(rows[row][nameColumn], vocabulary));
}

/** The first or the last row, if it has a name of its own and adds up three or more others. */
function findSum(rows: readonly Row[], body: readonly number[]): number[] {
  // A longer table is a panel, which nobody adds up across dates.
  if (body.length < BODY.sumRows.min || body.length > BODY.sumRows.max) return [];
  const nameColumn = rows[body[1]].findIndex(isLabel);
  return [body[0], body[body.length - 1]].filter((row) => {
    const others = body.filter((other) => other !== row).map((other) => rows[other]);
    const name = rows[row][nameColumn];
    return (
      isLabel(name) &&
      others.every((other) => other[nameColumn] !== name) &&
      isSumOf(rows[row], others, THREE_DIGITS)
    );
  });
}

/** Before the table's decimal mark is known, a summary is tried under each. */
function figureIn(cell: Cell | undefined, mark: DecimalMark): number | undefined {
  return typeof cell === "number" ? cell : readNumberText(cellText(cell))?.[mark];
}

/** Some column adds up, to within rounding. Only a total that matches `digits` counts. */
function isSumOf(total: Row, rows: readonly Row[], digits = /\d/): boolean {
  const valueOf = (cell: Cell, mark: DecimalMark): number => figureIn(cell, mark) ?? 0;
  const matches = (column: number, mark: DecimalMark): boolean => {
    const sum = rows.reduce((result, row) => result + valueOf(row[column], mark), 0);
    return Math.abs(valueOf(total[column], mark) / sum - 1) < BODY.totalTolerance;
  };
  return (
    rows.length > 1 &&
    filledColumns(total, isNumeric).some(
      (column) =>
        digits.test(cellText(total[column]).slice(0, 30)) &&
        (matches(column, "point") || matches(column, "comma")),
    )
  );
}

// Min, Max and Sum label summaries, but are also names and tickers. Their figures tell which.

/** A row or a column under such a name. */
interface Line {
  readonly name: string;
  readonly cells: Row;
}

const STATISTICS = new Map<string, (one: number, other: number) => number>([
  ["min", Math.min],
  ["max", Math.max],
  ["sum", (one, other) => one + other],
]);

/** Of the rows `labelled` as totals, those that are banks. Each name is judged by its first row. */
function findNamesakes(
  rows: readonly Row[],
  body: readonly number[],
  labelled: readonly number[],
  columnOf: (role: Role) => number,
): number[] {
  const nameOf = (row: number): string | undefined =>
    rows[row].map(cellText).find((text) => STATISTICS.has(text.toLowerCase()));
  const firstRows = new Map<string | undefined, number>();
  for (const row of labelled) if (!firstRows.has(nameOf(row))) firstRows.set(nameOf(row), row);
  firstRows.delete(undefined);
  if (firstRows.size === 0) return [];

  const [dates, numbering] = [columnOf("date"), columnOf("rowNumber")];
  const lines = Array.from(firstRows, ([name = "", row]) => ({
    name,
    row,
    cells: rows[row].map((cell, at) => (at === dates || at === numbering ? null : cell)),
  }));
  const totals = new Set(labelled);
  const others = body.filter((row) => !totals.has(row));
  const banks = banksAmong(lines, ({ row }) =>
    [
      others,
      others.filter((other) => other < row),
      others.filter((other) => dates >= 0 && rows[other][dates] === rows[row][dates]),
    ].map((group) => group.map((other) => rows[other])),
  );
  return labelled.filter((row) => banks.includes(nameOf(row) ?? ""));
}

/** The names of the lines that are not the Min, Max or Sum of any of their `groupsOf`. */
function banksAmong<One extends Line>(
  lines: readonly One[],
  groupsOf: (line: One) => readonly (readonly Row[])[],
): string[] {
  const isBank = (line: One, more: readonly One[]): boolean => {
    const combine = STATISTICS.get(line.name.toLowerCase());
    if (!combine) return false;
    const added = more.filter((other) => other !== line).map(({ cells }) => cells);
    return !groupsOf(line).some((group) => summarises(line.cells, [...group, ...added], combine));
  };
  // A second pass counts those banks in, since a true Sum includes a bank called Max.
  const suspects = lines.filter((line) => isBank(line, []));
  return suspects.filter((line) => isBank(line, suspects)).map(({ name }) => name);
}

/** At least half of the figures must match, since a row of sums may hold averages too. */
function summarises(
  cells: Row,
  group: readonly Row[],
  combine: (one: number, other: number) => number,
): boolean {
  const isNear = (one: number, other: number): boolean =>
    Math.abs(one - other) <= BODY.statisticTolerance * Math.abs(other);
  const vote = (at: number, mark: DecimalMark): number => {
    const own = figureIn(cells[at], mark) ?? NaN;
    const values = group.map((row) => figureIn(row[at], mark) ?? NaN).filter(Number.isFinite);
    if (values.length === 0) return -1;
    // One rate for every bank is its own maximum, and shows nothing.
    if (values.every((value) => isNear(own, value))) return 0;
    const statistic = values.reduce((result, value) => combine(result, value));
    return isNear(own, statistic) ? 1 : -1;
  };
  const votes = cells.flatMap((cell, at) =>
    isNumeric(cell) ? [Math.max(vote(at, "point"), vote(at, "comma"))] : [],
  );
  return votes.length > 0 && votes.reduce((sum, one) => sum + one) >= 0;
}

/** A ticker may be MAX or SUM, so such a column must also hold what its name says. */
export function findTotalColumns(series: readonly TableColumn[]): TableColumn[] {
  const labelled = series.filter(({ header }) => isTotalLabel(header));
  const asLine = ({ header, cells }: TableColumn): Line => ({
    name: header,
    cells: sampleOf(cells, SAMPLE.summary),
  });
  if (labelled.length === 0) return [];
  const others = series.filter((column) => !labelled.includes(column)).map(asLine);
  const banks = banksAmong(labelled.map(asLine), () => [others.map(({ cells }) => cells)]);
  return labelled.filter(({ header }) => !banks.includes(header));
}
