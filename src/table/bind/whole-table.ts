import { type Field, KEY_ROLES } from "../field";
import type { Reading, TableOutline } from "../inputs";
import type { Binding } from "../setup";

/**
 * What a table stands for when it is named for a field without a column, if that is plain.
 * `proposed` holds the proposals for that table read alone.
 */
export function wholeTableBinding(
  table: TableOutline,
  field: Field,
  proposed: Reading["bindings"],
): Binding | undefined {
  const proposal = proposed[field.key];
  if (proposal && "table" in proposal) return proposal;
  // A list of events has them in its column of dates.
  if (field.kind === "date" && proposed.date?.kind === "column") return proposed.date;
  if (table.wide) return { kind: "wide", table: table.name };
  const keys = KEY_ROLES.map((role) => proposed[role]).map(
    (key) => key?.kind === "column" && key.column,
  );
  const others = table.headers.filter((header) => !keys.includes(header));
  if (others.length !== 1) return undefined;
  return field.many
    ? { kind: "columns", table: table.name, columns: others }
    : { kind: "column", table: table.name, column: others[0] };
}
