import { volatility } from "../rules";

/** At one volatility: a figure that is positive below a solution, and its slope in ln(volatility). */
export interface Trial {
  readonly value: number;
  readonly slope: number;
}

export type Condition = (assetVol: number) => Trial;

/** Below this, rounding in the assets is no longer small beside their returns. */
const MIN_VOL = 1e-9;
const MAX_STEPS = 100;
const LONGEST_STEP = Math.log(4);
/** A Newton step this short leaves an error of about its square. */
const LAST_STEP = 1e-6;

/**
 * The volatility at which the condition falls through zero, by Newton's method on its log, kept
 * inside what is known to bracket it. NaN if the search would end on a bound.
 */
export function solveForVol(
  condition: Condition,
  start: number,
  low = MIN_VOL,
  high = volatility.max,
): number {
  let vol = start > low && start < high ? start : Math.sqrt(low * high);
  for (let count = 0; count < MAX_STEPS; count++) {
    const { value, slope } = condition(vol);
    if (Number.isNaN(value)) break;
    const step = slope < 0 ? -value / slope : value > 0 ? Infinity : -Infinity;
    if (Math.abs(step) < LAST_STEP) return vol * Math.exp(step);
    if (value > 0) low = vol;
    else high = vol;
    vol *= Math.exp(Math.max(-LONGEST_STEP, Math.min(step, LONGEST_STEP)));
    if (!(vol > low && vol < high)) vol = Math.sqrt(low * high);
  }
  return NaN;
}

/**
 * Every such volatility that a grid brackets, each point `ratio` times the last. It runs from
 * `lowest` to `highest`, and further while a solution is known to lie above.
 */
export function searchVolGrid(
  condition: Condition,
  lowest: number,
  highest: number,
  ratio: number,
): number[] {
  const found: number[] = [];
  let below = { vol: MIN_VOL, value: Infinity };
  let vol = Math.max(lowest, MIN_VOL * ratio);
  while (below.vol < volatility.max && (below.vol < highest || below.value > 0)) {
    const { value } = condition(vol);
    if (below.value > 0 && !(value > 0)) {
      const start = vol * (below.vol / vol) ** (value / (value - below.value));
      found.push(solveForVol(condition, start, below.vol, vol));
    }
    below = { vol, value };
    vol = Math.min(vol * ratio, volatility.max);
  }
  return found.filter((solution) => !Number.isNaN(solution));
}
