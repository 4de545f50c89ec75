import { extent, mean } from "../../math/summary";
import { addMultiple, pick } from "../../math/vectors";
import { bankEffects } from "../../models/statistics/panel-fit";
import { qqChart } from "../shared/qq-chart";
import type { Chart, XyChart } from "../frame/result";
import { estimateOf, type Study, turningPointOf } from "./study";

const CURVE_POINTS = 60;
const BINS = 25;

/** Each squared term's curve and the residuals, in the model that the tests point to. */
export function regressionCharts(study: Study): Chart[] {
  const { panel, chosen, squares } = study;
  const residuals = panel.y.values.map((value) => value - chosen.intercept.coefficient);
  addMultiple(residuals, -1, pick(bankEffects(panel, chosen), panel.bankOf));
  chosen.regression.regressors.forEach(({ values }, j) =>
    addMultiple(residuals, -chosen.slopes[j].coefficient, values),
  );
  const curves = squares.flatMap((pair) => curveChart(study, pair, residuals));
  if (chosen.regression.squaredResiduals === 0) return curves;
  return [
    ...curves,
    qqChart(`Are the residuals normal? (${chosen.model})`, residuals, {
      title: "Residual",
      format: "coefficient",
    }),
  ];
}

/** The fitted curve with the other regressors at their means, over binned partial residuals. */
function curveChart(
  study: Study,
  pair: readonly [number, number],
  residuals: Float64Array,
): XyChart[] {
  const { panel, chosen } = study;
  const turn = turningPointOf(study, chosen, pair);
  if (!turn) return [];
  const [linear, square] = pair.map((index) => panel.x[index]);
  const [b1, b2] = [linear, square].map(
    (variable) => estimateOf(chosen, variable)?.coefficient ?? NaN,
  );
  const curve = (x: number): number =>
    panel.y.mean + b1 * (x - linear.mean) + b2 * (x * x - square.mean);
  const [low, high] = turn.ends.map(({ at }) => at);
  const grid = Array.from(
    { length: CURVE_POINTS + 1 },
    (_, i) => low + ((high - low) * i) / CURVE_POINTS,
  );

  const { values } = linear;
  const ascending = Int32Array.from(values.keys()).sort((a, b) => values[a] - values[b]);
  const binCount = Math.min(BINS, values.length);
  const edge = (bin: number): number => Math.round((bin * values.length) / binCount);
  const bins = Array.from({ length: binCount }, (_, bin) =>
    ascending.subarray(edge(bin), edge(bin + 1)),
  );
  const partial = values.map((x, row) => curve(x) + residuals[row]);
  const points = bins.map((rows) => mean(pick(partial, rows)));
  const { min, max } = extent([...points, ...grid.map(curve)]);
  const series: XyChart["series"][number][] = [
    {
      name: "Means of rows",
      mark: "points",
      x: bins.map((rows) => mean(pick(values, rows))),
      y: points,
    },
    { name: "Fitted curve", mark: "line", x: grid, y: grid.map(curve) },
  ];
  if (turn.inside)
    series.push({ name: "Turning point", mark: "line", x: [turn.at, turn.at], y: [min, max] });
  if (turn.inside && turn.interval) {
    const shown = turn.interval.map((end) => Math.min(high, Math.max(low, end)));
    series.push({ name: "Its interval", mark: "line", x: shown, y: [max, max] });
  }
  const title = `${panel.y.name} against ${linear.name} (${chosen.model})${turn.inside ? "" : ": no turn inside the data"}`;
  return [
    {
      kind: "xy",
      title,
      x: { title: linear.name, format: "coefficient" },
      y: { title: panel.y.name, format: "coefficient" },
      series,
    },
  ];
}
