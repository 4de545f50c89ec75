import { pick } from "../../math/vectors";
import { type Fault, InputError } from "../../models/errors";
import { zScore } from "../../models/indicators/scores";
import type { Inputs } from "../../table/inputs";
import { rowsByLabel } from "../shared/groups";
import { ifPossible, orElse } from "../shared/if-possible";
import { optionalNumbers } from "../shared/input-columns";
import { info, warning } from "../shared/notes";
import type { Options } from "../frame/options";
import type { Note } from "../frame/result";
import { calendarOf } from "../shared/timeline/calendar";
import { periodAmounts } from "../shared/timeline/period-amounts";
import { previousRows } from "../shared/timeline/previous-rows";
import { type Figures, figuresOf } from "../shared/timeline/reports";
import { type Timelines, timelinesOf } from "../shared/timeline/timelines";
import { faultIn, quotient, valueOrFault } from "./row-by-row";

/** Undefined, with a warning where the table has a part of what it takes, if there can be none. */
export function zScores(
  inputs: Inputs,
  options: Options,
  equityRatio: Figures | undefined,
  notes: Note[],
): Figures | undefined {
  if (!inputs.has("roa") && !(inputs.has("netIncome") && inputs.has("assets"))) return undefined;
  const refuse = (why: string): undefined => void notes.push(warning(`There is no Z-score${why}.`));
  if (!equityRatio) return refuse(", which also needs equity to assets, or book equity and assets");
  if (options.has("window") && !inputs.has("date"))
    throw new InputError("A window for the Z-score needs a date; choose the date column");

  // Without a bank column, dates that do not repeat are one bank's.
  const timelines = inputs.has("date") ? ifPossible(() => timelinesOf(inputs)) : undefined;
  const names = timelines?.names ?? (inputs.has("bank") ? inputs.texts("bank").values : undefined);
  if (!names) return refuse(", which also needs each row's bank");
  const banks = rowsByLabel(names);
  if ([...banks.values()].every((rows) => rows.length < 2))
    return refuse(", which needs two or more rows for a bank");
  const roa = orElse(
    () => optionalNumbers(inputs, "roa") ?? returnOnAssets(inputs, timelines, options, notes),
    ({ message }) => refuse(`. ${message}`),
  );
  if (!roa) return undefined;

  const scoreOf = (rows: readonly number[]): number | Fault =>
    valueOrFault(() => zScore(pick(roa.values, rows), pick(equityRatio.values, rows)));
  const ownFault = (row: number): Fault | undefined => faultIn([roa, equityRatio], row);
  const from = `from ${roa.header} and ${equityRatio.header}`;
  if (!inputs.has("bank"))
    notes.push(info("With no bank column, the rows are taken to be one bank's."));

  if (!timelines || !options.has("window")) {
    notes.push(
      info(
        `The Z-score is ${from} over all of a bank's rows, so it is the same in each. Set a window to follow it through time.`,
      ),
    );
    const scores = new Map(
      Array.from(banks, ([bank, rows]) => [bank, scoreOf(rows.filter((row) => !ownFault(row)))]),
    );
    return figuresOf(
      "zScore",
      names.map(
        (bank, row) => ownFault(row) ?? scores.get(bank) ?? inputs.texts("bank").fault(row),
      ),
    );
  }

  const window = options.number("window");
  const { previous, period } = previousRows(timelines);
  notes.push(info(`The Z-score is ${from} over the last ${window} periods of ${period}.`));
  const cause = `the Z-score needs ${window} periods in a row`;
  const windowScore = (row: number): number | Fault => {
    const rows: number[] = [];
    for (let at = row; at >= 0 && rows.length < window && !ownFault(at); at = previous[at])
      rows.push(at);
    return rows.length === window
      ? scoreOf(rows)
      : { cause, message: `${cause}, and has ${rows.length}` };
  };
  return figuresOf(
    "zScore",
    names.map((_, row) => timelines.fault(row) ?? ownFault(row) ?? windowScore(row)),
  );
}

/** The yearly climb of a running total would pass for risk, so net income is first made the period's own. */
function returnOnAssets(
  inputs: Inputs,
  timelines: Timelines | undefined,
  options: Options,
  notes: Note[],
): Figures | undefined {
  const [netIncome, assets] = [inputs.numbers("netIncome"), inputs.numbers("assets")];
  const calendar = timelines && ifPossible(() => calendarOf(timelines));
  if (!calendar) {
    if (options.text("flows") !== "yearToDate") return quotient(netIncome, assets);
    throw new InputError("Year-to-date figures need monthly, quarterly or half-yearly dates");
  }
  const read = periodAmounts(netIncome, calendar, options);
  notes.push(...read.notes);
  const { name, periodsPerYear } = calendar.frequency;
  if (periodsPerYear > 1) {
    notes.push(
      info(
        `The return on assets is ${name}, and is not scaled to a year. One given as a yearly rate would make the Z-score about ${periodsPerYear} times lower.`,
      ),
    );
  }
  return quotient(read.amounts, assets);
}
