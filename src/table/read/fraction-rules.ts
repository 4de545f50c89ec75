import { ordinaryLimit, type Source } from "../bind/source";
import { columnNamed, isPercentFormat, printsPercentSign } from "../shape/table";
import { shift } from "../text/units";
import { type Figures, isTooSmallForPercent } from "./fraction-figures";

export const PLACES = { decimal: 0, percent: -2, bp: -4 } as const;
export type FractionUnit = keyof typeof PLACES;

/** What the other columns of the table show. */
export interface Neighbours {
  /** Volatilities look like percentages, and nothing says that they are. */
  readonly hidePercentages: boolean;
  /** One is headed as percent and must hold decimals. */
  readonly lostFormats: boolean;
}

type Evidence = Source & Figures & Neighbours;

export interface Verdict {
  /** Undefined when the user must say. */
  readonly unit?: FractionUnit;
  /** The reason for the question, or for a warning where there is a unit. */
  readonly doubt?: "saysPercent" | "looksPercent" | "highRate";
  /** The figure that raised the doubt. */
  readonly example?: number;
}

const IN_PERCENT = /\b(?:in|dalam) (?:per ?cent|persen|%)/i;
/** FRED's codes for Treasury and overnight rates, which it gives in percent. */
const FRED_RATE = /^(?:D?GS\d+(?:MO?)?|DTB\d+(?:WK|YR)?|TB\d+(?:MS|YR)|FEDFUNDS|DFF)$/;
/** A risk-free rate is seldom above 10%, and was between 0.1% and 0.2% for years. */
const HIGH_RATE = 0.1;
/** Bare figures this many times the size of cells such as "4%" have lost their sign. */
const LOST_SIGN = 20;

/** The first rule that applies decides: what the table states comes before how its figures look. */
export function verdictOn(evidence: Evidence): Verdict {
  return (
    plainNumber(evidence) ??
    percentFormat(evidence) ??
    statedUnit(evidence) ??
    publishedInPercent(evidence) ??
    percentTitle(evidence) ??
    looksLikePercentages(evidence) ??
    highRate(evidence) ?? { unit: "decimal" }
  );
}

/** A measure or a regressor has no usual size, and is read as it stands. */
function plainNumber({ field, overMarked }: Evidence): Verdict | undefined {
  if (field.kind !== "number") return undefined;
  return overMarked > LOST_SIGN ? { doubt: "looksPercent" } : { unit: "decimal" };
}

/** A cell formatted as 5% holds 0.05, whatever its header or a title says. */
function percentFormat(evidence: Evidence): Verdict | undefined {
  if (!isPercentFormat(evidence.column.format)) return undefined;
  return looksLikePercentages(evidence) ?? { unit: "decimal" };
}

/** The header gives the unit, or the format prints a "%" after the number. */
function statedUnit(evidence: Evidence): Verdict | undefined {
  const { column, areSmall } = evidence;
  const stated = column.heading.unit.fraction;
  if (stated === PLACES.bp) return { unit: "bp" };
  if (stated === PLACES.decimal) return { unit: "decimal" };
  const isPrinted = printsPercentSign(column.format);
  if (stated === undefined) return isPrinted ? { unit: "percent" } : undefined;
  if (!isPrinted && mayHoldDecimals(evidence)) return { doubt: "saysPercent" };
  // Rates and PDs can be this low, so it is a warning and no question.
  return { unit: "percent", doubt: areSmall ? "saysPercent" : undefined };
}

function mayHoldDecimals(evidence: Evidence): boolean {
  const { field, column, table, size, overMarked, areSmall, lostFormats } = evidence;
  if (overMarked < 5 || isTooSmallForPercent(field.key, size)) return true;
  if (areSmall && lostFormats) return true;
  // A row of a sheet may be formatted as percentages, and only a column's format is known.
  return areSmall && table.hadFieldsInRows && column.cells.some((cell) => typeof cell === "number");
}

function publishedInPercent({ column }: Evidence): Verdict | undefined {
  return FRED_RATE.test(column.header) ? { unit: "percent" } : undefined;
}

/** A title may speak of some columns only, so it settles those that look the part. */
function percentTitle({ table, telltale }: Evidence): Verdict | undefined {
  if (!table.titles.some((title) => IN_PERCENT.test(title))) return undefined;
  return telltale === undefined ? { doubt: "saysPercent" } : { unit: "percent" };
}

/** Figures too large for decimals, or a hundred times the size of cells such as "4%". */
function looksLikePercentages(evidence: Evidence): Verdict | undefined {
  const { field, column, table, telltale, bare, overMarked } = evidence;
  if (telltale === undefined) {
    const isOneStray = bare.length === 1 && Math.abs(bare[0]) > ordinaryLimit(field);
    return overMarked > LOST_SIGN && !isOneStray ? { doubt: "looksPercent" } : undefined;
  }
  // The FDIC gives every ratio of a call report in percent.
  const isCallReport =
    column.header === column.header.toUpperCase() && columnNamed(table, "REPDTE");
  return isCallReport ? { unit: "percent" } : { doubt: "looksPercent" };
}

/** A rate such as 0.12 may as well be 0.12% as 12%. */
function highRate(evidence: Evidence): Verdict | undefined {
  const { field, column, bare, size, areSmall, hasMarked, hidePercentages } = evidence;
  if (field.key !== "rate" || hasMarked) return undefined;
  // One rate for every row was typed in, and did not come with the volatilities.
  if (hidePercentages && new Set(bare).size > 1) return { doubt: "highRate", example: bare[0] };
  // Percentages are quoted to two places.
  const isQuoted = bare.every((value) => Number.isInteger(shift(value, 2)));
  const example = bare.find((value) => value > HIGH_RATE);
  if (example === undefined || !areSmall || !(isQuoted || size > HIGH_RATE)) return undefined;
  // Results and examples use this header for decimals, and must pass on to the next job.
  const isOurs = column.header === field.key && !hidePercentages;
  return { unit: isOurs ? "decimal" : undefined, doubt: "highRate", example };
}
