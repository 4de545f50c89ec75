import { rowsNamed } from "../address";
import type { BoundTable } from "../bind/bound-tables";
import { type Join, joinTables } from "../bind/join";
import { checkNeeds } from "../bind/needs";
import type { Proposal } from "../bind/propose";
import type { TableSpec } from "../field";
import type { Findings } from "../findings";
import type {
  CarriedColumn,
  Column,
  DateColumn,
  Inputs,
  KeyedColumn,
  NumberColumn,
  TextColumn,
} from "../inputs";
import { memoized, once } from "../memo";
import type { TableColumn } from "../shape/table";
import { carryUnbound } from "./carried";
import { type FieldColumn, readFields } from "./read-fields";
import { warnOfUnlikely } from "./warnings";

type Faults = Pick<Column<unknown>, "fault">;

interface CleanTables {
  readonly main: BoundTable;
  readonly columns: readonly FieldColumn[];
  readonly joins: ReadonlyMap<BoundTable, Join | undefined>;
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
  const columnOf = (key: string): FieldColumn | undefined =>
    columns.find(({ field, isPart }) => field.key === key && !isPart);
  const isGiven = (key: string): boolean =>
    asked.has(key) || columns.some(({ field }) => field.key === key);
  checkNeeds(spec, isGiven, main.table, findings);
  if (!findings.isClear) return undefined;
  warnOfUnlikely(main, spec.fields, (key) => columnOf(key)?.numbers, findings);
  return new CleanInputs({ main, columns, joins }, moneyUnit);
}

/** The columns of every table, lined up with the first `rowCount` rows of the main one. */
class CleanInputs implements Inputs {
  constructor(
    private readonly clean: CleanTables,
    readonly moneyUnit: string | undefined,
    readonly rowCount: number = clean.main.table.sourceRows.length,
  ) {}

  has(key: string): boolean {
    return this.columnsOf(key).length > 0;
  }

  numbers(key: string): NumberColumn {
    return this.alignedNumbers(this.only(key));
  }

  dates(key: string): DateColumn {
    return this.alignedDates(this.only(key));
  }

  texts(key: string): TextColumn {
    return this.alignedTexts(this.only(key));
  }

  manyNumbers(key: string): NumberColumn[] {
    return this.columnsOf(key).map(this.alignedNumbers);
  }

  manyTexts(key: string): TextColumn[] {
    return this.columnsOf(key).map(this.alignedTexts);
  }

  keyed(key: string): KeyedColumn {
    const own = this.only(key);
    if (own.home !== this.clean.main)
      return { numbers: ofKind(own, own.numbers), banks: own.home.banks, dates: own.home.dates };
    const { bank, date } = own.home.table.vocabulary.keyFields;
    return {
      numbers: this.alignedNumbers(own),
      banks: bank && this.has(bank.key) ? this.texts(bank.key) : undefined,
      dates: date && this.has(date.key) ? this.dates(date.key) : undefined,
    };
  }

  unmatched(key: string): string[] {
    const [own] = this.columnsOf(key);
    return (own && this.clean.joins.get(own.home)?.unmatched()) ?? [];
  }

  readonly carried = once((): CarriedColumn[] => {
    const { main } = this.clean;
    const aligned = (carried: CarriedColumn, reader?: FieldColumn): CarriedColumn => ({
      ...carried,
      field: reader?.isPart ? undefined : carried.field,
      values: this.align(reader?.home ?? main, carried.values, null),
    });
    const own = main.table.columns.map((column) => {
      const reader = this.readerOf(column);
      return aligned(reader?.carry?.(this.rowCount) ?? carryUnbound(main.table, column), reader);
    });
    const taken = new Set(own.map(({ header }) => header.toLowerCase()));
    const added = this.addedColumns().map((one) => {
      const carried = ofKind(one, one.carry)(one.home === main ? this.rowCount : Infinity);
      const isTaken = taken.has(carried.header.toLowerCase());
      const header = isTaken ? `${carried.header} (${one.home.table.grid.name})` : carried.header;
      taken.add(header.toLowerCase());
      return aligned({ ...carried, header }, one);
    });
    return [...own, ...added];
  });

  sourceOf(row: number): ReturnType<Inputs["sourceOf"]> {
    const { grid, sourceRows, isTransposed } = this.clean.main.table;
    return { table: grid.name, row: sourceRows[row], isTransposed };
  }

  placeOf(row: number): string {
    const source = this.sourceOf(row);
    return rowsNamed([source.row], source.isTransposed);
  }

  head(rowCount: number): Inputs {
    return new CleanInputs(this.clean, this.moneyUnit, Math.min(rowCount, this.rowCount));
  }

  private columnsOf(key: string): FieldColumn[] {
    return this.clean.columns.filter(({ field, isPart }) => field.key === key && !isPart);
  }

  private only(key: string): FieldColumn {
    const [own] = this.columnsOf(key);
    if (!own) throw new Error(`The field ${key} is not bound`);
    return own;
  }

  /** Joined and derived columns, and a column that a second field reads in its own way. */
  private addedColumns(): FieldColumn[] {
    const { main, columns } = this.clean;
    return columns.filter(({ carry, home, column, numbers, carriedScale }) => {
      if (home !== main || !column) return carry;
      return numbers && this.readerOf(column)?.carriedScale !== carriedScale;
    });
  }

  /** The field that decides how a column of the main table is repeated. */
  private readerOf(column: TableColumn): FieldColumn | undefined {
    const { main, columns } = this.clean;
    const readers = columns.filter((one) => one.home === main && one.column === column);
    return readers.find(({ numbers }) => numbers) ?? readers.at(0);
  }

  private readonly alignedNumbers = memoized((own: FieldColumn): NumberColumn => {
    const numbers = this.alignedValues(own, ofKind(own, own.numbers));
    const { columns } = this.clean.main.table;
    const added = this.addedColumns().indexOf(own);
    const index =
      added >= 0 ? columns.length + added : columns.findIndex((column) => column === own.column);
    const scale = own.carriedScale;
    return { ...numbers, carriedAs: scale === undefined ? undefined : { index, scale } };
  });

  private readonly alignedDates = memoized((own: FieldColumn) =>
    this.alignedValues(own, ofKind(own, own.dates)),
  );

  private readonly alignedTexts = memoized((own: FieldColumn): TextColumn => {
    const texts = ofKind(own, own.texts);
    const values = this.align(own.home, texts.values, "") as readonly string[];
    return { ...texts, values, fault: this.faultsOf(own, texts) };
  });

  private align<Value>(home: BoundTable, values: ArrayLike<Value>, blank: Value): ArrayLike<Value> {
    const rows = this.clean.joins.get(home)?.rows(this.rowCount);
    if (!rows && values.length === this.rowCount) return values;
    return Array.from(
      { length: this.rowCount },
      (_, row) => values[rows ? rows[row] : row] ?? blank,
    );
  }

  private alignedValues<Kind extends Column<Float64Array>>(own: FieldColumn, column: Kind): Kind {
    const rows = this.clean.joins.get(own.home)?.rows(this.rowCount);
    const values = rows
      ? new Float64Array(this.rowCount).map((_, row) =>
          rows[row] < 0 ? NaN : column.values[rows[row]],
        )
      : column.values.subarray(0, this.rowCount);
    return { ...column, values, fault: this.faultsOf(own, column) };
  }

  private faultsOf({ home, field }: FieldColumn, column: Faults): Faults["fault"] {
    const join = this.clean.joins.get(home);
    if (!join) return (row) => column.fault(row);
    const rows = join.rows(this.rowCount);
    return (row) => (rows[row] < 0 ? join.fault(field.key, row) : column.fault(rows[row]));
  }
}

function ofKind<Kind>({ field }: FieldColumn, column: Kind | undefined): Kind {
  if (!column) throw new Error(`The field ${field.key} is of the kind "${field.kind}"`);
  return column;
}
