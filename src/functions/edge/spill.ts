import type { Steps } from "../../math/steps";
import { errorCell, numberCell, type ResultCell } from "./cells";
import { readChoice } from "./ranges";
import { inSlices } from "./slices";

/** One cell, or rows of them. */
export type Cells = ResultCell | readonly (readonly ResultCell[])[];

/** Checks every cell that leaves, and turns a failure of the whole call into its error cell. */
export function spill(work: () => Cells): ResultCell[][] {
  try {
    const result = work();
    const rows = (Array.isArray(result) ? result : [[result]]) as ResultCell[][];
    return rows.map((row) =>
      row.map((cell) => (typeof cell === "number" ? numberCell(cell) : cell)),
    );
  } catch (error) {
    return [[errorCell(error)]];
  }
}

/** As `spill`, for row-wise work, which has checked its own cells. */
export async function spillRows(work: () => Promise<ResultCell[][]>): Promise<ResultCell[][]> {
  try {
    return await work();
  } catch (error) {
    return [[errorCell(error)]];
  }
}

/** As `spill`, for long work. */
export function spillSteps(work: () => Steps<Cells>): Promise<ResultCell[][]> {
  return spillRows(async () => {
    const cells = await inSlices(work());
    return spill(() => cells);
  });
}

/** Rows of label and value, in the order of `labels`, or the one value that `output` names. */
export function spillReport<Label extends string>(
  labels: readonly Label[],
  output: unknown,
  work: () => Readonly<Record<Label, ResultCell>>,
): ResultCell[][] {
  return spill(() => {
    const picked = readChoice("output", output, labels, undefined);
    const values = work();
    return picked === undefined ? labels.map((label) => [label, values[label]]) : values[picked];
  });
}
