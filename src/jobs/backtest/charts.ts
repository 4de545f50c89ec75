import { addTo } from "../../math/groups";
import { median, sum } from "../../math/summary";
import { pick } from "../../math/vectors";
import { monthsAfter } from "../../table/days";
import type { Chart } from "../frame/result";
import type { Outcomes } from "../shared/outcomes/outcomes";
import type { BacktestInputs } from "./declaration";
import type { Flags } from "./failures";
import type { Level } from "./levels";
import { type Score, scoredRows } from "./scores";

/** The curves bend near the start, so their points crowd there. */
const SHARES_OF_ROWS = Array.from({ length: 51 }, (_, at) => (at / 50) ** 2);
const MAX_CURVES = 6;
const QUARTERS_BEFORE = 12;

/** A failure with no score is never caught, so a curve may end below 100%. */
export function caughtChart(
  scores: readonly Score[],
  { failed }: Outcomes,
  rows: readonly number[],
): Chart {
  const total = sum(pick(failed, rows));
  const curves = scores.slice(0, MAX_CURVES).map((score) => {
    const { risk } = score;
    const order = scoredRows(score, rows).sort((a, b) => risk[b] - risk[a]);
    const [x, y] = [[0], [0]];
    let [caught, next] = [0, 1];
    order.forEach((row, at) => {
      caught += failed[row];
      const share = (at + 1) / rows.length;
      const isLast = at + 1 === order.length;
      // Tied rows are taken together, since their order means nothing.
      if (!isLast && (share < SHARES_OF_ROWS[next] || risk[order[at + 1]] === risk[row])) return;
      while (SHARES_OF_ROWS[next] <= share) next++;
      x.push(share);
      y.push(caught / total);
    });
    return { name: score.name, mark: "line" as const, x, y };
  });
  return {
    kind: "xy",
    title: "Share of failures caught",
    x: { title: "Share of rows, riskiest first", format: "probability" },
    y: { title: "Share of failing rows", format: "probability" },
    series: [...curves, { name: "chance", mark: "line", x: [0, 1], y: [0, 1] }],
  };
}

export function calibrationChart(bands: readonly Level[]): Chart {
  return {
    kind: "column",
    title: "Predicted and observed failures",
    x: { title: "PD band", format: "text" },
    y: { title: "Share of rows", format: "percent" },
    categories: bands.map(({ label }) => label),
    series: [
      { name: "Mean PD", y: bands.map(({ meanPd }) => meanPd) },
      { name: "Failed", y: bands.map(({ rows, failures }) => failures / rows) },
    ],
  };
}

export function beforeFailureChart(
  { pd, date, failures: hasDates }: BacktestInputs,
  { failed }: Outcomes,
  rows: readonly number[],
  { failures }: Flags,
): Chart | undefined {
  if (!date) return undefined;
  const byQuarter = new Map<number, number[]>();
  for (const { rows: own, day } of failures) {
    for (let quarters = hasDates ? 1 : 0; quarters <= QUARTERS_BEFORE; quarters++) {
      // The PD that was in force then, so that each quarter has the same banks however often they report.
      const then = monthsAfter(day, -3 * quarters);
      const inForce = pd.values[own.filter((row) => date.values[row] <= then).at(-1) ?? -1];
      if (inForce > 0) addTo(byQuarter, 0 - quarters, inForce);
    }
  }
  if (byQuarter.size < 2) return undefined;
  const x = [...byQuarter.keys()].sort((a, b) => a - b);
  const usual = median(
    pick(pd.values, rows).filter((one, at) => one > 0 && failed[rows[at]] === 0),
  );
  return {
    kind: "xy",
    title: "Median PD before failure",
    x: {
      title: hasDates ? "Quarters from failure" : "Quarters from the last report",
      format: "integer",
    },
    y: { title: "PD", format: "probability" },
    series: [
      {
        name: "Banks that failed",
        mark: "line",
        x,
        y: x.map((quarter) => median(byQuarter.get(quarter) ?? [])),
      },
      { name: "Rows that survived", mark: "line", x: [x[0], x[x.length - 1]], y: [usual, usual] },
    ],
  };
}
