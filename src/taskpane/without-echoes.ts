import type { ResultTable } from "../jobs/frame/result";

/** Each table's footnotes suit a sheet of its own. On one screen, each is said once. */
export function withoutEchoes(tables: readonly ResultTable[], headline: string): ResultTable[] {
  const said = new Set<string>();
  const isNew = (text: string): boolean =>
    !headline.includes(text) && !said.has(text) && Boolean(said.add(text));
  return tables.map((table) => ({ ...table, footnotes: table.footnotes?.filter(isNew) }));
}
