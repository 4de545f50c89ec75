import { unitOfWord } from "./units";

// What a cell's number format, such as "0.0%", says of its value.

/** A number format without its quoted text, escapes, colours and locale. */
function formatCodes(format = ""): string {
  return format.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]/g, "");
}

export function isDateFormat(format: string | undefined): boolean {
  return /[dy]|mmm/i.test(formatCodes(format));
}

export function isPercentFormat(format: string | undefined): boolean {
  return formatCodes(format).includes("%");
}

/** A "%" that is only printed after the number, so that 5 shows as 5%. */
export function printsPercentSign(format = ""): boolean {
  return format.includes("%") && !isPercentFormat(format);
}

/** The power of ten of a unit that the format prints after the number: 9 for 0.0" bn". */
export function printedScale(format = ""): number | undefined {
  const printed = /[0#],*((?:"[^"]*"|\\.| )+)(?:_.)?$/.exec(format.split(";")[0])?.[1] ?? "";
  const word = printed.replace(/["\\ ]/g, "");
  // "M" is million or miliar.
  return word === "M" ? undefined : unitOfWord(word.toLowerCase())?.scale;
}

/** The power of ten that the format hides: 6 for #,##0,, which shows 5,000,000 as 5. */
export function hiddenScale(format: string | undefined): number {
  return 3 * (/[0#](,+)(?![0#,])/.exec(formatCodes(format).split(";")[0])?.[1].length ?? 0);
}
