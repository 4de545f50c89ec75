import { isoDate } from "../days";
import type { Field } from "../field";
import type { DateColumn, TextColumn } from "../inputs";
import type { Table, TableColumn } from "../shape/table";
import type { UnitSort } from "../text/units";

/** A column that a field is read from. */
export interface Source {
  /** Starts the ids of its decisions: the field's key, with a number if it has several columns. */
  readonly id: string;
  /** What decisions call it. */
  readonly name: string;
  /** What a row's fault calls it. */
  readonly faultName: string;
  readonly field: Field;
  readonly table: Table;
  readonly column: TableColumn;
}

export function sourceOf(field: Field, table: Table, column: TableColumn): Source {
  return { id: field.key, name: field.label, faultName: field.key, field, table, column };
}

export function holdsNumbers({ kind }: Pick<Field, "kind">): boolean {
  return kind !== "text" && kind !== "date";
}

export function isDuration({ key }: Field): boolean {
  return key === "horizon" || key === "maturity";
}

export function sortOf({ kind }: Pick<Field, "kind">): UnitSort {
  if (kind === "number") return "any";
  return kind === "money" ? "money" : "fraction";
}

/** A table with what identifies its rows. */
export interface KeyedTable {
  readonly table: Table;
  readonly banks?: TextColumn;
  readonly dates?: DateColumn;
  /** Tells one reading of the table's banks and dates from another. */
  readonly keyId: string;
}

export function describeKey(
  { banks, dates }: Pick<KeyedTable, "banks" | "dates">,
  row: number,
): string {
  const day = dates?.values[row] ?? NaN;
  return [banks?.values[row], Number.isNaN(day) ? "" : isoDate(day)].filter(Boolean).join(", ");
}

/** The largest value that is ordinary as a decimal. Past it, a percentage is the likelier reading. */
const ORDINARY: Readonly<Record<string, number>> = {
  rate: 0.2,
  assetPayout: 0.1,
  equityVol: 2,
  assetVol: 0.8,
  roa: 0.1,
  premiumRate: 0.05,
};

export function ordinaryLimit({ key, kind }: Field): number {
  return ORDINARY[key] ?? (kind === "volatility" ? 2 : 1);
}
