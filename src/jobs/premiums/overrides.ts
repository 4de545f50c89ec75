import { InputError } from "../../models/errors";
import type { NumberInput } from "../../table/inputs";
import { bankKey } from "../../table/text/bank-names";
import type { Note } from "../frame/result";
import { blankNumbers } from "../frame/tables";
import { isBlankAt, type ValueColumn } from "../shared/columns";
import type { BankHistories } from "../shared/insured/bank-histories";
import { rowsByName } from "../shared/insured/latest-deposits";
import { banksWarning, MOST_NAMED } from "../shared/notes";

/**
 * The group, from 0, that the user gave each of the named banks; NaN for the others. A bad one
 * stops the run: the bank would otherwise be billed on what the user meant to overrule.
 */
export function overridesOf(
  histories: BankHistories,
  input: NumberInput,
  names: readonly string[],
): { groups: Float64Array; warning: Note | false } {
  const joined = input.isJoined ? rowsByName(input.source, histories.asOf) : undefined;
  const column: ValueColumn = joined ? input.source.numbers : input;
  const unmatched = new Map(joined);
  const groups = blankNumbers(names.length);
  names.forEach((name, bank) => {
    const row = joined ? joined.get(bankKey(name))?.at(-1) : histories.latest.at(bank);
    unmatched.delete(bankKey(name));
    if (row === undefined || isBlankAt(column, row)) return;
    const fault = column.fault(row);
    if (fault) throw new InputError(`For ${name}, ${fault.message}`);
    groups[bank] = column.values[row] - 1;
  });
  const warning = banksWarning(
    Array.from(unmatched.values(), ([row]) => input.source.banks?.values[row] ?? ""),
    (count, list) => `The overrides name ${count} that the main table lacks: ${list}.`,
    MOST_NAMED,
  );
  return { groups, warning };
}
