import { pick } from "../../../math/vectors";
import { type Fault, InputError } from "../../../models/errors";
import { commonest } from "../../../table/commonest";
import { follows, type Frequency, frequencyOf, isFrequency } from "./frequency";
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
