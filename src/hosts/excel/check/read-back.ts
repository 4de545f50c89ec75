import type { Axis } from "../../../jobs/frame/result";
import { printingOf } from "../../../jobs/layout/printing";
import {
  type Block,
  isFormulaCell,
  type PlacedChart,
  type SheetLayout,
} from "../../../jobs/layout/sheet-layout";
import { cellAddress } from "../../../table/address";
import { type Cell, isErrorCell } from "../../../table/grid";
import { refusalOf } from "../batch";
import { type CheckContext, isNear, type Observation } from "./check";
import { shown } from "./formulas";

export const FORMATTING_ADVICE =
  "The figures are not affected, but the sheet may need formatting by hand.";
const FIGURES_ADVICE =
  "Do not rely on this job's sheets in this Excel. The solvent command writes them without it.";
const CHARTS_ADVICE = "Go by the tables, not by this job's charts.";
const PRINTING_ADVICE = "Look at the print preview before you print, and set the pages by hand.";

/** Compares a sheet in Excel with its layout. Resolves to the parts that could not be read. */
export async function readBack(
  { scratch, formulas }: CheckContext,
  seen: Observation,
  sheet: string,
  layout: SheetLayout,
): Promise<string[]> {
  const rowCount = Math.max(...layout.contents.map((block) => block.row + block.rowCount));
  const columnCount = Math.max(...layout.contents.map((block) => block.column + block.columnCount));
  const rows = await formulas.settled({ sheet, row: 0, column: 0, rowCount, columnCount });
  seen.addFirstFew(wrongCells(layout, rows), FIGURES_ADVICE);
  const unread: string[] = [];
  if (await refusalOf(scratch.on(sheet, (own) => comparePages(own, layout, seen))))
    unread.push(`the pages of "${layout.name}"`);
  const comparingCharts = scratch.on(sheet, async (own) => {
    for (const found of await wrongCharts(own, layout, rows))
      seen.expect(false, found, CHARTS_ADVICE);
  });
  if (await refusalOf(comparingCharts)) unread.push(`the charts of "${layout.name}"`);
  return unread;
}

function isSame(got: Cell, wanted: Cell): boolean {
  if (typeof wanted === "number") return isNear(got, wanted, 1e-9 * Math.abs(wanted));
  return isErrorCell(wanted) ? isErrorCell(got) : (got ?? "") === (wanted ?? "");
}

function wrongCells({ name, contents }: SheetLayout, rows: readonly Cell[][]): string[] {
  const differences: string[] = [];
  for (const block of contents) {
    for (let down = 0; down < block.rowCount; down++) {
      for (let across = 0; across < block.columnCount; across++) {
        const laid = block.cell(down, across);
        const wanted = isFormulaCell(laid) ? laid.value : laid;
        const [row, column] = [block.row + down, block.column + across];
        if (isSame(rows[row][column], wanted)) continue;
        const found = `${cellAddress({ row, column })} of "${name}" holds ${shown(rows[row][column])}, not ${shown(wanted)}.`;
        differences.push(found);
      }
    }
  }
  return differences;
}

async function comparePages(
  sheet: Excel.Worksheet,
  layout: SheetLayout,
  seen: Observation,
): Promise<void> {
  const frozen = sheet.freezePanes.getLocationOrNullObject().load("rowCount");
  const printArea = sheet.pageLayout.getPrintAreaOrNullObject().load("areaCount");
  const pages = sheet.pageLayout.load("zoom");
  await sheet.context.sync();
  const { name, frozenRows } = layout;
  const { areas, onePageWide } = printingOf(layout);
  const areaCount = printArea.isNullObject ? 0 : printArea.areaCount;
  const { horizontalFitToPages, verticalFitToPages } = pages.zoom;
  const frozenCount = frozen.isNullObject ? 0 : frozen.rowCount;
  seen.expect(
    frozenCount === frozenRows,
    `The header of "${name}" is not frozen.`,
    FORMATTING_ADVICE,
  );
  seen.expect(
    areaCount === areas.length,
    `"${name}" has ${areaCount} print areas, not ${areas.length}.`,
    PRINTING_ADVICE,
  );
  seen.expect(
    !onePageWide || (horizontalFitToPages === 1 && verticalFitToPages !== 1),
    `"${name}" does not print one page wide and as long as it needs.`,
    PRINTING_ADVICE,
  );
}

async function wrongCharts(
  sheet: Excel.Worksheet,
  { name, charts }: SheetLayout,
  rows: readonly Cell[][],
): Promise<string[]> {
  if (charts.length === 0) return [];
  const count = sheet.charts.getCount();
  await sheet.context.sync();
  if (count.value !== charts.length)
    return [`"${name}" has ${count.value} of its ${charts.length} charts.`];
  const differences: string[] = [];
  for (const [at, placed] of charts.entries()) {
    const found = await chartDifference(sheet.charts.getItemAt(at), placed, rows);
    if (found) differences.push(found);
  }
  return differences;
}

/** The first way in which a chart is not as it was set, if any. */
async function chartDifference(
  native: Excel.Chart,
  { chart, series }: PlacedChart,
  rows: readonly Cell[][],
): Promise<string | undefined> {
  const title = native.title.load("text");
  const drawn = native.series.load("items/name");
  const valueAxis = native.axes.valueAxis.load("scaleType");
  const isXy = chart.kind === "xy";
  const categoryAxis = native.axes.categoryAxis.load(isXy ? "scaleType" : "reversePlotOrder");
  await native.context.sync();
  const names = (all: readonly { name: string }[]): string =>
    JSON.stringify(all.map(({ name }) => name.trim()));
  if (title.text.trim() !== chart.title) return `The chart "${chart.title}" has the wrong title.`;
  if (names(drawn.items) !== names(series))
    return `The chart "${chart.title}" has the wrong series.`;
  const isScaled = ({ scaleType }: Excel.ChartAxis, { log = false }: Axis): boolean =>
    (scaleType === "Logarithmic") === log;
  if (!isScaled(valueAxis, chart.y) || (isXy && !isScaled(categoryAxis, chart.x)))
    return `The chart "${chart.title}" has the wrong scale.`;
  if (chart.kind === "bar" && !categoryAxis.reversePlotOrder)
    return `The chart "${chart.title}" has the wrong bar on top.`;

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
  return isRight ? undefined : `The chart "${chart.title}" has the wrong points.`;
}

/** Excel has given points both as numbers and as text, whose form is not documented. */
function arePlotted(points: readonly unknown[], cells: readonly Cell[]): boolean {
  return (
    points.length <= cells.length &&
    cells.every((cell, at) => cell === null || isPoint(String(points[at] ?? ""), cell))
  );
}

/** A plain number must match its cell to the digits shown. A date or a percentage need only be there. */
function isPoint(point: string, cell: Cell): boolean {
  if (typeof cell !== "number") return point === String(cell);
  const [, decimals = "", exponent = "0"] =
    /^-?\d+(?:[.,](\d+))?(?:e([+-]?\d+))?$/i.exec(point) ?? [];
  const figure = Number(point.replace(",", "."));
  if (point === "" || Number.isNaN(figure)) return /\d/.test(point);
  const lastDigit = 10 ** (Number(exponent) - decimals.length) + 1e-12 * Math.abs(cell);
  // A point of 0 has few digits, but must not match a PD of 30%.
  const within = Math.min(lastDigit, Math.max(1e-4, 0.05 * Math.abs(cell)));
  // The mark may stand between thousands instead.
  return (
    isNear(figure, cell, within) ||
    isNear(Number(point.replace(/[.,]/, "")), cell, Math.abs(cell) < 1000 ? 0 : 0.5)
  );
}
