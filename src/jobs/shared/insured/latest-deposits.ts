import { InputError } from "../../../models/errors";
import type { KeyedColumn, NumberInput } from "../../../table/inputs";
import { bankKey } from "../../../table/text/bank-names";
import type { Note } from "../../frame/result";
import { blankNumbers, compact } from "../../frame/tables";
import { isBlankAt } from "../columns";
import { banksWarning } from "../notes";
import { type BankHistories, lastDayOf } from "./bank-histories";

interface LatestDeposits {
  /** By bank; NaN where there are none. */
  readonly amounts: Float64Array;
  /** The deposits have several dates, so those used may not be in the bank's last row. */
  readonly hasDates: boolean;
  /** The deposits of banks that are only in the table that deposits were joined from. */
  readonly outside: readonly number[];
  warnings(priced: readonly number[]): Note[];
}

/** Each bank's latest deposits. Blanks are passed over, but a bad figure fails the bank. */
export function latestDeposits(histories: BankHistories, deposits: NumberInput): LatestDeposits {
  const { inputs, statuses, latest } = histories;
  const own = deposits.source;
  const joined = deposits.isJoined && inputs.bank ? latestByName(own) : undefined;
  const source = joined ? own.numbers : deposits;
  const lastDay = own.dates && lastDayOf(own.dates.values);
  const amounts = blankNumbers(histories.bankCount);
  const isEarlier = new Uint8Array(histories.bankCount);
  const unmatched = new Map(joined);

  for (let bank = 0; bank < histories.bankCount; bank++) {
    const key = joined ? bankKey(histories.nameOf(bank)) : "";
    const row = joined
      ? (joined.get(key) ?? -1)
      : histories.lastRowWhere(bank, (at) => !isBlankAt(deposits, at));
    unmatched.delete(key);
    if (row < 0) {
      const fault = joined ? deposits.fault(latest[bank]) : histories.latestFault(bank, deposits);
      statuses.fail(bank, fault);
      continue;
    }
    amounts[bank] = source.values[row];
    if (Number.isNaN(amounts[bank])) statuses.fail(bank, source.fault(row));
    isEarlier[bank] = Number(joined ? own.dates?.values[row] !== lastDay : row !== latest[bank]);
  }
  const outside = [...unmatched.values()];
  return {
    amounts,
    hasDates: joined ? own.dates !== undefined : histories.overTime,
    outside: outside.map((row) => source.values[row]),
    warnings: (priced) =>
      compact([
        banksWarning(
          histories.namesWhere(priced, (bank) => isEarlier[bank] === 1),
          (count, names) =>
            `Earlier deposits were used for ${count} with none at the latest date: ${names}.`,
        ),
        banksWarning(
          outside.map((row) => own.banks?.values[row] ?? ""),
          (count, names) =>
            `The table of deposits has ${count} that the main table lacks: ${names}.`,
        ),
      ]),
  };
}

/** In the deposits' own table, each bank's latest row that has a figure. Its dates need not be the PDs'. */
function latestByName({ numbers, banks, dates }: KeyedColumn): Map<string, number> | undefined {
  if (!banks) return undefined;
  const latest = new Map<string, number>();
  banks.values.forEach((name, row) => {
    if (name === "" || isBlankAt(numbers, row)) return;
    if (dates && Number.isNaN(dates.values[row])) {
      throw new InputError(
        `The latest deposits of ${name} cannot be told, as in one of its rows ${dates.fault(row)?.message}`,
      );
    }
    const known = latest.get(bankKey(name));
    if (known === undefined || (dates && dates.values[row] > dates.values[known]))
      latest.set(bankKey(name), row);
  });
  return latest;
}
