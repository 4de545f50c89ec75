import type { Fault } from "../../../models/errors";
import { lastDayOf } from "../../../table/days";
import type { NumberInput } from "../../../table/inputs";
import type { Note } from "../../frame/result";
import { blankNumbers, compact } from "../../frame/tables";
import { banksWarning, MOST_NAMED } from "../notes";
import type { BankHistories } from "./bank-histories";
import { LatestFigures } from "./latest-figures";

/** A bank that is only in the table that deposits were joined from. */
export interface OutsideBank {
  readonly name: string;
  /** NaN where the figure is bad. */
  readonly deposits: number;
  /** As `reportDays` gives them. */
  readonly days: readonly number[];
}

/** Names each bank of the histories, and after them each of `added`. */
export function bankNames(
  histories: BankHistories,
  added: readonly OutsideBank[],
): (bank: number) => string {
  const { bankCount } = histories;
  return (bank) => (bank < bankCount ? histories.nameOf(bank) : added[bank - bankCount].name);
}

export interface LatestDeposits {
  /** By bank; NaN where there are none, and then there is a fault. */
  readonly amounts: Float64Array;
  readonly faults: ReadonlyMap<number, Fault | undefined>;
  /** The deposits have several dates, so those used may not be in the bank's last row. */
  readonly hasDates: boolean;
  readonly outside: readonly OutsideBank[];
  /** The dates on which the bank reported deposits, oldest first; undefined if they have no dates. */
  reportDays(bank: number): number[] | undefined;
  warnings(priced: readonly number[], leftOutside?: readonly OutsideBank[]): Note[];
}

/** Each bank's latest deposits. Blanks are passed over, but a bad figure is the bank's fault. */
export function latestDeposits(histories: BankHistories, deposits: NumberInput): LatestDeposits {
  const { inputs, latest, asOf } = histories;
  const own = deposits.source;
  const figures = new LatestFigures(histories, deposits);
  const { column: source, isJoinedByName: joined } = figures;
  const days = joined ? own.dates?.values : inputs.date?.values;
  const lastDay = own.dates && lastDayOf(own.dates.values, asOf);
  const amounts = blankNumbers(histories.bankCount);
  const faults = new Map<number, Fault | undefined>();
  const isEarlier = new Uint8Array(histories.bankCount);
  const daysOf = (rows: Iterable<number>): number[] =>
    days ? [...rows].filter((row) => source.values[row] > 0).map((row) => days[row]) : [];

  for (let bank = 0; bank < histories.bankCount; bank++) {
    const row = figures.lastRowOf(bank);
    if (row < 0) {
      faults.set(
        bank,
        joined ? deposits.fault(latest[bank]) : histories.latestFault(bank, deposits),
      );
      continue;
    }
    amounts[bank] = source.values[row];
    if (Number.isNaN(amounts[bank])) faults.set(bank, source.fault(row));
    isEarlier[bank] = Number(joined ? days?.[row] !== lastDay : row !== latest[bank]);
  }
  const outside = figures.unmatched(histories.bankCount).map((rows) => {
    const last = rows[rows.length - 1];
    return {
      name: own.banks?.values[last] ?? "",
      deposits: source.values[last],
      days: daysOf(rows),
    };
  });
  return {
    amounts,
    faults,
    hasDates: joined ? own.dates !== undefined : histories.overTime,
    outside,
    reportDays: (bank) => days && daysOf(figures.rowsOf(bank)),
    warnings: (priced, leftOutside = outside) =>
      compact([
        banksWarning(
          histories.namesWhere(priced, (bank) => isEarlier[bank] === 1),
          (count, names) =>
            `Earlier deposits were used for ${count} with none at the latest date: ${names}.`,
        ),
        banksWarning(
          leftOutside.map(({ name }) => name),
          (count, names) =>
            `The table of deposits has ${count} that the main table lacks: ${names}.`,
          MOST_NAMED,
        ),
      ]),
  };
}
