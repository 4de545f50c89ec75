import { type Fault, isAbsent, orElse } from "../../models/errors";
import type { CarriedColumn, Column, MainTable } from "../../table/inputs";

/** Numbers by row, read or calculated. NaN where the row has a fault. */
export type ValueColumn = Column<Float64Array>;

export function valueAt(column: ValueColumn, row: number): number | Fault {
  const value = column.values[row];
  return (Number.isNaN(value) && column.fault(row)) || value;
}

/** A blank is no observation, where a zero or a word is a bad one. */
export function isBlankAt(column: ValueColumn, row: number): boolean {
  return Number.isNaN(column.values[row]) && isAbsent(column.fault(row));
}

export function faultIn(columns: readonly ValueColumn[], row: number): Fault | undefined {
  return columns.find(({ values }) => Number.isNaN(values[row]))?.fault(row);
}

export function columnOf(
  header: string,
  cells: readonly (number | Fault | undefined)[],
): ValueColumn {
  return {
    header,
    values: Float64Array.from(cells, (cell) => (typeof cell === "number" ? cell : NaN)),
    fault(row) {
      const cell = cells[row];
      return typeof cell === "number" ? undefined : cell;
    },
  };
}

/** A column calculated from others. A row takes the first fault among them, or that of `compute`. */
export function rowByRow(
  header: string,
  columns: readonly ValueColumn[],
  compute: (numbers: number[]) => number,
): ValueColumn {
  const cells = Array.from(
    columns[0].values,
    (_, row) =>
      faultIn(columns, row) ??
      valueOrFault(() => compute(columns.map(({ values }) => values[row]))),
  );
  return columnOf(header, cells);
}

export function valueOrFault(work: () => number): number | Fault {
  return orElse(work, (fault) => fault);
}

export function quotient(
  top: ValueColumn | undefined,
  bottom: ValueColumn | undefined,
): ValueColumn | undefined {
  if (!top || !bottom) return undefined;
  return rowByRow(`${top.header} over ${bottom.header}`, [top, bottom], ([a, b]) => a / b);
}

/** The column of a result that has this header, with or without a money unit. */
export function resultColumn(inputs: MainTable, name: string): CarriedColumn | undefined {
  return inputs.carried().find(({ header }) => header === name || header.startsWith(`${name} (`));
}
