import { cellText, isBlank, isLabel, spread } from "../text/cells";
import { isUnitText } from "../text/heading";
import type { Names } from "../text/vocabulary";
import { itemsAmong, namesFigure } from "./item-labels";
import { contentOf, type Table, type TableColumn } from "./table";
import { dateInHeader } from "./wide";

/** A table in which each row holds one field, which its "Item" column names. */
export interface ItemShape {
  readonly item: TableColumn;
  readonly bank?: TableColumn;
  readonly date?: TableColumn;
  /** They say what unit each row is in. */
  readonly units: readonly TableColumn[];
  readonly values: readonly TableColumn[];
  /** What the headers of `values` are, unless there is only one column of them. */
  readonly across?: "bank" | "date";
}

export function itemShapeOf({ columns }: Table, names: Names): ItemShape | undefined {
  const means = (column: TableColumn, key: string): boolean =>
    names.meaningsOf(column.heading).has(key);
  const isText = (column: TableColumn): boolean => {
    const { isEmpty, numbers, dates } = contentOf(column);
    return !isEmpty && numbers < 0.5 && dates < 0.5;
  };
  // A table with its fields across the top is spared the search.
  if (columns.filter((one) => !isText(one) && namesFigure(one.header, names)).length > 1)
    return undefined;
  const item = columns.filter(isText).find((column) => {
    const items = itemsAmong(column.cells, names);
    if (items.length === 0 || means(column, "group")) return false;
    // Some tickers are also the names of fields: RF, DD, CAR.
    return (
      means(column, "item") ||
      (items.some((cell) => cellText(cell).length > 4) &&
        items.length * 3 >= [...new Set(column.cells)].filter(isLabel).length)
    );
  });
  if (!item) return undefined;

  const others = columns.filter((column) => column !== item);
  const best = (key: string): TableColumn | undefined => {
    const scoreOf = ({ heading }: TableColumn): number => names.meaningsOf(heading).get(key) ?? 0;
    return others.filter(scoreOf).sort((a, b) => scoreOf(b) - scoreOf(a))[0];
  };
  const date = best("date") ?? others.find((column) => contentOf(column).isPlainlyDates);
  const units = others.filter(
    (column) => isText(column) && !means(column, "bank") && isUnit(column),
  );
  const bank =
    best("bank") ??
    columns.slice(0, columns.indexOf(item)).find((one) => isText(one) && !units.includes(one));
  const figures = others.filter(
    (column) =>
      contentOf(column).numbers >= 0.5 &&
      column !== date &&
      !["bank", "date", "rowNumber"].some((key) => means(column, key) && !dateInHeader(column)),
  );
  const shape = { item, bank, date, units };
  const dated = figures.filter(dateInHeader);
  if (!date && dated.length > 0) return bank && { ...shape, values: dated, across: "date" };
  if (figures.length === 1) return (bank ?? date) ? { ...shape, values: figures } : undefined;
  return date && !bank && figures.length > 1
    ? { ...shape, values: figures, across: "bank" }
    : undefined;
}

function isUnit({ header, cells }: TableColumn): boolean {
  const sample = spread(cells, 60).filter((cell) => !isBlank(cell));
  return (
    /^(?:units?|satuan|scale)$/i.test(header) ||
    sample.filter((cell) => isUnitText(cellText(cell))).length * 2 > sample.length
  );
}
