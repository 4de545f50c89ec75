import type { CategoryChart, JobResult, XyChart } from "../../src/jobs/frame/result";

/** The first table, on any sheet, whose title begins so. */
export function tableTitled(result: JobResult, start: string) {
  const table = result.sheets
    .flatMap((sheet) => sheet.tables)
    .find(({ title }) => title?.startsWith(start));
  if (!table) throw new Error(`No table is titled "${start}"`);
  return table;
}

/** The notes of one level, a line each. */
export function notesOf(result: JobResult, level: "info" | "warning") {
  return result.notes.flatMap((note) => (note.level === level ? [note.text] : [])).join("\n");
}

/** Matches figures to eight decimals, and a blank to NaN. */
export const near = (figures: number[]) =>
  figures.map((figure) => (Number.isNaN(figure) ? NaN : expect.closeTo(figure, 8)));

/** The first chart, on any sheet, whose title begins so. */
export function chartTitled(result: JobResult, start: string) {
  const chart = result.sheets
    .flatMap((sheet) => sheet.charts ?? [])
    .find(({ title }) => title.startsWith(start));
  if (!chart) throw new Error(`No chart is titled "${start}"`);
  return chart as Omit<CategoryChart, "series"> & Pick<XyChart, "series">;
}
