import type { Role } from "../field";
import type { Findings } from "../findings";
import type { Cell } from "../grid";
import { sizeProblem } from "../limits";
import { createMemo, memoized } from "../memo";
import { bankKey } from "../text/bank-names";
import { cellText, isLabel, isMissing } from "../text/cells";
import { isUnitText } from "../text/heading";
import { LAYOUT } from "../thresholds";
import { listed, quoted } from "../wording";
import { namedColumn, pickCells, plainColumn, selectRows, withUniqueHeaders } from "./columns";
import { itemsAmong, namesFigure } from "./item-labels";
import { withKeysFilledDown } from "./key-columns";
import { commonUnit, contentOf, isMostly, type Table, type TableColumn } from "./table";
import { bareHeader, dateInHeader } from "./wide";

/** A table in which each row holds one field, which its "Item" column names. */
interface ItemShape {
  readonly item: TableColumn;
  readonly bank?: TableColumn;
  readonly date?: TableColumn;
  /** They say what unit each row is in. */
  readonly units: readonly TableColumn[];
  readonly values: readonly TableColumn[];
  /** What the headers of `values` are, unless there is only one column of them. */
  readonly across?: "bank" | "date";
}

const itemShapeOf = /* @__PURE__ */ memoized(findItemShape);

function findItemShape({ columns, vocabulary }: Table): ItemShape | undefined {
  const isText = (column: TableColumn): boolean => contentOf(column).isText;
  // A table with its fields across the top is spared the search.
  if (columns.filter((one) => !isText(one) && namesFigure(one.header, vocabulary)).length > 1)
    return undefined;
  const item = columns.filter(isText).find((column) => {
    const items = itemsAmong(column.cells, vocabulary);
    if (items.length === 0 || vocabulary.hasRole(column.heading, "group")) return false;
    return (
      vocabulary.hasRole(column.heading, "item") ||
      (items.some((cell) => cellText(cell).length > LAYOUT.tickerLength) &&
        items.length / [...new Set(column.cells)].filter(isLabel).length >= LAYOUT.itemShare)
    );
  });
  if (!item) return undefined;

  const others = columns.filter((column) => column !== item);
  const best = (role: Role): TableColumn | undefined => {
    const scoreOf = ({ heading }: TableColumn): number => vocabulary.roleScore(heading, role);
    return others.filter(scoreOf).sort((a, b) => scoreOf(b) - scoreOf(a))[0];
  };
  const date = best("date") ?? others.find((column) => contentOf(column).isPlainlyDates);
  const units = others.filter(
    (column) => isText(column) && !vocabulary.hasRole(column.heading, "bank") && holdsUnits(column),
  );
  const bank =
    best("bank") ??
    columns.slice(0, columns.indexOf(item)).find((one) => isText(one) && !units.includes(one));
  const figures = others.filter(
    (column) =>
      contentOf(column).isNumbers &&
      column !== date &&
      (!vocabulary.hasRole(column.heading, "bank", "date", "rowNumber") || dateInHeader(column)),
  );
  const shape = { item, bank, date, units };
  const dated = figures.filter(dateInHeader);
  if (!date && dated.length > 0) return bank && { ...shape, values: dated, across: "date" };
  if (figures.length === 1) return (bank ?? date) ? { ...shape, values: figures } : undefined;
  return date && !bank && figures.length > 1
    ? { ...shape, values: figures, across: "bank" }
    : undefined;
}

function holdsUnits(column: TableColumn): boolean {
  const isHeaded = /^(?:units?|satuan|scale)$/i.test(column.header);
  return isHeaded || isMostly(column, (cell) => isUnitText(cellText(cell)));
}

/** The rows of each bank and date, and which field each row holds. */
interface Grouping {
  readonly groups: readonly (readonly number[])[];
  readonly fieldOfRow: Int32Array;
  /** The header of each field, as its lines. */
  readonly fields: readonly (readonly string[])[];
  /** The other columns that have one value for each bank and date, and those that do not. */
  readonly kept: readonly TableColumn[];
  readonly dropped: readonly TableColumn[];
}

const groupings = /* @__PURE__ */ createMemo<Grouping>();
const pivoted = /* @__PURE__ */ createMemo<Table>();

/** A table with a row for each bank and item, as one with a column for each item. */
export function withItemsAsColumns(found: Table, findings: Findings): Table {
  const first = itemShapeOf(found);
  if (!first) return found;
  const column = quoted(first.item.header);
  const chosen = findings.decide({
    id: `${found.id}.items`,
    choices: { columns: "A column for each item", keep: "Leave the rows as they are" },
    proposed: "columns",
    settled: (value) =>
      value === "keep"
        ? `${column} in ${found.grid.name} names a field in each row: left as it is`
        : `${column} in ${found.grid.name} names a field in each row: read as a column for each`,
  });
  if (chosen !== "columns") return found;

  let table = found;
  for (const key of ["bank", "date", "item"] as const) {
    const keys = itemShapeOf(table)?.[key];
    const id = table.id === "table" ? key : `${table.id}.${key}`;
    if (keys) table = withKeysFilledDown(table, key, keys, id, findings);
  }
  const shape = itemShapeOf(table);
  if (!shape) return found;
  const grouping = groupings(table, "", () => groupRows(table, shape));
  const { groups, fields, dropped } = grouping;
  const tooLarge = sizeProblem(
    `With a column for each item, ${table.grid.name}`,
    groups.length * shape.values.length,
    fields.length,
  );
  if (tooLarge) {
    findings.refuse(tooLarge);
    return found;
  }
  if (dropped.length > 0) {
    findings.warn(
      `The result does not repeat ${listed(dropped.map(({ header }) => quoted(header)))}, since a row now holds all the items.`,
    );
  }
  return pivoted(table, "", () => pivot(table, shape, grouping));
}

function groupRows({ columns, vocabulary }: Table, shape: ItemShape): Grouping {
  const { item, bank, date, units, values } = shape;
  const others = columns.filter((column) => ![item, ...units, ...values].includes(column));
  // A quarter beside a year is part of the date.
  const keys = others.filter(
    (column) => column === bank || column === date || vocabulary.hasRole(column.heading, "date"),
  );
  const groups = new Map<string, number[]>();
  item.cells.forEach((_, row) => {
    const key = keys.map(({ cells }) => bankKey(cellText(cells[row]))).join("\n");
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  });

  // An item in another unit, or given twice, is another column, so that the user is asked which.
  const numbers = new Map<string, number>();
  const fields: string[][] = [];
  const fieldOfRow = new Int32Array(item.cells.length);
  const percent = values.every(({ heading }) => heading.unit.fraction === -2) ? ["%"] : [];
  for (const rows of groups.values()) {
    const counts = new Map<string, number>();
    for (const row of rows) {
      const label = cellText(item.cells[row]) || item.header;
      const unit = units.map(({ cells }) => cellText(cells[row])).join(" ");
      const name = bankKey(`${label} (${unit})`);
      counts.set(name, (counts.get(name) ?? 0) + 1);
      const key = `${counts.get(name)} ${name}`;
      if (!numbers.has(key)) {
        const own = unit.trim() && (isUnitText(unit) ? unit.trim() : `(${unit.trim()})`);
        numbers.set(key, fields.push(own ? [label, own] : [label, ...percent]) - 1);
      }
      fieldOfRow[row] = numbers.get(key) as number;
    }
  }
  const isSameInEachGroup = ({ cells }: TableColumn): boolean =>
    [...groups.values()].every((rows) =>
      rows.every((row) => cells[row] === cells[rows[0]] || cellText(cells[row]) === ""),
    );
  const kept = others.filter((column) => keys.includes(column) || isSameInEachGroup(column));
  const dropped = others.filter((column) => !kept.includes(column));
  return { groups: [...groups.values()], fieldOfRow, fields, kept, dropped };
}

function pivot(
  table: Table,
  { item, values, across }: ItemShape,
  { groups, fieldOfRow, fields, kept }: Grouping,
): Table {
  // A date without figures gives no row, but a bank with none at all keeps one, to get a status.
  const newRows = groups.flatMap((rows) => {
    const filled = values.filter(({ cells }) => rows.some((row) => !isMissing(cells[row])));
    return (filled.length > 0 ? filled : values.slice(0, 1)).map((column) => ({ rows, column }));
  });
  const figures = fields.map(() => new Array<Cell>(newRows.length).fill(null));
  newRows.forEach(({ rows, column }, at) => {
    for (const row of rows) figures[fieldOfRow[row]][at] = column.cells[row];
  });
  const owners = new Map(
    values.map((column) => [column, across === "date" ? dateInHeader(column) : bareHeader(column)]),
  );
  const rows = newRows.map((newRow) => newRow.rows[0]);
  const ownerCells = newRows.map(({ column }) => owners.get(column) ?? null);
  const columns = withUniqueHeaders([
    ...kept.map((column) => pickCells(column, rows)),
    ...(across ? [plainColumn(across, ownerCells)] : []),
    ...fields.map((lines, at) => namedColumn(lines, figures[at], table.vocabulary)),
  ]);
  // The unit of "Value (Rp bn)" holds for all the money, as a title's does.
  const units = [table.unit ?? {}, ...[item, ...values].map(({ heading }) => heading.unit)];
  const unit = table.hasSeveralUnits
    ? {}
    : commonUnit(units.filter((one) => one.scale !== undefined));
  return { ...selectRows(table, rows, columns), ...unit, hadFieldsInRows: true };
}
