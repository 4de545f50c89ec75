import { isFormulaCell, type LaidCell } from "../../../jobs/layout/sheet-layout";
import { InputError } from "../../../models/errors";
import { type Cell, isErrorCell } from "../../../table/grid";
import { grouped } from "../../../table/wording";
import { storedFormula } from "../stored-formula";
import { escapeText } from "./xml";

const MAX_TEXT = 32_767;
/** Newer errors, such as #SPILL!, need metadata of their own, so they are written as text. */
const STORABLE_ERRORS = ["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"];

/** Writes the cell at an address such as "B2", in the style with that index. */
export type CellWriter = (address: string, style: number, cell: LaidCell) => string;

/** The cell's `t` attribute, and the value as XML. */
export function storedValue(
  address: string,
  value: Exclude<Cell, null>,
): [type: string | undefined, xml: string] {
  if (typeof value === "number") return [undefined, String(value)];
  if (typeof value === "boolean") return ["b", value ? "1" : "0"];
  if (isErrorCell(value) && STORABLE_ERRORS.includes(value.error)) return ["e", value.error];
  const text = isErrorCell(value) ? value.error : value;
  if (text.length > MAX_TEXT) {
    throw new InputError(
      `The text for cell ${address} has ${grouped(text.length)} characters, and a cell holds ` +
        `${grouped(MAX_TEXT)}. Shorten it, or write CSV`,
    );
  }
  return ["str", escapeText(text)];
}

/** `arrayMark` is asked for when the first call of the add-in is written. */
export function cellWriter(arrayMark: () => number, namespace?: string): CellWriter {
  let mark: number | undefined;
  return (address, style, cell) => {
    const start = style === 0 ? `<c r="${address}"` : `<c r="${address}" s="${style}"`;
    if (cell === null) return style === 0 ? "" : `${start}/>`;
    const [t, xml] = storedValue(address, isFormulaCell(cell) ? (cell.value ?? "") : cell);
    const type = t === undefined ? "" : ` t="${t}"`;
    if (!isFormulaCell(cell)) {
      if (t !== "str") return `${start}${type}><v>${xml}</v></c>`;
      const space = /^\s|\s$|[\n\t]| {2}/.test(xml) ? ' xml:space="preserve"' : "";
      return `${start} t="inlineStr"><is><t${space}>${xml}</t></is></c>`;
    }
    const formula = escapeText(storedFormula(cell.formula, namespace));
    if (!formula.includes("_xldudf_")) return `${start}${type}><f>${formula}</f><v>${xml}</v></c>`;
    mark ??= arrayMark();
    return `${start}${type} cm="${mark}"><f t="array" ref="${address}">${formula}</f><v>${xml}</v></c>`;
  };
}
