import type { Steps } from "../../math/steps";
import { InputError } from "../../models/errors";
import type { Broadcast } from "./broadcast";
import { errorCell, fitsCell, numberCell, type ResultCell } from "./cells";
import { inSlices } from "./slices";

const BANKS_PER_CLOCK_CHECK = 256;

/** One cell for each bank, in the shape of the ranges. */
export async function oneCellEach(
  banks: Broadcast,
  compute: (numbers: Float64Array) => number | string,
): Promise<ResultCell[][]> {
  const cells = await inSlices(
    eachBank<ResultCell>(
      banks,
      (numbers) => {
        const value = compute(numbers);
        return typeof value === "number" ? numberCell(value) : value;
      },
      (cell) => cell,
    ),
  );
  const width = banks.columnCount;
  if (width === 1) return cells.map((cell) => [cell]);
  return Array.from({ length: banks.rowCount }, (_, row) =>
    cells.slice(row * width, (row + 1) * width),
  );
}

/** A cell for each label: a row for each of a column of banks, or a column for each of a row. */
export async function severalCellsEach<Result>(
  banks: Broadcast,
  labels: readonly string[],
  compute: (numbers: Float64Array) => Result,
  toCells: (result: Result) => number[],
): Promise<ResultCell[][]> {
  if (banks.rowCount > 1 && banks.columnCount > 1) {
    throw new InputError(`output is needed for a grid of banks; name one of ${labels.join(", ")}`);
  }
  const lines = await inSlices(
    eachBank(
      banks,
      (numbers) => numberCells(toCells(compute(numbers))),
      (cell) => labels.map(() => cell),
    ),
  );
  return banks.columnCount === 1 ? lines : labels.map((_, i) => lines.map((line) => line[i]));
}

function numberCells(values: number[]): ResultCell[] {
  for (let i = 0; i < values.length; i++) {
    if (!fitsCell(values[i])) return values.map(numberCell);
  }
  return values;
}

/** Each bank's result, row by row. `placeholder` makes the result of a blank or bad bank. */
function* eachBank<Result>(
  banks: Broadcast,
  compute: (numbers: Float64Array) => Result,
  placeholder: (cell: ResultCell) => Result,
): Steps<Result[]> {
  const { columnCount } = banks;
  const results = new Array<Result>(banks.rowCount * columnCount);
  const isLoaded = (bank: number): boolean => {
    const [row, column] = [Math.floor(bank / columnCount), bank % columnCount];
    if (banks.isBlank(row, column)) return false;
    banks.load(row, column);
    return true;
  };
  const fill = (start: number, end: number): void => {
    banks.gather(start, end);
    for (let bank = start; bank < end; bank++) {
      try {
        const loaded = banks.loadGathered(bank - start) || isLoaded(bank);
        results[bank] = loaded ? compute(banks.numbers) : placeholder("");
      } catch (error) {
        results[bank] = placeholder(errorCell(error));
      }
    }
  };

  for (let start = 0; start < results.length; start += BANKS_PER_CLOCK_CHECK) {
    if (start > 0) yield;
    fill(start, Math.min(start + BANKS_PER_CLOCK_CHECK, results.length));
  }
  return results;
}
