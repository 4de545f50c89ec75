import jStat from "jstat";
import { normalQuantile } from "./normal";

// Kept out of tails.ts, so that the worksheet functions do not carry jStat.

/** The positive t whose two-sided tail is p. A df of Infinity is the normal. */
export function criticalT(p: number, df: number): number {
  return -(df === Infinity ? normalQuantile(p / 2) : jStat.studentt.inv(p / 2, df));
}
