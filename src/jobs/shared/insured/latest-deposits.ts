import { addTo } from "../../../math/groups";
import { type Fault, InputError } from "../../../models/errors";
import type { KeyedColumn, NumberInput } from "../../../table/inputs";
import { bankKey } from "../../../table/text/bank-names";
import type { Note } from "../../frame/result";
import { blankNumbers, compact } from "../../frame/tables";
import { isBlankAt } from "../columns";
import { banksWarning, MOST_NAMED } from "../notes";
import { type BankHistories, lastDayOf } from "./bank-histories";

/** A bank that is only in the table that deposits were joined from. */
export interface OutsideBank {
  readonly name: string;
  /** NaN where the figure is bad. */
  readonly deposits: number;
  /** As `reportDays` gives them. */
  readonly days: readonly number[];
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
  const joined = deposits.isJoined && inputs.bank ? rowsByName(own, asOf) : undefined;
  const source = joined ? own.numbers : deposits;
  const days = joined ? own.dates?.values : inputs.date?.values;
  const lastDay = own.dates && lastDayOf(own.dates.values, asOf);
  const amounts = blankNumbers(histories.bankCount);
  const faults = new Map<number, Fault | undefined>();
  const isEarlier = new Uint8Array(histories.bankCount);
  const unmatched = new Map(joined);
  const keyOf = (bank: number): string => (joined ? bankKey(histories.nameOf(bank)) : "");
  const daysOf = (rows: Iterable<number>): number[] =>
    days ? [...rows].filter((row) => source.values[row] > 0).map((row) => days[row]) : [];

  for (let bank = 0; bank < histories.bankCount; bank++) {
    const key = keyOf(bank);
    const row = joined
      ? (joined.get(key)?.at(-1) ?? -1)
      : histories.lastRowWhere(bank, (at) => !isBlankAt(deposits, at));
    unmatched.delete(key);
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
  const outside = Array.from(unmatched.values(), (rows) => {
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
    reportDays: (bank) =>
      days && daysOf(joined ? (joined.get(keyOf(bank)) ?? []) : histories.rowsOf(bank)),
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

/**
 * In a joined field's own table, each bank's rows that have a figure, the latest last. Its dates
 * need not be the main table's.
 */
export function rowsByName(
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
