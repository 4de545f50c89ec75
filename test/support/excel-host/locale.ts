import { format } from "numfmt";
import { invalidArgument } from "./errors";
import { type ExcelSpec, type Locale, LOCALES } from "./spec";

const QUOTED = /("[^"]*"|'[^']*')/;

export const localeOf = (excel: ExcelSpec): Locale => excel.locale ?? LOCALES.english;

/** The notation of names' formulas and of addresses with several areas. */
export const syntaxOf = (excel: ExcelSpec): Locale =>
  excel.englishSyntax ? LOCALES.english : localeOf(excel);

function outsideQuotes(formula: string, change: (part: string) => string) {
  return formula
    .split(QUOTED)
    .map((part, at) => (at % 2 ? part : change(part)))
    .join("");
}

export function localFormula(english: string, { decimal, list }: Locale) {
  return outsideQuotes(english, (part) =>
    part.replaceAll(",", list).replace(/(?<=\d)\.(?=\d)/g, decimal),
  );
}

/** As Excel stores what was typed in this notation. */
export function storedFormula(typed: string, { decimal, list }: Locale) {
  return outsideQuotes(typed, (part) => {
    if (list !== "," && /,(?!\d)/.test(part)) throw invalidArgument("Not this locale's separator.");
    return part
      .replaceAll(decimal, ".")
      .replaceAll(list, ",")
      .replace(/^=([\dE-]+)$/, (_, n) => `=${Number(n)}`);
  });
}

/** A number as a cell shows it. */
export function numberText(value: number, pattern: string, locale: Locale, date1904: boolean) {
  const serial = date1904 && pattern.includes("yy") ? value + 1462 : value;
  return format(pattern, serial).replace(/[.,]/g, (mark) =>
    mark === "." ? locale.decimal : locale.thousands,
  );
}
