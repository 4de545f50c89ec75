import { median } from "../../math/summary";
import { allows } from "../../models/rules";
import type { Source } from "../bind/source";
import { type Field, largestDecimal, type Term } from "../field";
import type { Findings } from "../findings";
import { columnNamed, type Table } from "../shape/table";
import { sampleIndexes, sampleOf } from "../text/cells";
import { isPercentFormat, printsPercentSign } from "../text/number-format";
import { shift } from "../text/units";
import { PERCENT, SAMPLE } from "../thresholds";
import { rounded } from "../wording";
import { type ParsedNumbers, parseNumbers, tableMark } from "./parse-numbers";

// Whether a column of rates, volatilities or probabilities holds decimals or percentages.

const POWERS = { decimal: 0, percent: -2, bp: -4 } as const;
type FractionUnit = keyof typeof POWERS;

const IN_PERCENT = /\b(?:in|dalam) (?:per ?cent|persen|%)/i;
/** FRED's codes for Treasury and overnight rates, which it gives in percent. */
const FRED_RATE = /^(?:D?GS\d+(?:MO?)?|DTB\d+(?:WK|YR)?|TB\d+(?:MS|YR)|FEDFUNDS|DFF)$/;

/** What a column's figures show. A bare figure is one with no "%" or "bp" of its own. */
interface Sizes {
  /** A sample of the bare figures that are not zero. */
  readonly bare: readonly number[];
  readonly hasOwnUnits: boolean;
  /** Of the bare figures; NaN, which fails every comparison, if there are none. */
  readonly medianSize: number;
  /** About 100 where a bare 5 stands among cells of "4%", and about 1 where 0.05 does. */
  readonly ratioToPercentCells: number;
  /** Every bare figure would be ordinary as a decimal. */
  readonly areSmall: boolean;
  /** A figure that is too large for a decimal, if enough of them are. */
  readonly tooLarge?: number;
}

/** What the other columns of the table show. */
interface Neighbours {
  /** One holds volatilities that look like percentages, and nothing says that they are. */
  readonly hasUnlabelledPercent?: boolean;
  /** One is headed as percent but must hold decimals, as when number formats are lost. */
  readonly hasLostFormats?: boolean;
}

interface Guess {
  /** Undefined when the user must say. */
  readonly unit?: FractionUnit;
  /** The reason for the question, or for a warning where there is a unit. */
  readonly doubt?: "saysPercent" | "looksPercent" | "ambiguous";
  /** The figure to show the user. */
  readonly example?: number;
}

const UNIT_NAMES = { decimal: "decimals", percent: "percent", bp: "basis points" } as const;

/** It holds volatilities that look like percentages, and nothing says that they are. */
export function isUnlabelledPercent(source: Source, parsed: ParsedNumbers): boolean {
  if (source.field.kind !== "volatility") return false;
  const sizes = measure(source.field, parsed);
  return sizes.tooLarge !== undefined && guessUnit(source, sizes).unit === undefined;
}

/** The power of ten that makes decimals of the column's bare numbers. Undefined while it is asked. */
export function chooseFractionUnit(
  source: Source,
  parsed: ParsedNumbers,
  neighbours: Neighbours,
  findings: Findings,
): number | undefined {
  const { id, name, field, column } = source;
  const decision = { id: `${id}.unit`, field: field.key };
  if (parsed.bareCount === 0) {
    const unit = parsed.unit.fraction === POWERS.bp ? "bp" : "percent";
    const text = `${name} read as ${UNIT_NAMES[unit]}, as its cells say`;
    if (parsed.ownUnit) findings.report(decision, unit, "As each cell says", text);
    return 0;
  }
  const sizes = measure(field, parsed);
  const guess = guessUnit(source, sizes, neighbours);
  const { unit: proposed, doubt } = guess;
  const example = guess.example ?? sizes.tooLarge ?? sizes.bare.at(0) ?? 0;
  const shown = rounded(example);
  const reads = (unit: FractionUnit): string =>
    `${shown} is ${rounded(shift(example, POWERS[unit] + 2))}%`;
  const reasons = {
    saysPercent: `${name} is headed as percent, but has ${shown}.`,
    looksPercent: `${name} looks like percentages but does not say so: it has ${shown}.`,
    ambiguous: `${name} could be decimals or small percentages: it has ${shown}.`,
  };
  const reason = doubt && reasons[column.heading.unit.fraction ? "saysPercent" : doubt];
  const chosen = findings.decide({
    ...decision,
    choices: {
      decimal: `Decimals: ${reads("decimal")}`,
      percent: `Percent: ${reads("percent")}`,
      bp: `Basis points: ${reads("bp")}`,
    },
    proposed,
    // A cell that shows 5% is read as 5%.
    obvious: field.kind === "number" || (proposed === "decimal" && isPercentFormat(column.format)),
    question: `${reason} Is that ${shown}% or ${rounded(example * 100)}%?`,
    settled: (unit) => `${name} read as ${UNIT_NAMES[unit]} (${reads(unit)})`,
  });
  if (doubt && chosen && chosen === proposed) {
    findings.warn(
      doubt === "ambiguous"
        ? `${name} is high: ${reads(chosen)}. Check that it is not ${shown}%.`
        : `${name} is headed as percent, so ${reads(chosen)}. Check that it does not hold decimals.`,
    );
  }
  return chosen && POWERS[chosen];
}

/** The first rule that applies decides: what the table states comes before how its figures look. */
function guessUnit(source: Source, sizes: Sizes, neighbours: Neighbours = {}): Guess {
  const { field, column, table } = source;
  const { ratioToPercentCells, areSmall, tooLarge } = sizes;
  // A measure or a regressor has no usual size, and is read as it stands.
  if (field.kind === "number")
    return ratioToPercentCells > PERCENT.lostPercentSign
      ? { doubt: "looksPercent" }
      : { unit: "decimal" };
  // A cell formatted as 5% holds 0.05, whatever its header or a title says.
  if (isPercentFormat(column.format))
    return looksLikePercentages(source, sizes) ?? { unit: "decimal" };

  const stated = column.heading.unit.fraction;
  const isPrinted = printsPercentSign(column.format);
  if (stated === POWERS.bp) return { unit: "bp" };
  if (stated === POWERS.decimal) return { unit: "decimal" };
  if (stated === POWERS.percent) {
    if (!isPrinted && mayHoldDecimals(source, sizes, neighbours)) return { doubt: "saysPercent" };
    // Rates and PDs can be this low, so it is a warning and no question.
    return { unit: "percent", doubt: areSmall ? "saysPercent" : undefined };
  }
  if (isPrinted || FRED_RATE.test(column.header)) return { unit: "percent" };
  // A title may be about some columns only, so it settles just those that look like percentages.
  if (table.titles.some((title) => IN_PERCENT.test(title)))
    return tooLarge === undefined ? { doubt: "saysPercent" } : { unit: "percent" };
  const bySize = looksLikePercentages(source, sizes) ?? ambiguousSize(source, sizes, neighbours);
  return bySize ?? { unit: "decimal" };
}

/** Although its header says percent. */
function mayHoldDecimals(
  { field, column, table }: Source,
  sizes: Sizes,
  neighbours: Neighbours,
): boolean {
  const { medianSize, ratioToPercentCells, areSmall } = sizes;
  if (ratioToPercentCells < PERCENT.sameSize || isTooSmallForPercent(field, medianSize))
    return true;
  if (areSmall && neighbours.hasLostFormats) return true;
  // A row of a sheet may be formatted as percentages, and only a column's format is known.
  return areSmall && table.hadFieldsInRows && column.cells.some((cell) => typeof cell === "number");
}

/** Figures too large for decimals, or a hundred times the size of cells such as "4%". */
function looksLikePercentages({ field, column, table }: Source, sizes: Sizes): Guess | undefined {
  const { tooLarge, bare, ratioToPercentCells } = sizes;
  if (tooLarge === undefined) {
    const isOneTypo = bare.length === 1 && Math.abs(bare[0]) > largestDecimal(field);
    return ratioToPercentCells > PERCENT.lostPercentSign && !isOneTypo
      ? { doubt: "looksPercent" }
      : undefined;
  }
  // The FDIC gives every ratio of a call report in percent.
  const isCallReport =
    column.header === column.header.toUpperCase() && columnNamed(table, "REPDTE");
  return isCallReport ? { unit: "percent" } : { doubt: "looksPercent" };
}

/** A rate such as 0.12 may as well be 0.12% as 12%. */
function ambiguousSize(
  { field, column }: Source,
  { bare, medianSize, areSmall, hasOwnUnits }: Sizes,
  { hasUnlabelledPercent }: Neighbours,
): Guess | undefined {
  const limit = field.percent?.ambiguousAbove;
  if (limit === undefined || hasOwnUnits) return undefined;
  // One rate for every row was typed in, and did not come with the volatilities.
  if (hasUnlabelledPercent && new Set(bare).size > 1)
    return { doubt: "ambiguous", example: bare[0] };
  // Percentages are quoted to two places.
  const hasTwoPlaces = bare.every((value) => Number.isInteger(shift(value, 2)));
  const example = bare.find((value) => value > limit);
  if (example === undefined || !areSmall || !(hasTwoPlaces || medianSize > limit)) return undefined;
  // Results and examples use this header for decimals, and must pass on to the next job.
  const isOwnHeader = column.header === field.key && !hasUnlabelledPercent;
  return { unit: isOwnHeader ? "decimal" : undefined, doubt: "ambiguous", example };
}

function measure(field: Field, parsed: ParsedNumbers): Sizes {
  const { values, ownUnit } = parsed;
  const rows = sampleIndexes(values.length, SAMPLE.percent).filter(
    (row) => Math.abs(values[row]) > 0,
  );
  const bare = rows.filter((row) => !ownUnit?.[row]).map((row) => values[row]);
  const withUnit = rows.filter((row) => ownUnit?.[row]).map((row) => values[row]);
  const medianSize = medianSizeOf(bare);
  return {
    bare,
    hasOwnUnits: withUnit.length > 0,
    medianSize,
    ratioToPercentCells: medianSize / medianSizeOf(withUnit),
    areSmall: bare.length > 0 && bare.every((value) => Math.abs(value) <= largestDecimal(field)),
    tooLarge:
      field.kind === "probability"
        ? firstAboveOne(parsed)
        : firstTooLarge(field, bare, rows.length),
  };
}

function medianSizeOf(values: readonly number[]): number {
  return median(values.map(Math.abs));
}

/** A single large figure is taken for a typo, which fails only its own row. */
function firstTooLarge(field: Field, bare: readonly number[], count: number): number | undefined {
  const { kind, rule, percent } = field;
  const large = bare.filter(
    (value) => Math.abs(value) > largestDecimal(field) && (!rule || allows(rule, value / 100)),
  );
  const share = PERCENT.largeShare[kind === "volatility" ? kind : "other"];
  const isEvidence =
    large.length > 1 || Math.abs(large[0]) < (percent?.outlierFactor ?? 0) * medianSizeOf(bare);
  const areEnough = isEvidence && large.length >= share * bare.length;
  return areEnough || large.length === count ? large.at(0) : undefined;
}

/**
 * Most PDs are under 1%, so the few above it are the only sign of a column of percentages. Only a
 * lone one, far above the rest, is taken for a typo.
 */
function firstAboveOne({ values, ownUnit }: ParsedNumbers): number | undefined {
  const large = values.filter((value, row) => value > 1 && value <= 100 && !ownUnit?.[row]);
  const next = values.reduce((most, value) => (value <= 1 && value > most ? value : most), 0);
  const isEvidence = large.length > 1 || next === 0 || large[0] < PERCENT.probabilityGap * next;
  return isEvidence ? large.at(0) : undefined;
}

function isTooSmallForPercent({ percent }: Term, size: number): boolean {
  return size < (percent?.smallestPercent ?? 0);
}

/**
 * Some column headed "(%)" must hold decimals, whether or not the job reads it. A sheet of
 * percentages looks so once it is saved without its formats.
 */
export function hasLostFormats(table: Table): boolean {
  return table.columns.some((column) => {
    if (column.heading.unit.fraction !== POWERS.percent || column.format?.includes("%"))
      return false;
    const sample = { ...column, cells: sampleOf(column.cells, SAMPLE.otherColumn) };
    const { values, ownUnit } = parseNumbers(sample, tableMark(table) ?? "point", "fraction");
    const size = medianSizeOf(
      [...values].filter((one, row) => Math.abs(one) > 0 && !ownUnit?.[row]),
    );
    return table.vocabulary
      .termsOf(column.heading)
      .some((term) => isTooSmallForPercent(term, size));
  });
}
