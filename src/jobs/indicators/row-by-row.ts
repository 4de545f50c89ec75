import type { Fault } from "../../models/errors";
import { orElse } from "../shared/if-possible";
import { figureAt, type Figures, figuresOf } from "../shared/timeline/reports";

export function valueOrFault(work: () => number): number | Fault {
  return orElse(work, (fault) => fault);
}

export function faultIn(columns: readonly Figures[], row: number): Fault | undefined {
  return columns.map((column) => figureAt(column, row)).find((cell) => typeof cell !== "number");
}

export function rowByRow(
  header: string,
  columns: readonly Figures[],
  compute: (numbers: number[]) => number,
): Figures {
  const cellAt = (row: number): number | Fault =>
    faultIn(columns, row) ?? valueOrFault(() => compute(columns.map(({ values }) => values[row])));
  return figuresOf(
    header,
    Array.from(columns[0].values, (_, row) => cellAt(row)),
  );
}

export function quotient(
  over: Figures | undefined,
  under: Figures | undefined,
): Figures | undefined {
  return (
    over &&
    under &&
    rowByRow(`${over.header} over ${under.header}`, [over, under], ([a, b]) => a / b)
  );
}
