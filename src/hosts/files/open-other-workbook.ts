import { type CellObject, read, type WorkBook } from "@e965/xlsx";
import type { BookCell } from "../../migrate/book";
import { InputError } from "../../models/errors";
import type { Cell, Grid } from "../../table/grid";
import { bookOf, type DataFile, sheetNamed } from "./data-file";
import { GridBuilder } from "./grid-builder";
import { damaged } from "./xlsx/zip";

function parse(name: string, content: Uint8Array | string): WorkBook {
  try {
    // `raw` leaves the text of a web page's table as text, for the table reader to interpret.
    const type = typeof content === "string" ? "string" : "array";
    return read(content, { type, raw: true, dense: true, cellNF: true, cellStyles: true });
  } catch (error) {
    if (/password|encrypt/i.test(String(error))) {
      throw new InputError(`${name} needs a password. Save a copy without one, and give that`);
    }
    throw damaged(name, "it cannot be read as a workbook");
  }
}

function valueOf({ t: type, v: value, w: shown }: CellObject): Cell {
  if (type === "e") return { error: shown ?? "#N/A" };
  return type === "z" || value === undefined || typeof value === "object" ? null : value;
}

/** Opens .xls and .xlsb, and the XML or web pages that some systems export under the name .xls. */
export function openOtherWorkbook(name: string, content: Uint8Array | string): DataFile {
  const { SheetNames, Sheets, Workbook } = parse(name, content);
  const sheets = SheetNames.map((sheet, index) => ({
    name: sheet,
    index,
    hidden: Boolean(Workbook?.Sheets?.[index]?.Hidden),
  }));
  const date1904 = Boolean(Workbook?.WBProps?.date1904);
  const isPage = typeof content === "string" && !content.includes("<Workbook");

  const cellsOf = (sheet: string): BookCell[] =>
    ((Sheets[sheet]?.["!data"] ?? []) as CellObject[][]).flatMap((cells, row) =>
      cells.flatMap((cell, column) => {
        const numberFormat = typeof cell.z === "string" ? cell.z : undefined;
        const value = valueOf(cell);
        if (value === null && !cell.f) return [];
        return { row, column, value, formula: cell.f, numberFormat };
      }),
    );

  const grid = (wanted: string): Grid => {
    const sheet = sheetNamed(name, sheets, wanted).name;
    const builder = new GridBuilder(sheet);
    for (const cell of cellsOf(sheet)) builder.add(cell, cell.value, cell.numberFormat);
    Sheets[sheet]?.["!rows"]?.forEach((info, row) => info?.hidden && builder.hide(row));
    return builder.finish(isPage ? "text" : "sheet", date1904);
  };

  // The library gives a constant as a number, and puts a name of several areas in parentheses.
  const names = (Workbook?.Names ?? []).map(({ Name, Ref, Sheet }) => ({
    name: Name,
    formula: String(Ref ?? "").replace(/^\(((?:'[^']*'|[^()'])*)\)$/, "$1"),
    scope: Sheet,
  }));

  return {
    name,
    format: "other workbook",
    sheets: sheets.map((sheet) => ({ name: sheet.name, hidden: sheet.hidden })),
    date1904,
    grid,
    book: () =>
      bookOf(
        sheets.map((sheet) => ({ ...sheet, cells: cellsOf(sheet.name) })),
        names,
      ),
  };
}
