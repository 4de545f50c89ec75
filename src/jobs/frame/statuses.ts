import { type Fault, ModelError } from "../../models/errors";
import type { Failure, ResultColumn, ResultTable } from "./result";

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

  fail(row: number, fault: Fault | undefined): void {
    if (!fault || !this.isOk(row)) return;
    this.faults[row] = fault;
    this.failed++;
  }

  /** Fails every row for which one of the columns has a fault. */
  require(...columns: readonly { fault(row: number): Fault | undefined }[]): void {
    for (const column of columns) {
      for (let row = 0; row < this.rowCount; row++) {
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

  column(): ResultColumn {
    const values = this.faults.map((fault) => fault?.message ?? OK);
    return { header: "status", values, format: "text" };
  }

  /** The commonest cause first. */
  failures(): Failure[] {
    const byCause = new Map<string, number[]>();
    this.faults.forEach((fault, row) => {
      if (!fault) return;
      const rows = byCause.get(fault.cause);
      if (rows) rows.push(row);
      else byCause.set(fault.cause, [row]);
    });
    return Array.from(byCause, ([cause, rows]) => ({ cause, rows })).sort(
      (a, b) => b.rows.length - a.rows.length,
    );
  }
}

/** False when every row has failed, which leaves another job nothing to work on. */
export function hasUsableRow({ columns }: ResultTable): boolean {
  const status = columns.find(({ header }) => header === "status");
  return !status || Array.prototype.includes.call(status.values, OK);
}
