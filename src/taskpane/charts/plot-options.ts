import {
  axisX,
  axisY,
  dot,
  line,
  type Markish,
  type PlotOptions,
  rect,
  ruleX,
  ruleY,
  type ScaleOptions,
} from "@observablehq/plot";
import type { Axis, CategoryChart, Chart, XyChart } from "../../jobs/frame/result";
import { formatCell } from "../../jobs/layout/formats";
import { extent } from "../../math/summary";
import { isDrawable, logTicks, tickText } from "./axes";

const DAY_MS = 86_400_000;
/** In pixels: about the width of a character, and the room for an axis with its title. */
const CHARACTER = 6;
const AXIS_ROOM = 36;
/** Up to this many columns turn into horizontal bars when their labels would collide. */
const FEW_CATEGORIES = 12;

/** How one series is told from the others. */
export interface SeriesStyle {
  readonly color: string;
  readonly dash?: string;
}

export function plotOptions(
  chart: Chart,
  styles: readonly SeriesStyle[],
  width: number,
): PlotOptions {
  switch (chart.kind) {
    case "xy":
      return xyOptions(chart, styles);
    case "bar":
    case "column":
      return categoryOptions(chart, styles, width);
  }
}

function scaleOf(axis: Axis, values: readonly number[], forBars = false): ScaleOptions {
  const label = { label: axis.title, labelArrow: false };
  if (axis.format === "date") return { type: "utc", ticks: 4, label: null };
  const tickFormat = (value: number): string => tickText(value, axis);
  if (!axis.log) return { ...label, type: "linear", ticks: 4, nice: true, tickFormat };
  const drawable = values.filter((value) => isDrawable(value, axis));
  const ticks = logTicks(drawable, forBars);
  return { ...label, type: "log", domain: [ticks[0], ticks.at(-1)], ticks, tickFormat };
}

function xyOptions({ series, x, y }: XyChart, styles: readonly SeriesStyle[]): PlotOptions {
  const placed = (values: readonly number[], axis: Axis): number[] =>
    values.map((value) =>
      isDrawable(value, axis) ? value * (axis.format === "date" ? DAY_MS : 1) : NaN,
    );
  const marks = series.map((one, at): Markish => {
    const channels = { x: placed(one.x, x), y: placed(one.y, y), title: () => one.name };
    const { color, dash } = styles[at];
    if (one.mark === "points")
      return dot(one.y, {
        ...channels,
        fill: color,
        r: one.y.length > 200 ? 1.5 : 2.5,
        fillOpacity: 0.75,
      });
    // A round cap shows a point that has a gap on both sides.
    return line(one.y, {
      ...channels,
      stroke: color,
      strokeDasharray: dash,
      strokeLinecap: "round",
    });
  });
  const [xs, ys] = [series.flatMap((one) => one.x), series.flatMap((one) => one.y)];
  return {
    marginLeft: 44,
    marginRight: 14,
    marginTop: 24,
    marginBottom: AXIS_ROOM,
    x: { ...scaleOf(x, xs), labelAnchor: "center" },
    y: { ...scaleOf(y, ys), grid: true },
    marks,
  };
}

/** Category i takes the stretch from i to i + 1, so that equal names stay apart. */
function categoryOptions(
  chart: CategoryChart,
  styles: readonly SeriesStyle[],
  width: number,
): PlotOptions {
  const { categories, series } = chart;
  const count = categories.length;
  const labelWidth = CHARACTER * extent(categories.map((name) => name.length)).max + 6;
  const every = Math.ceil((labelWidth * count) / (width - 50));
  const isHorizontal = chart.kind === "bar" || (every > 1 && count <= FEW_CATEGORIES);

  const values = series.flatMap(({ y }) => y);
  const scale = { ...scaleOf(chart.y, values, true), grid: true };
  const base = chart.y.log ? Math.min(...(scale.domain as number[])) : 0;
  const slot = 0.8 / series.length;
  const bars = series.map(({ name, y }, at) => {
    const drawn = y.flatMap((value, category) =>
      isDrawable(value, chart.y) ? [{ value, category }] : [],
    );
    const start = drawn.map(({ category }) => category + 0.1 + at * slot);
    const end = start.map((edge) => edge + slot);
    const from = drawn.map(() => base);
    const to = drawn.map(({ value }) => value);
    const title = drawn.map(
      ({ value, category }) =>
        `${categories[category]}, ${name}: ${formatCell(value, chart.y.format)}`,
    );
    const sides = isHorizontal
      ? { y1: start, y2: end, x1: from, x2: to }
      : { x1: start, x2: end, y1: from, y2: to };
    return rect(drawn, { ...sides, fill: styles[at].color, title });
  });

  const middles = categories.map((_, at) => at + 0.5);
  const names = {
    tickSize: 0,
    tickFormat: (middle: number): string => categories[Math.floor(middle)],
  };
  if (!isHorizontal) {
    return {
      marginLeft: 44,
      marginRight: 6,
      marginTop: 24,
      marginBottom: AXIS_ROOM,
      x: { domain: [0, count] },
      y: scale,
      marks: [
        bars,
        ruleY([base]),
        axisX(
          middles.filter((_, at) => at % every === 0),
          { ...names, label: chart.x.title, labelAnchor: "center", labelArrow: false },
        ),
      ],
    };
  }
  const marginLeft = Math.min(labelWidth * 1.1 + 18, width * 0.45);
  return {
    height: count * (12 + 7 * series.length) + AXIS_ROOM + 4,
    marginLeft,
    marginRight: 16,
    marginTop: 4,
    marginBottom: AXIS_ROOM,
    x: { ...scale, ...(!chart.y.log && { ticks: 3 }), labelAnchor: "center" },
    y: { domain: [count, 0] },
    marks: [
      bars,
      ruleX([base]),
      axisY(middles, {
        ...names,
        label: null,
        textOverflow: "ellipsis",
        lineWidth: (marginLeft - 10) / 11,
      }),
    ],
  };
}
