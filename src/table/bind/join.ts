import type { Fault } from "../../models/errors";
import { rowsNamed } from "../address";
import type { Findings } from "../findings";
import { createMemo } from "../memo";
import { bankKey, indexBanks } from "../text/bank-names";
import { periodEnd, PRECISIONS } from "../text/date-text";
import { DATES } from "../thresholds";
import { listed } from "../wording";
import { describeKey, keyOf } from "./row-keys";
import type { BoundTable } from "./source";

/** How the rows of another table line up with those of the main one. */
export interface Join {
  /** For each of the first main rows its row in the other table; negative where it has none. */
  rows(rowCount: number): Int32Array;
  fault(name: string, row: number): Fault;
  unmatched(): string[];
}

const NO_ROW = -1;
const SEVERAL_ROWS = -2;
const distinctDays = /* @__PURE__ */ createMemo<ReadonlySet<number>>();
const rowIndexes = /* @__PURE__ */ createMemo<Map<number, number>>();

/** Joins by whichever of bank and date both tables have. Undefined, with a problem, if neither. */
export function joinTables(
  main: BoundTable,
  other: BoundTable,
  findings: Findings,
): Join | undefined {
  const name = other.table.grid.name;
  const fields = other.sources.map(({ field }) => field);
  const shared = { banks: other.banks && main.banks, dates: other.dates && main.dates };
  if (!shared.banks && !shared.dates && other.table.sourceRows.length > 1) {
    findings.refuse(
      `${name} cannot be joined to ${main.table.grid.name}: both need a column of banks or of dates`,
      ...fields.map(({ key }) => key),
      ...main.table.vocabulary.rowKeys,
    );
    return undefined;
  }
  const money = fields.filter(({ kind }) => kind === "money").map(({ label }) => label);
  const servesAll = money.length > 0 && !other.banks;
  if (servesAll && main.banks && indexBanks(main.banks.values).spellings.length > 1) {
    findings.warn(
      `${name} has no column of banks, so every bank is given the same ${listed(money)}.`,
    );
  }

  // A quarter's figure serves every day in that quarter; a day's figure serves that day alone.
  const precision = other.dates?.precision ?? "day";
  const isCoarser =
    PRECISIONS.indexOf(precision) > PRECISIONS.indexOf(main.dates?.precision ?? "year");
  const by = [shared.banks && "bank", shared.dates && (isCoarser ? precision : "date")]
    .filter(Boolean)
    .join(" and ");
  const joined =
    shared.banks || shared.dates
      ? `${name} joined by ${by}`
      : `The one row of ${name} used for every row`;
  const tradingDays = isCoarser ? undefined : lastTradingDays(main, other);
  const choices = new Map([
    ["match", tradingDays ? "A month end takes its last trading day" : "Rows that match once"],
  ]);
  if (tradingDays) choices.set("exact", "The same date only");
  if (other.dates && !shared.dates) choices.set("latest", "The latest date of each");
  const chosen = findings.decide({
    id: `${other.table.id}.join`,
    choices,
    proposed: "match",
    settled: (how) => {
      if (how === "latest") return `${joined}, at the latest date of each`;
      return how === "match" && tradingDays
        ? `${joined}; a month end that it lacks takes its last trading day`
        : joined;
    },
  });
  const dayInOther = (day: number): number => {
    if (isCoarser) return periodEnd(day, precision);
    return (chosen === "match" ? tradingDays?.get(day) : undefined) ?? day;
  };

  const banks = shared.banks && other.banks && indexBanks(other.banks.values);
  const otherKey = (row: number): number =>
    keyOf(banks?.numbers[row], shared.dates && other.dates?.values[row]);
  const mainKey = (row: number): number => {
    const day = shared.dates?.values[row];
    const bank = banks && (banks.byKey.get(bankKey(shared.banks?.values[row] ?? "")) ?? NaN);
    return keyOf(bank, day === undefined ? day : dayInOther(day));
  };
  const rowOf = (): Map<number, number> =>
    rowIndexes(other.table, `${other.cacheKey} ${!banks} ${!shared.dates} ${chosen}`, () =>
      indexRows(
        other.table.sourceRows.length,
        otherKey,
        chosen === "latest" ? other.dates?.values : undefined,
      ),
    );
  let rows = new Int32Array(0);
  return {
    rows: (rowCount) => {
      const index = rowOf();
      if (rows.length < rowCount)
        rows = new Int32Array(rowCount).map((_, row) => index.get(mainKey(row)) ?? NO_ROW);
      return rows;
    },
    fault: (field, row) => {
      const keyFault = shared.banks?.fault(row) ?? shared.dates?.fault(row);
      if (keyFault) return keyFault;
      const key = describeKey(shared, row);
      return rowOf().get(mainKey(row)) === SEVERAL_ROWS
        ? {
            cause: `${field} has several rows in ${name}`,
            message: `${field} has several rows for ${key} in ${name}; give both tables a ${shared.banks ? "date" : "bank"} column`,
          }
        : {
            code: "unmatched",
            cause: `${field} has no row in ${name}`,
            message: `${field} has no row for ${key} in ${name}`,
          };
    },
    unmatched: () => {
      const wanted = new Set(Array.from(main.table.sourceRows.keys(), mainKey));
      wanted.delete(NaN);
      const { sourceRows, isTransposed } = other.table;
      return [...sourceRows.keys()]
        .filter((row) => !wanted.has(otherKey(row)))
        .map((row) => describeKey(other, row) || rowsNamed([sourceRows[row]], isTransposed));
    },
  };
}

/**
 * Accounts are dated at month ends, some of which are weekends. Gives the other table's last day
 * for each month end that it lacks; undefined if there is none.
 */
function lastTradingDays(main: BoundTable, other: BoundTable): Map<number, number> | undefined {
  const daysOf = ({ table, cacheKey, dates }: BoundTable): ReadonlySet<number> =>
    distinctDays(table, cacheKey, () => new Set(dates?.values.filter((day) => !Number.isNaN(day))));
  const ends = [...daysOf(main)];
  if (!ends.every((day) => day === periodEnd(day, "month"))) return undefined;
  const replacements = new Map<number, number>();
  for (const end of ends) {
    let day = end;
    while (end - day < DATES.tradingDayGap && !daysOf(other).has(day)) day--;
    if (day !== end && daysOf(other).has(day)) replacements.set(end, day);
  }
  return replacements.size > 0 ? replacements : undefined;
}

/** With `days`, the latest row of a key stands for it. */
function indexRows(
  rowCount: number,
  keyAt: (row: number) => number,
  days: Float64Array | undefined,
): Map<number, number> {
  const rowOf = new Map<number, number>();
  for (let row = 0; row < rowCount; row++) {
    const key = keyAt(row);
    if (Number.isNaN(key) || Number.isNaN(days?.[row])) continue;
    const earlier = rowOf.get(key);
    if (earlier === undefined) rowOf.set(key, row);
    else if (!days || earlier === SEVERAL_ROWS || days[row] === days[earlier])
      rowOf.set(key, SEVERAL_ROWS);
    else if (days[row] > days[earlier]) rowOf.set(key, row);
  }
  return rowOf;
}
