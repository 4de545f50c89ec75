import { rowsNamed } from "../address";
import { isoDate } from "../days";
import type { Findings } from "../findings";
import { createMemo } from "../memo";
import { selectRows } from "../shape/columns";
import type { Table } from "../shape/table";
import { indexBanks } from "../text/bank-names";
import { counted, quoted } from "../wording";
import type { BoundTable } from "./source";

/** Leaves room for any day number beside a bank's number in one exact double. */
const DAY_SPAN = 2 ** 23;

/** One number for a bank and a day; NaN if either is. */
export function keyOf(bank = 0, day = 0): number {
  return bank * DAY_SPAN + day;
}

export function describeKey(
  { banks, dates }: Pick<BoundTable, "banks" | "dates">,
  row: number,
): string {
  const day = dates?.values[row] ?? NaN;
  return [banks?.values[row], Number.isNaN(day) ? "" : isoDate(day)].filter(Boolean).join(", ");
}

/** The rows that repeat an earlier one's key, and for each the row that it repeats. */
interface Repeats {
  readonly later: number[];
  readonly earlier: number[];
}

const repeatedRows = /* @__PURE__ */ createMemo<Repeats>();
const deduplicated = /* @__PURE__ */ createMemo<Table>();

function findRepeats({ table, banks, dates }: BoundTable): Repeats {
  const numbers = banks && indexBanks(banks.values).numbers;
  const keys = new Float64Array(table.sourceRows.length);
  let isAscending = true;
  for (let row = 0; row < keys.length; row++) {
    keys[row] = keyOf(numbers?.[row], dates?.values[row]);
    if (row > 0 && !(keys[row] > keys[row - 1])) isAscending = false;
  }
  if (isAscending) return { later: [], earlier: [] };
  // Sorting finds the few repeated keys without a map of every row.
  const ascending = keys.slice().sort();
  const lastRows = new Map<number, number>();
  for (let at = 1; at < keys.length; at++)
    if (ascending[at] === ascending[at - 1]) lastRows.set(ascending[at], -1);
  const repeats: Repeats = { later: [], earlier: [] };
  for (let row = 0; row < keys.length && lastRows.size > 0; row++) {
    const last = lastRows.get(keys[row]);
    if (last === undefined) continue;
    lastRows.set(keys[row], row);
    if (last < 0) continue;
    repeats.later.push(row);
    repeats.earlier.push(last);
  }
  return repeats;
}

/**
 * The table with one row for each bank and date, if the user so chooses. The main table may keep
 * them all; a joined table must give one value for each.
 */
export function withoutRepeats(keyed: BoundTable, isMain: boolean, findings: Findings): Table {
  const { table, banks, dates, cacheKey } = keyed;
  if (!banks && (isMain || !dates)) return table;
  const { later, earlier } = repeatedRows(table, cacheKey, () => findRepeats(keyed));
  if (later.length === 0) return table;

  const what = [banks && "bank", dates && "date"].filter(Boolean).join(" and ");
  const [first, second] = [earlier[0], later[0]].map((row) => table.sourceRows[row]);
  const key = quoted(describeKey(keyed, later[0]));
  const example =
    first === second
      ? `${key} is there twice`
      : `${key} is in ${rowsNamed([first, second], table.isTransposed, " and ")}`;
  const rows = counted(later.length, "row") + (isMain ? "" : ` of ${table.grid.name}`);
  const fact = `${rows} ${later.length === 1 ? "repeats" : "repeat"} a ${what} (${example})`;
  const choices = new Map([
    ["first", "Keep the first of each"],
    ["last", "Keep the last of each"],
  ]);
  const chosen = findings.decide({
    id: `${table.id}.repeats`,
    choices: isMain ? new Map([["all", "Keep every row"], ...choices]) : choices,
    // Without dates, a bank's rows may well be its years or its scenarios.
    proposed: isMain && !dates ? "all" : undefined,
    question: `${fact}. Which should be kept?`,
    settled: (keep) =>
      keep === "all" ? `${fact}: all are kept` : `${fact}: the ${keep} of each is kept`,
  });
  if (chosen === undefined || chosen === "all") return table;
  return deduplicated(table, `${cacheKey} ${chosen}`, () => {
    const dropped = new Set(chosen === "first" ? later : earlier);
    const kept = [...table.sourceRows.keys()].filter((row) => !dropped.has(row));
    return selectRows(table, kept);
  });
}
