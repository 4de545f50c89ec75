import { type Fault, InputError } from "../../../models/errors";
import { isoDate } from "../../../table/days";
import type { Inputs } from "../../../table/inputs";
import { BankRows, ONLY_BANK } from "../bank-rows";

/** One bank's rows of the main table, oldest first. */
export interface Timeline {
  readonly bank: string;
  readonly rows: readonly number[];
}

export interface Timelines {
  /** In order of first appearance. */
  readonly banks: readonly Timeline[];
  /** By row: the bank's name, and the day. */
  readonly names: readonly string[];
  readonly days: Float64Array;
  /** Why a row is in no timeline: it has no bank or no date, or shares both with another row. */
  fault(row: number): Fault | undefined;
}

export function timelinesOf(inputs: Inputs): Timelines {
  const dates = inputs.dates("date");
  const days = dates.values;
  const banks = inputs.has("bank") ? inputs.texts("bank") : undefined;
  const names = banks?.values ?? new Array<string>(inputs.rowCount).fill(ONLY_BANK);
  const gathered = new BankRows(names, days);
  const repeated = new Map<number, Fault>();
  const timelines: Timeline[] = [];
  for (let place = 0; place < gathered.bankCount; place++) {
    const bank = names[gathered.lastRowOf(place)];
    if (bank === "") continue;
    for (const row of gathered.repeatedRowsOf(place)) {
      const message = `${bank} has more than one row for ${isoDate(days[row])}; keep one`;
      repeated.set(row, { cause: "the bank and date are repeated", message });
    }
    const rows = gathered
      .rowsOf(place)
      .filter((row) => !Number.isNaN(days[row]) && !repeated.has(row));
    timelines.push({ bank, rows: Array.from(rows) });
  }
  if (!banks && 2 * repeated.size > inputs.rowCount) {
    throw new InputError("Most dates appear more than once; choose the column that names the bank");
  }
  return {
    banks: timelines,
    names,
    days,
    fault: (row) => banks?.fault(row) ?? dates.fault(row) ?? repeated.get(row),
  };
}
