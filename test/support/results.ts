import type { JobResult } from "../../src/jobs/frame/result";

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
