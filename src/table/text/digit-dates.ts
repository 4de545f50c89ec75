import { dayOf } from "../days";
import type { Cell } from "../grid";
import { DATES, SAMPLE } from "../thresholds";
import { cellText, readDate, sampleOf } from "./cells";
import { fullYear, onDay, type ParsedDate, readDateNumber, readDateText } from "./date-text";

// Dates in bare digits that only their whole column can tell from one another, or from serial
// numbers. A spreadsheet drops their leading zeros.

const DAY_SECONDS = 86_400;

type Reader = (digits: string) => ParsedDate | undefined;

const DIGIT_READERS = {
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

type DigitForm = keyof typeof DIGIT_READERS;
const DIGIT_FORMS = Object.keys(DIGIT_READERS) as DigitForm[];

/** "usual" is what a cell says by itself: a serial number, yyyymm or yyyymmdd. */
export type DateForm = DigitForm | "usual";

interface DateForms {
  /** The forms that give likely dates for the most cells of the column. */
  readonly possible: readonly DateForm[];
  readonly proposed?: DateForm;
  readonly example: string;
}

/** The cell's digits, if it is nothing else and too long for a year. */
export function digitsOf(cell: Cell | undefined): string | undefined {
  return /^(\d{5,})(?:\.0+)?$/.exec(cellText(cell))?.[1];
}

function isLikelyDate(date: ParsedDate | undefined): boolean {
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

export function readDigits(
  form: DateForm,
  digits: string,
  date1904?: boolean,
): ParsedDate | undefined {
  if (form !== "usual") return DIGIT_READERS[form](digits);
  // No serial number is written with a leading zero.
  return digits.startsWith("0") ? undefined : readDate(digits, { date1904 });
}

/** Undefined when there is nothing to say: only the usual form fits. */
export function likelyForms(
  cells: readonly Cell[],
  isFormatted: boolean,
  date1904?: boolean,
): DateForms | undefined {
  const sample = [
    ...new Set(sampleOf(cells, SAMPLE.digitDates).flatMap((cell) => digitsOf(cell) ?? [])),
  ];
  const dates = new Map(
    (["usual", ...DIGIT_FORMS] as const).map((form) => [
      form,
      sample.map((digits) => readDigits(form, digits, date1904)),
    ]),
  );
  const countOf = (form: DateForm, test = isLikelyDate): number =>
    dates.get(form)?.filter(test).length ?? 0;
  const most = Math.max(...DIGIT_FORMS.map((form) => countOf(form)));
  if (most === 0 || countOf("usual") > most) return undefined;

  // Two forms that give the same days, as 01012014 does, are one.
  const daysOf = (form: DateForm): string => String(dates.get(form)?.map((date) => date?.dmy));
  const rivals = DIGIT_FORMS.filter((form) => countOf(form) === most).filter(
    (form, at, all) => all.findIndex((other) => daysOf(other) === daysOf(form)) === at,
  );
  const example = sample[dates.get(rivals[0])?.findIndex(isLikelyDate) ?? 0];
  if (countOf("usual", Boolean) < most)
    return { possible: rivals, proposed: rivals.length === 1 ? rivals[0] : undefined, example };

  const possible = ["usual" as const, ...rivals];
  if (countOf("usual") < most) return { possible, example };
  const isSerial = readDate(example)?.isSerial;
  if (isSerial && (isFormatted || sample.length < DATES.fewSerials)) return undefined;
  // Any month from 2001 to 2012 passes for a day of 2020, but a run of Januaries is less likely.
  const isDoubtful =
    rivals.includes("yymmdd") && (isSerial ?? sample.every((digits) => digits.endsWith("01")));
  return { possible, proposed: isDoubtful ? undefined : "usual", example };
}
