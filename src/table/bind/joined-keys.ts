import type { Field } from "../field";
import type { Findings } from "../findings";
import { columnNamed, type Table, type TableColumn } from "../shape/table";
import type { Names } from "../text/vocabulary";
import { listed, quoted } from "../wording";
import { isStrong, keyCandidates } from "./candidates";

const MOST_OFFERED = 30;

/**
 * The header of a joined table's banks or dates: as in the main table, or else by its usual names.
 * `used` are the columns that hold the joined fields.
 */
export function chooseKeyHeader(
  field: Field,
  table: Table,
  { mainHeader, used }: { mainHeader?: string; used: readonly (TableColumn | undefined)[] },
  names: Names,
  findings: Findings,
): string | undefined {
  const { key } = field;
  const { name } = table.grid;
  const free = table.columns.filter((column) => !used.includes(column));
  const candidates = keyCandidates(field, table, names).filter(
    ({ column }) => !used.includes(column),
  );
  const top = Math.max(...candidates.map(({ score }) => score));
  const best = candidates.filter(({ score }) => score === top);
  const namesake = free.find(
    (column) => mainHeader !== undefined && column === columnNamed(table, mainHeader),
  );
  // A table's only column of dates is its dates, whatever it is called.
  const proposed =
    namesake ??
    (best.length === 1 && (isStrong(best[0]) || key === "date") ? best[0].column : undefined);

  const offered =
    free.length > MOST_OFFERED ? [proposed, ...candidates.map(({ column }) => column)] : free;
  const headers = offered.flatMap((column) => column?.header ?? []);
  const chosen = findings.decide({
    id: `${table.id}.${key}`,
    choices: new Map([
      ...headers.map((header) => [header, header] as const),
      ["none", `It has no ${key}s`],
    ]),
    proposed: proposed?.header ?? (best.length === 0 ? "none" : undefined),
    obvious: proposed === undefined || proposed.header.toLowerCase() === key,
    doubt: `Which column of ${name} holds the ${key}s? It could be ${listed(
      best.map(({ column }) => quoted(column?.header ?? "")),
      "or",
    )}`,
    settled: (header) =>
      header === "none"
        ? `${name} read without ${key}s`
        : `The ${key}s of ${name} read from ${quoted(header)}`,
  });
  return headers.find((header) => header === chosen);
}
