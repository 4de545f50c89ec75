import type { CellEdit, SheetCopy } from "../../../migrate/book";
import { InputError } from "../../../models/errors";
import { cellAddress, type Position } from "../../../table/address";
import type { Cell } from "../../../table/grid";
import {
  formulaExpander,
  positionOf,
  rowIndex,
  type StoredCell,
  storedCell,
  storedRows,
} from "./sheet-cells";
import { type CellWriter, storedValue } from "./sheet-xml";
import {
  attribute,
  changedTag,
  elements,
  escapeText,
  replaceElements,
  tag,
  type XmlElement,
} from "./xml";

function inOrder(byIndex: ReadonlyMap<number, string>): string {
  return [...byIndex]
    .sort(([a], [b]) => a - b)
    .map(([, xml]) => xml)
    .join("");
}

/** The cells that an array formula or a data table fills, where they are several. */
function arrayOf(cell: StoredCell): { range: string; has(at: Position): boolean } | undefined {
  const { formula } = cell;
  const range = attribute(formula, "ref");
  if (!range?.includes(":") || attribute(formula, "t") === "shared") return undefined;
  const [first, last] = range.split(":").map(positionOf);
  return {
    range,
    has: ({ row, column }) =>
      row >= first.row && row <= last.row && column >= first.column && column <= last.column,
  };
}

/** Excel lets no cell of an array formula or a data table be changed alone. */
function checkOutside(cell: StoredCell, edits: readonly CellEdit[]): void {
  const array = arrayOf(cell);
  const inside = array && edits.find(array.has);
  if (inside)
    throw new InputError(
      `${cellAddress(inside)} cannot be changed: it is part of the array ${array.range}`,
    );
}

/**
 * Gives a cell's value in the copy: undefined to keep the saved one, and null for Excel to work it
 * out. The later cells of an array look like constants, so where the edits reach an array, nothing
 * is known of what reads it and every formula is left to Excel.
 */
function newValues(
  xml: string,
  recalculated: SheetCopy["recalculated"],
): (cell: StoredCell) => Cell | undefined {
  const values = new Map(recalculated.map((cell) => [cellAddress(cell), cell.value]));
  const outdated = [...storedRows([xml])]
    .flatMap(({ cells }) => cells)
    .filter((cell) => values.has(cellAddress(cell)) || attribute(cell.formula, "t") === "dataTable")
    .flatMap((cell) => arrayOf(cell) ?? []);
  if (outdated.length === 0) return (cell) => values.get(cellAddress(cell));
  return (cell) => (cell.formula || outdated.some(({ has }) => has(cell)) ? null : undefined);
}

/** Replaces some cells, keeping their styles. Also counts the formulas left for Excel to calculate. */
export function editCells(
  xml: string,
  { edits, recalculated }: SheetCopy,
  writeCell: CellWriter,
): { xml: string; uncalculated: number } {
  const newValue = newValues(xml, recalculated);
  let uncalculated = 0;
  const edited = new Set(edits.map(cellAddress));
  const styles = new Map<string, number>();
  const formulaOf = formulaExpander();
  /** Groups of shared formulas whose first cell, which held the text for all, is replaced. */
  const orphaned = new Set<string | undefined>();

  const kept = (found: XmlElement, cell: StoredCell): string => {
    const r = cellAddress(cell);
    const value = newValue(cell);
    const isOrphan =
      attribute(cell.formula, "t") === "shared" && orphaned.has(attribute(cell.formula, "si"));
    const own = isOrphan ? tag("f", {}, escapeText(formulaOf(cell) ?? "")) : undefined;
    if (value === undefined) {
      const inner = own ? replaceElements(found.inner, "f", () => own) : found.inner;
      return changedTag("c", { ...found, inner }, { r });
    }
    if (value === null && cell.formula) uncalculated++;
    const [t, saved] = value === null ? [] : storedValue(r, value);
    const inner =
      (own ?? cell.formula?.whole ?? "") + (saved === undefined ? "" : tag("v", {}, saved));
    return changedTag("c", { ...found, inner }, { r, t, vm: undefined });
  };

  const withEdits = replaceElements(xml, "sheetData", ({ inner }) => {
    const rows = new Map<number, { attributes: string; cells: Map<number, string> }>();
    let row = -1;
    for (const foundRow of elements(inner, "row")) {
      row = rowIndex(foundRow, row);
      const cells = new Map<number, string>();
      rows.set(row, { attributes: foundRow.attributes, cells });
      let column = -1;
      for (const found of elements(foundRow.inner, "c")) {
        const cell = storedCell(found, row, column);
        column = cell.column;
        checkOutside(cell, edits);
        if (!edited.has(cellAddress(cell))) {
          cells.set(column, kept(found, cell));
          continue;
        }
        styles.set(cellAddress(cell), cell.style);
        if (cell.formula?.inner && formulaOf(cell)) orphaned.add(attribute(cell.formula, "si"));
      }
    }

    for (const edit of edits) {
      const { value, formula } = edit;
      const address = cellAddress(edit);
      const target = rows.get(edit.row) ?? { attributes: "", cells: new Map<number, string>() };
      rows.set(edit.row, target);
      const content = formula === undefined ? value : { formula, value };
      target.cells.set(edit.column, writeCell(address, styles.get(address) ?? 0, content));
    }
    const written = Array.from(rows, ([index, { attributes, cells }]): [number, string] => [
      index,
      changedTag("row", { attributes, inner: inOrder(cells) }, { r: index + 1, spans: undefined }),
    ]);
    return tag("sheetData", {}, inOrder(new Map(written)));
  });
  return { xml: withEdits, uncalculated };
}
