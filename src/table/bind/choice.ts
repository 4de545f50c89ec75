import type { Field } from "../field";
import type { Findings } from "../findings";
import type { Binding } from "../setup";
import type { Table } from "../shape/table";
import { listed, quoted } from "../wording";
import type { Candidate } from "./candidates";

export const NONE: Binding = { kind: "none" };

export function bindingOf({ table, column }: Candidate): Binding {
  return column
    ? { kind: "column", table: table.grid.name, column: column.header }
    : { kind: "wide", table: table.grid.name };
}

export function headersOf(binding: Binding): readonly string[] {
  if (binding.kind === "column") return [binding.column];
  if (binding.kind === "defaultPoint") return [binding.shortTerm, binding.longTerm];
  return binding.kind === "columns" ? binding.columns : [];
}

/** Two columns with the same cells in the same unit leave nothing to choose. */
export function holdsTheSame(a: Candidate, b: Candidate): boolean {
  if (a === b) return true;
  const [one, other] = [a.column, b.column];
  if (!one || !other || a.table !== b.table) return false;
  return (
    JSON.stringify(one.heading.unit) === JSON.stringify(other.heading.unit) &&
    one.cells.every((cell, row) => cell === other.cells[row])
  );
}

export interface Lead {
  readonly proposed?: Candidate;
  /** Why it matters, in place of the field's help. */
  readonly why?: string;
}

/** Puts the rivals to the user. Without `proposed` it is a question, and undefined until answered. */
export function chooseAmong(
  { label, key, help }: Field,
  rivals: readonly Candidate[],
  { main, proposed, why = help }: Lead & { main: Table },
  findings: Findings,
): Binding | undefined {
  const nameOf = ({ table, column }: Candidate): string => {
    if (!column) return table.grid.name;
    return table === main ? column.header : `${table.grid.name}:${column.header}`;
  };
  const byName = new Map(rivals.map((rival) => [nameOf(rival), rival]));
  const names = [...byName.keys()];
  const what = label.replace(/^\p{Lu}(?!\p{Lu})/u, (letter) => letter.toLowerCase());
  const chosen = findings.decide({
    id: `${key}.column`,
    field: key,
    choices: new Map([
      ...names.map((name) => [name, name] as const),
      ["none", names.length > 1 ? "None of these" : "No"],
    ]),
    proposed: proposed && nameOf(proposed),
    doubt:
      names.length > 1
        ? `${listed(names.map(quoted))} could each be the ${what}. ${why} Which is it?`
        : `No column is plainly the ${what}. ${help} Is it ${quoted(names[0])}?`,
    settled: (name) => {
      const others = listed(names.filter((other) => other !== name).map(quoted), "or");
      if (name === "none") return `${label} not read from ${others}`;
      return `${label} read from ${quoted(name)}${others ? `, not from ${others}` : ""}`;
    },
  });
  if (chosen === undefined) return undefined;
  const rival = byName.get(chosen);
  return rival ? bindingOf(rival) : NONE;
}
