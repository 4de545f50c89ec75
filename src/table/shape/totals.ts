import type { Cell } from "../grid";
import { cellText, isBlank, isLabel, isNumeric } from "../text/cells";
import { type DecimalMark, readNumberText } from "../text/number-text";
import type { Names } from "../text/vocabulary";
import { namesFigure, repeatsItems } from "./item-labels";
import { filledColumns, firstFilled, type Row } from "./rows";

const WORD =
  "(?:(?:grand |sub[ -]?)?totals?|t o t a l|jumlah|j u m l a h|sum|average|avg|mean|median|rata[ -]rata|rerata)";
const STATISTIC =
  "(?:min|max)(?:imum)?|maks(?:imum)?|st(?:andard|d)?\\.? ?dev(?:iation|\\.)?|standar deviasi|simpangan baku|(?:weighted|simple|industry|sector|peer|overall) (?:average|mean|median|total)|rata[ -]rata tertimbang";
const EVERYONE = "all banks|semua bank|seluruh bank|keseluruhan|aggregate|industry|industri";
const MENTIONS_TOTAL = new RegExp(
  `^\\s*(?:${WORD}|${STATISTIC}|${EVERYONE})\\b|\\b${WORD}[\\s:*]*$`,
  "i",
);
const IS_TOTAL = new RegExp(
  `^(?:${WORD}|${STATISTIC}|${EVERYONE})(?:,? \\(?(?:all|.*\\bbanks|${EVERYONE}|\\d{4})\\)?)? ?[:*.]?$`,
  "i",
);
const COMPANY = /\b(?:corp|corporation|bancorp|inc|ltd|plc|tbk|co|sa|ag|nv)\.?$/i;
/** Bounds the work on a sheet where every other name holds the word "total". */
const MOST_ROWS_SUMMED = 4_000_000;
/** A longer table is a panel, and nobody adds up its dates. */
const MOST_BANKS = 10_000;
/** Round figures such as 100, 200, 300 and 600 add up by chance; three digits seldom do. */
const NO_COINCIDENCE = /[1-9](?:\D?\d)+\D?[1-9]/;

export function isTotalLabel(text: string): boolean {
  return IS_TOTAL.test(text);
}

/** "Total" is a total. "Total Syariah" is one only if it is the sum of the rows above it. */
export function findTotals(rows: readonly Row[], body: readonly number[], names: Names): number[] {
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
      if ((rowsSummed += at - start) > MOST_ROWS_SUMMED) return false;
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
  // The history of the industry as a whole has no other rows.
  if (totals.size === 0 || totals.size === body.length) return [];
  // Among items, "Total liabilities" is a field even where it adds up the rows above.
  const hasItems = repeatsItems(
    body.map((row) => rows[row][nameColumn]),
    names,
  );
  return [...totals].filter((row) => !hasItems || !namesFigure(rows[row][nameColumn], names));
}

/** The first or the last row, if it has a name of its own and adds up three or more others. */
export function findSum(rows: readonly Row[], body: readonly number[]): number[] {
  if (body.length < 4 || body.length > MOST_BANKS) return [];
  const nameColumn = rows[body[1]].findIndex(isLabel);
  return [body[0], body[body.length - 1]].filter((row) => {
    const others = body.filter((other) => other !== row).map((other) => rows[other]);
    const name = rows[row][nameColumn];
    return (
      isLabel(name) &&
      others.every((other) => other[nameColumn] !== name) &&
      isSumOf(rows[row], others, NO_COINCIDENCE)
    );
  });
}

/** Before the table's decimal mark is known, a summary is tried under each. */
export function figureIn(cell: Cell | undefined, mark: DecimalMark): number | undefined {
  return typeof cell === "number" ? cell : readNumberText(cellText(cell))?.[mark];
}

/** In some column, to within the rounding of printed figures. `digits` says which figures count. */
function isSumOf(total: Row, rows: readonly Row[], digits = /\d/): boolean {
  const valueOf = (cell: Cell, mark: DecimalMark): number => figureIn(cell, mark) ?? 0;
  const matches = (column: number, mark: DecimalMark): boolean => {
    const sum = rows.reduce((sofar, row) => sofar + valueOf(row[column], mark), 0);
    return Math.abs(valueOf(total[column], mark) / sum - 1) < 2e-4;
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
