import { dayOf, serialOffset } from "../days";
import type { Cell } from "../grid";
import { DATES } from "../thresholds";
import { cellText } from "./cells";
import { type DateText, fullYear, onDay, readDateNumber, readDateText } from "./date-text";

export interface DateCell extends DateText {
  readonly isSerial?: boolean;
}

/** From March 1900, since Excel counts a 29 February in that year, to 9999. */
const ALL_SERIALS = { min: 61, max: 2_958_466 };

/** What a cell says by itself: a date in words, a serial number, a year, yyyymm or yyyymmdd. */
export function readDate(
  cell: Cell | undefined,
  { isFormatted = false, date1904 = false }: { isFormatted?: boolean; date1904?: boolean } = {},
): DateCell | undefined {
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

// Dates in bare digits that only their whole column can tell from one another, or from serial
// numbers. A spreadsheet drops their leading zeros.

const DAY_SECONDS = 86_400;

type Reader = (digits: string) => DateText | undefined;

export const DIGIT_READERS = {
  ddmmyyyy: byPattern("ddmmyyyy"),
  mmddyyyy: byPattern("mmddyyyy"),
  yymmdd: byPattern("yymmdd"),
  ddmmyy: byPattern("ddmmyy"),
  mmddyy: byPattern("mmddyy"),
  mmyyyy: byPattern("mmyyyy"),
  yyyymmddhhmm: (digits) =>
    /^(?:\d\d){5,7}$/.test(digits) ? readDateNumber(Number(digits.slice(0, 8))) : undefined,
  unix: (digits) => onDay(Math.floor(unixDays(digits))),
  "unix-east": (digits) =>
    unixDays(digits) % 1 >= DATES.easternMidnight / 24
      ? onDay(Math.ceil(unixDays(digits)))
      : undefined,
} satisfies Record<string, Reader>;

export type DigitForm = keyof typeof DIGIT_READERS;
export const DIGIT_FORMS = Object.keys(DIGIT_READERS) as DigitForm[];

/** The cell's digits, if it is nothing else and too long for a year. */
export function digitsOf(cell: Cell | undefined): string | undefined {
  return /^(\d{5,})(?:\.0+)?$/.exec(cellText(cell))?.[1];
}

export function isLikelyDate(date: DateText | undefined): boolean {
  const { min, max } = DATES.likelyYears;
  return date !== undefined && date.dmy >= dayOf(min, 1, 1) && date.dmy <= dayOf(max, 12, 31);
}

export function couldBeDigitDate(cell: Cell): boolean {
  const digits = digitsOf(cell);
  return (
    digits !== undefined && DIGIT_FORMS.some((form) => isLikelyDate(DIGIT_READERS[form](digits)))
  );
}

function byPattern(pattern: string): Reader {
  return (digits) => {
    const padded = digits.length === pattern.length - 1 ? `0${digits}` : digits;
    if (padded.length !== pattern.length) return undefined;
    const [year, month, day] = ["y", "m", "d"].map((letter) =>
      padded.slice(pattern.indexOf(letter), pattern.lastIndexOf(letter) + 1),
    );
    return readDateText([fullYear(year), month, day].filter(Boolean).join("-"));
  };
}

/** From seconds, or from the milliseconds or nanoseconds that JavaScript and pandas write. */
function unixDays(digits: string): number {
  const perSecond = 1000 ** Math.floor((digits.length - 8) / 3);
  const days = Number(digits) / perSecond / DAY_SECONDS;
  return digits.length >= 9 && days >= dayOf(DATES.firstUnixYear, 1, 1) ? days : NaN;
}
