import type { NumberOption, OptionValue } from "../../jobs/frame/options";
import { anyNumber } from "../../models/rules";
import { readTypedNumber } from "../../table/text/typed-value";

/** A decimal is shown as a percentage, without its sign. */
export function textOfNumber({ rule }: NumberOption, value: OptionValue | undefined): string {
  if (typeof value !== "number") return value === undefined ? "" : String(value);
  return String(rule.decimal ? Number((value * 100).toPrecision(15)) : value);
}

/** Text that is no number is kept as it is, so that the run is refused until it is mended. */
export function numberOfText(option: NumberOption, text: string): OptionValue | undefined {
  if (text.trim() === "") return undefined;
  try {
    // A number out of range is kept as a number, for `numberFault` to explain.
    const rule = { ...anyNumber, inTableUnit: option.rule.inTableUnit };
    return readTypedNumber(option.label, withUnit(option, text), rule);
  } catch {
    return text;
  }
}

/** A bare number in a box marked "%" is a percentage. */
function withUnit({ rule }: NumberOption, text: string): string {
  return rule.decimal && /[\d.,]$/.test(text.trim()) ? `${text.trim()}%` : text;
}

/** Why the value is refused, in the unit in which it was typed. */
export function numberFault({ rule, help }: NumberOption, value: OptionValue | undefined): string {
  if (value === undefined) return `It is needed. ${help}`;
  if (typeof value !== "number" && rule.inTableUnit)
    return "Type a plain number in the table's own unit, with no thousands separator.";
  if (typeof value !== "number") return "Type a number, with no thousands separator.";
  const expected = rule.decimal
    ? rule.expected.replace(
        /\d+(\.\d+)?/g,
        (bound) => `${Number((Number(bound) * 100).toPrecision(12))}%`,
      )
    : rule.expected;
  return `It must be ${rule.expected.includes("%") ? rule.expected : expected}.`;
}
