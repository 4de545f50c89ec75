import { readDate } from "../../table/text/cells";
import { counted, listed } from "../../table/wording";
import type { Note } from "../frame/result";
import { compact } from "../frame/tables";
import { resultColumn } from "../shared/columns";
import { info, warning } from "../shared/notes";
import { FITTED_TO } from "../shared/outcomes/fields";
import { laterDataSigns } from "../shared/outcomes/later-data";
import type { Outcomes } from "../shared/outcomes/outcomes";
import type { BacktestInputs } from "./declaration";
import type { Level } from "./levels";
import type { Scores } from "./scores";

/** A good or bad year can put failures out by this factor. */
const CYCLE_FACTOR = 2;

/** Says where the PDs used data from after their own date, which flatters them. */
export function laterDataNote(
  inputs: BacktestInputs,
  outcomes: Outcomes,
  tested: readonly number[],
): Note {
  const days = inputs.date?.values;
  const fittedTo = resultColumn(inputs, FITTED_TO);
  const isInSample = (row: number): boolean => {
    const cell = fittedTo?.values[row] ?? null;
    const day = fittedTo?.isDate ? Number(cell) : (readDate(cell)?.dmy ?? NaN);
    return days !== undefined && days[row] < day;
  };
  const inSample = fittedTo ? tested.filter(isInSample).length : 0;
  const signs = compact([
    ...laterDataSigns(inputs, outcomes, inputs.pd.values),
    inSample > 0 &&
      `Those of ${counted(inSample, "row")} were calibrated on failures after their date; for a true test, start at the date under ${FITTED_TO} (--from).`,
  ]);
  return signs.length > 0
    ? warning(`The PDs used later data, which may flatter them. ${signs.join(" ")}`)
    : info(
        "The test is fair only if each PD used no data from after its own date. The table shows no sign that any did.",
      );
}

/** What to do about a level that the tests reject. */
export function levelNote(
  { atLeast, atMost, meanPd, rows, failures }: Level,
  significance: number,
): Note | false {
  if (!(Math.min(atLeast, atMost) < significance / 2)) return false;
  return Math.abs(Math.log((meanPd * rows) / failures)) > Math.log(CYCLE_FACTOR)
    ? warning(
        "Do not read these PDs as probabilities: they are out by more than a factor of two. Calibrate them to the failures first.",
      )
    : info(
        "The level is out by less than a factor of two, which one good or bad year can cause. To allow for banks failing together, give an asset correlation (--correlation).",
      );
}

export function scoreNotes({ rivals, yardstick }: Scores): Note[] {
  const guessed = rivals.filter(({ isGuessed }) => isGuessed).map(({ name }) => name);
  return compact([
    yardstick
      ? info(`The yardstick, ${yardstick.name}, is ${yardstick.source}.`)
      : info("There is no yardstick: the table has no equity over assets, nor the columns for it."),
    guessed.length > 0 &&
      info(
        `For ${listed(guessed)}, the direction that ranks better was taken. To set it, use --higher-is-riskier or --higher-is-safer.`,
      ),
  ]);
}
