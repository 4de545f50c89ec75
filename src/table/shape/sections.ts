import { countsOf } from "../commonest";
import type { Findings } from "../findings";
import type { Cell } from "../grid";
import { createMemo, once } from "../memo";
import { cellText, isBlank, isLabel } from "../text/cells";
import { readDate } from "../text/date-cell";
import { readHeading, unitsOfTitle } from "../text/heading";
import type { Names } from "../text/vocabulary";
import { counted } from "../wording";
import { itemsAmong, namesFigure, repeatsItems } from "./item-labels";
import { filledColumns, firstFilled } from "./rows";
import { selectRows, type Table } from "./table";

interface Sections {
  readonly key: "bank" | "date" | "item";
  /** The rows that hold a heading and nothing else. */
  readonly rows: ReadonlySet<number>;
  /** The first heading, where it stands above the header. */
  readonly title?: Cell;
}

const found = /* @__PURE__ */ createMemo<Sections | undefined>();
const sectioned = /* @__PURE__ */ createMemo<Table>();

/** Gives a column to banks, dates or items that each head their rows from a row of their own. */
export function withSectionsNamed(table: Table, names: Names, findings: Findings): Table {
  const sections = found(table, "", () => findSections(table, names));
  if (!sections) return table;
  const { key, rows, title } = sections;
  const chosen = findings.decide({
    id: `${table.id}.sections`,
    choices: { headings: `The ${key} of the rows below`, keep: "Read as data" },
    proposed: "headings",
    settled: (value) =>
      `${counted(rows.size + Number(title !== undefined), "heading")} in ${table.grid.name} read as ${value === "keep" ? "data" : `the ${key} of the rows below`}`,
  });
  if (chosen !== "headings") return table;
  return sectioned(table, "", () => {
    let above = title ?? null;
    const cells = table.columns[0].cells.map((cell, row) =>
      rows.has(row) ? (above = cell) : above,
    );
    // The unit of the first item is not that of the others.
    const isOwnUnit = key === "item" && unitsOfTitle(cellText(title)).length > 0;
    return selectRows(
      {
        ...table,
        unit: isOwnUnit ? undefined : table.unit,
        columns: [{ header: key, heading: readHeading(key), cells }, ...table.columns],
      },
      Array.from(cells.keys()).filter((row) => !rows.has(row)),
    );
  });
}

function findSections(table: Table, names: Names): Sections | undefined {
  const [{ cells, heading }, ...others] = table.columns;
  if (others.length === 0) return undefined;
  const alone: number[] = [];
  cells.forEach((_, row) => {
    if (others.every((column) => isBlank(column.cells[row]))) alone.push(row);
  });
  if (alone.length === 0) return undefined;
  const headedBy = (key: Sections["key"], isKey: (cell: Cell) => boolean): Sections | undefined =>
    others.some((column) => names.meaningsOf(column.heading).has(key))
      ? undefined
      : sectionsOf(
          table,
          key,
          alone.filter((row) => isKey(cells[row])),
          isKey,
        );

  // An empty row that comes again in each section is a subheading, or has no figures.
  const counts = once(() => countsOf(cells));
  const isSingle = (cell: Cell): boolean => isLabel(cell) && (counts().get(cell) ?? 0) < 2;
  if (repeatsItems(cells, names))
    return headedBy("bank", (cell) => isSingle(cell) && !namesFigure(cell, names));
  if (itemsAmong([titleOf(table), ...alone.map((row) => cells[row])], names).length > 0)
    return headedBy("item", isSingle);
  if (names.meaningsOf(heading).has("date")) return headedBy("bank", isLabel);
  return names.meaningsOf(heading).has("bank")
    ? headedBy("date", (cell) => Boolean(readDate(cell)))
    : undefined;
}

function sectionsOf(
  table: Table,
  key: Sections["key"],
  headings: readonly number[],
  isKey: (cell: Cell) => boolean,
): Sections | undefined {
  const { sourceRows } = table;
  const rows = new Set(headings);
  if (rows.size === 0 || rows.size * 2 > sourceRows.length || rows.has(sourceRows.length - 1))
    return undefined;
  if (rows.has(0)) return { key, rows };
  // The title is a heading too if the others, like it, stand over the header.
  if (headings.some((row) => sourceRows[row + 1] === sourceRows[row] + 1)) return undefined;
  const title = titleOf(table);
  return isKey(title) ? { key, rows, title } : undefined;
}

/** The lone cell just above the header. */
function titleOf({ preamble }: Table): Cell {
  const last = preamble.at(-1) ?? [];
  return filledColumns(last).length === 1 ? last[firstFilled(last)] : null;
}
