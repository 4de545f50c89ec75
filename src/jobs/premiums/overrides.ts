import { InputError } from "../../models/errors";
import type { NumberInput } from "../../table/inputs";
import type { Note } from "../frame/result";
import { blankNumbers, compact } from "../frame/tables";
import type { BankHistories } from "../shared/insured/bank-histories";
import { LatestFigures } from "../shared/insured/latest-figures";
import { banksWarning, MOST_NAMED } from "../shared/notes";

/**
 * The group, from 0, that the user gave each bank; NaN for the others. A bad one
 * stops the run: the bank would otherwise be billed on what the user meant to overrule.
 */
export function overridesOf(
  histories: BankHistories,
  input: NumberInput,
  bankCount: number,
  nameOf: (bank: number) => string,
): { groups: Float64Array; warnings: Note[] } {
  const figures = new LatestFigures(histories, input, nameOf);
  const { column } = figures;
  const onEarlierRows: string[] = [];
  const groups = blankNumbers(bankCount);
  for (let bank = 0; bank < bankCount; bank++) {
    const row = figures.lastRowOf(bank);
    if (row < 0) continue;
    if (!figures.isJoinedByName && row !== histories.latest[bank]) {
      onEarlierRows.push(nameOf(bank));
      continue;
    }
    const fault = column.fault(row);
    if (fault) throw new InputError(`For ${nameOf(bank)}, ${fault.message}`);
    groups[bank] = column.values[row] - 1;
  }
  const warnings = compact([
    banksWarning(
      figures.unmatched(bankCount).map(([row]) => input.source.banks?.values[row] ?? ""),
      (count, list) => `The overrides name ${count} that the main table lacks: ${list}.`,
      MOST_NAMED,
    ),
    banksWarning(
      onEarlierRows,
      (count, list) =>
        `An override counts only on a bank's latest row, so earlier ones were not used for ${count}: ${list}.`,
      MOST_NAMED,
    ),
  ]);
  return { groups, warnings };
}
