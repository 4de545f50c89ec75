import { cellText, isNumeric } from "../text/cells";
import { readHeading } from "../text/heading";
import type { DecimalMark } from "../text/number-text";
import type { Names } from "../text/vocabulary";
import type { Row } from "./rows";
import { figureIn } from "./totals";

// Min, Max and Sum label summaries, but are also names and tickers. Their figures tell which.

/** A row or a column under such a name. */
export interface Line {
  readonly name: string;
  readonly cells: Row;
}

const STATISTICS = new Map<string, (one: number, other: number) => number>([
  ["min", Math.min],
  ["max", Math.max],
  ["sum", (one, other) => one + other],
]);
/** A summary may be printed to fewer digits than the figures. */
const ROUNDING = 0.01;

/** Of the rows `labelled` as totals, those that are banks. A name's first row speaks for all. */
export function findNamesakes(
  rows: readonly Row[],
  body: readonly number[],
  labelled: readonly number[],
  header: Row,
  names: Names,
): number[] {
  const nameOf = (row: number): string | undefined =>
    rows[row].map(cellText).find((text) => STATISTICS.has(text.toLowerCase()));
  const firstRows = new Map<string | undefined, number>();
  for (const row of labelled) if (!firstRows.has(nameOf(row))) firstRows.set(nameOf(row), row);
  firstRows.delete(undefined);
  if (firstRows.size === 0) return [];

  const [dates, numbering] = ["date", "rowNumber"].map((key) =>
    header.findIndex((cell) => names.meaningsOf(readHeading(cellText(cell))).has(key)),
  );
  const lines = Array.from(firstRows, ([name = "", row]) => ({
    name,
    row,
    cells: rows[row].map((cell, column) =>
      column === dates || column === numbering ? null : cell,
    ),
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

/** The names of the lines that summarise none of the groups that they could. */
export function banksAmong<One extends Line>(
  lines: readonly One[],
  groupsOf: (line: One) => readonly (readonly Row[])[],
): string[] {
  const isBank = (line: One, more: readonly One[]): boolean => {
    const combine = STATISTICS.get(line.name.toLowerCase());
    if (!combine) return false;
    const added = more.filter((other) => other !== line).map(({ cells }) => cells);
    return !groupsOf(line).some((group) => summarises(line.cells, [...group, ...added], combine));
  };
  // A true Sum counts a bank called Max.
  const suspects = lines.filter((line) => isBank(line, []));
  return suspects.filter((line) => isBank(line, suspects)).map(({ name }) => name);
}

/** In at least half of its figures, since a row of sums may hold averages too. */
function summarises(
  cells: Row,
  group: readonly Row[],
  combine: (one: number, other: number) => number,
): boolean {
  const isNear = (one: number, other: number): boolean =>
    Math.abs(one - other) <= ROUNDING * Math.abs(other);
  const vote = (at: number, mark: DecimalMark): number => {
    const own = figureIn(cells[at], mark) ?? NaN;
    const values = group.map((row) => figureIn(row[at], mark) ?? NaN).filter(Number.isFinite);
    if (values.length === 0) return -1;
    // One rate for every bank is its own maximum, and shows nothing.
    if (values.every((value) => isNear(own, value))) return 0;
    const statistic = values.reduce((sofar, value) => combine(sofar, value));
    return isNear(own, statistic) ? 1 : -1;
  };
  const votes = cells.flatMap((cell, at) =>
    isNumeric(cell) ? [Math.max(vote(at, "point"), vote(at, "comma"))] : [],
  );
  return votes.length > 0 && votes.reduce((sum, one) => sum + one) >= 0;
}
