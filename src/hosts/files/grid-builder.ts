import type { Position } from "../../table/address";
import { commonest } from "../../math/groups";
import type { Cell, ErrorCell, Grid } from "../../table/grid";
import { checkTableSize } from "./limits";

/** Stands for a formula whose file holds no value for it, as programs other than Excel leave them. */
export const NOT_CALCULATED: ErrorCell = { error: "#NOT CALCULATED" };

const NO_CELLS: Cell[] = [];
const FORMAT_SAMPLE = 1000;

/** Gathers a sheet's cells into the grid of its used range. */
export class GridBuilder {
  private readonly rows: Cell[][] = [];
  private readonly hidden: number[] = [];
  private readonly formats: string[][] = [];
  private firstRow = Infinity;
  private firstColumn = Infinity;
  private width = 0;

  constructor(private readonly name: string) {}

  /** From the first row that holds anything to the last. */
  get rowCount(): number {
    return Math.max(0, this.rows.length - this.firstRow);
  }

  add({ row, column }: Position, value: Cell, format: string | undefined): void {
    if (value === null || value === "") return;
    if (row >= this.rows.length || column >= this.width) {
      this.width = Math.max(this.width, column + 1);
      checkTableSize(this.name, Math.max(this.rows.length, row + 1), this.width);
    }
    while (this.rows.length <= row) this.rows.push(NO_CELLS);
    if (this.rows[row] === NO_CELLS) this.rows[row] = [];
    const cells = this.rows[row];
    while (cells.length < column) cells.push(null);
    cells[column] = value;
    this.firstRow = Math.min(this.firstRow, row);
    this.firstColumn = Math.min(this.firstColumn, column);
    if (typeof value === "number") this.sampleFormat(column, format ?? "General");
  }

  hide(row: number): void {
    this.hidden.push(row);
  }

  finish(origin: Grid["origin"], date1904: boolean): Grid {
    const [firstRow, firstColumn] = this.rowCount > 0 ? [this.firstRow, this.firstColumn] : [0, 0];
    const rows = this.rows.slice(firstRow);
    // A slice also gives back the spare room that a growing array holds.
    rows.forEach((cells, index) => (rows[index] = cells.slice(firstColumn)));
    return {
      name: this.name,
      origin,
      firstRow,
      firstColumn,
      rows,
      columnFormats: Array.from({ length: this.width - firstColumn }, (_, at) =>
        this.usualFormat(firstColumn + at),
      ),
      date1904,
      hiddenRows: this.hidden.map((row) => row - firstRow).filter((row) => row in rows),
    };
  }

  private sampleFormat(column: number, format: string): void {
    const sample = (this.formats[column] ??= []);
    if (sample.length < FORMAT_SAMPLE) sample.push(format);
  }

  private usualFormat(column: number): string | null {
    // Of equals the later, since a number at the top may be a header's.
    const usual = commonest([...(this.formats[column] ?? [])].reverse()) ?? "General";
    return usual === "General" ? null : usual;
  }
}
