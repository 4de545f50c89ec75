import type { NumberInput } from "../../table/inputs";
import { bankKey } from "../../table/text/bank-names";
import { isBlankAt, type ValueColumn } from "../shared/columns";
import type { BankHistories } from "../shared/insured/bank-histories";
import { rowsByName } from "../shared/insured/latest-deposits";

/** Each bank's last figure of a field, from the main table or from one that is joined by name. */
export class LatestFigures {
  /** On the rows of the field's own table. */
  readonly column: ValueColumn;
  readonly joined?: ReadonlyMap<string, readonly number[]>;

  constructor(
    private readonly histories: BankHistories,
    input: NumberInput,
  ) {
    this.joined =
      input.isJoined && histories.inputs.bank
        ? rowsByName(input.source, histories.asOf)
        : undefined;
    this.column = this.joined ? input.source.numbers : input;
  }

  /** The bank's last row of `column` that is not blank, or -1. */
  rowOf(bank: number, name: string): number {
    const { joined, histories, column } = this;
    if (joined) return joined.get(bankKey(name))?.at(-1) ?? -1;
    return bank < histories.bankCount
      ? histories.lastRowWhere(bank, (row) => !isBlankAt(column, row))
      : -1;
  }
}
