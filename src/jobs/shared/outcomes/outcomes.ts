import { type Fault, InputError } from "../../../models/errors";
import { lastDayOf, monthsAfter } from "../../../table/days";
import { codeKey } from "../../../table/text/bank-names";
import { parsePlainNumber } from "../../../table/text/plain-number";
import { readTypedDate } from "../../../table/text/typed-value";
import { quoted } from "../../../table/wording";
import type { InputsOf } from "../../frame/inputs";
import { Statuses } from "../../frame/statuses";
import { blankNumbers } from "../../frame/tables";
import { BankRows } from "../bank-rows";
import { DAYS_A_YEAR } from "../timeline/frequency";
import { failureList, type ListedFailure } from "./failure-list";
import type { outcomeFields } from "./fields";

export type OutcomeInputs = InputsOf<{ fields: typeof outcomeFields; vocabulary: []; needs: [] }>;

const AFTER_FAILURE = "the bank had already failed";
const NOT_YET_KNOWN = "the horizon runs past the last date whose failures are known";
const OUTCOME_WORDS: Readonly<Record<string, number>> = { true: 1, yes: 1, false: 0, no: 0 };

/** Which rows' banks failed within the horizon. With neither a list nor a column, none did. */
export class Outcomes {
  readonly banks: BankRows;
  /** By row. */
  readonly bankOf: Int32Array;
  /** By row: 1 or 0, and NaN where it is not known. */
  readonly failed: Float64Array;
  /** Why a row has no outcome. */
  readonly statuses: Statuses;
  /** By row, the last day of its horizon. */
  readonly ends: Float64Array;
  /** By bank; NaN for one that is not listed. */
  readonly failureDays: Float64Array;
  /** As it was typed, or else Infinity. */
  readonly asOf: number;
  /** The last day whose failures are known. Infinity where a column of 0 and 1 has no such limit. */
  readonly knownTo: number;
  /** In the order of the table, the rows that have an outcome. */
  readonly known: readonly number[];
  /** By `codeKey`. */
  readonly list?: ReadonlyMap<string, ListedFailure>;

  constructor(
    readonly inputs: OutcomeInputs,
    typedAsOf: string | undefined,
  ) {
    const { rowCount, bank: names, date, failures, horizon } = inputs;
    const asOf = typedAsOf === undefined ? Infinity : readTypedDate("asOf", typedAsOf);
    if (typedAsOf !== undefined && !date)
      throw new InputError("A date to which outcomes are known needs a column of dates");
    if (failures && !(names && date))
      throw new InputError("Failure dates need a column of banks and a column of dates");
    this.asOf = asOf;
    const days = date?.values ?? blankNumbers(rowCount);
    this.list = failures && names && failureList(failures, names, asOf);
    this.banks = new BankRows(names?.values ?? new Array<string>(rowCount).fill(""), date?.values);
    this.bankOf = new Int32Array(rowCount);
    this.failureDays = blankNumbers(this.banks.bankCount).map((_, bank) => {
      for (const row of this.banks.rowsOf(bank)) this.bankOf[row] = bank;
      return this.list?.get(codeKey(this.nameOf(bank)))?.day ?? NaN;
    });
    const lastFailure = lastDayOf(Float64Array.from(this.list?.values() ?? [], ({ day }) => day));
    // A table that dates its own failures knows of them at least until its last row.
    const lastRow = failures?.joined ? -Infinity : lastDayOf(days);
    this.knownTo = this.list && asOf === Infinity ? Math.max(lastFailure, lastRow) : asOf;
    if (!(this.knownTo > -Infinity))
      throw new InputError("The list of failures is empty; give the date to which it is complete");
    this.ends = horizonEnds(days, horizon?.values);

    this.statuses = new Statuses(rowCount);
    this.statuses.require(horizon, this.list && names, this.knownTo < Infinity ? date : undefined);
    this.failed = blankNumbers(rowCount).map((_, row) => {
      const outcome = this.outcomeOf(row, days[row]);
      if (typeof outcome !== "number") this.statuses.fail(row, outcome);
      return typeof outcome === "number" && this.statuses.isOk(row) ? outcome : NaN;
    });
    this.known = [...this.failed.keys()].filter((row) => this.statuses.isOk(row));
  }

  nameOf(bank: number): string {
    const row = this.banks.lastRowOf(bank);
    return this.inputs.bank?.values[row] || this.inputs.placeOf(row);
  }

  /** The banks that fail on any of these rows. */
  failedBanks(rows: readonly number[]): number[] {
    return [
      ...new Set(rows.filter((row) => this.failed[row] === 1).map((row) => this.bankOf[row])),
    ];
  }

  /**
   * How many horizons these rows cover, counting each bank's first row, then its first after that
   * one's horizon, and so on. Rows whose horizons overlap share one outcome.
   */
  horizonsIn(rows: readonly number[]): number {
    const days = this.inputs.date?.values;
    if (!days) return rows.length;
    const freeFrom = new Float64Array(this.banks.bankCount).fill(-Infinity);
    let count = 0;
    for (const row of [...rows].sort((a, b) => days[a] - days[b])) {
      if (days[row] < freeFrom[this.bankOf[row]]) continue;
      freeFrom[this.bankOf[row]] = this.ends[row] - TRADING_DAY_SLACK;
      count++;
    }
    return count;
  }

  /** There is a list of failures, or a column of them. */
  get areGiven(): boolean {
    return Boolean(this.inputs.failures ?? this.inputs.failed);
  }

  /** There is a list, and none of its failures is of a bank in the table. */
  get matchesNone(): boolean {
    return Boolean(this.list?.size) && this.failureDays.every(Number.isNaN);
  }

  private outcomeOf(row: number, day: number): number | Fault | undefined {
    const failureDay = this.failureDays[this.bankOf[row]];
    if (failureDay <= day)
      return { code: "afterFailure", cause: AFTER_FAILURE, message: AFTER_FAILURE };
    if (this.ends[row] > this.knownTo)
      return { code: "notYetKnown", cause: NOT_YET_KNOWN, message: NOT_YET_KNOWN };
    const column = this.list ? undefined : this.inputs.failed;
    if (!column) return Number(failureDay <= this.ends[row]);
    const text = column.values[row].toLowerCase();
    if (text === "") return column.fault(row);
    const outcome = Object.hasOwn(OUTCOME_WORDS, text)
      ? OUTCOME_WORDS[text]
      : parsePlainNumber(text);
    if (outcome === 0 || outcome === 1) return outcome;
    throw new InputError(
      `${column.header} is ${quoted(column.values[row])} in ${this.inputs.placeOf(row)}; it must be 1 or 0, or blank where the outcome is not known`,
    );
  }
}

/** A month's last trading day may come this many days before that of a year earlier. */
const TRADING_DAY_SLACK = 4;

/** By the calendar where the horizon is whole months, so that a year after 31 December is 31 December. */
function horizonEnds(days: Float64Array, horizons: Float64Array | undefined): Float64Array {
  let last = { day: NaN, years: NaN, end: NaN };
  return days.map((day, row) => {
    const years = horizons?.[row] ?? 1;
    if (day !== last.day || years !== last.years) {
      const months = Math.round(12 * years);
      const isWholeMonths = Math.abs(12 * years - months) < 1e-6;
      last = {
        day,
        years,
        end: isWholeMonths ? monthsAfter(day, months) : day + years * DAYS_A_YEAR,
      };
    }
    return last.end;
  });
}
