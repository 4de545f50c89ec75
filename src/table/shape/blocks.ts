import type { Findings } from "../findings";
import { createMemo } from "../memo";
import { isMissing } from "../text/cells";
import { readDate } from "../text/date-cell";
import { isUnitText, readHeading } from "../text/heading";
import { isSymbol, type Names, qualifies } from "../text/vocabulary";
import { counted } from "../wording";
import { namedColumn, withUniqueHeaders } from "./columns";
import { contentOf, type Table, type TableColumn } from "./table";

/** A column whose header says both what it holds and for which bank or date. */
interface Member {
  readonly column: TableColumn;
  readonly owner: string;
  /** The header without the owner. */
  readonly lines: readonly string[];
}

interface Blocks {
  readonly across: "bank" | "date";
  readonly members: readonly Member[];
  readonly owners: readonly string[];
}

/** "Debt 2014" on one line. */
const ENDS_IN_YEAR = /^(.*\p{L}.*?)[ _]+\(?((?:FY ?)?(?:19|20)\d\d)\)?( *[([].*)?$/u;
/** "BANK A - MARKET VALUE", as Datastream heads a series. */
const BANK_AND_FIELD = /^(.+) [-–] (.+)$/;

const found = /* @__PURE__ */ createMemo<Blocks | undefined>();
const stacked = /* @__PURE__ */ createMemo<Table>();

/** A table that repeats its fields for each bank or each date, as a row for each bank and date. */
export function withBlocksStacked(table: Table, names: Names, findings: Findings): Table {
  const blocks = found(table, "", () => findBlocks(table, names));
  if (!blocks) return table;
  const { across, owners } = blocks;
  const chosen = findings.decide({
    id: `${table.id}.blocks`,
    choices: { stack: `A row for each ${across}`, keep: "Leave the columns as they are" },
    proposed: "stack",
    settled: (value) =>
      `${table.grid.name} repeats its fields for ${counted(owners.length, across)}: ${value === "stack" ? "read as a row for each" : "left as they are"}`,
  });
  return chosen === "stack" ? stacked(table, "", () => stack(table, blocks, names)) : table;
}

function findBlocks({ columns }: Table, names: Names): Blocks | undefined {
  const meaningsOf = (...lines: string[]): string[] => [
    ...names.meaningsOf(readHeading(...lines)).keys(),
  ];
  const isKey = (key: string): boolean => key === "bank" || key === "date";
  // A bank may be called A or E, but "Book" and "Short-term" only qualify a field.
  const couldOwn = (text: string): boolean => {
    const heading = readHeading(text);
    return (
      !isUnitText(text) &&
      (/^bank\b/i.test(text) || isSymbol(heading) || meaningsOf(text).every(isKey)) &&
      !heading.parts.flat().every((word) => qualifies([word]))
    );
  };
  const has = (key: string, others: readonly TableColumn[]): boolean =>
    others.some((column) =>
      contentOf(column).isPlainlyDates ? key === "date" : names.meaningsOf(column.heading).has(key),
    );

  for (const line of [0, 1]) {
    const owned = columns.flatMap((column): Member[] => {
      const lines = linesOf(column);
      const rest = lines.filter((_, at) => at !== line);
      return rest.length > 0 && lines[line] && (readDate(lines[line]) ?? couldOwn(lines[line]))
        ? [{ column, owner: lines[line], lines: rest }]
        : [];
    });
    // One rate after the last block only seems to be under its merged header.
    const fields = [...fieldsOf(owned).values()].filter(
      (field) => field.length > 1 || !meaningsOf(...field[0].lines).includes("rate"),
    );
    const kept = new Set(fields.flat());
    const members = owned.filter((member) => kept.has(member));
    const owners = [...new Set(members.map(({ owner }) => owner))];
    const repeated = fields.filter(
      (field) => field.length > 1 && !meaningsOf(...field[0].lines).every(isKey),
    );
    const isOnceEach = fields.every(
      (field) => new Set(field.map(({ owner }) => owner)).size === field.length,
    );
    const across = owners.every((owner) => readDate(owner)) ? "date" : "bank";
    const inBlocks = new Set(members.map(({ column }) => column));
    const others = columns.filter((column) => !inBlocks.has(column));
    // One field is enough where each bank's name stands over it, and the table holds no other.
    const isLoneField =
      line === 0 &&
      across === "bank" &&
      repeated.length === 1 &&
      meaningsOf(...repeated[0][0].lines).length > 0 &&
      others.every((column) => has("date", [column]));
    if ((repeated.length > 1 || isLoneField) && isOnceEach && !has(across, others))
      return { across, members, owners };
  }
  return undefined;
}

function linesOf({ lines = [] }: TableColumn): readonly string[] {
  if (lines.length !== 1) return lines;
  const dated = ENDS_IN_YEAR.exec(lines[0]);
  return dated
    ? [dated[1] + (dated[3] ?? ""), dated[2]]
    : (BANK_AND_FIELD.exec(lines[0])?.slice(1) ?? lines);
}

/** Headers that differ in their unit are different fields, so that no unit is lost. */
function fieldsOf(members: readonly Member[]): Map<string, Member[]> {
  const fields = new Map<string, Member[]>();
  for (const member of members) {
    const name = member.lines.join("\n").toLowerCase();
    fields.set(name, [...(fields.get(name) ?? []), member]);
  }
  return fields;
}

function stack(table: Table, { across, members, owners }: Blocks, names: Names): Table {
  // Bank by bank. Where a bank has no figure for a date, there is no row.
  const places = owners.flatMap((owner) => {
    const own = members.filter((member) => member.owner === owner);
    return Array.from(table.sourceRows.keys())
      .filter((row) => own.some(({ column }) => !isMissing(column.cells[row])))
      .map((row) => ({ owner, row }));
  });
  if (across === "date") places.sort((a, b) => a.row - b.row);

  const inBlocks = new Set(members.map(({ column }) => column));
  const columns = [
    namedColumn(
      [across],
      places.map(({ owner }) => owner),
      names,
    ),
    ...table.columns
      .filter((column) => !inBlocks.has(column))
      .map((column) => ({ ...column, cells: places.map(({ row }) => column.cells[row]) })),
    ...Array.from(fieldsOf(members).values(), (field) => {
      const cellsOf = new Map(field.map(({ owner, column }) => [owner, column.cells]));
      const cells = places.map(({ owner, row }) => cellsOf.get(owner)?.[row] ?? null);
      return { ...namedColumn(field[0].lines, cells, names), format: field[0].column.format };
    }),
  ];
  return {
    ...table,
    columns: withUniqueHeaders(columns),
    sourceRows: Int32Array.from(places, ({ row }) => table.sourceRows[row]),
  };
}
