import type { Cell, Grid } from "../grid";
import { cellText, isBlank, isFigure, isLabel, isMissing, isNumeric } from "../text/cells";
import { unitsOfTitle } from "../text/heading";
import type { Vocabulary } from "../text/vocabulary";
import { BODY, HEADER } from "../thresholds";
import type { HeaderRows } from "./header-rows";
import { itemsAmong } from "./item-labels";
import { filledColumns, firstFilled, firstText, isFilledRow, lineOf, type Row } from "./rows";
import { findSummaryRows, isTotalLabel, type SummaryRows } from "./totals";

/** Indexes into the grid's rows. */
export interface BodyRows extends SummaryRows {
  /** Every row under the header that is not blank. The other lists are parts of this one. */
  readonly filled: readonly number[];
  readonly footnotes: readonly number[];
  /** The titles and header again, as at the top of each printed page. */
  readonly headers: readonly number[];
  /** Rows of dashes, or of the columns' numbers. */
  readonly lines: readonly number[];
  /** The rows of further tables on the same sheet. */
  readonly below: readonly number[];
}

export function findBodyRows({ rows }: Grid, header: HeaderRows, vocabulary: Vocabulary): BodyRows {
  const headerRows = rows
    .slice(Math.max(0, header.first - HEADER.repeatedTitles), header.last + 1)
    .filter(isFilledRow);
  const headerCells = new Set(rows[header.last]?.filter(isLabel));
  const filled: number[] = [];
  const headers: number[] = [];
  const lines: number[] = [];
  const ordinary: number[] = [];
  const below: number[] = [];
  // "Debt (bn)" over the same header as "Market cap (m)" is another field of the same table.
  const headsOtherItem = (index: number): boolean =>
    repeatsAny(rows[index + 1] ?? [], headerRows) &&
    itemsAmong([rows[header.first - 1] ?? [], rows[index]].map(firstText), vocabulary).length > 0;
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
    else if (filled.length === 1 && isColumnNumbering(row, rows[index + 1] ?? []))
      lines.push(index);
    else if (
      (followsGap || headerCells.has(row[first])) &&
      startsOtherTable(rows, index, figureColumns, headerRows) &&
      !headsOtherItem(index)
    )
      below.push(index);
    else ordinary.push(index);
    const isSearched = ordinary.length < BODY.searchedRows && ordinary.at(-1) === index;
    if (figureColumns.length === 0 && isSearched) figureColumns = filledColumns(row, isFigure);
  }
  const footnotes = findFootnotes(rows, ordinary);
  const notes = new Set(footnotes);
  const data = notes.size > 0 ? ordinary.filter((index) => !notes.has(index)) : ordinary;
  const summaries = findSummaryRows(rows, data, rows[header.last] ?? [], vocabulary);
  return { ...summaries, filled, footnotes, headers, lines, below };
}

function isRuled(cell: Cell): boolean {
  return typeof cell === "string" && /^\s*[-–—=_*`~:]+\s*$/.test(cell);
}

/** (1), (2), (3) under the header, as in official statistics. */
function isColumnNumbering(row: Row, next: Row): boolean {
  const texts = row.map(cellText).filter(Boolean);
  const isNumbered = (write: (count: number) => string): boolean =>
    texts.length > 2 && texts.every((text, index) => text === write(index + 1));
  return (
    isNumbered((count) => `(${count})`) ||
    // A spreadsheet takes a typed (1) for a negative number.
    isNumbered((count) => `-${count}`) ||
    (isNumbered(String) && next.some((cell, column) => isLabel(cell) && !isBlank(row[column])))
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
  const hasTitle = filledColumns(rows[index]).length === 1;
  const row = hasTitle ? (rows[index + 1] ?? []) : rows[index];
  const hasOwnUnit = hasTitle && unitsOfTitle(firstText(rows[index])).length > 0;
  if (figureColumns.length === 0 || row.some(isFigure)) return false;
  if (repeatsAny(row, headerRows) && !hasOwnUnit) return false;
  const labels = new Set(figureColumns.map((column) => row[column]).filter(isLabel));
  const hasRowBelow = isFilledRow(rows[hasTitle ? index + 2 : index + 1] ?? []);
  return labels.size >= Math.min(2, figureColumns.length) && hasRowBelow;
}

const NOTE_START =
  /^[([]?(?:sources?|notes?|n\.?b|sumber|catatan|keterangan|ket)\b\s*(?:\d\s*)?(?::|[.–-] |$)/i;
const NOTE_MARK = /^(?:[*†‡¹²³#©]|\(?\d\)|\[\d\]|\d[./] )/;
const NOTE_WORD =
  /^(?:sources?|sumber) |\b(?:synthetic|figures|amounts|unaudited|generated|exported|printed|downloaded|confidential|page \d|end of|\d (?:banks|rows|records)|dalam|diolah|in (?:\w+ )?(?:thousand|million|billion)s?)\b/i;
// Only a sentence has these. A bank's name is capitalised, but for words such as "of".
const LOWER_CASE_WORD =
  /(?<=^|\s)(?!(?:of|and|the|for|dan|de|del|des|du|la|et|und|für|plc|bank)\b)\p{Ll}{2,}/gu;

/** Only rows at the very end can be footnotes, and a bank's name alone is never one. */
function findFootnotes(rows: readonly Row[], body: readonly number[]): number[] {
  const isMarkedAsNote = (row: Row): boolean =>
    NOTE_START.test(firstText(row))
      ? filledColumns(row, isFigure).length < 2
      : firstText(row).endsWith(":") && !row.some(isNumeric);
  const isTotal = (row: Row): boolean => isTotalLabel(firstText(row));
  const couldBeNote = (row: Row): boolean =>
    isMarkedAsNote(row) || isTotal(row) || !row.some(isFigure);
  let start = body.length;
  while (start > 1 && couldBeNote(rows[body[start - 1]])) start--;
  for (let at = start; at < body.length; at++) {
    const row = rows[body[at]];
    const isApart = body[at - 1] < body[at] - 1 || isTotal(rows[body[at - 1]]);
    if (!isTotal(row) && (isMarkedAsNote(row) || readsAsNote(row, isApart)))
      return body.slice(at).filter((index) => !isTotal(rows[index]));
  }
  return [];
}

function readsAsNote(row: Row, isApart: boolean): boolean {
  if (filledColumns(row).some((column) => isMissing(row[column]))) return false;
  const text = lineOf(row);
  const words = text.match(LOWER_CASE_WORD)?.length ?? 0;
  const isSentence = /[.!]$/.test(text) && words > 0;
  if (NOTE_MARK.test(text)) return words > 0;
  // A text file splits a sentence into cells at its commas.
  if (new Set(row.filter(isLabel).map(cellText)).size > 1)
    return words >= BODY.noteWords && (isSentence || isApart);
  if (isApart)
    return (
      isSentence || words >= BODY.noteWordsApart || NOTE_WORD.test(text) || text.includes(": ")
    );
  return words >= BODY.noteWords || (words > 0 && NOTE_WORD.test(text));
}
