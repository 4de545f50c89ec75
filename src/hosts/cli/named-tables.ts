import type { ResultSheet, ResultTable } from "../../jobs/frame/result";
import { UsageError } from "./errors";

function slug(text: string): string {
  return (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join("-");
}

/** Each table by the name that --print takes: its title, or its sheet's name. */
export function namedTables(sheets: readonly ResultSheet[]): Map<string, ResultTable> {
  const tables = new Map<string, ResultTable>();
  for (const sheet of sheets) {
    for (const table of sheet.tables) {
      const base = slug(table.title ?? sheet.name);
      let name = base;
      for (let number = 2; tables.has(name); number++) name = `${base}-${number}`;
      tables.set(name, table);
    }
  }
  return tables;
}

/** The start of a name is enough where only one table has it. */
export function tableNamed(sheets: readonly ResultSheet[], wanted: string): ResultTable {
  const tables = namedTables(sheets);
  const starting = [...tables.keys()].filter((name) => name.startsWith(slug(wanted)));
  const table = tables.get(starting.length === 1 ? starting[0] : slug(wanted));
  if (table) return table;
  throw new UsageError(
    `--print is "${wanted}"; it must be one of ${[...tables.keys()].join(", ")}`,
  );
}
