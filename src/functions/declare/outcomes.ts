import { pick } from "../../math/vectors";
import { anyNumber } from "../../models/rules";
import { completeRows, type Variable } from "../../models/statistics/variable";
import { outcome } from "../../models/validation/outcomes";
import { type OutcomeColumns, readLogit, readScores } from "../edge/outcome-ranges";
import type { Argument } from "../edge/ranges";
import { checkSameLength, listOf, numbersOf, regressorsOf } from "./library-input";
import { type Arguments, Kind } from "./parameter";

// Which banks failed, and the columns that are read with that. A row with a gap in any is dropped.

type Outcomes = ArrayLike<number | boolean | null>;
type Column = ArrayLike<number | null>;
type CompleteColumns = OutcomeColumns & { readonly dropped: number };

/** The kinds of `failed` and of the named scores beside it. */
export function scoresAndOutcomes(...names: string[]): {
  score: Kind<Column, ArrayLike<number>>;
  failed: Kind<Outcomes, Float64Array>;
} {
  const part = readTogether(
    (args) => readScores(args, names),
    (args) => names.map((name) => [name, args.get(name)]),
  );
  return {
    score: part(({ columns }, name) => columns[names.indexOf(name)].values),
    failed: part(({ failed }) => failed),
  };
}

/** The kinds of `failed` and of the regressors `x`. */
export function regressorsAndOutcomes(): {
  x: Kind<Readonly<Record<string, Column>>, { variables: readonly Variable[]; dropped: number }>;
  failed: Kind<Outcomes, Float64Array>;
} {
  const part = readTogether(readLogit, (args) => regressorsOf(args.get("x")));
  return {
    x: part(({ columns, dropped }) => ({ variables: columns, dropped })),
    failed: part(({ failed }) => failed),
  };
}

/** Gives a maker of kinds, each of which takes its part of one shared reading. */
function readTogether(
  readCells: (args: Arguments<Argument>) => OutcomeColumns,
  namedLists: (args: Arguments<unknown>) => [name: string, list: unknown][],
): <Given, Value>(take: (read: CompleteColumns, name: string) => Value) => Kind<Given, Value> {
  const fromCells = (args: Arguments<Argument>): CompleteColumns => withoutGaps(readCells(args));
  const fromLibrary = (args: Arguments<unknown>): CompleteColumns => {
    const given = listOf("failed", args.get("failed"));
    const digits = given.map((each) => (typeof each === "boolean" ? Number(each) : each));
    const failed = numbersOf("failed", digits, outcome, true);
    const columns = namedLists(args).map(([name, list]) => {
      const values = numbersOf(name, list, anyNumber, true);
      checkSameLength({ failed, [name]: values });
      return { name, values };
    });
    return withoutGaps({ failed, columns });
  };
  return (take) =>
    new Kind({
      fromCells: (name, args) => take(args.once(fromCells), name),
      fromLibrary: (name, args) => take(args.once(fromLibrary), name),
    });
}

function withoutGaps({ failed, columns }: OutcomeColumns): CompleteColumns {
  const rows = completeRows([{ name: "failed", values: failed }, ...columns]);
  return {
    failed: pick(failed, rows),
    columns: columns.map(({ name, values }) => ({ name, values: pick(values, rows) })),
    dropped: failed.length - rows.length,
  };
}
