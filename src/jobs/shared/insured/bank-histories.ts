import { type Fault, InputError } from "../../../models/errors";
import { isoDate, lastDayOf } from "../../../table/days";
import type { DateColumn, MainTable, NumberColumn, TextColumn } from "../../../table/inputs";
import type { Failure, Note, ResultColumn } from "../../frame/result";
import { Statuses } from "../../frame/statuses";
import { withInputColumns } from "../../frame/tables";
import { BankRows, ONLY_BANK } from "../bank-rows";
import { banksWarning } from "../notes";

export interface BankInputs extends MainTable {
  readonly bank: TextColumn | undefined;
  readonly date: DateColumn | undefined;
}

/** A table's rows gathered by bank, for a job that gives each bank one row, at its latest date. */
export class BankHistories extends BankRows {
  /** By bank. One whose rows cannot be put in order has already failed. */
  readonly statuses: Statuses;
  /** Each bank's last row. */
  readonly latest: Int32Array;

  /** Some bank has more than one date. */
  readonly overTime: boolean;
  /** The last date of any row that is kept; -Infinity where there are no dates. */
  readonly lastDay: number;
  /** Rows after it, in any table, are ignored. */
  readonly asOf: number;
  private readonly names: readonly string[];

  /** With `mayBeOneBank`, a table that has dates but no bank column is one history if no date repeats. */
  constructor(
    readonly inputs: BankInputs,
    { mayBeOneBank = false, asOf = Infinity } = {},
  ) {
    const { bank: banks, date: dates } = inputs;
    const isOneBank =
      mayBeOneBank &&
      !banks &&
      dates !== undefined &&
      new Set(dates.values).size === inputs.rowCount;
    if (!banks && dates && !isOneBank) refuseSeveralDates(dates);
    const names =
      banks?.values ?? new Array<string>(inputs.rowCount).fill(isOneBank ? ONLY_BANK : "");
    super(names, dates?.values, asOf);
    this.names = names;
    this.asOf = asOf;
    this.lastDay = dates ? lastDayOf(dates.values, asOf) : -Infinity;

    this.statuses = new Statuses(this.bankCount);
    this.latest = new Int32Array(this.bankCount);
    for (let bank = 0; bank < this.bankCount; bank++) {
      if (this.sizeOf(bank) > 1) this.statuses.fail(bank, this.orderFault(bank));
      this.latest[bank] = this.lastRowOf(bank);
      this.statuses.fail(bank, banks?.fault(this.latest[bank]));
    }
    this.overTime = dates !== undefined && this.latest.some((_, bank) => this.sizeOf(bank) > 1);
  }

  nameOf(bank: number): string {
    const row = this.latest[bank];
    return this.names[row] || this.inputs.placeOf(row);
  }

  /** The bank's last value that is above zero, or NaN. */
  lastPositive(bank: number, values: Float64Array): number {
    return values[this.lastRowWhere(bank, (row) => values[row] > 0)] ?? NaN;
  }

  /** The names of those of the banks that pass the test. */
  namesWhere(banks: readonly number[], passes: (bank: number) => boolean): string[] {
    return banks.filter(passes).map((bank) => this.nameOf(bank));
  }

  /** The fault of the bank's last row, with its date where the bank has several. */
  latestFault(bank: number, column: NumberColumn): Fault | undefined {
    const row = this.latest[bank];
    const fault = Number.isNaN(column.values[row]) ? column.fault(row) : undefined;
    const day = this.inputs.date?.values[row] ?? NaN;
    if (!fault || !this.overTime || Number.isNaN(day)) return fault;
    return {
      cause: `${fault.cause} at the bank's latest date`,
      message: `At ${isoDate(day)}, the bank's latest date, ${fault.message}`,
    };
  }

  /** The input's columns at each bank's last row, then the job's. */
  columns(added: readonly ResultColumn[], inputs: MainTable = this.inputs): ResultColumn[] {
    const columns = withInputColumns(inputs, added);
    if (this.bankCount === inputs.rowCount) return columns;
    return columns.map((column) =>
      added.includes(column)
        ? column
        : { ...column, values: Array.from(this.latest, (row) => column.values[row]) },
    );
  }

  /** The footnote under `columns`: the job's sentence, and one on the dates where there are several. */
  footnote(text: string): string {
    return this.overTime
      ? `${text} The input's columns are those of each bank's latest date.`
      : text;
  }

  /** The bank has no row at the table's last date. */
  endsEarly(bank: number): boolean {
    return (this.inputs.date?.values[this.latest[bank]] ?? NaN) < this.lastDay;
  }

  /** Warns of priced banks whose rows stop early: they may have closed or merged since. */
  endedEarlyWarning(priced: readonly number[]): Note | false {
    return banksWarning(
      this.namesWhere(priced, (bank) => this.endsEarly(bank)),
      (count, names) =>
        `Older figures were used for ${count} with no row at ${isoDate(this.lastDay)}, the table's last date; remove any that has closed: ${names}.`,
    );
  }

  /** Each failed bank is pointed to by its last row. `statuses` may go on to banks that have none. */
  failures(statuses = this.statuses): Failure[] {
    return statuses.failures().flatMap((failure) => {
      const banks = failure.rows.filter((bank) => bank < this.bankCount);
      return banks.length === 0 ? [] : { ...failure, rows: banks.map((bank) => this.latest[bank]) };
    });
  }

  /** Why the bank's rows cannot be sorted by date, if they cannot. */
  private orderFault(bank: number): Fault | undefined {
    const dates = this.inputs.date;
    if (!dates) {
      return {
        cause: "the bank has several rows but no dates",
        message: `The bank has ${this.sizeOf(bank)} rows but no dates; add a date column, or keep one row`,
      };
    }
    const undated = dates.fault(this.rowsOf(bank)[0]);
    if (undated) {
      return {
        cause: "one of the bank's rows has no usable date",
        message: `The bank's latest row cannot be told, as in one row ${undated.message}`,
      };
    }
    const repeated = this.repeatedRowsOf(bank);
    if (repeated.length === 0) return undefined;
    return {
      cause: "the bank has two rows for one date",
      message: `The bank has two rows for ${isoDate(dates.values[repeated[0]])}; keep one`,
    };
  }
}

/** Without a bank column, each date of one bank would be charged as a separate bank. */
function refuseSeveralDates({ values }: DateColumn): void {
  const first = values.find((day) => !Number.isNaN(day));
  if (values.some((day) => day !== first && !Number.isNaN(day))) {
    throw new InputError(
      "The table has several dates but no bank column; choose the column that names the bank",
    );
  }
}
