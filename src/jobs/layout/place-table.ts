import type { Position } from "../../table/address";
import { type ResultColumn, type ResultTable, rowCountOf } from "../frame/result";
import { type Canvas, sheetValue, STYLES } from "./canvas";
import { fittingWidth, isNumeric, typicalSize } from "./column-profile";
import { numberFormatOf } from "./formats";
import type { Block, LaidCell } from "./sheet-layout";

/** Up to this many rows, a table's cells may each have their own number format. */
const SHORT_TABLE = 200;

/** Puts a table's header row at `at`, with its rows below. */
export function placeTable(canvas: Canvas, table: ResultTable, at: Position): void {
  const { columns, live } = table;
  const rowCount = rowCountOf(table);
  const header = { ...at, rowCount: 1, columnCount: columns.length };
  const body = { ...header, row: at.row + 1, rowCount };

  const cell = (row: number, column: number): LaidCell => {
    const { formula } = columns[column];
    const value = sheetValue(columns[column], row, canvas.date1904);
    if (formula === undefined || !live?.[row]) return value;
    return { formula: formula.replaceAll("{row}", String(body.row + row + 1)), value };
  };
  canvas.contents.push({ ...header, cell: (_, column) => columns[column].header });
  if (rowCount > 0) canvas.contents.push({ ...body, cell });

  canvas.style(header, STYLES.header);
  columns.forEach((column, index) => {
    const cells = { ...body, column: at.column + index, columnCount: 1 };
    const align = isNumeric(column) ? "right" : "left";
    // Text would run into the figures on its left.
    const indent = align === "left" && index > 0 && isNumeric(columns[index - 1]);
    canvas.widen(cells.column, fittingWidth(column) + (indent ? 2 : 0));
    canvas.style(
      { ...cells, row: at.row, rowCount: rowCount + 1 },
      indent ? { align, indent } : { align },
    );
    formatNumbers(canvas, column, cells);
  });
  for (const row of table.ruledRows ?? [])
    canvas.style({ ...header, row: body.row + row }, { topBorder: true });
  if (table.hasTotal) canvas.style({ ...header, row: at.row + rowCount }, STYLES.total);
}

function formatNumbers(canvas: Canvas, column: ResultColumn, cells: Block): void {
  const { values, format, rowFormats, rowNumberFormats } = column;
  const byCell =
    (rowFormats ?? rowNumberFormats) !== undefined ||
    (format === "coefficient" && values.length <= SHORT_TABLE);
  if (column.numberFormat !== undefined || !byCell) {
    const numberFormat = column.numberFormat ?? numberFormatOf(format, typicalSize(values));
    if (numberFormat !== "General") canvas.style(cells, { numberFormat });
    return;
  }
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (typeof value !== "number" || !Number.isFinite(value)) continue;
    const numberFormat =
      rowNumberFormats?.[row] ?? numberFormatOf(rowFormats?.[row] ?? format, Math.abs(value));
    canvas.style({ ...cells, row: cells.row + row, rowCount: 1 }, { numberFormat });
  }
}
