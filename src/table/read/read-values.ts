import { rowsNamed } from "../address";
import { type Join, joinTables } from "../bind/join";
import { checkNeeds } from "../bind/needs";
import type { Proposal } from "../bind/propose";
import type { BoundTable } from "../bind/source";
import type { TableSpec } from "../field";
import type { Findings } from "../findings";
import type { Cell } from "../grid";
import type { CarriedColumn, Column, InputColumn, Inputs } from "../inputs";
import { once } from "../memo";
import type { TableColumn } from "../shape/table";
import { carryUnbound } from "./carried";
import { type FieldColumn, readFields } from "./read-fields";
import { warnOfUnlikely } from "./warnings";

interface CleanTables {
  readonly main: BoundTable;
  readonly columns: readonly FieldColumn[];
  readonly joins: ReadonlyMap<BoundTable, Join | undefined>;
  readonly moneyUnit?: string;
}

/** Reads the bound columns and joins their tables. Undefined while anything is refused or asked. */
export function readValues(
  tables: readonly BoundTable[],
  spec: TableSpec,
  { bindings, asked }: Proposal,
  findings: Findings,
): Inputs | undefined {
  const [main, ...others] = tables;
  const { columns, moneyUnit } = readFields(tables, spec.fields, bindings, findings);
  // Rows cannot be matched while their dates are in question.
  const joinable = findings.isClear ? others : [];
  const joins = new Map(joinable.map((other) => [other, joinTables(main, other, findings)]));
  const isGiven = (key: string): boolean =>
    asked.has(key) || columns.some(({ field }) => field.key === key);
  checkNeeds(spec, isGiven, main.table, findings);
  if (!findings.isClear) return undefined;
  warnOfUnlikely(main, spec.fields, (key) => columnsOfField(columns, key)[0]?.numbers, findings);
  return alignedInputs({ main, columns, joins, moneyUnit }, main.table.sourceRows.length);
}

function columnsOfField(columns: readonly FieldColumn[], key: string): FieldColumn[] {
  return columns.filter(({ field, isPart }) => field.key === key && !isPart);
}

/** The columns of every table, lined up with the first `rowCount` rows of the main one. */
function alignedInputs(clean: CleanTables, rowCount: number): Inputs {
  const { main, columns, joins, moneyUnit } = clean;
  const { grid, sourceRows, isTransposed } = main.table;

  const align = <Kind extends Column<ArrayLike<Cell>>>(column: Kind, from?: FieldColumn): Kind => {
    const join = from && joins.get(from.bound);
    const rows = join?.rows(rowCount);
    const values =
      column.values instanceof Float64Array
        ? alignNumbers(column.values, rowCount, rows)
        : alignCells(column.values, "", rowCount, rows);
    if (!from || !join || !rows) return { ...column, values };
    const fault: Kind["fault"] = (row) =>
      rows[row] < 0 ? join.fault(from.field.key, row) : column.fault(rows[row]);
    return { ...column, values, fault };
  };
  const [banks, dates] = [main.banks && align(main.banks), main.dates && align(main.dates)];

  const inputOf = (one: FieldColumn): InputColumn | [] => {
    const { field, bound, carriedScale: scale } = one;
    if (one.dates && bound !== main)
      return { ...align(one.dates, one), joined: { dates: one.dates, banks: bound.banks } };
    if (!one.numbers) {
      const column = one.dates ?? one.texts;
      return column ? align(column, one) : [];
    }
    const added = addedColumns(clean).indexOf(one);
    const own = main.table.columns;
    const index =
      added >= 0 ? own.length + added : own.findIndex((column) => column === one.column);
    const carriedAs = scale === undefined ? undefined : { index, scale };
    const numbers = { ...align(one.numbers, one), carriedAs };
    const isJoined = bound !== main;
    const source = isJoined
      ? { numbers: one.numbers, banks: bound.banks, dates: bound.dates }
      : { numbers, banks, dates };
    const unmatched = (): string[] => joins.get(bound)?.unmatched() ?? [];
    return { ...numbers, key: field.key, isJoined, source, unmatched };
  };

  return {
    rowCount,
    moneyUnit,
    banks,
    columns: (key) => columnsOfField(columns, key).flatMap(inputOf),
    carried: once(() => carriedColumns(clean, rowCount)),
    sourceOf: (row) => ({ table: grid.name, row: sourceRows[row], isTransposed }),
    placeOf: (row) => rowsNamed([sourceRows[row]], isTransposed),
    head: (count) => alignedInputs(clean, Math.min(count, rowCount)),
  };
}

/** `rows` are those of a join. Without them, the values are already in the main table's order. */
function alignNumbers(values: Float64Array, rowCount: number, rows?: Int32Array): Float64Array {
  if (!rows) return values.subarray(0, rowCount);
  return new Float64Array(rowCount).map((_, row) => (rows[row] < 0 ? NaN : values[rows[row]]));
}

function alignCells(
  values: ArrayLike<Cell>,
  blank: Cell,
  rowCount: number,
  rows?: Int32Array,
): ArrayLike<Cell> {
  if (!rows && values.length === rowCount) return values;
  return Array.from({ length: rowCount }, (_, row) => values[rows ? rows[row] : row] ?? blank);
}

function carriedColumns(clean: CleanTables, rowCount: number): CarriedColumn[] {
  const { main, joins } = clean;
  const aligned = (carried: CarriedColumn, from?: FieldColumn): CarriedColumn => {
    const rows = from && joins.get(from.bound)?.rows(rowCount);
    const values = alignCells(carried.values, null, rowCount, rows);
    return { ...carried, field: from?.isPart ? undefined : carried.field, values };
  };
  const own = main.table.columns.map((column) => {
    const from = fieldReadFrom(column, clean);
    return aligned(from?.carry?.(rowCount) ?? carryUnbound(main.table, column), from);
  });
  const taken = new Set(own.map(({ header }) => header.toLowerCase()));
  const added = addedColumns(clean).flatMap((one) => {
    const carried = one.carry?.(one.bound === main ? rowCount : Infinity);
    if (!carried) return [];
    const isTaken = taken.has(carried.header.toLowerCase());
    const header = isTaken ? `${carried.header} (${one.bound.table.grid.name})` : carried.header;
    taken.add(header.toLowerCase());
    return aligned({ ...carried, header }, one);
  });
  return [...own, ...added];
}

/** Joined and derived columns, and a column that a second field reads in another unit. */
function addedColumns(clean: CleanTables): FieldColumn[] {
  return clean.columns.filter(({ carry, bound, column, numbers, carriedScale }) => {
    if (bound !== clean.main || !column) return carry;
    return numbers && fieldReadFrom(column, clean)?.carriedScale !== carriedScale;
  });
}

/** Of the fields that read a column of the main table, the one that decides how it is repeated. */
function fieldReadFrom(column: TableColumn, clean: CleanTables): FieldColumn | undefined {
  const fields = clean.columns.filter((one) => one.bound === clean.main && one.column === column);
  return fields.find(({ numbers }) => numbers) ?? fields.at(0);
}
