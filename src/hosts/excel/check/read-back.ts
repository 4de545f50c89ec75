import { printingOf } from "../../../jobs/layout/printing";
import {
  type Block,
  isFormulaCell,
  type PlacedChart,
  type SheetLayout,
} from "../../../jobs/layout/sheet-layout";
import { cellAddress } from "../../../table/address";
import { type Cell, isErrorCell } from "../../../table/grid";
import type { Difference } from "../../../taskpane/excel-check/report";
import { type CheckContext, firstFew, isNear, shown, unless } from "./check";

export const LOOKS = "The figures are not affected, but the sheet may need formatting by hand.";
const FIGURES =
  "Do not rely on this job's sheets in this Excel. The solvent command writes them without it.";
const CHARTS = "Go by the tables, not by this job's charts.";
const PRINTING = "Look at the print preview before you print, and set the pages by hand.";

/** How a sheet in Excel differs from the layout that it was written from. */
export async function readBack(
  { scratch, formulas }: CheckContext,
  sheet: string,
  layout: SheetLayout,
): Promise<Difference[]> {
  const rowCount = Math.max(...layout.contents.map((block) => block.row + block.rowCount));
  const columnCount = Math.max(...layout.contents.map((block) => block.column + block.columnCount));
  const rows = await formulas.settled({ sheet, row: 0, column: 0, rowCount, columnCount });
  return [
    ...firstFew(wrongCells(layout, rows)),
    ...(await scratch.on(sheet, (own) => wrongPages(own, layout))),
    ...(await scratch.on(sheet, (own) => wrongCharts(own, layout, rows))),
  ];
}

function isSame(got: Cell, wanted: Cell): boolean {
  if (typeof wanted === "number") return isNear(got, wanted, 1e-9 * Math.abs(wanted));
  return isErrorCell(wanted) ? isErrorCell(got) : (got ?? "") === (wanted ?? "");
}

function wrongCells({ name, contents }: SheetLayout, rows: readonly Cell[][]): Difference[] {
  const differences: Difference[] = [];
  for (const block of contents) {
    for (let down = 0; down < block.rowCount; down++) {
      for (let across = 0; across < block.columnCount; across++) {
        const laid = block.cell(down, across);
        const wanted = isFormulaCell(laid) ? laid.value : laid;
        const [row, column] = [block.row + down, block.column + across];
        if (isSame(rows[row][column], wanted)) continue;
        const found = `${cellAddress({ row, column })} of "${name}" holds ${shown(rows[row][column])}, not ${shown(wanted)}.`;
        differences.push({ found, meaning: FIGURES });
      }
    }
  }
  return differences;
}

async function wrongPages(sheet: Excel.Worksheet, layout: SheetLayout): Promise<Difference[]> {
  const frozen = sheet.freezePanes.getLocationOrNullObject().load("rowCount");
  const printArea = sheet.pageLayout.getPrintAreaOrNullObject().load("areaCount");
  const pages = sheet.pageLayout.load("zoom");
  await sheet.context.sync();
  const { name, frozenRows } = layout;
  const { areas, onePageWide } = printingOf(layout);
  const areaCount = printArea.isNullObject ? 0 : printArea.areaCount;
  const { horizontalFitToPages, verticalFitToPages } = pages.zoom;
  return [
    ...unless(
      (frozen.isNullObject ? 0 : frozen.rowCount) === frozenRows,
      `The header of "${name}" is not frozen.`,
      LOOKS,
    ),
    ...unless(
      areaCount === areas.length,
      `"${name}" has ${areaCount} print areas, not ${areas.length}.`,
      PRINTING,
    ),
    ...unless(
      !onePageWide || (horizontalFitToPages === 1 && verticalFitToPages !== 1),
      `"${name}" does not print one page wide and as long as it needs.`,
      PRINTING,
    ),
  ];
}

async function wrongCharts(
  sheet: Excel.Worksheet,
  { name, charts }: SheetLayout,
  rows: readonly Cell[][],
): Promise<Difference[]> {
  if (charts.length === 0) return [];
  const count = sheet.charts.getCount();
  await sheet.context.sync();
  if (count.value !== charts.length)
    return [
      { found: `"${name}" has ${count.value} of its ${charts.length} charts.`, meaning: CHARTS },
    ];
  const differences: Difference[] = [];
  for (const [at, placed] of charts.entries()) {
    const wrong = await wrongPart(sheet.charts.getItemAt(at), placed, rows);
    if (wrong)
      differences.push({
        found: `The chart "${placed.chart.title}" has the wrong ${wrong}.`,
        meaning: CHARTS,
      });
  }
  return differences;
}

/** The first part of a chart that is not as it was set, if any. */
async function wrongPart(
  native: Excel.Chart,
  { chart, series }: PlacedChart,
  rows: readonly Cell[][],
): Promise<string | undefined> {
  const title = native.title.load("text");
  const drawn = native.series.load("items/name");
  const valueAxis = native.axes.valueAxis.load("scaleType");
  const categoryAxis = native.axes.categoryAxis.load("reversePlotOrder");
  await native.context.sync();
  const names = (all: readonly { name: string }[]): string =>
    JSON.stringify(all.map(({ name }) => name.trim()));
  if (title.text.trim() !== chart.title) return "title";
  if (names(drawn.items) !== names(series)) return "series";
  if ((valueAxis.scaleType === "Logarithmic") !== Boolean(chart.y.log)) return "scale";
  if (chart.kind === "bar" && !categoryAxis.reversePlotOrder) return "bar on top";

  const isXy = chart.kind === "xy";
  const points = series.map((_, at) => ({
    x: native.series.getItemAt(at).getDimensionValues(isXy ? "XValues" : "Categories"),
    y: native.series.getItemAt(at).getDimensionValues(isXy ? "YValues" : "Values"),
  }));
  await native.context.sync();
  const cellsIn = ({ row, column, rowCount }: Block): Cell[] =>
    rows.slice(row, row + rowCount).map((cells) => cells[column]);
  const isRight = series.every(
    ({ x, y }, at) =>
      arePlotted(points[at].x.value, cellsIn(x)) && arePlotted(points[at].y.value, cellsIn(y)),
  );
  return isRight ? undefined : "points";
}

/** Excel gives points as text. Its form is not documented, so only a plain number is held to its cell. */
function arePlotted(points: readonly string[], cells: readonly Cell[]): boolean {
  const filled = cells.flatMap((cell, at) => (cell === null ? [] : { cell, point: points[at] }));
  return filled.every(({ cell, point }) => {
    if (!point) return false;
    if (typeof cell !== "number") return point === String(cell);
    const figure = Number(point.replace(",", "."));
    return Number.isNaN(figure) || isNear(figure, cell, 1e-6 * Math.abs(cell));
  });
}
