import {
  type JobResult,
  mainTable,
  type ResultTable,
  rowCountOf,
} from "../../src/jobs/frame/result";
import { isoDate } from "../../src/table/days";
import { tableTitled } from "./results";

type Row = Record<string, number> & { bank: string; date: string; status: string };

/** A table's rows by header, with dates as text. */
export function rowsOf(table: ResultTable) {
  return Array.from({ length: rowCountOf(table) }, (_, row) => {
    const cells = table.columns.map(({ header, values, format }) => {
      const cell = values[row];
      return [header, format === "date" && Number.isFinite(cell) ? isoDate(cell as number) : cell];
    });
    return Object.fromEntries(cells) as Row;
  });
}

export const mainRows = (result: JobResult) => rowsOf(mainTable(result));

export const tableRows = (result: JobResult, title: string) => rowsOf(tableTitled(result, title));
