import { cellText, isFigure, isLabel, isMissing, isNumeric } from "../text/cells";
import { filledColumns, firstText, lineOf, type Row } from "./rows";
import { isTotalLabel } from "./totals";

const NOTE_START =
  /^[([]?(?:sources?|notes?|n\.?b|sumber|catatan|keterangan|ket)\b\s*(?:\d\s*)?(?::|[.–-] |$)/i;
const NOTE_MARK = /^(?:[*†‡¹²³#©]|\(?\d\)|\[\d\]|\d[./] )/;
const NOTE_WORD =
  /^(?:sources?|sumber) |\b(?:synthetic|figures|amounts|unaudited|generated|exported|printed|downloaded|confidential|page \d|end of|\d (?:banks|rows|records)|dalam|diolah|in (?:\w+ )?(?:thousand|million|billion)s?)\b/i;
// Names are capitalised but for a few small words, however long they are.
const SMALL_WORD =
  /(?<=^|\s)(?!(?:of|and|the|for|dan|de|del|des|du|la|et|und|für|plc|bank)\b)\p{Ll}{2,}/gu;

/** Only rows at the very end can be footnotes, and a bank's name alone is never one. */
export function findFootnotes(rows: readonly Row[], body: readonly number[]): number[] {
  const isAnnounced = (row: Row): boolean =>
    NOTE_START.test(firstText(row))
      ? filledColumns(row, isFigure).length < 2
      : firstText(row).endsWith(":") && !row.some(isNumeric);
  const isTotal = (row: Row): boolean => isTotalLabel(firstText(row));
  const couldBeNote = (row: Row): boolean =>
    isAnnounced(row) || isTotal(row) || !row.some(isFigure);
  let start = body.length;
  while (start > 1 && couldBeNote(rows[body[start - 1]])) start--;
  for (let at = start; at < body.length; at++) {
    const row = rows[body[at]];
    const isApart = body[at - 1] < body[at] - 1 || isTotal(rows[body[at - 1]]);
    if (!isTotal(row) && (isAnnounced(row) || readsAsNote(row, isApart)))
      return body.slice(at).filter((index) => !isTotal(rows[index]));
  }
  return [];
}

function readsAsNote(row: Row, isApart: boolean): boolean {
  if (filledColumns(row).some((column) => isMissing(row[column]))) return false;
  const text = lineOf(row);
  const smallWords = text.match(SMALL_WORD)?.length ?? 0;
  const isSentence = /[.!]$/.test(text) && smallWords > 0;
  if (NOTE_MARK.test(text)) return smallWords > 0;
  // A text file parts a sentence at its commas.
  if (new Set(row.filter(isLabel).map(cellText)).size > 1)
    return smallWords >= 4 && (isSentence || isApart);
  if (isApart) return isSentence || smallWords >= 3 || NOTE_WORD.test(text) || text.includes(": ");
  return smallWords >= 4 || (smallWords > 0 && NOTE_WORD.test(text));
}
