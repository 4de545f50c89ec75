import { check, share } from "../rules";
import { checkBounds } from "./bands";

/** Premium groups: the PD at which each starts, and its yearly rate on deposits. */
export interface Schedule {
  readonly bounds: readonly number[];
  readonly rates: readonly number[];
}

/** What Indonesia's deposit insurer charges every bank a year. */
export const FLAT_RATE = 0.002;

const WIJOYO_RATES = [0.001, 0.0015, 0.002, 0.0025, 0.003];

export const PRESET_NAMES = ["range", "rating"] as const;
export type PresetName = (typeof PRESET_NAMES)[number];

/** Wijoyo (2021), sections 4.2.3 and 4.2.2. */
export const PRESET_SCHEDULES: Readonly<Record<PresetName, Schedule>> = {
  range: { bounds: [0, 0.15, 0.35, 0.55, 0.75], rates: WIJOYO_RATES },
  rating: { bounds: [0, 0.35, 0.5, 0.65, 0.85], rates: WIJOYO_RATES },
};

/** Returns the schedule, or refuses it by the name that the user knows it by. */
export function checkSchedule(name: string, schedule: Schedule): Schedule {
  checkBounds(name, schedule.bounds);
  schedule.rates.forEach((rate, group) => check(`rate ${group + 1} of ${name}`, rate, share));
  return schedule;
}

/** Wijoyo's span of rates, 0.10% to 0.30%, in even steps over the groups. One group pays the middle rate. */
export function evenRates(groupCount: number): number[] {
  if (groupCount === 1) return [FLAT_RATE];
  const [lowest, highest] = [WIJOYO_RATES[0], WIJOYO_RATES[WIJOYO_RATES.length - 1]];
  const step = (highest - lowest) / (groupCount - 1);
  return Array.from({ length: groupCount }, (_, group) =>
    Number((lowest + group * step).toPrecision(15)),
  );
}
