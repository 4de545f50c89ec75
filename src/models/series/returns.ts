import { sampleSd } from "../../math/summary";
import { InputError } from "../errors";
import type { Rule } from "../rules";

export const RETURN_KINDS = ["log", "simple"] as const;
export type ReturnKind = (typeof RETURN_KINDS)[number];

export const periodsPerYearRule: Rule = {
  min: 0.01,
  max: 1e6,
  expected: "the number of dates in a year, such as 252 for daily or 4 for quarterly",
};

/** A standard deviation needs two returns. */
const MIN_VALUES = 3;

export function returnBetween(before: number, after: number, kind: ReturnKind): number {
  return kind === "log" ? Math.log(after / before) : (after - before) / before;
}

/** One fewer than the values. */
export function returnsOf(values: ArrayLike<number>, kind: ReturnKind): Float64Array {
  const returns = new Float64Array(Math.max(0, values.length - 1));
  for (let i = 0; i < returns.length; i++)
    returns[i] = returnBetween(values[i], values[i + 1], kind);
  return returns;
}

/** The sample standard deviation (over n − 1) of the returns, scaled to a year. */
export function annualVolatility(returns: ArrayLike<number>, periodsPerYear: number): number {
  return sampleSd(returns) * Math.sqrt(periodsPerYear);
}

export function checkLength(name: string, length: number): void {
  if (length >= MIN_VALUES) return;
  throw new InputError({
    cause: `${name} has too few values`,
    message: `${name} has ${length} ${length === 1 ? "value" : "values"}; select a series of at least ${MIN_VALUES}, oldest first`,
  });
}

/** Returns this alike differ by rounding alone. */
const NO_MOVEMENT = 1e-13;

/** As `annualVolatility`, but refuses a series that never moves or that grows at one steady rate. */
export function movingVolatility(
  name: string,
  returns: ArrayLike<number>,
  periodsPerYear: number,
): number {
  const volatility = annualVolatility(returns, periodsPerYear);
  if (volatility > NO_MOVEMENT * Math.sqrt(periodsPerYear)) return volatility;
  const behaviour = returns[0] === 0 ? "never moves" : "changes at one steady rate";
  throw new InputError({
    cause: `${name} has no volatility`,
    message: `${name} ${behaviour}, so it has no volatility; give the values that were observed`,
  });
}
