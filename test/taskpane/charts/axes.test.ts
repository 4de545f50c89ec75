import fc from "fast-check";
import type { Chart, Format } from "../../../src/jobs/frame/result";
import { logTicks, tickText } from "../../../src/taskpane/charts/axes";
import { chartFigures, describeChart, undrawnCount } from "../../../src/taskpane/charts/figures";
import { valuesOf } from "../../support/jobs";

test("log ticks are powers of ten", () => {
  expect(logTicks([0.002, 0.3], true)).toEqual([0.001, 0.01, 0.1, 1]);
  expect(logTicks([0.01], true)).toEqual([0.001, 0.01]);
});

test("a line that is cut off at a power of ten has no empty decades under it", () => {
  expect(logTicks([1e-12, 0.4], false)).toEqual([1e-12, 1e-9, 1e-6, 1e-3, 1]);
  expect(logTicks([0.01], false)).toEqual([0.001, 0.01]);
});

test("log ticks are few, above zero, and enclose every PD down to the floor", () => {
  const pds = fc.array(fc.double({ min: 1e-307, max: 1, noNaN: true }), { minLength: 1 });
  const enclose = (values: number[], forBars: boolean) => {
    const ticks = logTicks(values, forBars);
    expect(ticks.length).toBeLessThanOrEqual(5);
    expect(ticks[0]).toBeGreaterThan(0);
    expect(ticks[0] * (1 - 1e-12)).toBeLessThanOrEqual(Math.min(...values));
    expect(ticks.at(-1)! * (1 + 1e-12)).toBeGreaterThanOrEqual(Math.max(...values));
  };
  fc.assert(fc.property(pds, fc.boolean(), enclose), { seed: 1 });
});

test.each<[number, Format, string]>([
  [0.07, "probability", "7%"],
  [1e-180, "probability", "1e-180"],
  [0, "percent", "0%"],
  [2500, "integer", "2500"],
  [-25_000, "money", "-25k"],
  [1.5e12, "money", "1.5tn"],
])("the tick %d as %s is %s", (value, format, text) => {
  expect(tickText(value, { title: "", format })).toBe(text);
});

test("a chart has a text alternative, which counts what a log axis leaves out", () => {
  const chart: Chart = {
    kind: "xy",
    title: "PD",
    x: { title: "Date", format: "date" },
    y: { title: "PD", format: "probability", log: true },
    series: [{ name: "A", mark: "line", x: [1, 2, 3, 4], y: [0, 0.5, 0.25, NaN] }],
  };
  expect(describeChart(chart)).toBe("Chart of PD by Date. The values run from 0.000% to 50.000%.");
  expect(["Highest", "Last"].map((header) => valuesOf(chartFigures(chart), header))).toEqual([
    [0.5],
    [0.25],
  ]);
  expect(undrawnCount(chart)).toBe(1);
});
