import type { Cell, Grid } from "../../src/table/grid";
import { sheetValue } from "../../src/jobs/layout/canvas";
import { typicalSize } from "../../src/jobs/layout/column-profile";
import { numberFormatOf } from "../../src/jobs/layout/formats";
import { type ResultTable, rowCountOf } from "../../src/jobs/frame/result";

/** A result or an example as it would be read back from its data sheet. */
export function gridOfTable(name: string, table: ResultTable): Grid {
  const { columns } = table;
  const rows: Cell[][] = [columns.map((column) => column.header)];
  for (let row = 0; row < rowCountOf(table); row++) {
    rows.push(columns.map((column) => sheetValue(column, row, false)));
  }
  const columnFormats = columns.map(
    (column) => column.numberFormat ?? numberFormatOf(column.format, typicalSize(column.values)),
  );
  return { name, origin: "sheet", firstRow: 0, firstColumn: 0, rows, columnFormats };
}
