import { extent, mean } from "../../math/summary";
import { pick } from "../../math/vectors";
import { panelResiduals } from "../../models/statistics/panel-fit";
import type { Axis, Chart, XyChart } from "../frame/result";
import { compact } from "../frame/tables";
import { qqChart } from "../shared/qq-chart";
import { estimateOf, type Study, turningPointOf } from "./study";

const CURVE_POINTS = 60;
const BINS = 25;

/** Each squared term's curve and the residuals, in the model that the tests point to. */
export function regressionCharts(study: Study): Chart[] {
  const { panel, chosen, squares } = study;
  const residuals = panelResiduals(panel, chosen);
  const y: Axis = { title: "Residual", format: "coefficient" };
  return compact([
    ...squares.map((pair) => curveChart(study, pair, residuals)),
    chosen.regression.squaredResiduals !== 0 &&
      qqChart(`Are the residuals normal? (${chosen.model})`, residuals, y),
  ]);
}

/** The fitted curve with the other regressors at their means, over binned partial residuals. */
function curveChart(
  study: Study,
  pair: readonly [number, number],
  residuals: Float64Array,
): XyChart | undefined {
  const { panel, chosen } = study;
  const turn = turningPointOf(study, chosen, pair);
  if (!turn) return undefined;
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
  const shown = turn.interval?.map((end) => Math.min(high, Math.max(low, end)));
  const centres = bins.map((rows) => mean(pick(values, rows)));
  const title = `${panel.y.name} against ${linear.name} (${chosen.model})`;
  return {
    kind: "xy",
    title: turn.inside ? title : `${title}: no turn inside the data`,
    x: { title: linear.name, format: "coefficient" },
    y: { title: panel.y.name, format: "coefficient" },
    series: compact<XyChart["series"][number]>([
      { name: "Means of rows", mark: "points", x: centres, y: points },
      { name: "Fitted curve", mark: "line", x: grid, y: grid.map(curve) },
      turn.inside && { name: "Turning point", mark: "line", x: [turn.at, turn.at], y: [min, max] },
      turn.inside && shown && { name: "Its interval", mark: "line", x: shown, y: [max, max] },
    ]),
  };
}
