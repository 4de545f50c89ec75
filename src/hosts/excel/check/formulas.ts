import { type Cell, isErrorCell } from "../../../table/grid";
import type { Area } from "../../../taskpane/workbook";
import { explaining, rangeOn } from "../batch";
import type { Namespace } from "../namespace";
import { chunksOf } from "../read-cells";
import { shown, Unfinished } from "./check";
import type { Scratch } from "./scratch";

/** Any other error may be a function at work: #BUSY!, #GETTING_DATA, or the #N/A that stands for it. */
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
    const results = await this.results(
      sheet,
      formulas.map((formula) => ({ formula })),
    );
    return results.map(([[cell]]) => cell);
  }

  /** The cells that each formula gives. They are entered one under another, all in one request. */
  async results(sheet: string, trials: readonly Trial[]): Promise<Cell[][][]> {
    let end = 0;
    const placed = trials.map(({ formula, rowCount = 1, columnCount = 1 }) => {
      end += rowCount;
      return { formula, row: end - rowCount, rowCount, columnCount };
    });
    await this.enter(
      sheet,
      placed.map(({ formula, row }) => ({ formula, row, column: INPUT_COLUMNS })),
    );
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
      rows = await this.read(area);
      const errors = rows.flat().filter(isErrorCell);
      if (errors.length > 0) this.finalErrors ??= await this.spellErrors();
      pending = errors.find(
        ({ error }) => !this.finalErrors?.has(error) && !NEWER_ERRORS.includes(error),
      );
      return pending === undefined;
    });
    if (pending)
      throw new Unfinished(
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

  private async enter(
    sheet: string,
    cells: readonly { formula: string; row: number; column: number }[],
  ): Promise<void> {
    await explaining(
      this.scratch.on(sheet, (own) => {
        for (const { formula, row, column } of cells) {
          const cell = rangeOn(own, { row, column, rowCount: 1, columnCount: 1 });
          cell.formulas = [[`=${this.namespace.add(formula)}`]];
        }
      }),
    );
  }

  private async read(area: Area): Promise<Cell[][]> {
    const parts: Cell[][][] = [];
    for await (const { cells } of chunksOf(area, false, { signal: this.signal })) parts.push(cells);
    return parts.flat();
  }

  /** Excel may give an error in the user's language, such as #WERT! for #VALUE!. */
  private async spellErrors(): Promise<Map<string, string>> {
    const sheet = await this.scratch.addBlank();
    await this.enter(
      sheet,
      FINAL_ERRORS.map((formula, column) => ({ formula, row: 0, column })),
    );
    const [cells] = await this.read({
      sheet,
      row: 0,
      column: 0,
      rowCount: 1,
      columnCount: FINAL_ERRORS.length,
    });
    return new Map(
      FINAL_ERRORS.map((error, at) => {
        const cell = cells[at];
        return [isErrorCell(cell) ? cell.error : error, error];
      }),
    );
  }
}
