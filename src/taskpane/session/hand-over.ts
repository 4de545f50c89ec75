import { layOut } from "../../jobs/layout/lay-out";
import { mainTable, rowCountOf } from "../../jobs/frame/result";
import type { Binding } from "../../table/setup";
import type { JobDescription } from "../engine/protocol";
import type { Handover } from "./job-session";
import type { Outcome } from "./state";

/** A result's main table, as the next job's input. */
export function handOver({ result, sheets }: Outcome, next: JobDescription): Handover {
  const table = mainTable(result);
  const [first] = result.sheets;
  const { firstDataRow, frozenRows } = layOut(first);
  const standsAlone = frozenRows > 0 && !first.charts?.length;
  const headers = new Set(table.columns.map(({ header }) => header));

  // Figures are left to the next job's own proposals, since the result may hold newer ones.
  const bindings = next.fields.flatMap(({ key, kind, constant }): [string, Binding][] => {
    const binding = result.reading.bindings[key] as Binding | undefined;
    if (binding?.kind === "constant" && constant && !headers.has(key)) return [[key, binding]];
    const identifies = kind === "text" || kind === "date";
    if (binding?.kind !== "column" || !identifies || !headers.has(binding.column)) return [];
    return [[key, { ...binding, table: sheets[0] }]];
  });
  return {
    area: {
      sheet: sheets[0],
      row: firstDataRow - 1,
      column: 0,
      rowCount: rowCountOf(table) + 1,
      columnCount: table.columns.length,
      foundBy: standsAlone ? "usedRange" : "selection",
    },
    choices: { setup: { bindings: Object.fromEntries(bindings), answers: {} }, options: {} },
  };
}
