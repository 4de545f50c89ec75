import { rowsNamed } from "../address";
import type { BoundTable } from "../bind/bound-tables";
import type { Join } from "../bind/join";
import type {
  CarriedColumn,
  Column,
  DateColumn,
  Inputs,
  KeyedColumn,
  NumberColumn,
  TextColumn,
} from "../inputs";
import { once } from "../memo";
import type { TableColumn } from "../shape/table";
import type { Names } from "../text/vocabulary";
import { carryUnbound } from "./carried";
import type { FieldColumn } from "./read-fields";

interface CleanTables {
  readonly main: BoundTable;
  readonly columns: readonly FieldColumn[];
  readonly joins: ReadonlyMap<BoundTable, Join | undefined>;
  readonly moneyUnit?: string;
  readonly names: Names;
}

/** The columns of every table, lined up with the first `rowCount` rows of the main one. */
export class CleanInputs implements Inputs {
  readonly moneyUnit?: string;
  private readonly lined = new Map<FieldColumn, Column<unknown>>();

  constructor(
    private readonly clean: CleanTables,
    readonly rowCount: number = clean.main.table.sourceRows.length,
  ) {
    this.moneyUnit = clean.moneyUnit;
  }

  has(key: string): boolean {
    return this.columnsOf(key).length > 0;
  }

  numbers(key: string): NumberColumn {
    return this.linedNumbers(this.only(key));
  }

  dates(key: string): DateColumn {
    const own = this.only(key);
    const dates = ofKind(own, own.dates);
    return this.remember(own, () => ({
      ...dates,
      values: this.lineUpNumbers(own, dates.values),
      fault: this.faultsOf(own, dates),
    }));
  }

  texts(key: string): TextColumn {
    return this.linedTexts(this.only(key));
  }

  manyNumbers(key: string): NumberColumn[] {
    return this.columnsOf(key).map((own) => this.linedNumbers(own));
  }

  manyTexts(key: string): TextColumn[] {
    return this.columnsOf(key).map((own) => this.linedTexts(own));
  }

  keyed(key: string): KeyedColumn {
    const own = this.only(key);
    if (own.home !== this.clean.main)
      return { numbers: ofKind(own, own.numbers), banks: own.home.banks, dates: own.home.dates };
    return {
      numbers: this.linedNumbers(own),
      banks: this.has("bank") ? this.texts("bank") : undefined,
      dates: this.has("date") ? this.dates("date") : undefined,
    };
  }

  unmatched(key: string): string[] {
    const [own] = this.columnsOf(key);
    return (own && this.clean.joins.get(own.home)?.unmatched()) ?? [];
  }

  readonly carried = once((): CarriedColumn[] => {
    const { main, names } = this.clean;
    const own = main.table.columns.map((column) => {
      const bound = this.readerOf(column);
      const carried = bound?.carry?.(this.rowCount) ?? carryUnbound(main.table, column, names);
      return {
        ...carried,
        field: bound?.isPart ? undefined : carried.field,
        values: this.lineUp(main, carried.values, null),
      };
    });
    const taken = new Set(own.map(({ header }) => header.toLowerCase()));
    const added = this.addedColumns().map((one) => {
      const carried = ofKind(one, one.carry)(one.home === main ? this.rowCount : Infinity);
      const header = taken.has(carried.header.toLowerCase())
        ? `${carried.header} (${one.home.table.grid.name})`
        : carried.header;
      taken.add(header.toLowerCase());
      return {
        ...carried,
        header,
        field: one.isPart ? undefined : carried.field,
        values: this.lineUp(one.home, carried.values, null),
      };
    });
    return [...own, ...added];
  });

  sourceOf(row: number): ReturnType<Inputs["sourceOf"]> {
    const { grid, sourceRows, isTurned } = this.clean.main.table;
    return { table: grid.name, row: sourceRows[row], isTurned };
  }

  placeOf(row: number): string {
    const source = this.sourceOf(row);
    return rowsNamed([source.row], source.isTurned);
  }

  head(rowCount: number): Inputs {
    return new CleanInputs(this.clean, Math.min(rowCount, this.rowCount));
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
    return columns.filter((one) => {
      if (!one.carry) return false;
      if (one.home !== main || !one.column) return true;
      return (
        one.numbers !== undefined && this.readerOf(one.column)?.carriedScale !== one.carriedScale
      );
    });
  }

  /** The field that decides how a column of the main table is repeated. */
  private readerOf(column: TableColumn): FieldColumn | undefined {
    const readers = this.clean.columns.filter(
      (one) => one.home === this.clean.main && one.column === column,
    );
    return readers.find(({ numbers }) => numbers) ?? readers.at(0);
  }

  private remember<Lined extends Column<unknown>>(own: FieldColumn, make: () => Lined): Lined {
    if (!this.lined.has(own)) this.lined.set(own, make());
    return this.lined.get(own) as Lined;
  }

  private linedNumbers(own: FieldColumn): NumberColumn {
    const numbers = ofKind(own, own.numbers);
    return this.remember(own, () => {
      const { columns } = this.clean.main.table;
      const added = this.addedColumns().indexOf(own);
      const index =
        added >= 0 ? columns.length + added : columns.findIndex((column) => column === own.column);
      const carriedAs =
        own.carriedScale === undefined ? undefined : { index, scale: own.carriedScale };
      return {
        ...numbers,
        values: this.lineUpNumbers(own, numbers.values),
        fault: this.faultsOf(own, numbers),
        carriedAs,
      };
    });
  }

  private linedTexts(own: FieldColumn): TextColumn {
    const texts = ofKind(own, own.texts);
    return this.remember(own, () => ({
      ...texts,
      values: this.lineUp(own.home, texts.values, "") as readonly string[],
      fault: this.faultsOf(own, texts),
    }));
  }

  private lineUp<Value>(
    home: BoundTable,
    values: ArrayLike<Value>,
    blank: Value,
  ): ArrayLike<Value> {
    const rows = this.clean.joins.get(home)?.rows(this.rowCount);
    if (!rows && values.length === this.rowCount) return values;
    return Array.from(
      { length: this.rowCount },
      (_, row) => values[rows ? rows[row] : row] ?? blank,
    );
  }

  private lineUpNumbers({ home }: FieldColumn, values: Float64Array): Float64Array {
    const rows = this.clean.joins.get(home)?.rows(this.rowCount);
    if (!rows) return values.subarray(0, this.rowCount);
    return new Float64Array(this.rowCount).map((_, row) =>
      rows[row] < 0 ? NaN : values[rows[row]],
    );
  }

  private faultsOf(
    { home, field }: FieldColumn,
    column: Column<unknown>,
  ): Column<unknown>["fault"] {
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
