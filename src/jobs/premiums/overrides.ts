import { InputError } from "../../models/errors";
import type { NumberInput } from "../../table/inputs";
import { bankKey } from "../../table/text/bank-names";
import type { Note } from "../frame/result";
import { blankNumbers, compact } from "../frame/tables";
import type { BankHistories } from "../shared/insured/bank-histories";
import { banksWarning, MOST_NAMED } from "../shared/notes";
import { LatestFigures } from "./latest-figures";

/**
 * The group, from 0, that the user gave each of the named banks; NaN for the others. A bad one
 * stops the run: the bank would otherwise be billed on what the user meant to overrule.
 */
export function overridesOf(
  histories: BankHistories,
  input: NumberInput,
  names: readonly string[],
): { groups: Float64Array; warnings: Note[] } {
  const figures = new LatestFigures(histories, input);
  const { column, joined } = figures;
  const unmatched = new Map(joined);
  const lapsed: string[] = [];
  const groups = blankNumbers(names.length);
  names.forEach((name, bank) => {
    const row = figures.rowOf(bank, name);
    unmatched.delete(bankKey(name));
    if (row < 0) return;
    if (!joined && row !== histories.latest[bank]) return void lapsed.push(name);
    const fault = column.fault(row);
    if (fault) throw new InputError(`For ${name}, ${fault.message}`);
    groups[bank] = column.values[row] - 1;
  });
  const warnings = compact([
    banksWarning(
      Array.from(unmatched.values(), ([row]) => input.source.banks?.values[row] ?? ""),
      (count, list) => `The overrides name ${count} that the main table lacks: ${list}.`,
      MOST_NAMED,
    ),
    banksWarning(
      lapsed,
      (count, list) =>
        `An override counts only on a bank's latest row, so earlier ones were not used for ${count}: ${list}.`,
      MOST_NAMED,
    ),
  ]);
  return { groups, warnings };
}
