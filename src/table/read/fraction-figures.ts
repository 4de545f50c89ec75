import { median } from "../../math/summary";
import { allows } from "../../models/rules";
import { ordinaryLimit } from "../bind/source";
import type { Field } from "../field";
import type { Table } from "../shape/table";
import { spread, spreadIndexes } from "../text/cells";
import type { Names } from "../text/vocabulary";
import { tableMark, writtenNumbers, type WrittenNumbers } from "./written-numbers";

// What the size of a column's figures says of their unit, whatever its header says.

/** A column that is typically smaller than this cannot be in percent: no bank's volatility is 0.3%. */
const LEAST_PERCENT: Readonly<Record<string, number>> = {
  equityVol: 2,
  jumpVol: 2,
  assetVol: 0.2,
  car: 1,
  equityRatio: 1,
  roa: 0.03,
  premiumRate: 0.005,
};

export function isTooSmallForPercent(key: string, size: number): boolean {
  return size < (LEAST_PERCENT[key] ?? 0);
}

/**
 * Some column headed "(%)" must hold decimals, whether or not the job reads it. A sheet of
 * percentages looks so once it is saved without its formats.
 */
export function hasLostFormats(table: Table, names: Names): boolean {
  return table.columns.some((column) => {
    if (column.heading.unit.fraction !== -2 || column.format?.includes("%")) return false;
    const sample = { ...column, cells: spread(column.cells, 300) };
    const { values, ownUnit } = writtenNumbers(sample, tableMark(table) ?? "point", "fraction");
    const size = sizeOf([...values].filter((value, row) => Math.abs(value) > 0 && !ownUnit?.[row]));
    return [...names.meaningsOf(column.heading).keys()].some((key) =>
      isTooSmallForPercent(key, size),
    );
  });
}

export interface Figures {
  /** A sample of those that are not zero and have no "%" of their own. */
  readonly bare: readonly number[];
  readonly hasMarked: boolean;
  /** The typical size of the bare ones; NaN, which fails every comparison, if there are none. */
  readonly size: number;
  /** About 100 where a bare 5 stands among cells of "4%", and about 1 where 0.05 does. */
  readonly overMarked: number;
  /** Every bare one would be ordinary as a decimal. */
  readonly areSmall: boolean;
  /** One that shows the column to be in percent, if enough do. */
  readonly telltale?: number;
}

export function figuresOf(field: Field, written: WrittenNumbers): Figures {
  const { values, ownUnit } = written;
  const rows = spreadIndexes(values.length, 4000).filter((row) => Math.abs(values[row]) > 0);
  const bare = rows.filter((row) => !ownUnit?.[row]).map((row) => values[row]);
  const marked = rows.filter((row) => ownUnit?.[row]).map((row) => values[row]);
  const size = sizeOf(bare);
  return {
    bare,
    hasMarked: marked.length > 0,
    size,
    overMarked: size / sizeOf(marked),
    areSmall: bare.length > 0 && bare.every((value) => Math.abs(value) <= ordinaryLimit(field)),
    telltale:
      field.kind === "probability" ? aboveCertainty(written) : aboveOrdinary(field, bare, marked),
  };
}

function sizeOf(values: readonly number[]): number {
  return values.length > 0 ? median(values.map(Math.abs)) : NaN;
}

/** One stray is its own row's trouble. */
function aboveOrdinary(
  field: Field,
  bare: readonly number[],
  marked: readonly number[],
): number | undefined {
  const limit = ordinaryLimit(field);
  const large = bare.filter(
    (value) => Math.abs(value) > limit && (!field.rule || allows(field.rule, value / 100)),
  );
  // Rates that stay near zero for years leave few large figures.
  const share = field.kind === "volatility" ? 1 / 3 : 1 / 10;
  const isAll = large.length === bare.length + marked.length;
  const isNoStray =
    large.length > 1 || (field.key === "rate" && Math.abs(large[0]) < 3 * sizeOf(bare));
  return isAll || (isNoStray && large.length >= share * bare.length) ? large.at(0) : undefined;
}

/**
 * Most PDs are under 1%, so the few above it are all that tells a column of percentages. Only a
 * lone one, far above the rest, is taken for a stray.
 */
function aboveCertainty({ values, ownUnit }: WrittenNumbers): number | undefined {
  const large = values.filter((value, row) => value > 1 && value <= 100 && !ownUnit?.[row]);
  const next = values.reduce((most, value) => (value <= 1 && value > most ? value : most), 0);
  return large.length > 1 || next === 0 || large[0] < 10 * next ? large.at(0) : undefined;
}
