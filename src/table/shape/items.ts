import type { Findings } from "../findings";
import type { Cell } from "../grid";
import { bankKey } from "../keys";
import { sizeProblem } from "../limits";
import { createMemo } from "../memo";
import { cellText, isMissing } from "../text/cells";
import { isUnitText } from "../text/heading";
import type { Names } from "../text/vocabulary";
import { listed, quoted } from "../wording";
import { namedColumn, withUniqueHeaders } from "./columns";
import { type ItemShape, itemShapeOf } from "./item-shape";
import { withKeysFilledDown } from "./key-columns";
import type { Table, TableColumn } from "./table";
import { dateInHeader, ownName } from "./wide";

/** The rows of each bank and date, and which field each row holds. */
interface Gathering {
  readonly groups: readonly (readonly number[])[];
  readonly fieldOfRow: Int32Array;
  /** The header of each field, as its lines. */
  readonly fields: readonly (readonly string[])[];
  /** The other columns that say one thing of each bank and date, and those that do not. */
  readonly kept: readonly TableColumn[];
  readonly dropped: readonly TableColumn[];
}

const shapes = /* @__PURE__ */ createMemo<ItemShape | undefined>();
const gatherings = /* @__PURE__ */ createMemo<Gathering>();
const spreadTables = /* @__PURE__ */ createMemo<Table>();

/** A table with a row for each bank and item, as one with a column for each item. */
export function withItemsSpread(found: Table, names: Names, findings: Findings): Table {
  const shapeOf = (table: Table): ItemShape | undefined =>
    shapes(table, "", () => itemShapeOf(table, names));
  const first = shapeOf(found);
  if (!first) return found;
  const chosen = findings.decide({
    id: `${found.id}.items`,
    choices: { columns: "A column for each item", keep: "Leave the rows as they are" },
    proposed: "columns",
    settled: (value) =>
      `${quoted(first.item.header)} in ${found.grid.name} names a field in each row: ${value === "keep" ? "left as it is" : "read as a column for each"}`,
  });
  if (chosen !== "columns") return found;

  let table = found;
  for (const key of ["bank", "date", "item"] as const) {
    const keys = shapeOf(table)?.[key];
    const id = table.id === "table" ? key : `${table.id}.${key}`;
    if (keys) table = withKeysFilledDown(table, { key, keys }, id, findings);
  }
  const shape = shapeOf(table);
  if (!shape) return found;
  const gathering = gatherings(table, "", () => gather(table, shape, names));
  const { groups, fields, dropped } = gathering;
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
  return spreadTables(table, "", () => spreadItems(table, shape, gathering, names));
}

function gather({ columns }: Table, shape: ItemShape, names: Names): Gathering {
  const { item, bank, date, units, values } = shape;
  const others = columns.filter((column) => ![item, ...units, ...values].includes(column));
  // A quarter beside a year is part of the date.
  const keys = others.filter(
    (column) => column === bank || column === date || names.meaningsOf(column.heading).has("date"),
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
  const saysOneThing = ({ cells }: TableColumn): boolean =>
    [...groups.values()].every((rows) =>
      rows.every((row) => cells[row] === cells[rows[0]] || cellText(cells[row]) === ""),
    );
  const kept = others.filter((column) => keys.includes(column) || saysOneThing(column));
  const dropped = others.filter((column) => !kept.includes(column));
  return { groups: [...groups.values()], fieldOfRow, fields, kept, dropped };
}

function spreadItems(
  table: Table,
  { item, values, across }: ItemShape,
  { groups, fieldOfRow, fields, kept }: Gathering,
  names: Names,
): Table {
  // Where a bank has no figure for a date there is no row, but it keeps one to say that it has none.
  const places = groups.flatMap((rows) => {
    const filled = values.filter(({ cells }) => rows.some((row) => !isMissing(cells[row])));
    return (filled.length > 0 ? filled : values.slice(0, 1)).map((column) => ({ rows, column }));
  });
  const figures = fields.map(() => new Array<Cell>(places.length).fill(null));
  places.forEach(({ rows, column }, at) => {
    for (const row of rows) figures[fieldOfRow[row]][at] = column.cells[row];
  });
  const owners = new Map(
    values.map((column) => [column, across === "date" ? dateInHeader(column) : ownName(column)]),
  );
  const columns = [
    ...kept.map((column) => ({
      ...column,
      cells: places.map(({ rows }) => column.cells[rows[0]]),
    })),
    ...(across
      ? [
          namedColumn(
            [across],
            places.map(({ column }) => owners.get(column) ?? null),
            names,
          ),
        ]
      : []),
    ...fields.map((lines, at) => namedColumn(lines, figures[at], names)),
  ];
  // "Value (Rp bn)" speaks of all the money, as a title does.
  const headed = [item, ...values].map(({ heading }) => heading.unit);
  const units = [table.unit, ...headed].filter((unit) => unit?.scale !== undefined);
  const hasSeveralUnits =
    table.hasSeveralUnits || units.some((unit) => unit?.scale !== units[0]?.scale);
  return {
    ...table,
    columns: withUniqueHeaders(columns),
    sourceRows: Int32Array.from(places, ({ rows }) => table.sourceRows[rows[0]]),
    hadFieldsInRows: true,
    hasSeveralUnits,
    unit: hasSeveralUnits ? undefined : units.at(0),
  };
}
