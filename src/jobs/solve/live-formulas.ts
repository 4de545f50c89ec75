import { columnLetters } from "../../table/address";
import type { NumberColumn } from "../../table/inputs";
import { OK } from "../frame/statuses";
import { alertFormula } from "./alerts";
import type { SolveInputs } from "./declaration";

type Formulas = Partial<Record<"assets" | "assetVol" | "dd" | "pd" | "status" | "alert", string>>;

/**
 * The formulas of the result columns, on the columns to their left: the input's, then one for each
 * typed value. `given` follows the arguments of MERTON.SOLVE and MERTON.PD. Each names one result,
 * so the sheet can be sorted, filtered or made an Excel Table, where spills are not allowed.
 */
export function liveFormulas(
  inputs: SolveInputs,
  given: readonly (NumberColumn | undefined)[],
  fromEquity: boolean,
): Formulas {
  let width = inputs.carried().length;
  const sources = given.map(
    (column) => column && (column.carriedAs ?? { index: width++, scale: 1 }),
  );
  const [amount, vol, debt, rate, horizon = "1", drift = rate, assetPayout = "0"] = sources.map(
    (source) => source && argumentOf(source),
  );
  // Every argument is spelt out, since Excel may send a skipped one as 0.
  const args = [amount, vol, debt, rate, horizon, drift, assetPayout].join(",");
  const solved = (output: string): string => `MERTON.SOLVE(${args},"${output}")`;
  const direct = (name: string): string => `MERTON.${name}(${args})`;
  // The job's columns are assets and assetVol if they were solved for, then dd and pd.
  const pdCell = `${columnLetters(width + (fromEquity ? 3 : 1))}{row}`;
  // Once cleared, the rate may count as 0 and a later input takes its default, with no error.
  const [, , , ...clearable] = sources;
  const blanks = clearable.flatMap((source) =>
    source ? `${columnLetters(source.index)}{row}=""` : [],
  );
  const status = `IF(OR(${blanks.join(",")}),"an input is blank",IF(ISNUMBER(${pdCell}),"${OK}","see pd"))`;
  const book = inputs.bookEquity?.carriedAs;
  const alert = alertFormula(
    { amount, debt, pd: pdCell, bookEquity: book && argumentOf({ ...book, scale: 1 }) },
    fromEquity,
  );
  if (!fromEquity) return { dd: direct("DD"), pd: direct("PD"), status, alert };
  const [assets, assetVol, dd, pd] = ["assets", "assetVol", "dd", "pd"].map(solved);
  return { assets, assetVol, dd, pd, status, alert };
}

function argumentOf({ index, scale }: NonNullable<NumberColumn["carriedAs"]>): string {
  const cell = `${columnLetters(index)}{row}`;
  if (scale === 1) return cell;
  return scale < 1
    ? `${cell}/${literal(Number((1 / scale).toPrecision(15)))}`
    : `${cell}*${literal(scale)}`;
}

function literal(value: number): string {
  return String(value).toUpperCase();
}
