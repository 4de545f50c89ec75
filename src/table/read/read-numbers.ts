import type { Fault } from "../../models/errors";
import { allows, anyNumber, faultOf, notNumberFault } from "../../models/rules";
import type { Source } from "../bind/source";
import { holdsNumbers } from "../field";
import type { Findings } from "../findings";
import type { Cell } from "../grid";
import type { NumberColumn } from "../inputs";
import { createMemo } from "../memo";
import type { TableColumn } from "../shape/table";
import { cellText, missingFault } from "../text/cells";
import { PER_YEAR, readYears } from "../text/durations";
import { periodOf } from "../text/heading";
import { readNumberText } from "../text/number-text";
import { allowsUnit, SCALE_NAMES, shift } from "../text/units";
import { quoted, shortened } from "../wording";
import { chooseMoneyUnits, type MoneyUnits } from "./money-units";
import { chooseMark, type ParsedSource, parseNumbers, unitKindOf } from "./parse-numbers";
import { chooseFractionUnit, hasLostFormats, isUnlabelledPercent } from "./percentages";
import { typicalOf, warnOfMixedCells } from "./warnings";

/** A column of numbers, and the scaling that brings them to the job's unit. */
export interface ScaledSource extends ParsedSource {
  /** The power of ten of a number that has no unit in its own cell. */
  readonly power: number;
  /** The power of ten of the result: the run's money unit, or 0. */
  readonly targetPower: number;
  /** 12 for months that are wanted as years. */
  readonly divisor: number;
}

const RUPIAH_M = /^(\W*(?:Rp|IDR).*\d ?)M(\W*)$/i;

const examples = /* @__PURE__ */ createMemo<Cell | undefined>();
const rewritten = /* @__PURE__ */ createMemo<TableColumn>();
const scaledColumns = /* @__PURE__ */ createMemo<Float64Array>();

/** Settles the decimal mark and the unit of every column of numbers, by its source's id. */
export function readNumbers(
  sources: readonly Source[],
  findings: Findings,
): { scaled: ReadonlyMap<string, ScaledSource>; money: MoneyUnits } {
  const numeric = sources.filter(({ field }) => holdsNumbers(field));
  const columns = numeric.map((found) => {
    let source = found;
    if (found.field.isDuration) source = withDurationsAsNumbers(found, findings);
    else if (found.field.kind === "money") source = withRupiahMSettled(found, findings);
    const chosen = chooseMark(source, findings);
    const mark = chosen ?? "point";
    const parsed = parseNumbers(source.column, mark, unitKindOf(source.field));
    return { source, mark, parsed, isMarkAsked: !chosen };
  });
  for (const column of columns) warnOfMixedCells(column, findings);
  const amounts = columns.filter(({ source }) => source.field.kind === "money");
  const typical = (key: string): number =>
    typicalOf(amounts.find(({ source }) => source.id === key)?.parsed.values ?? []);
  const isOutOfScale = amounts.some(({ source: { field } }) => {
    if (!field.usualRatio) return false;
    const ratio = typical(field.key) / typical(field.usualRatio.to);
    return ratio < field.usualRatio.min || ratio > field.usualRatio.max;
  });
  const money = chooseMoneyUnits(amounts, isOutOfScale, findings);
  const unlabelled = columns.filter(
    ({ source, parsed, isMarkAsked }) =>
      !isMarkAsked &&
      findings.answer(`${source.id}.unit`) !== "decimal" &&
      isUnlabelledPercent(source, parsed),
  );
  const reads = columns.map(({ source, isMarkAsked, mark, parsed }): ScaledSource => {
    const read = { source, mark, parsed, power: 0, targetPower: 0, divisor: 1 };
    if (source.field.kind === "money")
      return { ...read, power: money.scales.get(source) ?? 0, targetPower: money.scale };
    if (source.field.isUnitPrice) return { ...read, power: choosePriceScale(source, findings) };
    if (source.field.isDuration) return { ...read, divisor: choosePeriod(source, findings) };
    // The size of the figures says nothing until their decimal mark is known.
    if (isMarkAsked) return read;
    const neighbours = {
      hasUnlabelledPercent: unlabelled.some((other) => other.source.table === source.table),
      hasLostFormats: hasLostFormats(source.table),
    };
    return { ...read, power: chooseFractionUnit(source, parsed, neighbours, findings) ?? 0 };
  });
  return { scaled: new Map(reads.map((read) => [read.source.id, read])), money };
}

function choosePeriod({ id, name, field, column }: Source, findings: Findings): number {
  const proposed = periodOf(column.heading, column.header);
  const chosen = findings.decide({
    id: `${id}.unit`,
    field: field.key,
    choices: {
      years: "In years",
      quarters: "In quarters",
      months: "In months",
      weeks: "In weeks, 52 to the year",
      days: "In days, 365 to the year",
    },
    proposed,
    obvious: proposed === "years",
    settled: (period) =>
      period === "years"
        ? `${name} read in years`
        : `${name} read in ${period}, ${PER_YEAR[period]} to the year`,
  });
  return PER_YEAR[chosen ?? "years"];
}

/** A price is multiplied by shares to give money, so it must be in single units. */
function choosePriceScale({ id, name, field, column }: Source, findings: Findings): number {
  const { scale } = column.heading.unit;
  if (!scale) return 0;
  const chosen = findings.decide({
    id: `${id}.unit`,
    field: field.key,
    choices: { header: `In the header's unit (${SCALE_NAMES[scale]})`, units: "In single units" },
    proposed: "header",
    settled: (unit) =>
      unit === "header"
        ? `${name} read in its header's unit (${SCALE_NAMES[scale]})`
        : `${name} read as it stands`,
  });
  return chosen === "header" ? scale : 0;
}

/** Rewrites cells such as "6M" as numbers in the period of their column. */
function withDurationsAsNumbers(source: Source, findings: Findings): Source {
  const example = findExample(source, "duration", (text) => readYears(text) !== undefined);
  if (!example) return source;
  const decision = { id: `${source.id}.periods`, field: source.field.key };
  const text = `${source.name} read in the periods that its cells give, such as ${example}`;
  findings.report(decision, "cells", "As each cell says", text);
  const perYear = PER_YEAR[periodOf(source.column.heading, source.column.header)];
  return rewrite(source, "duration", (text) => {
    const years = readYears(text);
    return years === undefined ? text : years * perYear;
  });
}

/** In "Rp 850 M", the M may be million or miliar. */
function withRupiahMSettled(source: Source, findings: Findings): Source {
  const example = findExample(source, "M", (text) => RUPIAH_M.test(text));
  if (!example) return source;
  const chosen = findings.decide({
    id: "money.m",
    choices: { bn: "Miliar (billions)", m: "Millions" },
    proposed: undefined,
    question: `${source.name} has ${example}. Is that M miliar or millions?`,
    settled: (unit) => `The M of ${example} read as ${unit === "bn" ? "miliar" : "millions"}`,
  });
  return chosen === "bn"
    ? rewrite(source, "M", (text) => text.replace(RUPIAH_M, "$1miliar$2"))
    : source;
}

function findExample(
  { column }: Source,
  key: string,
  test: (text: string) => boolean,
): string | undefined {
  const cell = examples(column, key, () =>
    column.cells.find((one) => typeof one === "string" && test(one)),
  );
  return cell ? quoted(cellText(cell)) : undefined;
}

function rewrite(source: Source, key: string, write: (text: string) => Cell): Source {
  const column = rewritten(source.column, key, () => ({
    ...source.column,
    cells: source.column.cells.map((cell) => (typeof cell === "string" ? write(cell) : cell)),
  }));
  return { ...source, column };
}

function scaledValues({ parsed, power, targetPower, divisor }: ScaledSource): Float64Array {
  if (power === 0 && targetPower === 0 && divisor === 1) return parsed.values;
  return scaledColumns(parsed, `${power} ${targetPower} ${divisor}`, () =>
    parsed.values.map(
      (value, row) => shift(value, (parsed.ownUnit?.[row] ? 0 : power) - targetPower) / divisor,
    ),
  );
}

export function numberColumn(read: ScaledSource): NumberColumn {
  const { source, parsed, power } = read;
  const { rule = anyNumber } = source.field;
  const scaled = scaledValues(read);
  // A copy, so that a job that sorts or fills it cannot spoil the next reading.
  const values = new Float64Array(scaled.length);
  for (let row = 0; row < values.length; row++)
    values[row] = allows(rule, scaled[row]) ? scaled[row] : NaN;
  return {
    header: source.column.header,
    values,
    fault: (row) => {
      if (allows(rule, scaled[row])) return undefined;
      if (Number.isNaN(scaled[row])) return unreadableFault(read, row);
      // "Did you mean 80%?" is no help with a figure that was read as a percentage.
      const isBare = power === 0 && !parsed.ownUnit?.[row];
      return faultOf(source.faultName, scaled[row], isBare ? rule : { ...rule, decimal: false });
    },
  };
}

function unreadableFault({ source, mark }: ScaledSource, row: number): Fault {
  const { faultName: name, field, column } = source;
  const cell = column.cells[row];
  const missing = missingFault(name, cell);
  if (missing) return missing;
  const text = cellText(cell);
  const number = typeof cell === "string" ? readNumberText(text) : undefined;
  if (!number) return notNumberFault(name, typeof cell === "boolean" ? cell : shortened(text));
  if (allowsUnit(unitKindOf(field), number.unit)) {
    const message = `${name} is ${quoted(text)}, but its column is read with a decimal ${mark}; write it like the others`;
    return { cause: `${name} has another decimal mark`, message };
  }
  const message =
    field.kind === "money"
      ? `${name} is ${quoted(text)}; it must be an amount of money`
      : `${name} is ${quoted(text)}; it must be a decimal or a percentage`;
  return { cause: `${name} has the wrong unit`, message };
}
