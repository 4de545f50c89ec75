import { ExcelError, invalidArgument } from "./errors";
import type { CellSpec } from "./spec";

const ERRORS = ["#N/A", "#VALUE!", "#DIV/0!", "#REF!", "#NAME?", "#NUM!", "#NULL!"];
const NUMBER = /^\s*([+-]?)\$?((?:\d[\d,]*\.?\d*|\.\d+)(?:e[+-]?\d+)?)(%?)\s*$/i;
const DATE = /^(\d{4}-\d\d?(-\d\d?)?|\d\d?[/-]\d\d?[/-]\d{2,4}|(\d\d? )?[a-z]{3,9}[ -]\d{4})$/i;
const MONTH_OR_DIGITS = /^[\d/-]+$|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec/i;

export function serialOf(year: number, month: number, day: number, date1904: boolean) {
  const epoch = date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  return (Date.UTC(year, month - 1, day) - epoch) / 86_400_000;
}

/** What a cell holds after a string is written to it: Excel reads it as if it were typed. */
export function enter(text: string, isTextFormat: boolean, date1904: boolean): CellSpec {
  if (text === "") return null;
  const typed = text[0] === "'" ? text.slice(1) : text;
  if (typed.length > 32_767) throw invalidArgument("A cell holds at most 32,767 characters.");
  if (typed !== text || isTextFormat) return typed;

  const number = NUMBER.exec(text);
  if (number) return Number(number[1] + number[2].replaceAll(",", "")) / (number[3] ? 100 : 1);
  if (/^[=+-]./s.test(text)) return formula(text[0] === "=" ? text : `=${text}`);
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === "true";
  if (ERRORS.includes(text)) return { error: text };
  if (DATE.test(text) && MONTH_OR_DIGITS.test(text)) {
    const date = new Date(`${text} UTC`);
    if (Number.isNaN(+date)) return text;
    return serialOf(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate(), date1904);
  }
  return text;
}

function formula(text: string): CellSpec {
  if (text.length > 8_192) throw new ExcelError("FormulaLengthExceedsLimit", "Too long a formula.");
  const bare = text.replace(/"[^"]*"|'[^']*'/g, "");
  if (bare.split("(").length !== bare.split(")").length || bare.includes('"')) {
    throw invalidArgument("The formula is not complete.");
  }
  if (ERRORS.includes(text.slice(1))) return { formula: text, value: { error: text.slice(1) } };
  return { formula: text, value: { error: "#BUSY!" }, isEntered: true };
}
