import { anyNumber } from "../../models/rules";
import type { Variable } from "../../models/statistics/variable";
import { outcome } from "../../models/validation/outcomes";
import { isBlank, readNumber, unwrapped } from "./cells";
import { dataRows, regressionRanges } from "./panel-ranges";
import { type Argument, lineOf } from "./ranges";
import { cellName, lengthMismatch, readAt } from "./series";

// A row of zeros is never taken for a blank here: it is a survivor with a score of 0.

/** Outcomes and the columns beside them. NaN is a missing value. */
export interface OutcomeColumns {
  readonly failed: Float64Array;
  readonly columns: readonly Variable[];
}

type Ranges = { get(name: string): Argument };

/** `failed` and the named scores, each down a column or along a row. */
export function readScores(args: Ranges, names: readonly string[]): OutcomeColumns {
  const outcomes = { name: "failed", cells: lineOf("failed", args.get("failed")) };
  const columns = names.map((name) => {
    const cells = lineOf(name, args.get(name));
    if (cells.length !== outcomes.cells.length) throw lengthMismatch({ name, cells }, outcomes);
    const values = cells.map((cell, row) =>
      isBlank(cell) ? NaN : readAt(name, cells, row, anyNumber),
    );
    return { name, values };
  });
  return { failed: new Float64Array(outcomes.cells.map(readOutcome)), columns };
}

/** `failed` and the regressors `x`, which may share a header row. */
export function readLogit(args: Ranges): OutcomeColumns {
  const ranges = regressionRanges("failed", args.get("failed"), args.get("x"));
  const { outcomes, regressors } = ranges;
  const isBlankRow = (row: number): boolean =>
    isBlank(outcomes[row][0]) && regressors[row].every(isBlank);
  const { start, end, variables } = dataRows(ranges, isBlankRow);
  const failed = new Float64Array(end - start).map((_, i) =>
    readOutcome(outcomes[start + i][0], start + i),
  );
  return { failed, columns: variables(regressors, (column) => `x${column + 1}`) };
}

function readOutcome(cell: unknown, row: number): number {
  const value = unwrapped(cell);
  if (value === 0 || value === 1 || typeof value === "boolean") return Number(value);
  if (isBlank(value)) return NaN;
  const word =
    typeof value === "string" ? ["FALSE", "TRUE"].indexOf(value.trim().toUpperCase()) : -1;
  return word >= 0 ? word : readNumber(cellName("failed", row), cell, outcome);
}
