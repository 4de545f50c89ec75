import type { ResultColumn, ResultSheet } from "../../../src/jobs/frame/result";

export function column(
  header: string,
  values: ResultColumn["values"],
  more: Partial<ResultColumn> = {},
): ResultColumn {
  return { header, values, format: "general", ...more };
}

export function dataSheet(name: string, ...columns: ResultColumn[]): ResultSheet {
  return { name, tables: [{ columns }] };
}

export function area(
  sheet: string,
  row: number,
  column: number,
  rowCount: number,
  columnCount: number,
) {
  return { sheet, row, column, rowCount, columnCount };
}

export function series<Item>(length: number, item: (index: number) => Item) {
  return Array.from({ length }, (_, index) => item(index));
}
