import { mean, sampleSd, sorted } from "../../math/summary";
import { normalScores } from "../../models/statistics/normality";
import type { Axis, XyChart } from "../frame/result";

const MAX_POINTS = 400;

/** At most MAX_POINTS of the indexes 0 to count − 1, evenly spread, the first and last among them. */
export function evenIndexes(count: number): number[] {
  const length = Math.min(count, MAX_POINTS);
  const step = count > length ? (count - 1) / (length - 1) : 1;
  return Array.from({ length }, (_, i) => Math.round(i * step));
}

/** A normal Q-Q plot of two or more values: those that are normal lie along the line. */
export function qqChart(title: string, values: ArrayLike<number>, y: Axis): XyChart {
  const ascending = sorted(values);
  const scores = normalScores(values.length);
  const drawn = evenIndexes(values.length);
  const ends = [scores[0], scores[scores.length - 1]];
  const [centre, spread] = [mean(values), sampleSd(values)];
  return {
    kind: "xy",
    title,
    x: { title: "Normal quantile", format: "general" },
    y,
    series: [
      {
        name: "Observed",
        mark: "points",
        x: drawn.map((i) => scores[i]),
        y: drawn.map((i) => ascending[i]),
      },
      { name: "If normal", mark: "line", x: ends, y: ends.map((score) => centre + score * spread) },
    ],
  };
}
