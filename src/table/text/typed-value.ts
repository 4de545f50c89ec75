import { InputError } from "../../models/errors";
import { blankFault, check, notNumberFault, type Rule } from "../../models/rules";
import { quoted } from "../wording";
import { cellText } from "./cells";
import { readDateNumber, readDateText } from "./date-text";
import { readNumberText } from "./number-text";
import { allowsUnit, shift, type Unit, type UnitKind } from "./units";

/**
 * One typed number, such as "4%", "0,25", "20 bp" or "1.5 bn". Throws an InputError that names it
 * when it is no number, could be two ("1,234"), or breaks the rule.
 */
export function readTypedNumber(name: string, text: string, rule?: Rule): number {
  const { value, unit } = readTyped(name, text, rule?.decimal ? "fraction" : "any");
  if (rule?.inTableUnit && unit?.scale)
    throw new InputError(
      `${name} is ${quoted(text)}; give it in the table's own unit, as a plain number`,
    );
  const power = unit?.scale ?? unit?.fraction ?? 0;
  const number = shift(value, power);
  return rule ? check(name, number, power ? { ...rule, decimal: false } : rule) : number;
}

/** The number as written, and its unit. A lone point is a decimal point, as in any formula. */
export function readTyped(
  name: string,
  typed: string,
  kind: UnitKind,
): { value: number; unit?: Unit } {
  const text = cellText(typed);
  if (text === "") throw new InputError(blankFault(name));
  const number = readNumberText(text);
  if (!number || !allowsUnit(kind, number.unit)) throw new InputError(notNumberFault(name, text));
  const { point, comma, unit } = number;
  if (Number.isNaN(point)) return { value: comma, unit };
  if (Number.isNaN(comma) || point === comma || (!text.includes(",") && unit?.currency !== "IDR"))
    return { value: point, unit };
  throw new InputError(
    `${name} is ${quoted(text)}, which could be ${point} or ${comma}; type one of those`,
  );
}

/** One typed date, as a day number. A month, quarter or year is its last day. */
export function readTypedDate(name: string, typed: string): number {
  const text = cellText(typed);
  const date = /^\d+$/.test(text) ? readDateNumber(Number(text)) : readDateText(text);
  const days = new Set([date?.dmy, date?.mdy, date?.ymd].filter(Number.isFinite));
  const [day] = days;
  if (day !== undefined && days.size === 1) return day;
  throw new InputError(
    day === undefined
      ? `${name} is ${quoted(text)}, which is not a date; type one such as 2024-12-31`
      : `${name} is ${quoted(text)}, which could be more than one date; type it as year-month-day`,
  );
}
