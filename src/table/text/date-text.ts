import { calendarDate, dayOf } from "../days";
import type { DateColumn } from "../inputs";
import { DATES } from "../thresholds";

export type Precision = DateColumn["precision"];
export const PRECISIONS: readonly Precision[] = ["day", "month", "quarter", "year"];
export type DateOrder = "dmy" | "mdy";

/** The day number with the day first and with the month first, as in 03/04/2014; NaN if invalid. */
export interface ParsedDate extends Readonly<Record<DateOrder, number>> {
  readonly precision: Precision;
  /** Day and month were both digits, so their order matters. */
  readonly hasOrder?: boolean;
  /** Its day under a third order, when the year has two digits: 14/12/31. */
  readonly ymd?: number;
  readonly isSerial?: boolean;
}

const MONTHS = [
  "jan january januari",
  "feb february februari pebruari peb",
  "mar march maret",
  "apr april",
  "may mei",
  "jun june juni",
  "jul july juli",
  "aug august agustus agu agt ags agus",
  "sep sept september",
  "oct october oktober okt",
  "nov november nopember nop",
  "dec december desember des",
].map((names) => names.split(" "));
const ROMAN = ["i", "ii", "iii", "iv"];

const ISO = /^(\d{4})-(\d\d)-(\d\d)$/;
const TIME =
  /(?:t|,? )\d{1,2}(?::\d\d){1,2}(?:[.,]\d+)? ?(?:[ap]m)? ?(?:z|utc|gmt|wib|wita?)? ?(?:[+-]\d\d?(?::?\d\d)?)?$/;
const WEEKDAY =
  /^(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?|senin|selasa|rabu|kamis|jum'?at|sabtu|minggu),? /;
const QUARTER = "(?:q|qtr|quarter|tw|triwulan|kuartal|k)[ .-]?([1-4]|iv|i{1,3})";
const QUARTER_FIRST = new RegExp(
  `^(?:${QUARTER}[ ,/'-]*|([1-4])q[ /'-]*)(?:fy ?)?(\\d{4}|\\d\\d)$`,
);
const QUARTER_LAST = new RegExp(`^(?:fy ?)?(\\d{4})[ ,/:-]*(?:${QUARTER}|([1-4])q)$`);

/** A date in words or digits. Bare numbers are left to `readDateNumber`. */
export function readDateText(text: string): ParsedDate | undefined {
  const iso = ISO.exec(text);
  if (iso) return parsedDay(+iso[1], +iso[2], +iso[3]);
  if (text.length > 60 || !/\d/.test(text)) return undefined;
  // The date stands as written: a time zone never moves a report to another day.
  const date = text
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/^'/, "")
    .replace(TIME, "")
    .replace(WEEKDAY, "");
  return inDigits(date) ?? asPeriod(date) ?? withMonthName(date);
}

/** A year, yyyymm or yyyymmdd. These ranges hold no serial number of a likely date. */
export function readDateNumber(value: number): ParsedDate | undefined {
  if (!Number.isInteger(value)) return undefined;
  if (value < 1e4) return parsedPeriod(value, 12, "year");
  if (value < 1e6) return parsedPeriod(Math.floor(value / 100), value % 100, "month");
  return parsedDay(Math.floor(value / 1e4), Math.floor(value / 100) % 100, value % 100);
}

/** The last day of the month, quarter or year that holds the day. */
export function periodEnd(day: number, precision: Precision): number {
  if (precision === "day" || Number.isNaN(day)) return day;
  const { year, month } = calendarDate(day);
  const months = { month: 1, quarter: 3, year: 12 }[precision];
  return dayOf(year, Math.ceil(month / months) * months + 1, 0);
}

/** 1 to 12, or 0 for a lower-case word that is no month. */
export function monthOfName(word: string): number {
  return MONTHS.findIndex((names) => names.includes(word)) + 1;
}

function inDigits(date: string): ParsedDate | undefined {
  const yearFirst = /^(\d{4})([-/. ])(\d\d?)\2(\d\d?)$/.exec(date);
  if (yearFirst) return parsedDay(+yearFirst[1], +yearFirst[3], +yearFirst[4]);
  const yearLast = /^(\d\d?)([-/. ])(\d\d?)\2(\d{4}|\d\d)$/.exec(date);
  if (!yearLast) return undefined;
  const [first, second, year] = [+yearLast[1], +yearLast[3], fullYear(yearLast[4])];
  const [dmy, mdy] = [validDay(year, second, first), validDay(year, first, second)];
  const isShort = yearLast[1].length === 2 && yearLast[4].length === 2;
  const ymd = isShort ? validDay(fullYear(yearLast[1]), second, +yearLast[4]) : NaN;
  if ([dmy, mdy, ymd].every(Number.isNaN)) return undefined;
  return { dmy, mdy, precision: "day", hasOrder: true, ...(Number.isNaN(ymd) ? {} : { ymd }) };
}

function asPeriod(date: string): ParsedDate | undefined {
  const quarter = (year: string, name: string): ParsedDate | undefined =>
    parsedPeriod(fullYear(year), 3 * (ROMAN.indexOf(name) + 1 || +name), "quarter");
  let match = QUARTER_FIRST.exec(date);
  if (match) return quarter(match[3], match[1] ?? match[2]);
  if ((match = QUARTER_LAST.exec(date))) return quarter(match[1], match[2] ?? match[3]);
  if ((match = /^(\d{4})[-/m](\d\d?)$/.exec(date)))
    return parsedPeriod(+match[1], +match[2], "month");
  if ((match = /^(\d\d?)[-/](\d{4})$/.exec(date)))
    return parsedPeriod(+match[2], +match[1], "month");
  if ((match = /^(?:fy|tahun) ?(\d{4}|\d\d)$/.exec(date)))
    return parsedPeriod(fullYear(match[1]), 12, "year");
  return undefined;
}

function withMonthName(date: string): ParsedDate | undefined {
  const parts = date.replace(/(?<=\d)(?:st|nd|rd|th)\b/, "").match(/\d+|[^\d ,./'-]+/g) ?? [];
  const at = parts.findIndex((part) => monthOfName(part) > 0);
  const numbers = parts.filter((_, index) => index !== at);
  if (at < 0 || !numbers.every((part) => /^(?:\d\d?|\d{4})$/.test(part))) return undefined;
  const month = monthOfName(parts[at]);
  if (numbers.length === 1) {
    // "14-Dec" and "Dec 31" are days with no year; "Dec-14" is a month.
    const isDay = numbers[0].length === 2 && (at > 0 || numbers[0] === "30" || numbers[0] === "31");
    return isDay ? undefined : parsedPeriod(fullYear(numbers[0]), month, "month");
  }
  if (numbers.length !== 2) return undefined;
  const [day, year] = numbers[0].length === 4 ? [numbers[1], numbers[0]] : numbers;
  return parsedDay(fullYear(year), month, +day);
}

/** Two digits are 1930 to 2029, as in Excel. */
export function fullYear(digits: string): number {
  if (digits.length !== 2) return +digits;
  return +digits + (+digits < 30 ? 2000 : 1900);
}

function validDay(year: number, month: number, day: number): number {
  if (year < DATES.years.min || year > DATES.years.max || month < 1 || month > 12 || day < 1)
    return NaN;
  const number = dayOf(year, month, day);
  return day <= 28 || number <= dayOf(year, month + 1, 0) ? number : NaN;
}

function parsedDay(year: number, month: number, day: number): ParsedDate | undefined {
  return onDay(validDay(year, month, day));
}

function parsedPeriod(
  year: number,
  lastMonth: number,
  precision: Precision,
): ParsedDate | undefined {
  const exists = !Number.isNaN(validDay(year, lastMonth, 1));
  return exists ? onDay(dayOf(year, lastMonth + 1, 0), precision) : undefined;
}

/** A date that is the same in either order. Undefined for NaN. */
export function onDay(day: number, precision: Precision = "day"): ParsedDate | undefined {
  return Number.isNaN(day) ? undefined : { dmy: day, mdy: day, precision };
}
