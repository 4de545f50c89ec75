import type { Progress } from "../jobs/frame/job";
import type { ResultSheet } from "../jobs/frame/result";
import type { Block } from "../jobs/layout/sheet-layout";
import type { Book, SheetCopy } from "../migrate/book";
import { cellAddress } from "../table/address";
import type { Grid } from "../table/grid";

export interface Area extends Block {
  readonly sheet: string;
}

/** Where a sheet's data is, and what pointed to it. */
export interface FoundArea extends Area {
  readonly foundBy: "selection" | "table" | "usedRange";
  /** The Excel Table's name, when one was found. */
  readonly table?: string;
}

/** Long work reports its progress, and rejects with the signal's reason when it is aborted. */
export interface Task {
  readonly signal?: AbortSignal;
  readonly progress?: Progress;
  /** Told of what was left undone by work that still succeeded. */
  readonly warn?: (text: string) => void;
}

/** The spreadsheet refused or failed. The message tells the user why, and what was left behind. */
export class WorkbookError extends Error {
  override readonly name = "WorkbookError";
}

/** All that the pane knows of a spreadsheet. Nothing here changes a cell that holds anything. */
export interface Workbook {
  /** The visible sheets, in order. */
  sheetNames(): Promise<string[]>;
  selection(): Promise<Area>;
  /**
   * Without a name, on the active sheet: a selection of several rows and columns, else the Excel
   * Table at the selection, else the used range. With one, the named Table as it now is, else
   * that sheet's used range. Null if empty.
   */
  findArea(sheet?: string, table?: string): Promise<FoundArea | null>;
  /** The grid is named after its sheet. */
  read(area: Area, task?: Task): Promise<Grid>;
  /** Adds all the sheets or none, and shows the first. Resolves to the names they were given. */
  addSheets(sheets: readonly ResultSheet[], task?: Task): Promise<string[]>;
  select(area: Area): Promise<void>;
  /** Puts a formula, given without its "=", in the selected cell. Refuses unless it is empty. */
  insertFormula(formula: string): Promise<void>;
  readBook(task?: Task): Promise<Book>;
  /** Adds all the copies or none, and shows the first. Resolves to the names they were given. */
  addCopies(copies: readonly SheetCopy[], task?: Task): Promise<string[]>;
  /** Text kept inside the workbook; undefined when there is none under the key. */
  loadSetting(key: string): Promise<string | undefined>;
  saveSetting(key: string, text: string): Promise<void>;
  /** Calls back when another sheet is shown or cells change, by recalculation too. Returns a way to stop. */
  onChange(listener: (change: { kind: "activated" | "edited"; sheet: string }) => void): () => void;
}

/** "A1:G20", or "A1" for one cell. */
export function rangeAddress(block: Block): string {
  const end = { row: block.row + block.rowCount - 1, column: block.column + block.columnCount - 1 };
  return [...new Set([cellAddress(block), cellAddress(end)])].join(":");
}
