import { dayOf } from "../days";
import type { Cell } from "../grid";
import { cellText } from "./cells";
import { type DateText, fullYear, readDateNumber, readDateText } from "./date-text";

// Dates in bare digits that only their whole column can tell from one another, or from serial
// numbers. A spreadsheet drops their leading zeros.

const DAY_SECONDS = 86_400;
const LIKELY = { from: dayOf(1950, 1, 1), to: dayOf(2060, 1, 1) };
/** Before 1980, twelve digits of milliseconds would as well be yyyymmddhhmm. */
const FIRST_UNIX_DAY = dayOf(1980, 1, 1);

type Reader = (digits: string) => DateText | undefined;

const READERS = {
  ddmmyyyy: byPattern("ddmmyyyy"),
  mmddyyyy: byPattern("mmddyyyy"),
  yymmdd: byPattern("yymmdd"),
  ddmmyy: byPattern("ddmmyy"),
  mmddyy: byPattern("mmddyy"),
  mmyyyy: byPattern("mmyyyy"),
  yyyymmddhhmm: (digits) =>
    /^(?:\d\d){5,7}$/.test(digits) ? readDateNumber(Number(digits.slice(0, 8))) : undefined,
  unix: (digits) => onDay(Math.floor(unixDays(digits))),
  // Midnight in Jakarta is 17:00 of the day before in UTC.
  "unix-east": (digits) =>
    unixDays(digits) % 1 >= 11 / 24 ? onDay(Math.ceil(unixDays(digits))) : undefined,
} satisfies Record<string, Reader>;

export type DigitForm = keyof typeof READERS;
export const DIGIT_FORMS = Object.keys(READERS) as DigitForm[];

/** The cell's digits, if it is nothing else and too long for a year. */
export function digitsOf(cell: Cell | undefined): string | undefined {
  return /^(\d{5,})(?:\.0+)?$/.exec(cellText(cell))?.[1];
}

export function readDigits(digits: string, form: DigitForm): DateText | undefined {
  return READERS[form](digits);
}

/** In the years that banks' data come from, which is often all that tells two forms apart. */
export function isLikelyDate(date: DateText | undefined): boolean {
  return date !== undefined && date.dmy >= LIKELY.from && date.dmy < LIKELY.to;
}

export function couldBeDigitDate(cell: Cell): boolean {
  const digits = digitsOf(cell);
  return digits !== undefined && DIGIT_FORMS.some((form) => isLikelyDate(readDigits(digits, form)));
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
  return digits.length >= 9 && days >= FIRST_UNIX_DAY ? days : NaN;
}

function onDay(day: number): DateText | undefined {
  return Number.isNaN(day) ? undefined : { dmy: day, mdy: day, precision: "day" };
}
