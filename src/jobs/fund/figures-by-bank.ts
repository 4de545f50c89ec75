import { blankFault } from "../../models/rules";
import type { NumberInput } from "../../table/inputs";
import { columnOf, valueAt, type ValueColumn } from "../shared/columns";
import type { BankHistories } from "../shared/insured/bank-histories";
import { LatestFigures } from "../shared/insured/latest-figures";
import { CLOSED_AFTER_DAYS } from "../shared/timeline/stopped";

/** Each bank's last figure of a field that is not blank. */
export interface FiguresByBank extends ValueColumn {
  /** The figure is from long before the bank's last row. */
  isOld(bank: number): boolean;
  /** The names of the banks that only the field's own table has. */
  readonly outside: readonly string[];
}

export function figuresByBank(
  histories: BankHistories,
  input: NumberInput,
  bankCount: number,
  nameOf: (bank: number) => string,
): FiguresByBank {
  const { latest, inputs } = histories;
  const figures = new LatestFigures(histories, input, nameOf);
  const rows = Array.from({ length: bankCount }, (_, bank) => figures.lastRowOf(bank));
  const cells = rows.map((row, bank) => {
    if (input.constant !== undefined) return input.constant;
    if (row >= 0) return valueAt(figures.column, row);
    return (bank < latest.length && input.fault(latest[bank])) || blankFault(input.key);
  });
  return {
    ...columnOf(input.header, cells),
    isOld: (bank) =>
      (inputs.date?.values[latest[bank]] ?? NaN) - figures.dayOf(rows[bank]) > CLOSED_AFTER_DAYS,
    outside: figures.unmatched(bankCount).map(([row]) => input.source.banks?.values[row] ?? ""),
  };
}
