import { median } from "../../math/summary";
import type { Cell } from "../../table/grid";
import { sampleIndexes } from "../../table/text/cells";
import type { ResultColumn } from "../frame/result";
import { formatCell } from "./formats";

const SAMPLE_SIZE = 200;
const MAX_WIDTH = 70;

/** The median size of the numbers that are not zero, judged on a sample; 0 if there are none. */
export function typicalSize(values: ArrayLike<Cell>): number {
  const sizes = sampleIndexes(values.length, SAMPLE_SIZE)
    .map((row) => values[row])
    .filter(
      (cell): cell is number => typeof cell === "number" && Number.isFinite(cell) && cell !== 0,
    )
    .map(Math.abs);
  return sizes.length > 0 ? median(sizes) : 0;
}

/** Whether the column holds figures, which stand to the right, as its header then should. */
export function isNumeric({ values, format }: ResultColumn): boolean {
  if (format === "text") return false;
  return (
    format !== "general" ||
    sampleIndexes(values.length, SAMPLE_SIZE).some((row) => typeof values[row] === "number")
  );
}

/** In characters. A number too wide for its column shows as ####, so the largest always counts. */
export function fittingWidth(column: ResultColumn): number {
  const { values, header } = column;
  const extremes = values instanceof Float64Array ? [largestRow(values)] : extremeRows(values);
  const rows = values.length > 0 ? [...extremes, ...sampleIndexes(values.length, SAMPLE_SIZE)] : [];
  const shown = rows.map(
    (row) => formatCell(values[row], column.rowFormats?.[row] ?? column.format).length,
  );
  // A format of the user's own, or decimals that suit smaller figures, can add to the largest.
  const spare = column.numberFormat || column.rowNumberFormats || column.format === "money" ? 5 : 2;
  return Math.min(
    MAX_WIDTH,
    Math.max(8, Math.ceil(header.length * 1.1) + 2, Math.max(0, ...shown) + spare),
  );
}

/** Kept separate from `extremeRows`: a loop that meets both kinds of array runs many times slower. */
function largestRow(values: Float64Array): number {
  let largest = 0;
  let size = 0;
  for (let row = 0; row < values.length; row++) {
    if (!(Math.abs(values[row]) > size)) continue;
    largest = row;
    size = Math.abs(values[row]);
  }
  return largest;
}

/** The rows of the largest number and of the longest text. */
function extremeRows(values: ArrayLike<Cell>): number[] {
  const largest = { row: 0, size: 0 };
  const longest = { row: 0, size: 0 };
  for (let row = 0; row < values.length; row++) {
    const cell = values[row];
    const best = typeof cell === "string" ? longest : largest;
    const size =
      typeof cell === "string" ? cell.length : typeof cell === "number" ? Math.abs(cell) : 0;
    if (!(size > best.size)) continue;
    best.row = row;
    best.size = size;
  }
  return [largest.row, longest.row];
}
