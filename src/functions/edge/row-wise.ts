import { yieldThread } from "../../jobs/frame/yield-thread";
import { InputError } from "../../models/errors";
import { readChoice } from "./arguments";
import { Broadcast, type Parameter } from "./broadcast";
import { type Argument, errorCell, fitsCell, numberCell, type ResultCell } from "./cells";

/** Excel restarts an add-in that holds its thread for five seconds, and the pane shares it. */
const SLICE_MS = 50;
const BANKS_PER_CLOCK_CHECK = 256;

/** A function with one result for each bank. `compute` gets the numbers in the parameters' order. */
export function rowWise(
  parameters: readonly Parameter[],
  args: readonly Argument[],
  compute: (numbers: Float64Array) => number | string,
): Promise<ResultCell[][]> {
  return orError(() => oneCellEach(new Broadcast(parameters, args), compute));
}

/**
 * A function with several results for each bank, which `compute` gives in the order of `labels`.
 * They run across a column of banks and down a row of banks, unless `output` picks one.
 */
export function rowWiseResults(
  parameters: readonly Parameter[],
  args: readonly Argument[],
  labels: readonly string[],
  output: unknown,
  compute: (numbers: Float64Array) => number[],
): Promise<ResultCell[][]> {
  return orError(async () => {
    const picked = readChoice("output", output, labels, undefined);
    const banks = new Broadcast(parameters, args);
    if (picked !== undefined) {
      const index = labels.indexOf(picked);
      return oneCellEach(banks, (numbers) => compute(numbers)[index]);
    }
    if (banks.rowCount > 1 && banks.columnCount > 1) {
      throw new InputError(
        `output is needed for a grid of banks; name one of ${labels.join(", ")}`,
      );
    }
    const lines = await eachBank(
      banks,
      (numbers) => checked(compute(numbers)),
      (cell) => labels.map(() => cell),
    );
    return banks.columnCount === 1 ? lines : labels.map((_, i) => lines.map((line) => line[i]));
  });
}

/** Turns a failure of the whole call, such as ranges that do not fit, into its error cell. */
export async function orError(work: () => Promise<ResultCell[][]>): Promise<ResultCell[][]> {
  try {
    return await work();
  } catch (error) {
    return [[errorCell(error)]];
  }
}

function checked(values: number[]): ResultCell[] {
  for (let i = 0; i < values.length; i++) {
    if (!fitsCell(values[i])) return values.map(numberCell);
  }
  return values;
}

async function oneCellEach(
  banks: Broadcast,
  compute: (numbers: Float64Array) => number | string,
): Promise<ResultCell[][]> {
  const cells = await eachBank<ResultCell>(
    banks,
    (numbers) => {
      const value = compute(numbers);
      return typeof value === "number" ? numberCell(value) : value;
    },
    (cell) => cell,
  );
  const width = banks.columnCount;
  return Array.from({ length: banks.rowCount }, (_, row) =>
    cells.slice(row * width, (row + 1) * width),
  );
}

/** Each bank's result, row by row. `filled` makes the result of a blank or bad bank. */
async function eachBank<Result>(
  banks: Broadcast,
  compute: (numbers: Float64Array) => Result,
  filled: (cell: ResultCell) => Result,
): Promise<Result[]> {
  const { columnCount } = banks;
  const results = new Array<Result>(banks.rowCount * columnCount);
  const isLoaded = (bank: number): boolean => {
    const [row, column] = [Math.floor(bank / columnCount), bank % columnCount];
    if (banks.isBlank(row, column)) return false;
    banks.load(row, column);
    return true;
  };
  const fill = (start: number, end: number): void => {
    const gathered = banks.gather(start, end);
    for (let bank = start; bank < end; bank++) {
      try {
        const loaded = banks.loadGathered(gathered, bank - start) || isLoaded(bank);
        results[bank] = loaded ? compute(banks.numbers) : filled("");
      } catch (error) {
        results[bank] = filled(errorCell(error));
      }
    }
  };

  let sliceEnd = Date.now() + SLICE_MS;
  for (let start = 0; start < results.length; start += BANKS_PER_CLOCK_CHECK) {
    if (start > 0 && Date.now() > sliceEnd) {
      await yieldThread();
      sliceEnd = Date.now() + SLICE_MS;
    }
    fill(start, Math.min(start + BANKS_PER_CLOCK_CHECK, results.length));
  }
  return results;
}
