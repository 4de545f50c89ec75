import { InputError, ModelError } from "../../models/errors";
import { listed } from "../../table/wording";
import { Broadcast, type NumberArgument } from "./broadcast";
import type { ResultCell } from "./cells";

/** Banks down a column or along a row, for a function that needs all of them at once. */
export interface BankList {
  /** For each argument, every bank's number. */
  readonly columns: Float64Array[];
  /** A figure for each bank, in its place in the ranges. */
  inPlace(figures: ArrayLike<number>): ResultCell[][];
}

/** Blank rows are skipped. A bad bank refuses the call, as a total without it would look right. */
export function readBankList(parameters: readonly NumberArgument[]): BankList {
  const banks = new Broadcast(parameters);
  const { rowCount, columnCount, numbers } = banks;
  const names = listed(parameters.map(({ name }) => name));
  if (rowCount > 1 && columnCount > 1) {
    const all = parameters.length > 2 ? "all" : "both";
    throw new InputError(`${names} must ${all} be one column, or ${all} one row`);
  }
  const length = rowCount * columnCount;
  const columns = parameters.map(() => new Float64Array(length));
  const places: number[] = [];
  for (let cell = 0; cell < length; cell++) {
    const [row, column] = rowCount > 1 ? [cell, 0] : [0, cell];
    if (banks.isBlank(row, column)) continue;
    try {
      banks.load(row, column);
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      throw new InputError(`In cell ${cell + 1} of its range, ${error.message}`);
    }
    columns.forEach((values, at) => (values[places.length] = numbers[at]));
    places.push(cell);
  }
  if (places.length === 0) throw new InputError(`${names} are blank; select the banks`);
  return {
    columns: columns.map((values) => values.subarray(0, places.length)),
    inPlace(figures) {
      const cells = new Array<ResultCell>(length).fill("");
      places.forEach((cell, bank) => (cells[cell] = figures[bank]));
      return rowCount > 1 ? cells.map((cell) => [cell]) : [cells];
    },
  };
}
