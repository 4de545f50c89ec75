import { gridOfTable } from "./grid-of-table";
import type { Job } from "../../src/jobs/frame/job";
import type { OptionValues } from "../../src/jobs/frame/options";
import type { ResultTable } from "../../src/jobs/frame/result";
import { runJob } from "../../src/jobs/frame/run";
import type { Cell, Grid } from "../../src/table/grid";
import { emptySetup, type Setup } from "../../src/table/setup";

export function grid(rows: Cell[][], name = "Data"): Grid {
  return { name, origin: "sheet", firstRow: 0, firstColumn: 0, rows };
}

/** A setup of typed values, by field key. */
export function typed(constants: Record<string, string>): Setup {
  const entries = Object.entries(constants).map(([key, text]) => [key, { kind: "constant", text }]);
  return { bindings: Object.fromEntries(entries), answers: {} };
}

export function runOn(job: Job, rows: Cell[][], options: OptionValues = {}, setup = emptySetup) {
  return runJob(job, [grid(rows)], setup, options);
}

export function runExample(job: Job, options: OptionValues = {}) {
  const { sheet, setup, options: own } = job.example();
  const grids = [gridOfTable(sheet.name, sheet.tables[0])];
  return runJob(job, grids, setup?.(sheet.name) ?? emptySetup, { ...own, ...options });
}

export function valuesOf(table: ResultTable, header: string) {
  const found = table.columns.find((column) => column.header === header);
  if (!found) throw new Error(`No column ${header} in ${table.columns.map((c) => c.header)}`);
  return Array.from(found.values);
}
