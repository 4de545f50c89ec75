import { InputError } from "../../models/errors";
import * as rules from "../../models/rules";
import { Broadcast } from "./broadcast";
import { errorCell, isBlank, isBlankOrZero, readNumber, type ResultCell, unwrapped } from "./cells";
import { type Argument, bankReader, isLeftOut, isOneCell, lineOf } from "./ranges";
import { cellName, lengthMismatch, readAt, refuseTrailingZeros } from "./series";

export const ACCOUNT_RULES = {
  income: rules.anyNumber,
  // Accounts that show costs as negative would otherwise add them to income.
  expense: rules.nonNegative,
  assets: rules.positive,
  deposits: rules.positive,
};
type Account = keyof typeof ACCOUNT_RULES;
const ACCOUNTS = Object.keys(ACCOUNT_RULES) as Account[];

/** The label of the one bank when none are named. */
export const ONLY_BANK = "all";

/** Each row's accounts and bank. For a blank or bad row, `otherCells` has what to show instead. */
export function readAccounts(ranges: Readonly<Record<Account | "banks", Argument>>): {
  values: Record<Account, Float64Array> & { banks: string[] };
  otherCells: (ResultCell | undefined)[];
  across: boolean;
} {
  const lines = alignedLines({ ...ranges, banks: orOneBank(ranges.banks) });
  const shape = new Broadcast(
    ACCOUNTS.map((name) => ({ name, rule: ACCOUNT_RULES[name], argument: ranges[name] })),
  );
  const across = shape.columnCount > 1;
  const [income, expense, assets, deposits] = ACCOUNTS.map(() =>
    new Float64Array(lines.banks.length).fill(NaN),
  );
  const banks = lines.banks.map(() => "");
  const readBalance = (row: number, prefix = ""): void => {
    assets[row] = readNumber(`${prefix}assets`, lines.assets[row], ACCOUNT_RULES.assets);
    deposits[row] = readNumber(`${prefix}deposits`, lines.deposits[row], ACCOUNT_RULES.deposits);
  };
  const bankAt = banksIn(lines.banks);
  const firstRows = new Map<string, number>();
  const otherCells = banks.map((_, row) => {
    if (across ? shape.isBlank(0, row) : shape.isBlank(row, 0)) return "";
    try {
      banks[row] = bankAt(row);
      if (!firstRows.has(banks[row])) firstRows.set(banks[row], row);
      income[row] = readNumber("income", lines.income[row], ACCOUNT_RULES.income);
      expense[row] = readNumber("expense", lines.expense[row], ACCOUNT_RULES.expense);
      readBalance(row);
      // The model would take a later row as the base, and a cell has no note in which to say so.
      const first = firstRows.get(banks[row]) ?? row;
      if (Number.isNaN(deposits[first])) readBalance(first, "In the bank's first row, ");
      return undefined;
    } catch (error) {
      return errorCell(error);
    }
  });
  return { values: { income, expense, assets, deposits, banks }, otherCells, across };
}

/** A missing period becomes NaN. A bank is labelled as in its first row: a code stays a number. */
export function readCashFlows(args: { get(name: string): Argument }): {
  cashFlows: Float64Array;
  banks: (string | number)[];
} {
  const lines = alignedLines({
    cashFlows: args.get("cashFlows"),
    banks: orOneBank(args.get("banks")),
  });
  const flows = lines.cashFlows;
  if (isOneCell(args.get("banks"))) refuseTrailingZeros("cashFlows", flows, "banks");
  const cashFlows = new Float64Array(flows.length).fill(NaN);
  const bankAt = banksIn(lines.banks);
  const labels = new Map<string, string | number>();
  let label: string | number = "";
  const banks = lines.banks.map((cell, row) => {
    // A blank row is a gap in the bank above it.
    if (isBlankOrZero(flows[row]) && isBlankOrZero(cell)) return label;
    const [name, code] = [bankAt(row), unwrapped(cell)];
    label = labels.get(name) ?? (typeof code === "number" ? code : name);
    labels.set(name, label);
    if (!isBlank(flows[row])) cashFlows[row] = readAt("cashFlows", flows, row, rules.anyNumber);
    return label;
  });
  return { cashFlows, banks };
}

function orOneBank(banks: Argument): Argument {
  return isLeftOut(banks) ? [[ONLY_BANK]] : banks;
}

/** Lines of one length, in which a single cell stands for a constant. */
function alignedLines<Name extends string>(
  ranges: Readonly<Record<Name, Argument>>,
): Record<Name, readonly unknown[]> {
  const lines = Object.entries<Argument>(ranges).map(([name, argument]) => ({
    name,
    cells: lineOf(name, argument),
  }));
  const longest = lines.reduce((a, b) => (b.cells.length > a.cells.length ? b : a));
  const aligned = lines.map(({ name, cells }) => {
    if (cells.length === longest.cells.length) return [name, cells];
    if (cells.length === 1) return [name, longest.cells.map(() => cells[0])];
    throw lengthMismatch({ name, cells }, longest);
  });
  return Object.fromEntries(aligned);
}

/** Gives the bank of each row. */
function banksIn(labels: readonly unknown[]): (row: number) => string {
  const readBank = bankReader();
  return (row) => {
    const name = cellName("banks", row);
    if (isBlank(labels[row])) throw new InputError(rules.blankFault(name));
    return readBank(name, labels[row]);
  };
}
