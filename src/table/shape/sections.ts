import { countsOf } from "../../math/groups";
import type { Findings } from "../findings";
import type { Cell } from "../grid";
import { createMemo, memoized, once } from "../memo";
import { cellText, isBlank, isLabel, readDate } from "../text/cells";
import { unitsOfTitle } from "../text/heading";
import { counted } from "../wording";
import { plainColumn, selectRows } from "./columns";
import { itemsAmong, namesFigure, repeatsItems } from "./item-labels";
import { filledColumns, firstFilled } from "./rows";
import type { Table } from "./table";

interface Sections {
  readonly key: "bank" | "date" | "item";
  /** The rows that hold a heading and nothing else. */
  readonly rows: ReadonlySet<number>;
  /** The first heading, where it stands above the header. */
  readonly title?: Cell;
}

const sectionsIn = /* @__PURE__ */ memoized(findSections);
const sectioned = /* @__PURE__ */ createMemo<Table>();

/** Gives a column to banks, dates or items that each head their rows from a row of their own. */
export function withSectionsAsColumn(table: Table, findings: Findings): Table {
  const sections = sectionsIn(table);
  if (!sections) return table;
  const { key, rows, title } = sections;
  const count = counted(rows.size + Number(title !== undefined), "heading");
  const chosen = findings.decide({
    id: `${table.id}.sections`,
    choices: { headings: `The ${key} of the rows below`, keep: "Read as data" },
    proposed: "headings",
    settled: (value) =>
      value === "keep"
        ? `${count} in ${table.grid.name} read as data`
        : `${count} in ${table.grid.name} read as the ${key} of the rows below`,
  });
  if (chosen !== "headings") return table;
  return sectioned(table, "", () => {
    let above = title ?? null;
    const cells = table.columns[0].cells.map((cell, row) =>
      rows.has(row) ? (above = cell) : above,
    );
    // The unit of the first item is not that of the others.
    const isOwnUnit = key === "item" && unitsOfTitle(cellText(title)).length > 0;
    const columns = [plainColumn(key, cells), ...table.columns];
    const data = [...cells.keys()].filter((row) => !rows.has(row));
    return selectRows({ ...table, unit: isOwnUnit ? undefined : table.unit, columns }, data);
  });
}

function findSections(table: Table): Sections | undefined {
  const { vocabulary } = table;
  const [{ cells, heading }, ...others] = table.columns;
  if (others.length === 0) return undefined;
  const alone: number[] = [];
  cells.forEach((_, row) => {
    if (others.every((column) => isBlank(column.cells[row]))) alone.push(row);
  });
  if (alone.length === 0) return undefined;
  const headedBy = (key: Sections["key"], isKey: (cell: Cell) => boolean): Sections | undefined => {
    if (others.some((column) => vocabulary.hasRole(column.heading, key))) return undefined;
    const { sourceRows } = table;
    const rows = new Set(alone.filter((row) => isKey(cells[row])));
    if (rows.size === 0 || rows.size * 2 > cells.length || rows.has(cells.length - 1))
      return undefined;
    if (rows.has(0)) return { key, rows };
    // The title is the first heading if every other heading also stands over a repeated header.
    if ([...rows].some((row) => sourceRows[row + 1] === sourceRows[row] + 1)) return undefined;
    return isKey(titleOf(table)) ? { key, rows, title: titleOf(table) } : undefined;
  };

  // An empty row that comes again in each section is a subheading, or has no figures.
  const counts = once(() => countsOf(cells));
  const isSingle = (cell: Cell): boolean => isLabel(cell) && (counts().get(cell) ?? 0) < 2;
  if (repeatsItems(cells, vocabulary))
    return headedBy("bank", (cell) => isSingle(cell) && !namesFigure(cell, vocabulary));
  if (itemsAmong([titleOf(table), ...alone.map((row) => cells[row])], vocabulary).length > 0)
    return headedBy("item", isSingle);
  if (vocabulary.hasRole(heading, "date")) return headedBy("bank", isLabel);
  return vocabulary.hasRole(heading, "bank")
    ? headedBy("date", (cell) => Boolean(readDate(cell)))
    : undefined;
}

/** The lone cell just above the header. */
function titleOf({ preamble }: Table): Cell {
  const last = preamble.at(-1) ?? [];
  return filledColumns(last).length === 1 ? last[firstFilled(last)] : null;
}
