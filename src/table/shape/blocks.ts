import { identifiesRow, type KeyRole, type Term } from "../field";
import type { Findings } from "../findings";
import { createMemo, memoized } from "../memo";
import { isMissing, readDate } from "../text/cells";
import { isSymbol, isUnitText, readHeading } from "../text/heading";
import { hasQualifier } from "../text/vocabulary";
import { counted } from "../wording";
import { namedColumn, pickCells, plainColumn, selectRows, withUniqueHeaders } from "./columns";
import { contentOf, type Table, type TableColumn } from "./table";

/** A column whose header says both what it holds and for which bank or date. */
interface BlockColumn {
  readonly column: TableColumn;
  /** The bank or the date. */
  readonly owner: string;
  /** The header without the owner. */
  readonly lines: readonly string[];
}

interface Blocks {
  readonly across: "bank" | "date";
  readonly members: readonly BlockColumn[];
  readonly owners: readonly string[];
  /** The columns outside the blocks. */
  readonly others: readonly TableColumn[];
}

/** "Debt 2014" on one line. */
const ENDS_IN_YEAR = /^(.*\p{L}.*?)[ _]+\(?((?:FY ?)?(?:19|20)\d\d)\)?( *[([].*)?$/u;
/** "BANK A - MARKET VALUE", as Datastream heads a series. */
const BANK_AND_FIELD = /^(.+) [-–] (.+)$/;

const blocksIn = /* @__PURE__ */ memoized(findBlocks);
const stacked = /* @__PURE__ */ createMemo<Table>();

/** A table that repeats its fields for each bank or each date, as a row for each bank and date. */
export function withBlocksStacked(table: Table, findings: Findings): Table {
  const blocks = blocksIn(table);
  if (!blocks) return table;
  const { across, owners } = blocks;
  const count = counted(owners.length, across);
  const chosen = findings.decide({
    id: `${table.id}.blocks`,
    choices: { stack: `A row for each ${across}`, keep: "Leave the columns as they are" },
    proposed: "stack",
    settled: (value) =>
      value === "stack"
        ? `${table.grid.name} repeats its fields for ${count}: read as a row for each`
        : `${table.grid.name} repeats its fields for ${count}: left as they are`,
  });
  return chosen === "stack" ? stacked(table, "", () => stack(table, blocks)) : table;
}

function findBlocks({ columns, vocabulary }: Table): Blocks | undefined {
  const termsOf = ([{ lines }]: BlockColumn[]): Term[] => vocabulary.termsOf(readHeading(...lines));
  // A bank may be called A or E, but "Book" and "Short-term" only qualify a field.
  const couldBeBank = (text: string): boolean => {
    const heading = readHeading(text);
    return (
      !isUnitText(text) &&
      (/^bank\b/i.test(text) ||
        isSymbol(heading) ||
        vocabulary.termsOf(heading).every(identifiesRow)) &&
      !heading.parts.flat().every((word) => hasQualifier([word]))
    );
  };
  const has = (role: KeyRole, others: readonly TableColumn[]): boolean =>
    others.some((column) =>
      contentOf(column).isPlainlyDates ? role === "date" : vocabulary.hasRole(column.heading, role),
    );

  for (const line of [0, 1]) {
    const owned = columns.flatMap((column): BlockColumn[] => {
      const lines = linesOf(column);
      const rest = lines.filter((_, at) => at !== line);
      return rest.length > 0 && lines[line] && (readDate(lines[line]) ?? couldBeBank(lines[line]))
        ? [{ column, owner: lines[line], lines: rest }]
        : [];
    });
    // A single market-wide column after the last block is not that bank's, despite a merged header.
    const fields = byField(owned).filter(
      (field) => field.length > 1 || !termsOf(field).some((term) => term.isMarketWide),
    );
    const kept = new Set(fields.flat());
    const members = owned.filter((member) => kept.has(member));
    const owners = [...new Set(members.map(({ owner }) => owner))];
    const repeated = fields.filter(
      (field) => field.length > 1 && !termsOf(field).every(identifiesRow),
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
      termsOf(repeated[0]).length > 0 &&
      others.every((column) => has("date", [column]));
    if ((repeated.length > 1 || isLoneField) && isOnceEach && !has(across, others))
      return { across, members, owners, others };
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
function byField(members: readonly BlockColumn[]): BlockColumn[][] {
  const fields = new Map<string, BlockColumn[]>();
  for (const member of members) {
    const name = member.lines.join("\n").toLowerCase();
    fields.set(name, [...(fields.get(name) ?? []), member]);
  }
  return [...fields.values()];
}

function stack(table: Table, { across, members, owners, others }: Blocks): Table {
  // Bank by bank. Where a bank has no figure for a date, there is no row.
  const newRows = owners.flatMap((owner) => {
    const own = members.filter((member) => member.owner === owner);
    return Array.from(table.sourceRows.keys())
      .filter((row) => own.some(({ column }) => !isMissing(column.cells[row])))
      .map((row) => ({ owner, row }));
  });
  if (across === "date") newRows.sort((a, b) => a.row - b.row);

  const rows = newRows.map(({ row }) => row);
  const ownerCells = newRows.map(({ owner }) => owner);
  const columns = [
    plainColumn(across, ownerCells),
    ...others.map((column) => pickCells(column, rows)),
    ...byField(members).map((field) => {
      const [{ lines, column: first }] = field;
      const cellsOf = new Map(field.map(({ owner, column }) => [owner, column.cells]));
      const cells = newRows.map(({ owner, row }) => cellsOf.get(owner)?.[row] ?? null);
      return { ...namedColumn(lines, cells, table.vocabulary), format: first.format };
    }),
  ];
  return selectRows(table, rows, withUniqueHeaders(columns));
}
