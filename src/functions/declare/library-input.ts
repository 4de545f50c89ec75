import { InputError } from "../../models/errors";
import { allows, check, type Rule } from "../../models/rules";
import { firstSpellingOf } from "../../table/text/bank-names";
import { listed } from "../../table/wording";

// Checks of the values that a program gives to the library. Nothing is converted: "3" is no number.

/** An array or a typed array. */
export type Numbers = ArrayLike<number>;

function shown(value: unknown): string {
  if (value === undefined || value === null) return "missing";
  if (isList(value)) return "a list";
  return typeof value === "string" ? `"${value}"` : String(value);
}

export function wrongKind(name: string, value: unknown, expected: string): InputError {
  return new InputError(`${name} is ${shown(value)}; it must be ${expected}`);
}

export function isObject(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null;
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

export function listOf(name: string, value: unknown): unknown[] {
  if (!isList(value)) throw wrongKind(name, value, "a list");
  if (value.length === 0) throw new InputError(`${name} is empty`);
  return Array.from(value);
}

export function numberOf(name: string, value: unknown, rule: Rule): number {
  if (typeof value !== "number") throw wrongKind(name, value, "a number");
  return check(name, value, rule);
}

/** With `gaps`, a null is a missing value, and becomes NaN. */
export function numbersOf(name: string, value: unknown, rule: Rule, gaps = false): Float64Array {
  const numbers = listOf(name, value).map((item, index) => {
    if (typeof item === "number" && allows(rule, item)) return item;
    return gaps && item === null ? NaN : numberOf(`${name}[${index}]`, item, rule);
  });
  return new Float64Array(numbers);
}

export function checkSameLength(lists: Readonly<Record<string, ArrayLike<unknown>>>): void {
  const [[first, { length }], ...others] = Object.entries(lists);
  for (const [name, list] of others) {
    if (list.length !== length)
      throw new InputError(`${name} has ${list.length} values but ${first} has ${length}`);
  }
}

/** The name and the unchecked list of each regressor in `x`. */
export function regressorsOf(x: unknown): [name: string, list: unknown][] {
  if (!isObject(x) || Array.isArray(x) || Object.keys(x).length === 0) {
    throw new InputError(
      "x must be an object with a list for each regressor, such as { size: [...] }",
    );
  }
  return Object.entries(x);
}

/** Each row's bank, as it was first spelt. */
export function banksOf(name: string, value: unknown): string[] {
  const firstSpelling = firstSpellingOf();
  return listOf(name, value).map((bank, index) => {
    if (Number.isFinite(bank) || (typeof bank === "string" && bank.trim() !== ""))
      return firstSpelling(String(bank));
    throw wrongKind(`${name}[${index}]`, bank, "a name or a number");
  });
}

export function choiceOf<Choice>(name: string, value: unknown, choices: readonly Choice[]): Choice {
  const chosen = choices.find((choice) => choice === value);
  if (chosen === undefined) throw wrongKind(name, value, listed(choices.map(shown), "or"));
  return chosen;
}
