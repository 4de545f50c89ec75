import { InputError } from "../../models/errors";
import { allows, type Rule } from "../../models/rules";
import { isBlank, isBlankOrZero, readNumber } from "./cells";
import { type Argument, cellsOf, lineOf } from "./ranges";

type Line = { readonly name: string; readonly cells: readonly unknown[] };

export function lengthMismatch(line: Line, expected: Line): InputError {
  return new InputError(
    `${line.name} has ${line.cells.length} cells but ${expected.name} has ${expected.cells.length}; select ranges of one length`,
  );
}

export function cellName(name: string, index: number): string {
  return `${name} (cell ${index + 1} of its range)`;
}

/** The first row that is not blank, and the one after the last. */
export function withoutBlankEnds(length: number, isBlankRow: (row: number) => boolean): number[] {
  let [start, end] = [0, length];
  while (start < end && isBlankRow(start)) start++;
  while (start < end && isBlankRow(end - 1)) end--;
  return [start, end];
}

type SeriesArgument = readonly [name: string, argument: Argument, rule: Rule];

/**
 * Series that run side by side, oldest first, each down a column or along a row. A single cell
 * stands for a constant series. Rows at either end that are blank in every range are dropped.
 */
export function readSeries(...series: readonly SeriesArgument[]): Float64Array[] {
  const lines = series.map(([name, argument, rule]) => ({
    name,
    rule,
    cells: lineOf(name, argument),
  }));
  const ranges = lines.filter(({ cells }) => cells.length > 1);
  const length = ranges[0]?.cells.length ?? 1;
  const misfit = ranges.find(({ cells }) => cells.length !== length);
  if (misfit) throw lengthMismatch(misfit, ranges[0]);

  const isBlankRow = (row: number): boolean =>
    ranges.every(({ cells }) => isBlankOrZero(cells[row])) &&
    ranges.some(({ cells, rule }) => isBlank(cells[row]) || !allows(rule, 0));
  const [start, end] = withoutBlankEnds(length, isBlankRow);

  return lines.map(({ name, rule, cells }) => {
    const values = new Float64Array(end - start);
    if (cells.length === 1) return values.fill(readNumber(name, cells[0], rule));
    for (let row = start; row < end; row++) values[row - start] = readAt(name, cells, row, rule);
    return values;
  });
}

/**
 * For a series that may hold a true 0, with no range beside it to show which rows are blank. Two
 * zeros at its end are far likelier to be blank cells, but to drop them would be a guess.
 */
export function refuseTrailingZeros(name: string, cells: readonly unknown[], beside: string): void {
  if (cells.length < 2 || cells.slice(-2).some((cell) => cell !== 0)) return;
  throw new InputError(
    `${name} ends in zeros, which is how blank cells can arrive; select only the filled cells, or if the zeros are real, give ${beside} as a range`,
  );
}

/** Every number in a range of any shape, leaving out its blanks. */
export function readSample(name: string, argument: Argument, rule: Rule): Float64Array {
  const cells = cellsOf(argument).flat();
  const values: number[] = [];
  cells.forEach((cell, index) => {
    if (!isBlank(cell)) values.push(readAt(name, cells, index, rule));
  });
  return Float64Array.from(values);
}

/** Reads one cell of a range; a refusal says which. */
export function readAt(name: string, cells: readonly unknown[], index: number, rule: Rule): number {
  const cell = cells[index];
  if (typeof cell === "number" && allows(rule, cell)) return cell;
  return readNumber(cellName(name, index), cell, rule);
}
