import { type RangeA1, translateFormulaToR1C1 } from "@borgar/fx";
import { cellAddress, type Position, SHEET_COLUMNS, SHEET_ROWS } from "../../table/address";
import type { Book, BookCell, BookSheet } from "../book";
import { type Formula, printFormula, type Reference, referencesIn, referenceTo } from "./formula";
import { isScalar } from "./operations";
import { keyOf, type Place, placesIn, sizeOf, type Span } from "./places";
import {
  parseFormula,
  structureOf,
  type Syntax,
  unreadable,
  type WrittenReference,
} from "./syntax";

/** A formula is parsed once for all the cells it was copied to. */
interface Parsed {
  readonly syntax: Syntax;
  readonly writtenAt: Position;
  readonly structure: string;
}

/** Where a formula is being read. */
interface Context {
  readonly place: Place;
  readonly writtenAt: Position;
  /** One value is wanted, so a range stands for its cell in this row or column. */
  readonly single: boolean;
  readonly nameDepth: number;
}

const A1: Position = { row: 0, column: 0 };
const MAX_NAME_DEPTH = 16;

/** A book's cells by place, and their formulas with every reference resolved. */
export class BookIndex {
  readonly sheetNames: readonly string[];
  /** For each sheet, the last row and column that hold anything. */
  readonly lastCells: readonly Position[];
  private readonly cells = new Map<number, BookCell>();
  private readonly parsedByCell = new Map<number, Parsed>();
  private readonly parsedByR1C1 = new Map<string, Parsed>();
  private readonly parsedNames = new Map<string, Syntax>();
  private readonly names = new Map<string, string>();

  /** `sources` maps each copied sheet to its source. On a copy, references to the source mean the copy. */
  constructor(
    readonly book: Book,
    private readonly sources: ReadonlyMap<number, number> = new Map(),
  ) {
    this.sheetNames = book.sheets.map((sheet) => sheet.name);
    this.lastCells = book.sheets.map((sheet, index) => this.addSheet(sheet, index));
    for (const { name, formula } of book.names) this.names.set(`!${name.toLowerCase()}`, formula);
  }

  private addSheet({ cells, names }: BookSheet, sheet: number): Position {
    const end = { row: 0, column: 0 };
    for (const cell of cells) {
      this.cells.set(keyOf({ sheet, row: cell.row, column: cell.column }), cell);
      end.row = Math.max(end.row, cell.row);
      end.column = Math.max(end.column, cell.column);
    }
    for (const { name, formula } of names)
      this.names.set(`${sheet}!${name.toLowerCase()}`, formula);
    return end;
  }

  cell(place: Place): BookCell | undefined {
    return this.cells.get(keyOf(place));
  }

  /** The span without the empty rows and columns beyond its sheet's end. One cell stays itself. */
  filledPart(span: Span): Span {
    const end = this.lastCells[span.sheet];
    const bottom = Math.max(span.top, Math.min(span.bottom, end.row));
    const right = Math.max(span.left, Math.min(span.right, end.column));
    return bottom === span.bottom && right === span.right ? span : { ...span, bottom, right };
  }

  formulaCells(sheet: number): Place[] {
    return this.book.sheets[sheet].cells
      .filter(({ formula }) => formula !== undefined)
      .map(({ row, column }) => ({ sheet, row, column }));
  }

  /** The span's cells, up to its sheet's end. */
  cellsIn(span: Span): Place[] {
    return placesIn(this.filledPart(span));
  }

  /** -1 if there is none. */
  sheetNamed(name: string): number {
    return this.sheetNames.findIndex((known) => known.toLowerCase() === name.toLowerCase());
  }

  formula(place: Place): Formula | undefined {
    const parsed = this.parsed(place);
    if (!parsed) return undefined;
    const { syntax, writtenAt } = parsed;
    return this.resolve(syntax, { place, writtenAt, single: true, nameDepth: 0 });
  }

  /** What the cell's formula reads; nothing for a cell without one. */
  references(place: Place): Reference[] {
    const formula = this.formula(place);
    return formula ? referencesIn(formula) : [];
  }

  /** The same for all formulas that differ only in their references and numbers. */
  structure(place: Place): string | undefined {
    return this.parsed(place)?.structure;
  }

  /** Reads a formula that is in no cell, such as one of Solver's, with its references as written. */
  read(text: string, sheet: number): Formula {
    const context = { place: { sheet, ...A1 }, writtenAt: A1, single: false, nameDepth: 0 };
    return this.resolve(parseFormula(text), context);
  }

  print(formula: Formula, home: number): string {
    return printFormula(formula, home, this.sheetNames);
  }

  /** "B5", or "'Data'!B5" as seen from another sheet. */
  address(place: Place, home: number): string {
    return this.print(referenceTo(place), home);
  }

  private parsed(place: Place): Parsed | undefined {
    const key = keyOf(place);
    const text = this.cells.get(key)?.formula;
    if (text === undefined) return undefined;
    let parsed = this.parsedByCell.get(key);
    if (parsed) return parsed;
    const r1c1 = translateFormulaToR1C1(text, cellAddress(place));
    parsed = this.parsedByR1C1.get(r1c1);
    if (!parsed) {
      const syntax = parseFormula(text);
      parsed = { syntax, writtenAt: place, structure: structureOf(syntax) };
      this.parsedByR1C1.set(r1c1, parsed);
    }
    this.parsedByCell.set(key, parsed);
    return parsed;
  }

  private resolve(syntax: Syntax, context: Context): Formula {
    switch (syntax.kind) {
      case "call": {
        const takesSingles = isScalar(syntax.name) || syntax.name === "IFERROR";
        const inner = takesSingles || !context.single ? context : { ...context, single: false };
        return { ...syntax, args: syntax.args.map((arg) => this.resolve(arg, inner)) };
      }
      case "table":
        return this.resolveTable(syntax, context);
      case "name":
      case "range": {
        const sheet =
          syntax.sheet === undefined ? context.place.sheet : this.sheetNamed(syntax.sheet);
        if (sheet < 0)
          return unreadable(
            (cell) => `${cell} refers to ${syntax.sheet}, which is no sheet of this workbook`,
          );
        if (syntax.kind === "name") return this.resolveName(syntax.name, sheet, context);
        return this.asSeenFrom(this.resolveRange(syntax.range, sheet, context), context);
      }
      default:
        return syntax;
    }
  }

  private resolveName(name: string, sheet: number, context: Context): Formula {
    const lower = name.toLowerCase();
    const text = this.names.get(`${sheet}!${lower}`) ?? this.names.get(`!${lower}`);
    if (text === undefined) {
      return this.resolveTable({ kind: "table", table: name, columns: [], sections: [] }, context);
    }
    if (context.nameDepth > MAX_NAME_DEPTH)
      return unreadable((cell) => `${cell} uses the circular name ${name}`);
    const syntax = this.parsedNames.get(text) ?? parseFormula(text);
    this.parsedNames.set(text, syntax);
    // A file keeps a name's relative references as they are seen from A1.
    return this.resolve(syntax, { ...context, writtenAt: A1, nameDepth: context.nameDepth + 1 });
  }

  private resolveRange(range: RangeA1, sheet: number, { place, writtenAt }: Context): Reference {
    const row = (at: number, fixed?: boolean | null): number =>
      fixed ? at : (at + place.row - writtenAt.row + SHEET_ROWS) % SHEET_ROWS;
    const column = (at: number, fixed?: boolean | null): number =>
      fixed ? at : (at + place.column - writtenAt.column + SHEET_COLUMNS) % SHEET_COLUMNS;
    const { top, left, bottom = top, right = left } = range;
    const end = this.lastCells[sheet];
    const rows =
      top == null || bottom == null
        ? [0, end.row]
        : [row(top, range.$top), row(bottom, range.$bottom)];
    const columns =
      left == null || right == null
        ? [0, end.column]
        : [column(left, range.$left), column(right, range.$right)];
    return {
      kind: "cells",
      sheet,
      top: Math.min(...rows),
      bottom: Math.max(...rows),
      left: Math.min(...columns),
      right: Math.max(...columns),
      fixedRow: Boolean(range.$top),
      fixedColumn: Boolean(range.$left),
    };
  }

  private resolveTable(written: WrittenReference & { kind: "table" }, context: Context): Formula {
    const { place } = context;
    const same = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();
    for (const [sheet, { tables = [] }] of this.book.sheets.entries()) {
      for (const { name, columns, row, column, rowCount, columnCount } of tables) {
        const inRows = place.row >= row && place.row < row + rowCount;
        const inColumns = place.column >= column && place.column < column + columnCount;
        const isHere = sheet === place.sheet && inRows && inColumns;
        if (!(written.table ? same(written.table, name) : isHere)) continue;
        const picked = written.columns.map((wanted) =>
          columns.findIndex((header) => same(header, wanted)),
        );
        const section = written.sections.join() || "data";
        const rows = {
          data: [row, row + rowCount - 1],
          "this row": inRows ? [place.row, place.row] : undefined,
          headers: [row - 1, row - 1],
          totals: [row + rowCount, row + rowCount],
        }[section];
        if (!rows || picked.includes(-1))
          return unreadable(
            (cell) => `${cell} refers to a part of ${name} that Solvent cannot find`,
          );
        const fixed = section !== "this row";
        const left = column + (picked.length > 0 ? Math.min(...picked) : 0);
        const right = column + (picked.length > 0 ? Math.max(...picked) : columnCount - 1);
        const [top, bottom] = rows;
        return this.asSeenFrom(
          { kind: "cells", sheet, top, bottom, left, right, fixedRow: fixed, fixedColumn: fixed },
          context,
        );
      }
    }
    return unreadable(
      (cell) =>
        `${cell} uses ${written.table || "a Table"}, which is no name or Table of this workbook`,
    );
  }

  /** Redirects a reference from a source sheet to its copy, and applies implicit intersection. */
  private asSeenFrom(written: Reference, { place, single }: Context): Reference {
    const onSource = this.sources.get(place.sheet) === written.sheet;
    const cells = onSource ? { ...written, sheet: place.sheet } : written;
    if (!single || sizeOf(cells) === 1) return cells;
    if (cells.left === cells.right && place.row >= cells.top && place.row <= cells.bottom) {
      return { ...cells, top: place.row, bottom: place.row, fixedRow: false };
    }
    if (cells.top === cells.bottom && place.column >= cells.left && place.column <= cells.right) {
      return { ...cells, left: place.column, right: place.column, fixedColumn: false };
    }
    return cells;
  }
}
