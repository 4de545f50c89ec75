import { addTo } from "../../../math/groups";
import { InputError } from "../../../models/errors";
import type { KeyedColumn, NumberInput } from "../../../table/inputs";
import { bankKey } from "../../../table/text/bank-names";
import { isBlankAt, type ValueColumn } from "../columns";
import type { BankHistories } from "./bank-histories";

/** Each bank's last figure of a field, from the main table or from one that is joined by name. */
export class LatestFigures {
  /** On the rows of the field's own table. */
  readonly column: ValueColumn;
  private readonly byName?: ReadonlyMap<string, readonly number[]>;

  /** `nameOf` may name more banks after the histories' own. Only a joined table has figures for those. */
  constructor(
    private readonly histories: BankHistories,
    private readonly input: NumberInput,
    private readonly nameOf = (bank: number): string => histories.nameOf(bank),
  ) {
    this.byName =
      input.isJoined && histories.inputs.bank
        ? rowsByName(input.source, histories.asOf)
        : undefined;
    this.column = this.byName ? input.source.numbers : input;
  }

  get isJoinedByName(): boolean {
    return this.byName !== undefined;
  }

  /** The bank's rows of `column`, oldest first. */
  rowsOf(bank: number): Iterable<number> {
    return this.byName ? this.joinedRows(bank) : this.histories.rowsOf(bank);
  }

  /** The bank's last row of `column` that is not blank, or -1. */
  lastRowOf(bank: number): number {
    const { histories, column } = this;
    if (this.byName) return this.joinedRows(bank).at(-1) ?? -1;
    return bank < histories.bankCount
      ? histories.lastRowWhere(bank, (row) => !isBlankAt(column, row))
      : -1;
  }

  /** The date of a row of `column`; NaN if it has none. */
  dayOf(row: number): number {
    const dates = this.byName ? this.input.source.dates : this.histories.inputs.date;
    return dates?.values[row] ?? NaN;
  }

  /** The rows of each bank in the joined table that is none of the first `bankCount`. */
  unmatched(bankCount: number): (readonly number[])[] {
    const others = new Map(this.byName);
    for (let bank = 0; this.byName && bank < bankCount; bank++)
      others.delete(bankKey(this.nameOf(bank)));
    return [...others.values()];
  }

  private joinedRows(bank: number): readonly number[] {
    return this.byName?.get(bankKey(this.nameOf(bank))) ?? [];
  }
}

/**
 * In a joined field's own table, each bank's rows that have a figure, the latest last. Its dates
 * need not be the main table's.
 */
function rowsByName(
  { numbers, banks, dates }: KeyedColumn,
  asOf: number,
): Map<string, number[]> | undefined {
  if (!banks) return undefined;
  const rows = new Map<string, number[]>();
  banks.values.forEach((name, row) => {
    if (name === "" || isBlankAt(numbers, row) || (dates && dates.values[row] > asOf)) return;
    if (dates && Number.isNaN(dates.values[row])) {
      throw new InputError(
        `The latest ${numbers.header} of ${name} cannot be told, as in one of its rows ${dates.fault(row)?.message}`,
      );
    }
    addTo(rows, bankKey(name), row);
  });
  // Of two rows for one date, the first stands.
  const order = (a: number, b: number): number =>
    (dates ? dates.values[a] - dates.values[b] : 0) || b - a;
  for (const own of rows.values()) own.sort(order);
  return rows;
}
