import { sum } from "../../math/summary";
import { InputError } from "../../models/errors";
import { SHEET_COLUMNS, SHEET_ROWS } from "../../table/address";
import { counted } from "../../table/wording";
import { type ResultSheet, rowCountOf } from "../frame/result";
import { Canvas, placeTable, STYLES } from "./canvas";
import { fittingWidth } from "./column-profile";
import { placeCharts } from "./place-charts";
import type { CellStyle, SheetLayout } from "./sheet-layout";

/** Beside charts, sentences are wrapped to the tables' width, but within these bounds, in characters. */
const TEXT_WIDTH = { min: 70, max: 120 };

/** Places every cell, style and chart of a result sheet, so that all hosts paint the same thing. */
export function layOut(sheet: ResultSheet, { date1904 = false } = {}): SheetLayout {
  const { tables, title, lines = [], charts = [] } = sheet;
  const isDataSheet = !title && lines.length === 0 && tables.length === 1 && !tables[0].title;
  const canvas = new Canvas(date1904);
  const textWidth = textWidthOf(sheet, isDataSheet);

  let row = 0;
  const write = (texts: readonly string[], style?: CellStyle): void => {
    const wrapped = texts.flatMap((text) => wrap(text, textWidth));
    canvas.text({ row, column: 0 }, wrapped, style);
    row += wrapped.length;
  };
  if (title) write([title], STYLES.title);
  write(lines);
  if (row > 0) row++;

  const top = row;
  let firstDataRow: number | undefined;
  for (const table of tables) {
    if (table.title) write([table.title], STYLES.heading);
    placeTable(canvas, table, { row, column: 0 });
    firstDataRow ??= row + 1;
    row += rowCountOf(table) + 1;
    if (table.footnotes?.length) {
      if (isDataSheet) row++;
      write(table.footnotes, STYLES.muted);
    }
    row++;
  }

  const textEnd = charts.length > 0 ? canvas.columnAfter(textWidth) : 0;
  const beside = Math.max(canvas.widths.length, textEnd) + 1;
  const placed = placeCharts(canvas, charts, { row: isDataSheet ? 1 : top, column: beside });
  checkFits(sheet.name, canvas);
  return {
    name: sheet.name,
    frozenRows: isDataSheet ? 1 : 0,
    showGridlines: isDataSheet,
    widths: canvas.widths,
    contents: canvas.contents,
    styles: canvas.styles,
    charts: placed,
    firstDataRow: firstDataRow ?? row,
  };
}

function textWidthOf({ tables, charts = [] }: ResultSheet, isDataSheet: boolean): number {
  // Under a data table a note stays in one cell, where it is not taken for data when read back.
  if (charts.length === 0) return isDataSheet ? Infinity : TEXT_WIDTH.max;
  const widest = Math.max(0, ...tables.map((table) => sum(table.columns.map(fittingWidth))));
  return Math.min(TEXT_WIDTH.max, Math.max(TEXT_WIDTH.min, widest));
}

function wrap(text: string, width: number): string[] {
  if (text.length <= width) return [text];
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

function checkFits(name: string, { contents }: Canvas): void {
  const rows = Math.max(0, ...contents.map((block) => block.row + block.rowCount));
  const columns = Math.max(0, ...contents.map((block) => block.column + block.columnCount));
  if (rows <= SHEET_ROWS && columns <= SHEET_COLUMNS) return;
  const [needed, limit, unit] =
    rows > SHEET_ROWS ? [rows, SHEET_ROWS, "row"] : [columns, SHEET_COLUMNS, "column"];
  throw new InputError(
    `The result "${name}" needs ${counted(needed, unit)}, and a sheet holds ${counted(limit, unit)}. Run the job on part of the table.`,
  );
}
