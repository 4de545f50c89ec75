import { indexBanks } from "../../table/text/bank-names";

/** The bank's name where the table has no bank column. */
export const ONLY_BANK = "Bank";

/**
 * A table's rows gathered by bank, in typed arrays as there may be a million banks. Banks come in
 * the order of their first rows, and a row with no name is a bank of its own.
 */
export class BankRows {
  readonly bankCount: number;
  /** The rows of bank b are order[starts[b]] up to order[starts[b + 1]]. */
  private readonly order: Int32Array;
  private readonly starts: Int32Array;

  /** Rows after `lastDay` are in no bank. */
  constructor(
    names: readonly string[],
    private readonly days?: Float64Array,
    lastDay = Infinity,
  ) {
    const { numbers, spellings } = indexBanks(names);
    const bankOfName = new Int32Array(spellings.length).fill(-1);
    const bankOf = new Int32Array(names.length).fill(-1);
    const counts = new Int32Array(names.length + 1);
    let bankCount = 0;
    for (let row = 0; row < names.length; row++) {
      if (days && days[row] > lastDay) continue;
      const number = numbers[row];
      if (Number.isNaN(number)) bankOf[row] = bankCount++;
      else
        bankOf[row] =
          bankOfName[number] < 0 ? (bankOfName[number] = bankCount++) : bankOfName[number];
      counts[bankOf[row] + 1]++;
    }
    this.bankCount = bankCount;
    this.starts = counts.slice(0, bankCount + 1);
    for (let bank = 0; bank < bankCount; bank++) this.starts[bank + 1] += this.starts[bank];
    const next = this.starts.slice();
    this.order = new Int32Array(names.length);
    for (let row = 0; row < names.length; row++)
      if (bankOf[row] >= 0) this.order[next[bankOf[row]]++] = row;
    for (let bank = 0; days && bank < bankCount; bank++) {
      if (this.sizeOf(bank) > 1) sortByDay(this.rowsOf(bank), days);
    }
  }

  sizeOf(bank: number): number {
    return this.starts[bank + 1] - this.starts[bank];
  }

  /** Oldest first, after any that have no date. */
  rowsOf(bank: number): Int32Array {
    return this.order.subarray(this.starts[bank], this.starts[bank + 1]);
  }

  lastRowOf(bank: number): number {
    return this.order[this.starts[bank + 1] - 1];
  }

  /** The bank's last row that passes the test, or -1. */
  lastRowWhere(bank: number, passes: (row: number) => boolean): number {
    for (let index = this.starts[bank + 1] - 1; index >= this.starts[bank]; index--) {
      if (passes(this.order[index])) return this.order[index];
    }
    return -1;
  }

  /** The bank's rows that share a date with another of them, oldest first. */
  repeatedRowsOf(bank: number): Int32Array {
    const { days } = this;
    return this.rowsOf(bank).filter(
      (row, index, rows) =>
        days && (days[row] === days[rows[index - 1]] || days[row] === days[rows[index + 1]]),
    );
  }
}

function sortByDay(rows: Int32Array, days: Float64Array): void {
  if (rows.every((row, index) => index === 0 || days[rows[index - 1]] < days[row])) return;
  const dayOf = (row: number): number => (Number.isNaN(days[row]) ? -Infinity : days[row]);
  rows.sort((a, b) => dayOf(a) - dayOf(b) || a - b);
}
