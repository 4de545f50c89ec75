import { blankFault } from "../../models/rules";
import type { Field } from "../field";
import type { Findings } from "../findings";
import { type Cell, isErrorCell } from "../grid";
import type { DateColumn, TextColumn } from "../inputs";
import { createMemo, memoized } from "../memo";
import type { Table, TableColumn } from "../shape/table";
import { bankKey, indexBanks } from "../text/bank-names";
import { cellText, missingFault } from "../text/cells";
import { quoted } from "../wording";

/** A column that a field is read from. */
export interface Source {
  /** Starts the ids of its decisions: the field's key, with a suffix if it has several columns. */
  readonly id: string;
  /** What decisions call it. */
  readonly name: string;
  /** What a row's fault calls it. */
  readonly faultName: string;
  readonly field: Field;
  readonly table: Table;
  readonly column: TableColumn;
}

/** A table with a row for each bank and date, and the fields that are read from it. */
export interface BoundTable {
  readonly table: Table;
  readonly sources: readonly Source[];
  readonly banks?: TextColumn;
  readonly dates?: DateColumn;
  /** Differs whenever the table's banks or dates are read in another way. */
  readonly cacheKey: string;
}

export function sourceOf(field: Field, table: Table, column: TableColumn): Source {
  return { id: field.key, name: field.label, faultName: field.key, field, table, column };
}

const textsOf = /* @__PURE__ */ memoized(({ cells }: TableColumn): readonly string[] => {
  let last: Cell = null;
  let text = "";
  return cells.map((cell) => {
    if (cell !== last) text = isErrorCell(cell) ? "" : cellText(cell);
    last = cell;
    return text;
  });
});

/** "NA" and "-" stay as they are: one is a bank's ticker. */
export function textColumn({ faultName, column }: Source): TextColumn {
  const values = textsOf(column);
  return {
    header: column.header,
    values,
    fault: (row) =>
      values[row] === ""
        ? (missingFault(faultName, column.cells[row]) ?? blankFault(faultName))
        : undefined,
  };
}

const respelt = /* @__PURE__ */ createMemo<readonly string[]>();

/** Gives each bank one spelling: the main table's, or else the first that is met. */
export function bankColumn(
  source: Source,
  main: TextColumn | undefined,
  findings: Findings,
): TextColumn {
  const column = textColumn(source);
  const { numbers, spellings, respeltRow } = indexBanks(column.values);
  if (respeltRow !== undefined) {
    const [first, other] = [spellings[numbers[respeltRow]], column.values[respeltRow]].map(quoted);
    findings.warn(
      `${first} and ${other} in ${source.table.grid.name} are read as one bank, since they differ only in case, spacing or punctuation.`,
    );
  }
  const known = main && indexBanks(main.values);
  const names = known
    ? spellings.map((name) => known.spellings[known.byKey.get(bankKey(name)) ?? -1] ?? name)
    : spellings;
  const changed = known ? names.filter((name, number) => name !== spellings[number]) : [];
  if (respeltRow === undefined && changed.length === 0) return column;
  const values = respelt(column.values, changed.join("\n"), () =>
    Array.from(numbers, (number) => names[number] ?? ""),
  );
  return { ...column, values };
}
