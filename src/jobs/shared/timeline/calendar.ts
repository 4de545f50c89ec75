import { pick } from "../../../math/vectors";
import { type Fault, InputError } from "../../../models/errors";
import { commonest } from "../../../math/groups";
import { counted } from "../../../table/wording";
import {
  DAYS_A_YEAR,
  follows,
  type Frequency,
  frequencyOf,
  isFrequency,
  LONGEST_HOLIDAY,
} from "./frequency";
import type { Timeline, Timelines } from "./timelines";

/** The banks' accounts, at the frequency that most of them share. */
export interface Calendar {
  readonly frequency: Frequency;
  /** Those that report at that frequency. */
  readonly banks: readonly Timeline[];
  readonly days: Float64Array;
  /** For each row, its bank's row one period earlier; −1 at a bank's start and after a gap. */
  readonly previous: Int32Array;
  fault(row: number): Fault | undefined;
}

export function calendarOf(timelines: Timelines, periodsPerYear?: number): Calendar {
  const { days } = timelines;
  const frequencies = timelines.banks.map(({ rows }) =>
    frequencyOf(pick(days, rows), periodsPerYear),
  );
  const known = frequencies.filter(isFrequency);
  const usual = commonest(known.map(({ key }) => key));
  const frequency = known.find(({ key }) => key === usual);
  if (!frequency) {
    const [first] = frequencies;
    throw new InputError(
      first && !isFrequency(first) ? first : "No row has both a bank and a date",
    );
  }
  const faults = new Map<string, Fault>();
  const previous = new Int32Array(days.length).fill(-1);
  const banks = timelines.banks.filter(({ bank, rows }, index) => {
    const own = frequencies[index];
    if (!isFrequency(own) || own.key !== frequency.key) {
      faults.set(bank, isFrequency(own) ? otherFrequency(own, frequency) : own);
      return false;
    }
    rows.slice(1).forEach((row, i) => {
      if (follows(days[rows[i]], days[row], frequency)) previous[row] = rows[i];
    });
    return true;
  });
  return {
    frequency,
    banks,
    days,
    previous,
    fault: (row) => timelines.fault(row) ?? faults.get(timelines.names[row]),
  };
}

function otherFrequency(own: Frequency, usual: Frequency): Fault {
  return {
    cause: "the bank reports at another frequency",
    message: `The bank's dates are ${own.name} but most banks' are ${usual.name}; run it apart from them`,
  };
}

const SHORTEST_MONTH = 25;
const AVERAGE_MONTH = DAYS_A_YEAR / 12;

/**
 * For each row, its bank's row one period earlier; −1 at a bank's start and after a gap. The period,
 * such as "3 months", is the commonest step of all banks. A date that a bank has twice is a gap.
 */
export function previousRows(timelines: Timelines): { previous: Int32Array; period: string } {
  const { banks, days: dates } = timelines;
  const previous = new Int32Array(dates.length).fill(-1);
  for (const { rows } of banks) rows.slice(1).forEach((row, i) => (previous[row] = rows[i]));
  // Each row's distance from the row before it, on the scale that `position` puts days on.
  const stepsIn = (position: (day: number) => number): Float64Array =>
    dates.map((day, row) =>
      previous[row] < 0 ? NaN : position(day) - position(dates[previous[row]]),
    );
  const keptWhere = (isOnePeriod: (row: number) => boolean): Int32Array =>
    previous.map((earlier, row) => (isOnePeriod(row) ? earlier : -1));
  const days = stepsIn((day) => day);
  const usualDays = commonestStep(days);

  if (usualDays >= SHORTEST_MONTH) {
    const months = days.map((step) => Math.round(step / AVERAGE_MONTH));
    const usual = commonestStep(months);
    const period = usual % 12 === 0 ? counted(usual / 12, "year") : counted(usual, "month");
    return { previous: keptWhere((row) => months[row] === usual), period };
  }
  if (usualDays > 1) {
    return {
      previous: keptWhere((row) => Math.abs(days[row] - usualDays) < usualDays / 2),
      period: counted(usualDays, "day"),
    };
  }
  // Markets close, so a day counts as skipped only if some bank has a row for it.
  const open = [...new Set(dates)].filter(Number.isFinite).sort((a, b) => a - b);
  const positions = new Map(open.map((day, position) => [day, position]));
  const openDays = stepsIn((day) => positions.get(day) ?? NaN);
  return {
    previous: keptWhere((row) => openDays[row] === 1 && days[row] <= LONGEST_HOLIDAY),
    period: "1 working day",
  };
}

/** The commonest step above zero. A tie goes to the shorter, and no steps give 1. */
function commonestStep(steps: Float64Array): number {
  return commonest(steps.filter((step) => step > 0).sort()) ?? 1;
}
