import type { Field } from "../field";
import type { Findings } from "../findings";
import type { Cell } from "../grid";
import { createMemo } from "../memo";
import { type Binding, UNBOUND } from "../setup";
import { columnNamed, type Table, type TableColumn } from "../shape/table";
import { bankKey, codeKey, indexBanks } from "../text/bank-names";
import { cellText, isMissing } from "../text/cells";
import { HEADER, MATCH } from "../thresholds";
import { listed, quoted } from "../wording";
import { type Candidate, isStrong, keyCandidates } from "./candidates";

export function bindingOf({ table, column }: Candidate): Binding {
  return column
    ? { kind: "column", table: table.grid.name, column: column.header }
    : { kind: "wide", table: table.grid.name };
}

/** Two columns with the same cells in the same unit leave nothing to choose. */
export function hasSameCells(a: Candidate, b: Candidate): boolean {
  if (a === b) return true;
  const [one, other] = [a.column, b.column];
  if (!one || !other || a.table !== b.table) return false;
  return (
    JSON.stringify(one.heading.unit) === JSON.stringify(other.heading.unit) &&
    one.cells.every((cell, row) => cell === other.cells[row])
  );
}

/**
 * Lets the user choose among the rivals. Without `proposed` it is a question, and undefined until
 * it is answered. `why` says why the choice matters.
 */
export function chooseAmong(
  { label, key, help }: Field,
  rivals: readonly Candidate[],
  { main, proposed, why = help }: { main: Table; proposed?: Candidate; why?: string },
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
    question:
      names.length > 1
        ? `${listed(names.map(quoted))} could each be the ${what}. ${why} Which is it?`
        : `No column is plainly the ${what}. ${help} Is it ${quoted(names[0])}?`,
    settled: (name) => {
      const others = listed(names.filter((other) => other !== name).map(quoted), "or");
      if (name === "none") return `${label} not read from ${others}`;
      if (!others) return `${label} read from ${quoted(name)}`;
      return `${label} read from ${quoted(name)}, not from ${others}`;
    },
  });
  if (chosen === undefined) return undefined;
  const rival = byName.get(chosen);
  return rival ? bindingOf(rival) : UNBOUND;
}

interface KeyHints {
  readonly mainHeader?: string;
  /** The columns that hold the joined fields. */
  readonly used: readonly (TableColumn | undefined)[];
  readonly mainBanks?: readonly string[];
}

/**
 * The header of a joined table's banks or dates: as in the main table, or else by its usual names.
 * Of several columns of names and codes, the only one that holds any of the main table's banks wins.
 */
export function chooseKeyHeader(
  field: Field,
  table: Table,
  { mainHeader, used, mainBanks }: KeyHints,
  findings: Findings,
): string | undefined {
  const { role } = field;
  const { name } = table.grid;
  const free = table.columns.filter((column) => !used.includes(column));
  const candidates = keyCandidates(field, table).filter(({ column }) => !used.includes(column));
  const top = Math.max(...candidates.map(({ score }) => score));
  const best = candidates.filter(({ score }) => score === top);
  const asInMain = free.find((column) => column === columnNamed(table, mainHeader));
  // A table's only column of dates is its dates, whatever it is called.
  const byName =
    asInMain ??
    (best.length === 1 && (isStrong(best[0]) || role === "date") ? best[0].column : undefined);
  const named = candidates.filter(isStrong).flatMap(({ column }) => column ?? []);
  const matching =
    mainBanks && named.length > 1 ? named.filter((column) => sharesBanks(column, mainBanks)) : [];
  const proposed = matching.length === 1 ? matching[0] : byName;

  const offered =
    free.length > HEADER.columnsOffered
      ? [proposed, ...candidates.map(({ column }) => column)]
      : free;
  const headers = offered.flatMap((column) => column?.header ?? []);
  const likely = best.map(({ column }) => quoted(column?.header ?? ""));
  const chosen = findings.decide({
    id: `${table.id}.${role}`,
    choices: new Map([
      ...headers.map((header) => [header, header] as const),
      ["none", `It has no ${role}s`],
    ]),
    proposed: proposed?.header ?? (best.length === 0 ? "none" : undefined),
    obvious: proposed === undefined || proposed.header.toLowerCase() === role,
    question: `Which column of ${name} holds the ${role}s? It could be ${listed(likely, "or")}`,
    settled: (header) =>
      header === "none"
        ? `${name} read without ${role}s`
        : `The ${role}s of ${name} read from ${quoted(header)}`,
  });
  return headers.find((header) => header === chosen);
}

function sharesBanks({ cells }: TableColumn, banks: readonly string[]): boolean {
  const keys = new Set(indexBanks(banks).spellings.map(codeKey));
  return cells.some((cell) => keys.has(codeKey(cellText(cell))));
}

const conflicts = /* @__PURE__ */ createMemo<string | undefined>();

/**
 * In a table with dates, the columns of bank codes that group its rows differently from the names
 * in `best`. A bank may change its name, and two banks may share one.
 */
export function conflictingCodes(
  best: Candidate,
  others: readonly Candidate[],
): { rival: Candidate; why: string }[] {
  const { table, column } = best;
  const isHistory = table.columns.some(({ heading }) => table.vocabulary.hasRole(heading, "date"));
  // Our own results head the column "bank", and there the choice has already been made.
  if (!column || !isHistory || best.score === MATCH.key) return [];
  return others.flatMap((rival) => {
    const codes = rival.column;
    if (!codes || rival.score !== MATCH.name - MATCH.step || rival.score === best.score) return [];
    const why = conflicts(
      codes,
      column.header,
      () => describeConflict(codes, column) ?? describeConflict(column, codes),
    );
    return why ? [{ rival, why }] : [];
  });
}

/** Names the first value of one column that goes with two of the other. */
function describeConflict(one: TableColumn, other: TableColumn): string | undefined {
  const partners = new Map<Cell, Cell>();
  for (let row = 0; row < one.cells.length; row++) {
    const [cell, partner] = [one.cells[row], other.cells[row]];
    const known = partners.get(cell);
    if (known === partner || isMissing(cell) || isMissing(partner)) continue;
    if (known === undefined) partners.set(cell, partner);
    else if (bankKey(cellText(known)) !== bankKey(cellText(partner))) {
      const [own, first, second] = [cell, known, partner].map((some) => quoted(cellText(some)));
      return `They tell banks apart differently: ${own} goes with both ${first} and ${second}.`;
    }
  }
  return undefined;
}
