import { extent, quantileOfSorted, sorted } from "../../math/summary";
import { bandOf } from "../../models/insurance/bands";
import type { Axis, Chart } from "../frame/result";
import { formatCell } from "../layout/formats";
import { evenIndexes, qqChart } from "../shared/qq-chart";
import { percentText } from "../shared/significance";
import type { Study } from "./study";

const BANDS = 8;
const PERCENTILES = Array.from({ length: 37 }, (_, i) => (i + 2) / 40);
/** One PD of 1e-180 would squeeze all others into a line, so a log axis spans no more than this. */
const MAX_DECADES = 12;
/** Q-Q plots are drawn for up to this many groups. */
const MAX_QQ_PLOTS = 3;

/** The measure's axis, and where a value is drawn on it. */
function scaleOf({ measure, format, log, all }: Study): {
  axis: Axis;
  plotted: (value: number) => number;
} {
  if (!log) return { axis: { title: measure, format }, plotted: (value) => value };
  const { min, max } = extent(all);
  const floor = Number(`1e${Math.ceil(Math.log10(max)) - MAX_DECADES}`);
  const title =
    min < floor
      ? `${measure} (log scale, cut off at ${floor.toExponential(0)})`
      : `${measure} (log scale)`;
  return { axis: { title, format, log }, plotted: (value) => Math.max(value, floor) };
}

export function distributionCharts(study: Study): Chart[] {
  const { groups, measure, format } = study;
  const { axis, plotted } = scaleOf(study);
  const tested =
    groups.length > MAX_QQ_PLOTS ? [] : groups.filter(({ values }) => values.length > 2);
  return [
    histogram(study),
    {
      kind: "xy",
      title: `Percentiles of ${measure}`,
      x: { title: "Percentile of the group's rows", format: "probability" },
      y: axis,
      series: groups.map(({ name, values }) => {
        const ascending = sorted(values);
        const y = PERCENTILES.map((share) => plotted(quantileOfSorted(ascending, share)));
        return { name, mark: "line", x: PERCENTILES, y };
      }),
    },
    ...tested.map(({ name, values }) =>
      qqChart(`Is ${measure} normal? ${name}`, values, { title: measure, format }),
    ),
  ];
}

export function medianCharts(study: Study): Chart[] {
  const { axis, plotted } = scaleOf(study);
  const series = study.groups.map(({ name, medians }) => {
    const ascending = sorted(medians);
    const ranks = evenIndexes(medians.length);
    const y = ranks.map((rank) => plotted(ascending[rank]));
    return { name, mark: "points" as const, x: ranks.map((rank) => rank + 1), y };
  });
  const x: Axis = { title: "Rank within the group, lowest first", format: "general" };
  return [{ kind: "xy", title: `Each bank's median ${study.measure}`, x, y: axis, series }];
}

function histogram(study: Study): Chart {
  const cuts = study.log ? logCuts(study.all) : evenCuts(study.all);
  const text = (cut: number): string => {
    if (study.log && cut < 0.0001) return cut.toExponential(0);
    return study.format === "probability" ? percentText(cut) : formatCell(cut, "general");
  };
  const bounds = [-Infinity, ...cuts];
  return {
    kind: "column",
    title: `Distribution of ${study.measure}`,
    x: { title: study.log ? `${study.measure} (log scale)` : study.measure, format: "text" },
    y: { title: "Share of the group's rows", format: "probability" },
    categories: bounds.map((from, i) => {
      if (i === 0) return `under ${text(cuts[0])}`;
      return i === cuts.length ? `${text(from)} or more` : `${text(from)} to ${text(cuts[i])}`;
    }),
    series: study.groups.map(({ name, values }) => {
      const counts = bounds.map(() => 0);
      for (const value of values) counts[bandOf(value, bounds)]++;
      return { name, y: counts.map((count) => count / values.length) };
    }),
  };
}

/** Powers of ten, down from the top. The first band is open, as the lowest PD may be 1e-180. */
function logCuts(values: Float64Array): number[] {
  const ascending = sorted(values);
  const top = Math.ceil(Math.log10(ascending[ascending.length - 1])) - 1;
  const bottom = Math.floor(Math.log10(ascending[0])) + 1;
  if (top - bottom < 2) return evenCuts(values);
  const decadesToMedian = top - Math.log10(quantileOfSorted(ascending, 0.5));
  const step = Math.max(1, Math.ceil(decadesToMedian / (BANDS - 2)));
  const powers = Array.from({ length: BANDS - 1 }, (_, i) => top - i * step);
  return powers
    .filter((power) => power >= bottom)
    .reverse()
    .map((power) => Number(`1e${power}`));
}

/** Round numbers, evenly spaced, that lie inside the values. */
function evenCuts(values: Float64Array): number[] {
  const { min, max } = extent(values);
  const power = 10 ** Math.floor(Math.log10((max - min) / BANDS));
  const step = power * ([1, 2, 5].find((multiple) => multiple * power * BANDS >= max - min) ?? 10);
  const first = Math.floor(min / step) + 1;
  const cuts = Array.from({ length: BANDS }, (_, i) =>
    Number(((first + i) * step).toPrecision(12)),
  );
  return cuts.filter((cut, i) => i === 0 || cut < max);
}
