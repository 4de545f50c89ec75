// Every date inside Solvent is a day number: whole days since 1970-01-01, with no time zone.

const DAY_MS = 86_400_000;

/** The month runs from 1; a day of 0 is the last of the month before. */
export function dayOf(year: number, month: number, day: number): number {
  return Date.UTC(year, month - 1, day) / DAY_MS;
}

export function calendarDate(day: number): { year: number; month: number; day: number } {
  const date = new Date(day * DAY_MS);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

export function isoDate(day: number): string {
  return new Date(day * DAY_MS).toISOString().slice(0, 10);
}

/** The serial number that a spreadsheet gives to day 0. */
export function serialOffset(date1904: boolean): number {
  return date1904 ? 24_107 : 25_569;
}

/** The same day of the month so many months on. A month's last day stays the last. */
export function monthsAfter(day: number, months: number): number {
  const { year, month, day: ofMonth } = calendarDate(day);
  const last = dayOf(year, month + months + 1, 0);
  return day === dayOf(year, month + 1, 0)
    ? last
    : Math.min(last, dayOf(year, month + months, ofMonth));
}

/** The latest of the days, on or before `limit`. NaN is passed over, and none gives -Infinity. */
export function lastDayOf(days: Float64Array, limit = Infinity): number {
  return days.reduce((last, day) => (day > last && day <= limit ? day : last), -Infinity);
}
