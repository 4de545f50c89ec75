import { serialOffset } from "../days";
import type { Cell } from "../grid";
import { cellText } from "./cells";
import { type DateText, readDateNumber, readDateText } from "./date-text";

export interface DateCell extends DateText {
  readonly isSerial?: boolean;
}

/** Serial numbers of 1927 to 2173. Others pass for dates only in a column formatted as dates. */
const LIKELY_SERIALS = { min: 1e4, max: 1e5 };
/** From March 1900, since Excel counts a 29 February in that year, to 9999. */
const ALL_SERIALS = { min: 61, max: 2_958_466 };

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
  const { min, max } = isFormatted ? ALL_SERIALS : LIKELY_SERIALS;
  // A year typed into a cell that is formatted as a date shows as a day in 1905.
  const inDigits = readDateNumber(cell);
  if (inDigits || !(cell >= min && cell < max)) return inDigits;
  const day = Math.floor(cell) - serialOffset(date1904);
  return { dmy: day, mdy: day, precision: "day", isSerial: true };
}
