import { type Fault, ModelError } from "../../models/errors";
import type { Column } from "../../table/inputs";
import type { Progress } from "./job";
import type { Failure, ResultColumn, ResultTable } from "./result";

/** The header of the status column, and its value in a row that has a result. Both are released. */
export const STATUS = "status";
export const OK = "ok";

/** The status of each row of a result: "ok" until a fault is recorded. The first fault stands. */
export class Statuses {
  private readonly faults: (Fault | undefined)[];
  private failed = 0;

  constructor(readonly rowCount: number) {
    this.faults = new Array<Fault | undefined>(rowCount).fill(undefined);
  }

  get okCount(): number {
    return this.rowCount - this.failed;
  }

  isOk(row: number): boolean {
    return this.faults[row] === undefined;
  }

  fault(row: number): Fault | undefined {
    return this.faults[row];
  }

  fail(row: number, fault: Fault | undefined): void {
    if (!fault || !this.isOk(row)) return;
    this.faults[row] = fault;
    this.failed++;
  }

  /** Fails every row for which one of the columns has a fault. */
  require(...columns: readonly (Pick<Column<unknown>, "fault"> | undefined)[]): void {
    for (const column of columns) {
      for (let row = 0; column && row < this.rowCount; row++) {
        if (this.isOk(row)) this.fail(row, column.fault(row));
      }
    }
  }

  /** Does the work for a row that is still ok, and makes a ModelError its status. */
  attempt(row: number, work: (row: number) => void): void {
    if (!this.isOk(row)) return;
    try {
      work(row);
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      this.fail(row, error.fault);
    }
  }

  attemptAll(work: (row: number) => void, progress: Progress): void {
    for (let row = 0; row < this.rowCount; row++) {
      this.attempt(row, work);
      if (row % 1024 === 0) progress(row / this.rowCount);
    }
  }

  column(): ResultColumn {
    const values = this.faults.map((fault) => fault?.message ?? OK);
    return { header: STATUS, values, format: "text" };
  }

  /** The commonest cause first. */
  failures(): Failure[] {
    const byCause = new Map<string, Failure & { rows: number[] }>();
    this.faults.forEach((fault, row) => {
      if (!fault) return;
      const { code, cause } = fault;
      const failure = byCause.get(cause);
      if (failure) failure.rows.push(row);
      else byCause.set(cause, { ...(code && { code }), cause, rows: [row] });
    });
    return [...byCause.values()].sort((a, b) => b.rows.length - a.rows.length);
  }
}

/** False when every row has failed, which leaves another job nothing to work on. */
export function hasUsableRow({ columns }: ResultTable): boolean {
  const status = columns.find(({ header }) => header === STATUS);
  return !status || Array.prototype.includes.call(status.values, OK);
}
