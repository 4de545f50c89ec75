import { InputError } from "../../models/errors";
import { checkBounds } from "../../models/insurance/bands";
import { type RatingScale, WIJOYO_SCALE } from "../../models/insurance/rating";
import {
  checkSchedule,
  PRESET_NAMES,
  PRESET_SCHEDULES,
  type PresetName,
  type Schedule,
} from "../../models/insurance/schedule";
import { anyNumber, blankFault } from "../../models/rules";
import { isBlank, isBlankOrZero, isText, plainValue, readNumber } from "../edge/cells";
import { type Argument, cellsOf, describeShape, isOneCell, readChoice } from "../edge/ranges";
import { checkSameLength, choiceOf, isObject, listOf, numbersOf } from "./library-input";
import { Kind } from "./parameter";

const PRESET_SCALES = { wijoyo: WIJOYO_SCALE };

/** A preset's name, or each group's lower bound and rate. */
export const schedule = new Kind<PresetName | Schedule, Schedule>({
  fromCells: (name, args) => readSchedule(args.get(name)),
  fromLibrary: (name, args) => scheduleOf(args.get(name)),
});

/** "wijoyo", or each band's lower bound and label. */
export const scale = new Kind<"wijoyo" | RatingScale, RatingScale>({
  fromCells: (name, args) => readScale(args.get(name)),
  fromLibrary: (name, args) => scaleOf(args.get(name)),
});

function scheduleOf(given: unknown): Schedule {
  if (!isObject(given)) return PRESET_SCHEDULES[choiceOf("schedule", given, PRESET_NAMES)];
  const [bounds, rates] = ["bounds", "rates"].map((key) => [
    ...numbersOf(key, given[key], anyNumber),
  ]);
  checkSameLength({ bounds, rates });
  return checkSchedule("schedule", { bounds, rates });
}

function scaleOf(given: unknown): RatingScale {
  if (!isObject(given)) return PRESET_SCALES[choiceOf("scale", given, ["wijoyo"] as const)];
  const bounds = [...numbersOf("bounds", given.bounds, anyNumber)];
  const labels = listOf("labels", given.labels).map((label, band) => {
    if (typeof label === "string" && label.trim() !== "") return label;
    throw new InputError(`labels[${band}] must be text that is not blank`);
  });
  checkSameLength({ bounds, labels });
  checkBounds("scale", bounds);
  return { bounds, labels };
}

function readSchedule(argument: Argument): Schedule {
  if (isOneCell(argument)) return PRESET_SCHEDULES[readChoice("schedule", argument, PRESET_NAMES)];
  const { bounds, cells } = readBands("schedule", argument, "rate");
  const rates = cells.map((cell, band) =>
    readNumber(`rate ${band + 1} of schedule`, cell, anyNumber),
  );
  return checkSchedule("schedule", { bounds, rates });
}

function readScale(argument: Argument): RatingScale {
  if (isOneCell(argument)) return PRESET_SCALES[readChoice("scale", argument, ["wijoyo"])];
  const { bounds, cells } = readBands("scale", argument, "label");
  checkBounds("scale", bounds);
  const labels = cells.map((cell, band) => {
    const name = `label ${band + 1} of scale`;
    const label = plainValue(name, cell);
    if (isBlank(label)) throw new InputError(blankFault(name));
    return String(label);
  });
  return { bounds, labels };
}

/** The two columns of a range, without a header above them or blank rows below. */
function readBands(
  name: string,
  argument: Argument,
  second: string,
): { bounds: number[]; cells: unknown[] } {
  const rows = [...cellsOf(argument)];
  if (rows[0].length !== 2) {
    throw new InputError(
      `${name} is ${describeShape(rows)}; it must be two columns, lower bound and ${second}`,
    );
  }
  if (rows[0].every(isText)) rows.shift();
  while (rows.length > 0 && rows[rows.length - 1].every(isBlankOrZero)) rows.pop();
  return {
    bounds: rows.map((row, band) => readNumber(`bound ${band + 1} of ${name}`, row[0], anyNumber)),
    cells: rows.map((row) => row[1]),
  };
}
