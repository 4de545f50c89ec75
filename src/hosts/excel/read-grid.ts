import { commonest } from "../../math/groups";
import type { Cell, Grid } from "../../table/grid";
import type { Area, Task } from "../../taskpane/workbook";
import { CHUNK_CELLS, CHUNK_RANGES, groupsOf, rangeOf } from "./batch";
import { usedBlock } from "./find-area";
import { checkReadable, readRows } from "./read-cells";

/** How many cells of a column vote on its number format. */
const FORMAT_SAMPLE = 25;

export async function readGrid(whole: Area, date1904: boolean, task: Task): Promise<Grid> {
  const area = await Excel.run((context) => withoutEmptyEnd(context, whole));
  checkReadable(area);
  const rows = await readRows(area, task);
  return {
    name: area.sheet,
    origin: "sheet",
    firstRow: area.row,
    firstColumn: area.column,
    rows,
    date1904,
    columnFormats: await columnFormats(area, rows),
    hiddenRows: await hiddenRows(area, task),
  };
}

/** Cuts off the empty rows and columns at the far end, of which a whole column is mostly made. */
async function withoutEmptyEnd(context: Excel.RequestContext, area: Area): Promise<Area> {
  const used = await usedBlock(context, rangeOf(context, area));
  if (!used) return { ...area, rowCount: 1, columnCount: 1 };
  return {
    ...area,
    rowCount: Math.min(area.rowCount, used.row + used.rowCount - area.row),
    columnCount: Math.min(area.columnCount, used.column + used.columnCount - area.column),
  };
}

/** For each column, the commonest format among its first numbers; null if it has none. */
async function columnFormats(area: Area, rows: readonly Cell[][]): Promise<(string | null)[]> {
  const formats = new Array<string | null>(area.columnCount).fill(null);
  const samples = formats.flatMap((_, column) => {
    const row = rows.findIndex((cells) => typeof cells[column] === "number");
    return row < 0 ? [] : { row, column };
  });
  for (const group of groupsOf(samples, CHUNK_RANGES)) {
    const ranges = await Excel.run(async (context) =>
      group.map(({ row, column }) => {
        const rowCount = Math.min(FORMAT_SAMPLE, rows.length - row);
        const top = { ...area, row: area.row + row, column: area.column + column };
        return rangeOf(context, { ...top, rowCount, columnCount: 1 }).load("numberFormat");
      }),
    );
    group.forEach(({ row, column }, index) => {
      const ofNumbers = ranges[index].numberFormat.filter(
        (_, down) => typeof rows[row + down][column] === "number",
      );
      // A tie goes to the later one, as the first may be a year in a header.
      formats[column] = commonest(ofNumbers.flat().reverse()) ?? null;
    });
  }
  return formats;
}

async function hiddenRows(area: Area, { signal }: Task): Promise<number[]> {
  const { rowHidden } = await Excel.run(async (context) =>
    rangeOf(context, area).load("rowHidden"),
  );
  const hidden: number[] = [];
  // It is null when only some rows are hidden.
  if (rowHidden === false) return hidden;
  for (let start = 0; start < area.rowCount; start += CHUNK_CELLS) {
    signal?.throwIfAborted();
    const rowCount = Math.min(CHUNK_CELLS, area.rowCount - start);
    const part = { ...area, row: area.row + start, rowCount, columnCount: 1 };
    const states = await Excel.run(async (context) =>
      rangeOf(context, part).getRowProperties({ rowHidden: true }),
    );
    states.value.forEach((state, down) => state.rowHidden && hidden.push(start + down));
  }
  return hidden;
}
