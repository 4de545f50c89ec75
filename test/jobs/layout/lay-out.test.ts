import { formatCell } from "../../../src/jobs/layout/formats";
import { layOut } from "../../../src/jobs/layout/lay-out";
import type { SheetLayout } from "../../../src/jobs/layout/sheet-layout";
import { tableOfRows } from "../../../src/jobs/frame/tables";
import { dayOf } from "../../../src/table/days";

function cellAt({ contents }: SheetLayout, row: number, column: number) {
  const blocks = contents.filter(
    (b) =>
      row >= b.row &&
      row < b.row + b.rowCount &&
      column >= b.column &&
      column < b.column + b.columnCount,
  );
  expect(blocks).toHaveLength(1);
  return blocks[0].cell(row - blocks[0].row, column - blocks[0].column);
}

const table = tableOfRows({ bank: "text", date: "date", assets: "money" }, [
  ["A", dayOf(2008, 1, 1), 4_221_274e6],
  ["B", NaN, Infinity],
]);

test("a data sheet has a frozen header, serial dates, no NaN, and room for its largest number", () => {
  const layout = layOut({ name: "Data", tables: [table] });
  expect(layout.frozenRows).toBe(1);
  // Microsoft's own example: 1 January 2008 is serial 39448, and the two systems are 1,462 days apart.
  expect(cellAt(layout, 1, 1)).toBe(39_448);
  expect(cellAt(layOut({ name: "Data", tables: [table] }, { date1904: true }), 1, 1)).toBe(
    39_448 - 1462,
  );
  expect([cellAt(layout, 2, 1), cellAt(layout, 2, 2)]).toEqual([null, null]);
  expect(layout.widths[2]).toBeGreaterThan("4,221,274,000,000".length);
});

test("formulas are written for their own row, and only in live rows", () => {
  const columns = [
    { header: "x", values: [1, 2], format: "general" as const, formula: "B{row}+C{row}" },
  ];
  const layout = layOut({ name: "Data", tables: [{ columns, live: Uint8Array.of(0, 1) }] });
  expect([cellAt(layout, 1, 0), cellAt(layout, 2, 0)]).toEqual([1, { formula: "B3+C3", value: 2 }]);
});

test("a chart stands clear of the tables and points at its data", () => {
  const x = [1, 2];
  const series = [
    { name: "none", mark: "line" as const, x: [], y: [] },
    { name: "A", mark: "line" as const, x, y: [0.1, 0] },
    { name: "B", mark: "line" as const, x, y: [0.3, 0.4] },
  ];
  const axes = {
    x: { title: "t", format: "general" as const },
    y: { title: "PD", format: "probability" as const, log: true },
  };
  const layout = layOut({
    name: "Report",
    title: "Report",
    tables: [table],
    charts: [{ kind: "xy", title: "PD", ...axes, series }],
  });
  const [{ frame, chart, series: placed }] = layout.charts;
  expect(frame.column).toBeGreaterThan(3);
  expect(chart.series.map(({ name }) => name)).toEqual(["A", "B"]);
  expect(placed[1].x).toEqual(placed[0].x);
  expect(placed[0].x.column).toBeGreaterThanOrEqual(frame.column + frame.columnCount);
  expect(placed.map(({ y }) => cellAt(layout, y.row + 1, y.column))).toEqual([null, 0.4]);
});

test("a result longer than a sheet is refused", () => {
  const columns = [
    { header: "x", values: new Float64Array(1_048_576), format: "decimal" as const },
  ];
  expect(() => layOut({ name: "Long", tables: [{ columns }] })).toThrow("needs 1,048,577 rows");
});

test("a tiny PD is never shown as zero", () => {
  expect([0.12697, 0.0001, 5.07e-181].map((pd) => formatCell(pd, "probability"))).toEqual([
    "12.697%",
    "0.010%",
    "5.07e-181",
  ]);
});
