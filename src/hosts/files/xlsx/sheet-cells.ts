import { translateFormulaToA1, translateFormulaToR1C1 } from "@borgar/fx/xlsx";
import { cellAddress, type Position } from "../../../table/address";
import { serialOffset } from "../../../table/days";
import type { Cell } from "../../../table/grid";
import {
  attribute,
  ATTRIBUTES,
  element,
  elements,
  isSet,
  unescapeText,
  type XmlElement,
} from "./xml";

/** A cell as its sheet stores it. */
export interface StoredCell extends Position {
  readonly style: number;
  /** The `t` attribute. */
  readonly type: string | undefined;
  /** Its saved value, still as XML text. */
  readonly saved: string | undefined;
  readonly formula?: XmlElement;
  readonly inlineText?: string;
}

export interface StoredRow {
  readonly row: number;
  readonly hidden: boolean;
  readonly cells: readonly StoredCell[];
}

/** Nearly every cell is written in the first of these forms, which is much the quicker to read. */
const CELL = new RegExp(
  String.raw`<c r="([A-Z]+)\d+"(?: s="(\d+)")?(?: t="(\w+)")?(?:><v>([^<]*)</v></c>|/>)` +
    String.raw`|<c(${ATTRIBUTES})\s*(?:/>|>([\s\S]*?)</c\s*>)`,
  "g",
);

/** The column of "AB" or "AB12". */
function columnOf(address: string): number {
  let column = 0;
  for (let index = 0; address.charCodeAt(index) > 64; index++) {
    column = column * 26 + (address.charCodeAt(index) & 31);
  }
  return column - 1;
}

export function positionOf(address: string): Position {
  return { row: Number(/\d+/.exec(address)?.[0]) - 1, column: columnOf(address) };
}

/** The text of a string's runs, without the phonetic guides of East Asian text. */
export function textOfRuns(xml: string): string {
  const runs = xml.includes("<rPh") ? xml.replace(/<rPh[\s\S]*?<\/rPh>/g, "") : xml;
  return elements(runs, "t").reduce((text, run) => text + unescapeText(run.inner), "");
}

/** A row or cell that does not say where it is comes next after the one before. */
export function rowIndex(found: XmlElement, previous: number): number {
  const number = attribute(found, "r");
  return number === undefined ? previous + 1 : Number(number) - 1;
}

export function storedCell(
  found: Omit<XmlElement, "whole">,
  row: number,
  previous: number,
): StoredCell {
  const address = attribute(found, "r");
  const type = attribute(found, "t");
  return {
    row,
    column: address === undefined ? previous + 1 : columnOf(address),
    style: Number(attribute(found, "s") ?? 0),
    type,
    saved: element(found.inner, "v")?.inner,
    formula: found.inner.includes("<f") ? element(found.inner, "f") : undefined,
    inlineText: type === "inlineStr" ? textOfRuns(found.inner) : undefined,
  };
}

function cellsOf(xml: string, row: number): StoredCell[] {
  const cells: StoredCell[] = [];
  let column = -1;
  for (let match = CELL.exec(xml); match; match = CELL.exec(xml)) {
    const [, letters, style, type, saved, attributes, inner] = match;
    const cell: StoredCell =
      letters === undefined
        ? storedCell({ attributes, inner: inner ?? "" }, row, column)
        : { row, column: columnOf(letters), style: Number(style ?? 0), type, saved };
    column = cell.column;
    cells.push(cell);
  }
  return cells;
}

/** The rows of a sheet's XML, which comes in pieces that end between rows. */
export function* storedRows(pieces: Iterable<string>): Generator<StoredRow> {
  let row = -1;
  for (const piece of pieces) {
    for (const found of elements(piece, "row")) {
      row = rowIndex(found, row);
      const hidden = found.attributes.includes("hidden") && isSet(found, "hidden");
      yield { row, hidden, cells: cellsOf(found.inner, row) };
    }
  }
}

/** Strict Open XML keeps a date as ISO 8601 text. */
function serialOf(iso: string, date1904: boolean): Cell {
  const time = Date.parse(iso.replace(/(T[\d:.]+)$/, "$1Z"));
  return Number.isNaN(time) ? iso : time / 86_400_000 + serialOffset(date1904);
}

/** Undefined where no value is saved. */
export function valueOf(
  { type, saved, inlineText }: StoredCell,
  strings: readonly string[],
  date1904: boolean,
): Cell | undefined {
  if (inlineText !== undefined) return inlineText;
  if (saved === undefined) return undefined;
  if (type === "str") return unescapeText(saved);
  if (saved.trim() === "") return undefined;
  switch (type) {
    case "s":
      return strings[Number(saved)] ?? { error: "#REF!" };
    case "b":
      return saved === "1" || saved === "true";
    case "e":
      return { error: saved };
    case "d":
      return serialOf(saved, date1904);
    default:
      return Number.isFinite(Number(saved)) ? Number(saved) : unescapeText(saved);
  }
}

/**
 * A formula that was filled down is stored once, in its first cell. Given one sheet's cells in
 * order, the returned function gives each its own formula.
 */
export function formulaExpander(): (cell: StoredCell) => string | undefined {
  const relative = new Map<string | undefined, string>();
  return (cell) => {
    if (!cell.formula) return undefined;
    const written = unescapeText(cell.formula.inner);
    if (attribute(cell.formula, "t") !== "shared") return written || undefined;
    const group = attribute(cell.formula, "si");
    if (written !== "") {
      relative.set(group, translateFormulaToR1C1(written, cellAddress(cell)));
      return written;
    }
    const shared = relative.get(group);
    return shared && translateFormulaToA1(shared, cellAddress(cell));
  };
}
