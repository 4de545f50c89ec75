import { DAYS_A_YEAR, stepsOf, usualStep } from "./frequency";

/** A bank may file a quarter late. One that has missed two has most likely closed or merged. */
export const CLOSED_AFTER_DAYS = 180;
/** Years and quarters differ in length, so a report is due a little before a whole usual step. */
const DUE_SHARE = 0.95;

/**
 * Whether a series of reports, oldest first, ended more than `graceDays` before `lastDay` with its
 * next one due by then. `peersStep` stands for the step of a series with one report.
 */
export function hasStopped(
  days: ArrayLike<number>,
  lastDay: number,
  graceDays: number,
  peersStep: () => number,
): boolean {
  const gap = lastDay - days[days.length - 1];
  if (!(gap > graceDays)) return false;
  return gap > DUE_SHARE * (usualStep(stepsOf(days)) || peersStep() || DAYS_A_YEAR);
}

/** The usual days between two reports of one bank, over all banks; NaN if none has two. */
export function commonStep(bankCount: number, daysOf: (bank: number) => ArrayLike<number>): number {
  const steps: number[] = [];
  for (let bank = 0; bank < bankCount; bank++) {
    const step = usualStep(stepsOf(daysOf(bank)));
    if (step > 0) steps.push(step);
  }
  return usualStep(steps);
}
