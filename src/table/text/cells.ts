import type { Fault } from "../../models/errors";
import { blankFault } from "../../models/rules";
import { serialOffset } from "../days";
import { type Cell, isErrorCell } from "../grid";
import { DATES } from "../thresholds";
import { quoted } from "../wording";
import { type ParsedDate, readDateNumber, readDateText } from "./date-text";
import { readYears } from "./durations";
import { readNumberText } from "./number-text";

// Inside a word the zero-width joiners are part of its spelling, as in Persian.
const INVISIBLE =
  /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]|^(?:\u200c|\u200d)|(?:\u200c|\u200d)$/g;
const MISSING =
  /^(?:[-–—−.?]{1,3}|n\/a|n\.?a\.?|n\.?m\.?|nan|null|none|nil|missing|tidak ada|(?:\$|rp\.?|€|£)\s*-)$/i;
const ERROR_TEXT = /^#(?:n\/a.*|[a-z/0]+[!?]|#+)$/i;

/** The cell as it reads, without the spaces and invisible marks around it. */
export function cellText(cell: Cell | undefined): string {
  if (typeof cell === "string") return cell.replace(INVISIBLE, "").trim();
  if (cell === null || cell === undefined) return "";
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  return isErrorCell(cell) ? cell.error : String(cell);
}

export function isBlank(cell: Cell | undefined): boolean {
  if (typeof cell !== "string") return cell === null || cell === undefined;
  const first = cell.charCodeAt(0);
  return !(first > 32 && first < 127) && cellText(cell) === "";
}

function showsError(cell: Cell | undefined): boolean {
  return isErrorCell(cell) || (typeof cell === "string" && ERROR_TEXT.test(cell.trim()));
}

/** Blank, an error, or a mark such as "-" or "n/a" that stands for no value. */
export function isMissing(cell: Cell | undefined): boolean {
  return (
    isBlank(cell) || showsError(cell) || (typeof cell === "string" && MISSING.test(cellText(cell)))
  );
}

export function isNumeric(cell: Cell | undefined): boolean {
  return (
    typeof cell === "number" ||
    (typeof cell === "string" && readNumberText(cellText(cell)) !== undefined)
  );
}

/** A number or a date, however it is written. */
export function isFigure(cell: Cell | undefined): boolean {
  return (
    isNumeric(cell) || (typeof cell === "string" && readDateText(cellText(cell)) !== undefined)
  );
}

/** Words, as a header or a name is. */
export function isLabel(cell: Cell | undefined): boolean {
  return typeof cell === "string" && !isMissing(cell) && !isFigure(cell);
}

/** The fault of a cell that holds no value; undefined if it holds something. */
export function missingFault(name: string, cell: Cell | undefined): Fault | undefined {
  if (!isMissing(cell)) return undefined;
  const blank = blankFault(name);
  if (isBlank(cell)) return blank;
  const text = cellText(cell);
  // #N/A is how a sheet says that there is no value; any other error is a broken formula.
  return showsError(cell) && !/^#n\/a/i.test(text)
    ? {
        cause: `${name} shows an error`,
        message: `${name} shows the error ${text}; mend that cell`,
      }
    : { ...blank, message: `${name} is missing (${quoted(text)}); enter a value` };
}

/** At most `most` indexes below `length`, spread evenly from first to last. */
export function sampleIndexes(length: number, most: number): number[] {
  const count = Math.min(length, most);
  return Array.from({ length: count }, (_, index) => Math.floor((index * length) / count));
}

export function sampleOf<Item>(items: ArrayLike<Item>, most: number): Item[] {
  return sampleIndexes(items.length, most).map((index) => items[index]);
}

/** A number, or a duration such as "6M". */
export function isValue(cell: Cell | undefined): boolean {
  return isNumeric(cell) || readYears(cellText(cell)) !== undefined;
}

/** From March 1900, since Excel counts a 29 February in that year, to 9999. */
const ALL_SERIALS = { min: 61, max: 2_958_466 };

/** What a cell says by itself: a date in words, a serial number, a year, yyyymm or yyyymmdd. */
export function readDate(
  cell: Cell | undefined,
  { isFormatted = false, date1904 = false }: { isFormatted?: boolean; date1904?: boolean } = {},
): ParsedDate | undefined {
  if (typeof cell === "string") {
    const text = cellText(cell);
    return /^\d+(?:[.,]\d+)?$/.test(text)
      ? readDate(Number(text.replace(",", ".")), { date1904 })
      : readDateText(text);
  }
  if (typeof cell !== "number") return undefined;
  const { min, max } = isFormatted ? ALL_SERIALS : DATES.likelySerials;
  // A year typed into a cell that is formatted as a date shows as a day in 1905.
  const inDigits = readDateNumber(cell);
  if (inDigits || !(cell >= min && cell < max)) return inDigits;
  const day = Math.floor(cell) - serialOffset(date1904);
  return { dmy: day, mdy: day, precision: "day", isSerial: true };
}
