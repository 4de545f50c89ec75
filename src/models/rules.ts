import { type Fault, InputError } from "./errors";

/** The values a parameter may take. A rule is plain data, so hot loops can test it inline. */
export interface Rule {
  /** The lowest and highest values allowed, both included. */
  readonly min: number;
  readonly max: number;
  /** Completes "it must be ...". */
  readonly expected: string;
  readonly whole?: boolean;
  /** The value is a decimal that people often type as a percentage. */
  readonly decimal?: boolean;
  /** The value is money in the unit of a table, so a typed "bn" cannot be converted. */
  readonly inTableUnit?: boolean;
}

/** As a rule's `min`, excludes zero. */
export const ABOVE_ZERO = Number.MIN_VALUE;
/** As a rule's `max`, excludes one. */
export const BELOW_ONE = 1 - Number.EPSILON / 2;
const LARGEST = Number.MAX_VALUE;

export const anyNumber: Rule = { min: -LARGEST, max: LARGEST, expected: "a finite number" };
export const positive: Rule = { min: ABOVE_ZERO, max: LARGEST, expected: "above zero" };
export const nonNegative: Rule = { min: 0, max: LARGEST, expected: "zero or more" };
export const count: Rule = {
  min: 0,
  max: Number.MAX_SAFE_INTEGER,
  expected: "a whole number, zero or more",
  whole: true,
};
export const volatility: Rule = {
  min: ABOVE_ZERO,
  max: 10,
  expected: "above zero and at most 10",
  decimal: true,
};
export const rate: Rule = { min: -1, max: 1, expected: "between -1 and 1", decimal: true };
export const share: Rule = { min: 0, max: 1, expected: "between 0 and 1", decimal: true };
/** Zero is refused because a blank cell can arrive as 0, and no PD of ours is 0. */
export const probability: Rule = {
  min: ABOVE_ZERO,
  max: 1,
  expected: "above 0 and at most 1",
  decimal: true,
};
export const openProbability: Rule = {
  min: ABOVE_ZERO,
  max: BELOW_ONE,
  expected: "above 0 and below 1",
  decimal: true,
};

export function allows(rule: Rule, value: number): boolean {
  return value >= rule.min && value <= rule.max && (!rule.whole || Number.isInteger(value));
}

/** What is wrong with the value, or undefined when the rule allows it. */
export function faultOf(name: string, value: number, rule: Rule): Fault | undefined {
  if (allows(rule, value)) return undefined;
  const meantPercent = rule.decimal && Math.abs(value) > 1 && allows(rule, value / 100);
  const hint = meantPercent ? `. Did you mean ${value}%?` : "";
  return {
    ...(rule.min === ABOVE_ZERO && value <= 0 && { code: "notPositive" }),
    cause: `${name} must be ${rule.expected}`,
    message: `${name} is ${value}; it must be ${rule.expected}${hint}`,
  };
}

/** Returns the value, or throws an InputError that names it. */
export function check(name: string, value: number, rule: Rule): number {
  const fault = faultOf(name, value, rule);
  if (fault) throw new InputError(fault);
  return value;
}

export function blankFault(name: string): Fault {
  return { code: "blank", cause: `${name} is blank`, message: `${name} is blank; enter a value` };
}

export function notNumberFault(name: string, value: string | boolean): Fault {
  const shown = typeof value === "string" ? `"${value}"` : String(value).toUpperCase();
  return { cause: `${name} is not a number`, message: `${name} is ${shown}; it must be a number` };
}
