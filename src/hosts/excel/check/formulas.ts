import type { Position } from "../../../table/address";
import { type Cell, isErrorCell } from "../../../table/grid";
import type { Area } from "../../../taskpane/workbook";
import { cellOn, explaining } from "../batch";
import type { Namespace } from "../namespace";
import { readRows } from "../read-cells";
import type { Scratch } from "./scratch";

/** Any other error may mean that a function is still running: #BUSY!, #GETTING_DATA, or the #N/A that stands for it. */
const FINAL_ERRORS = ["#VALUE!", "#DIV/0!", "#NAME?", "#REF!", "#NUM!", "#NULL!"];
/** No formula can spell these, so they are known in English alone. */
const NEWER_ERRORS = ["#SPILL!", "#CALC!", "#BLOCKED!", "#CONNECT!", "#FIELD!"];
const POLL_MS = 200;

/** Formulas are put to the right of these columns, which are for their inputs. */
const INPUT_COLUMNS = 5;

/** A formula without its "=", and the cells that its result should fill. */
export interface Trial {
  readonly formula: string;
  readonly rowCount?: number;
  readonly columnCount?: number;
}

/** Formulas that never finished, which must not be mistaken for errors that a check expects. */
export class CalculationTimeout extends Error {}

/** A cell, for a sentence. */
export function shown(cell: Cell | undefined): string {
  if (cell == null) return "an empty cell";
  if (isErrorCell(cell)) return cell.error;
  if (typeof cell === "number") return String(Number(cell.toPrecision(7)));
  return typeof cell === "string" ? `"${cell}"` : String(cell).toUpperCase();
}

/** Enters real formulas and waits for what they give. */
export class Formulas {
  /** In English, by their spelling in this Excel. */
  private finalErrors?: ReadonlyMap<string, string>;

  constructor(
    private readonly scratch: Scratch,
    private readonly namespace: Namespace,
    /** How long Excel may take over one thing. */
    private readonly timeoutMs: number,
    private readonly signal?: AbortSignal,
  ) {}

  /** The one cell that each formula gives. */
  async values(sheet: string, formulas: readonly string[]): Promise<Cell[]> {
    const trials = formulas.map((formula) => ({ formula }));
    return (await this.results(sheet, trials)).map(([[cell]]) => cell);
  }

  /** The cells that each formula gives. They are entered one under another, all in one request. */
  async results(sheet: string, trials: readonly Trial[]): Promise<Cell[][][]> {
    let end = 0;
    const placed = trials.map(({ formula, rowCount = 1, columnCount = 1 }) => {
      end += rowCount;
      return { formula, row: end - rowCount, column: INPUT_COLUMNS, rowCount, columnCount };
    });
    await this.enter(sheet, placed);
    const columnCount = Math.max(...placed.map((trial) => trial.columnCount));
    const area = { sheet, row: 0, column: INPUT_COLUMNS, rowCount: end, columnCount };
    // Reading a long spill again and again would slow what is being timed.
    if (trials.length === 1 && end > 1) await this.settled({ ...area, rowCount: 1 });
    const rows = await this.settled(area);
    return placed.map(({ row, rowCount, columnCount }) =>
      rows.slice(row, row + rowCount).map((cells) => cells.slice(0, columnCount)),
    );
  }

  /** The cells, once none is being calculated. */
  async settled(area: Area): Promise<Cell[][]> {
    let rows: Cell[][] = [];
    let pending: Cell | undefined;
    await this.until(async () => {
      rows = await readRows(area, { signal: this.signal });
      const errors = rows.flat().filter(isErrorCell);
      if (errors.length > 0) this.finalErrors ??= await this.spellErrors();
      pending = errors.find(
        ({ error }) => !this.finalErrors?.has(error) && !NEWER_ERRORS.includes(error),
      );
      return pending === undefined;
    });
    if (pending)
      throw new CalculationTimeout(
        `A formula still showed ${shown(pending)} after ${this.timeoutMs / 1000} seconds.`,
      );
    const inEnglish = (cell: Cell): Cell =>
      isErrorCell(cell) ? { error: this.finalErrors?.get(cell.error) ?? cell.error } : cell;
    return rows.map((cells) => cells.map(inEnglish));
  }

  /** Resolves to whether it came to hold before the timeout. */
  async until(holds: () => boolean | Promise<boolean>): Promise<boolean> {
    const deadline = Date.now() + this.timeoutMs;
    while (!(await holds())) {
      if (Date.now() > deadline) return false;
      await new Promise((resume) => setTimeout(resume, POLL_MS));
      this.signal?.throwIfAborted();
    }
    return true;
  }

  private enter(sheet: string, cells: readonly (Position & Trial)[]): Promise<void> {
    return explaining(
      this.scratch.on(sheet, (own) => {
        for (const cell of cells)
          cellOn(own, cell).formulas = [[`=${this.namespace.add(cell.formula)}`]];
      }),
    );
  }

  /** Excel may give an error in the user's language, such as #WERT! for #VALUE!. */
  private async spellErrors(): Promise<Map<string, string>> {
    const sheet = await this.scratch.addBlank();
    const errors = FINAL_ERRORS.map((formula, column) => ({ formula, row: 0, column }));
    await this.enter(sheet, errors);
    const area = { sheet, row: 0, column: 0, rowCount: 1, columnCount: errors.length };
    const [cells] = await readRows(area, { signal: this.signal });
    return new Map(
      FINAL_ERRORS.map((error, at) => {
        const cell = cells[at];
        return [isErrorCell(cell) ? cell.error : error, error];
      }),
    );
  }
}
