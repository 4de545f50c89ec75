import { pick } from "../../math/vectors";
import { type Fault, ifPossible, InputError, orElse } from "../../models/errors";
import { zScore } from "../../models/indicators/scores";
import { required } from "../frame/inputs";
import type { Note } from "../frame/result";
import { columnOf, faultIn, quotient, type ValueColumn, valueOrFault } from "../shared/columns";
import { rowsByLabel } from "../shared/groups";
import { info, warning } from "../shared/notes";
import { calendarOf, previousRows } from "../shared/timeline/calendar";
import { periodAmounts } from "../shared/timeline/period-amounts";
import { type Timelines, timelinesOf } from "../shared/timeline/timelines";
import type { IndicatorsInputs, IndicatorsOptions } from "./declaration";

/** Undefined if no Z-score can be made. A warning says why, unless the table has no ROA at all. */
export function zScores(
  inputs: IndicatorsInputs,
  options: IndicatorsOptions,
  equityRatio: ValueColumn | undefined,
  notes: Note[],
): ValueColumn | undefined {
  const { bank, date } = inputs;
  const { window } = options;
  if (!inputs.roa && !(inputs.netIncome && inputs.assets)) return undefined;
  const warn = (text: string): undefined => void notes.push(warning(text));
  if (!equityRatio)
    return warn(
      "There is no Z-score, which also needs equity to assets, or book equity and assets.",
    );
  if (window && !date)
    throw new InputError("A window for the Z-score needs a date; choose the date column");

  // Without a bank column, dates that do not repeat are one bank's.
  const timelines = date && ifPossible(() => timelinesOf({ ...inputs, date }));
  const names = timelines?.names ?? bank?.values;
  if (!names) return warn("There is no Z-score, which also needs each row's bank.");
  const banks = rowsByLabel(names);
  if ([...banks.values()].every((rows) => rows.length < 2))
    return warn("There is no Z-score, which needs two or more rows for a bank.");
  const roa = orElse(
    () => inputs.roa ?? returnOnAssets(inputs, timelines, options, notes),
    ({ message }) => warn(`There is no Z-score. ${message}.`),
  );
  if (!roa) return undefined;

  const scoreOf = (rows: readonly number[]): number | Fault =>
    valueOrFault(() => zScore(pick(roa.values, rows), pick(equityRatio.values, rows)));
  const ownFault = (row: number): Fault | undefined => faultIn([roa, equityRatio], row);
  if (!bank) notes.push(info("With no bank column, the rows are taken to be one bank's."));

  if (!timelines || !window) {
    notes.push(
      info(
        `The Z-score is from ${roa.header} and ${equityRatio.header} over all of a bank's rows, so it is the same in each. Set a window to follow it through time.`,
      ),
    );
    const scores = new Map(
      Array.from(banks, ([name, rows]) => [name, scoreOf(rows.filter((row) => !ownFault(row)))]),
    );
    return columnOf(
      "zScore",
      names.map((name, row) => ownFault(row) ?? scores.get(name) ?? bank?.fault(row)),
    );
  }

  const { previous, period } = previousRows(timelines);
  notes.push(
    info(
      `The Z-score is from ${roa.header} and ${equityRatio.header} over the last ${window} periods of ${period}.`,
    ),
  );
  const cause = `the Z-score needs ${window} periods in a row`;
  const windowScore = (row: number): number | Fault => {
    const rows: number[] = [];
    for (let at = row; at >= 0 && rows.length < window && !ownFault(at); at = previous[at])
      rows.push(at);
    return rows.length === window
      ? scoreOf(rows)
      : { cause, message: `${cause}, and has ${rows.length}` };
  };
  return columnOf(
    "zScore",
    names.map((_, row) => timelines.fault(row) ?? ownFault(row) ?? windowScore(row)),
  );
}

/** Year-to-date income is differenced first, or its rise through the year would count as volatility. */
function returnOnAssets(
  { netIncome, assets }: IndicatorsInputs,
  timelines: Timelines | undefined,
  options: IndicatorsOptions,
  notes: Note[],
): ValueColumn | undefined {
  const calendar = timelines && ifPossible(() => calendarOf(timelines));
  if (!calendar) {
    if (options.flows !== "yearToDate") return quotient(netIncome, assets);
    throw new InputError("Year-to-date figures need monthly, quarterly or half-yearly dates");
  }
  const income = periodAmounts(required(netIncome), calendar, options, notes);
  const { name, periodsPerYear } = calendar.frequency;
  if (periodsPerYear > 1) {
    notes.push(
      info(
        `The return on assets is ${name}, and is not scaled to a year. One given as a yearly rate would make the Z-score about ${periodsPerYear} times lower.`,
      ),
    );
  }
  return quotient(income, assets);
}
