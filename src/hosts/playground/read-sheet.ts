import { ERROR_TYPE_SET, type ErrorType, type FWorksheet } from "@univerjs/preset-sheets-core";
import { CellValueType, type ICellData } from "@univerjs/presets";
import type { Block, CellStyle } from "../../jobs/layout/sheet-layout";
import { extent } from "../../math/summary";
import type { BookCell } from "../../migrate/book";
import type { Cell, Grid } from "../../table/grid";
import type { Area } from "../../taskpane/workbook";
import { GridBuilder } from "../files/grid-builder";
import type { Spreadsheet } from "./spreadsheet";
import { cellStyle } from "./styles";

export interface ShownCell extends BookCell {
  readonly style?: CellStyle;
  /** It is filled by another cell's formula. */
  readonly spilled?: boolean;
  /** It stands in for a chart, and has not been typed over. */
  readonly isChartNote?: boolean;
}

function valueOf({ v, t, p }: ICellData): Cell {
  const richText = p?.body?.dataStream.replace(/\r?\n?$/, "").replaceAll("\r", "\n");
  const value = richText ?? v;
  if (value == null || value === "") return null;
  if (t === CellValueType.BOOLEAN) return Boolean(Number(value));
  if (t === CellValueType.NUMBER) return Number(value);
  const isError = t !== CellValueType.FORCE_STRING && ERROR_TYPE_SET.has(value as ErrorType);
  return isError ? { error: String(value) } : value;
}

/**
 * The cells that hold something, row by row, at full precision. Univer's getValues rounds to 12
 * digits, and its raw values leave out spills.
 */
export function shownCells(spreadsheet: Spreadsheet, sheet: FWorksheet): ShownCell[] {
  const [unitId, sheetId] = [sheet.getSheet().getUnitId(), sheet.getSheetId()];
  const own = sheet.getSheet().getCellMatrix().getMatrix();
  const spills = spreadsheet.formulas.getArrayFormulaCellData()[unitId]?.[sheetId] ?? {};
  const styles = sheet.getWorkbook().getStyles();
  const known = new Map<unknown, CellStyle | undefined>();
  const styleOf = (cell: ICellData): CellStyle | undefined => {
    if (!known.has(cell.s)) {
      const style = styles.getStyleByCell(cell);
      known.set(cell.s, style ? cellStyle(style) : undefined);
    }
    return known.get(cell.s);
  };

  const cells: ShownCell[] = [];
  // Whole-number keys come in ascending order.
  for (const row of Object.keys({ ...own, ...spills }).map(Number)) {
    for (const column of Object.keys({ ...own[row], ...spills[row] }).map(Number)) {
      const cell = own[row]?.[column] ?? {};
      const spill = spills[row]?.[column];
      const text =
        cell.f ??
        (cell.si && spreadsheet.formulas.getFormulaStringByCell(row, column, sheetId, unitId));
      const formula = text ? text.slice(1) : undefined;
      const value = valueOf(cell) ?? (spill ? valueOf(spill) : null);
      if (value === null && formula === undefined) continue;
      const style = styleOf(cell);
      const spilled = formula === undefined && valueOf(cell) === null;
      const numberFormat = style?.numberFormat;
      const isChartNote = cell.custom?.chartNote === value;
      cells.push({ row, column, value, formula, style, numberFormat, spilled, isChartNote });
    }
  }
  return cells;
}

export function within(block: Block, { row, column }: BookCell): boolean {
  return (
    row >= block.row &&
    row < block.row + block.rowCount &&
    column >= block.column &&
    column < block.column + block.columnCount
  );
}

/** The smallest block around the cells, which come row by row. */
export function blockAround(cells: readonly BookCell[]): Block | undefined {
  if (cells.length === 0) return undefined;
  const { min, max } = extent(cells.map(({ column }) => column));
  const [{ row }, last] = [cells[0], cells[cells.length - 1]];
  return { row, column: min, rowCount: last.row - row + 1, columnCount: max - min + 1 };
}

export function gridOf(
  cells: readonly ShownCell[],
  sheet: FWorksheet,
  area: Area,
  date1904: boolean,
): Grid {
  const builder = new GridBuilder(area.sheet);
  for (const cell of cells)
    if (within(area, cell)) builder.add(cell, cell.value, cell.numberFormat);
  for (let row = area.row; row < area.row + area.rowCount; row++) {
    if (!sheet.getSheet().getRowVisible(row)) builder.hide(row);
  }
  return builder.finish("sheet", date1904);
}
