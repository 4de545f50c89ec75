import { InputError, isAbsent } from "../../../models/errors";
import { isoDate } from "../../../table/days";
import type { DateInput, TextColumn } from "../../../table/inputs";
import { codeKey, indexBanks } from "../../../table/text/bank-names";

/** A failed bank, as the list names it. */
export interface ListedFailure {
  readonly name: string;
  readonly day: number;
}

/**
 * By `codeKey`, the failures up to `asOf`, from a list or from a column of the main table. A bad
 * date stops the run, since that bank would otherwise count as a survivor.
 */
export function failureList(
  failures: DateInput,
  mainBanks: TextColumn,
  asOf: number,
): Map<string, ListedFailure> {
  const { dates, banks } = failures.joined ?? { dates: failures, banks: mainBanks };
  if (!banks) throw new InputError("The list of failures needs a column that names the bank");
  const list = new Map<string, ListedFailure>();
  const inTable = new Set(indexBanks(mainBanks.values).spellings.map(codeKey));
  dates.values.forEach((day, row) => {
    const name = banks.values[row];
    if (Number.isNaN(day)) {
      const fault = dates.fault(row);
      if (!failures.joined && isAbsent(fault)) return;
      if (name === "") return;
      throw new InputError(`The failure of ${name} cannot be dated: ${fault?.message}`);
    }
    if (name === "" || day > asOf) return;
    const known = list.get(codeKey(name));
    if (known && known.day !== day && inTable.has(codeKey(name))) {
      throw new InputError(
        `${name} has two failure dates, ${isoDate(known.day)} and ${isoDate(day)}; keep one`,
      );
    }
    if (!(known && known.day > day)) list.set(codeKey(name), { name, day });
  });
  return list;
}
