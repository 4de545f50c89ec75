import { normalCdf, normalDensity, normalQuantile } from "../../math/normal";
import { ifPossible } from "../../models/errors";
import { impliedAssets } from "../../models/merton/implied-assets";
import { solveMerton } from "../../models/merton/solve";
import { termsOf } from "../../models/merton/terms";

// The spreadsheet functions that equations may be built from, on plain numbers. NaN is any error.

type Operation = (...x: number[]) => number;

const standardNormal: Operation = (x, cumulative = 1) =>
  cumulative ? normalCdf(x) : normalDensity(x);
const normal: Operation = (x, mean, sd, cumulative) =>
  sd > 0 ? standardNormal((x - mean) / sd, cumulative) / (cumulative ? 1 : sd) : NaN;
const erfc: Operation = (x) => 2 * normalCdf(-x * Math.SQRT2);
const erf: Operation = (from, to) => (to === undefined ? 1 - erfc(from) : erfc(from) - erfc(to));
const total: Operation = (...x) => x.reduce((sum, value) => sum + value, 0);
const isError: Operation = (x) => Number(Number.isNaN(x));
const power: Operation = (base, exponent) => (Number.isNaN(base) ? NaN : base ** exponent);

function logical(holds: (...x: number[]) => boolean): Operation {
  return (...x) => (x.some(Number.isNaN) ? NaN : Number(holds(...x)));
}

/** The ways to write the normal distribution function exactly. */
const NORMAL: Readonly<Record<string, Operation>> = {
  NORMSDIST: standardNormal,
  "NORM.S.DIST": standardNormal,
  NORMDIST: normal,
  "NORM.DIST": normal,
  GAUSS: (x) => normalCdf(x) - 0.5,
  ERF: erf,
  "ERF.PRECISE": erf,
  ERFC: erfc,
  "ERFC.PRECISE": erfc,
};

/** Functions of single values: given a range, they work on each of its cells. */
const SCALAR: Readonly<Record<string, Operation>> = {
  ...NORMAL,
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": power,
  "%": (x) => x / 100,
  neg: (x) => -x,
  "=": logical((a, b) => a === b),
  "<>": logical((a, b) => a !== b),
  "<": logical((a, b) => a < b),
  ">": logical((a, b) => a > b),
  "<=": logical((a, b) => a <= b),
  ">=": logical((a, b) => a >= b),
  POWER: power,
  EXP: Math.exp,
  LN: Math.log,
  LOG: (x, base = 10) => Math.log(x) / Math.log(base),
  LOG10: Math.log10,
  SQRT: Math.sqrt,
  ABS: Math.abs,
  SIGN: Math.sign,
  PI: () => Math.PI,
  NA: () => NaN,
  TRUE: () => 1,
  FALSE: () => 0,
  N: (x) => x,
  PHI: normalDensity,
  NORMSINV: normalQuantile,
  "NORM.S.INV": normalQuantile,
  ROUND: (x, digits) => (Math.sign(x) * Math.round(Math.abs(x) * 10 ** digits)) / 10 ** digits,
  PV: (rate, periods, payment, future = 0, early = 0) => {
    const discount = (1 + rate) ** -periods;
    const annuity = rate === 0 ? periods : ((1 + rate * early) * (1 - discount)) / rate;
    return -(future * discount + payment * annuity);
  },
  IF: (condition, yes, no = 0) => (Number.isNaN(condition) ? NaN : condition ? yes : no),
  NOT: logical((x) => !x),
  ISERROR: isError,
  ISERR: isError,
  ISNUMBER: (x) => 1 - isError(x),
};

/** Functions that take every number in their ranges. */
const AGGREGATE: Readonly<Record<string, Operation>> = {
  SUM: total,
  PRODUCT: (...x) => x.reduce((product, value) => product * value, 1),
  AVERAGE: (...x) => total(...x) / x.length,
  COUNT: (...x) => x.length,
  MAX: Math.max,
  MIN: Math.min,
  AND: logical((...x) => x.every(Boolean)),
  OR: logical((...x) => x.some(Boolean)),
};

/** Solvent's own functions, for the replacement formulas. After the colon is the result asked for. */
const SOLVENT: Readonly<Record<string, Operation>> = {
  "MERTON.SOLVE:assets": solved("assets"),
  "MERTON.SOLVE:assetVol": solved("assetVol"),
  "MERTON.SOLVE:dd": solved("dd"),
  "MERTON.ASSETS": (equity, assetVol, debt, rate, horizon, payout) => {
    const terms = termsOf(debt, rate, horizon, rate, payout);
    return ifPossible(() => impliedAssets(equity, assetVol, terms)) ?? NaN;
  },
};

function solved(result: "assets" | "assetVol" | "dd"): Operation {
  return (equity, equityVol, debt, rate, horizon, _drift, payout) => {
    const terms = termsOf(debt, rate, horizon, rate, payout);
    return ifPossible(() => solveMerton(equity, equityVol, terms)[result]) ?? NaN;
  };
}

const ALL = new Map(Object.entries({ ...SCALAR, ...AGGREGATE, ...SOLVENT }));

export const isNormal = (name: string): boolean => Object.hasOwn(NORMAL, name);
export const isScalar = (name: string): boolean => Object.hasOwn(SCALAR, name);
export const isAggregate = (name: string): boolean => Object.hasOwn(AGGREGATE, name);
/** Given numbers alone, it gives a number as Excel would: never TRUE, FALSE or text. */
export const isArithmeticOnly = (name: string): boolean =>
  isNormal(name) ||
  /^(?:[-+*/^%]|neg|POWER|EXP|LN|SQRT|ABS|SUM|PRODUCT|AVERAGE|MAX|MIN)$/.test(name);
export const isOperation = (name: string): boolean => ALL.has(name);

export function operate(name: string, args: readonly number[]): number {
  const operation = ALL.get(name);
  if (!operation) throw new Error(`${name} is not an operation`);
  const result = operation(...args);
  return Number.isFinite(result) ? result : NaN;
}
