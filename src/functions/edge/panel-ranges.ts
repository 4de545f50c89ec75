import { InputError } from "../../models/errors";
import { anyNumber } from "../../models/rules";
import type { Variable } from "../../models/statistics/variable";
import { isBlank, isBlankOrZero, isText, plainValue, readNumber, unwrapped } from "./cells";
import { type Argument, bankReader, cellsOf, lineOf, type Rows } from "./ranges";
import { cellName, withoutBlankEnds } from "./series";

export interface PanelColumns {
  readonly y: Variable;
  readonly x: readonly Variable[];
  readonly banks: readonly string[];
}

/** A regression's ranges, each with a row for every observation. */
interface RegressionRanges {
  readonly outcomes: Rows;
  readonly regressors: Rows;
  /** Empty where there are no banks. */
  readonly labels: Rows;
}

/** The outcome, regressors and banks of a regression, which may share a header row. */
export function readPanel(args: { get(name: string): Argument }): PanelColumns {
  const ranges = regressionRanges("y", args.get("y"), args.get("x"), cellsOf(args.get("banks")));
  const { outcomes, regressors, labels } = ranges;
  // Where blanks arrive as 0, a row of nothing else is still a blank row, not a bank called 0.
  const isBlankRow = (row: number): boolean =>
    [labels, outcomes, regressors].every((rows) => rows[row].every(isBlankOrZero));
  const { start, end, variables } = dataRows(ranges, isBlankRow);
  return {
    y: variables(outcomes, () => "y")[0],
    x: variables(regressors, (column) => `x${column + 1}`),
    banks: readLabels(labels, start, end, isBlankRow),
  };
}

/** Turns ranges that run along rows into columns, and checks that they are of one length. */
export function regressionRanges(
  yName: string,
  y: Argument,
  x: Argument,
  banks?: Rows,
): RegressionRanges {
  const across = cellsOf(y).length === 1 && cellsOf(y)[0].length > 1;
  const outcomes = asColumn(yName, y);
  const regressors = across ? transposed(cellsOf(x)) : cellsOf(x);
  const labels = banks ? asColumn("banks", banks) : [];
  for (const [name, { length }] of Object.entries({
    x: regressors,
    ...(banks && { banks: labels }),
  })) {
    if (length === outcomes.length) continue;
    throw new InputError(
      `${name} has ${length} ${across ? "columns" : "rows"} but ${yName} has ${outcomes.length}; select ranges of one length, all with a header or all without`,
    );
  }
  return { outcomes, regressors, labels };
}

/** Finds the rows of data, below any header, and gives a reader of a range's columns on them. */
export function dataRows(
  { outcomes, regressors }: RegressionRanges,
  isBlankRow: (row: number) => boolean,
): {
  start: number;
  end: number;
  variables: (rows: Rows, unnamed: (column: number) => string) => Variable[];
} {
  const [top, end] = withoutBlankEnds(outcomes.length, isBlankRow);
  const hasHeader = top < end && isHeader(outcomes[top][0], regressors[top]);
  const start = hasHeader ? top + 1 : top;

  const variables = (rows: Rows, unnamed: (column: number) => string): Variable[] => {
    const names = rows[hasHeader ? top : 0].map((cell, column) =>
      !hasHeader || isBlank(cell)
        ? unnamed(column)
        : String(plainValue(unnamed(column), cell)).trim(),
    );
    return readColumns(rows, names, start, end);
  };
  return { start, end, variables };
}

/** Banks may be text in every row, so only y and x show a header. A row of "n/a" is not one. */
function isHeader(outcome: unknown, regressors: readonly unknown[]): boolean {
  const isWord = (cell: unknown): boolean => isText(cell) && !isBlank(cell);
  if (!isWord(outcome)) return isBlank(outcome) && regressors.every(isWord);
  return (
    regressors.every(isBlank) ||
    regressors.some((cell) => isWord(cell) && unwrapped(cell) !== unwrapped(outcome))
  );
}

/** A blank becomes NaN. */
function readColumns(rows: Rows, names: readonly string[], start: number, end: number): Variable[] {
  const columns = names.map(() => new Float64Array(end - start));
  for (let row = start; row < end; row++) {
    const cells = rows[row];
    for (let j = 0; j < columns.length; j++) {
      const cell = cells[j];
      if (typeof cell === "number" && Number.isFinite(cell)) columns[j][row - start] = cell;
      else if (isBlank(cell)) columns[j][row - start] = NaN;
      else columns[j][row - start] = readNumber(cellName(names[j], row), cell, anyNumber);
    }
  }
  return columns.map((values, j) => ({ name: names[j], values }));
}

/** A blank becomes "". */
function readLabels(
  rows: Rows,
  start: number,
  end: number,
  isBlankRow: (row: number) => boolean,
): string[] {
  const labels = new Array<string>(end - start);
  const readBank = bankReader();
  let [previous, label]: [unknown, string] = [null, ""];
  for (let row = start; row < end; row++) {
    const cell = rows[row][0];
    if (cell !== previous) label = isBlank(cell) ? "" : readBank("banks", cell);
    previous = cell;
    labels[row - start] = cell === 0 && isBlankRow(row) ? "" : label;
  }
  return labels;
}

/** A column is used as it stands: copying a long one would take as long as the regression. */
function asColumn(name: string, argument: Argument): Rows {
  const cells = cellsOf(argument);
  return cells[0].length === 1 ? cells : lineOf(name, argument).map((cell) => [cell]);
}

function transposed(rows: Rows): Rows {
  return rows[0].map((_, column) => rows.map((row) => row[column]));
}
