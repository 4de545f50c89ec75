import type { Cell, Grid } from "../grid";
import { createMemo } from "../memo";
import { cellText, isBlank, isMissing, isNumeric, spread } from "../text/cells";
import { readDate } from "../text/date-cell";
import { couldBeDigitDate } from "../text/digit-dates";
import type { Heading } from "../text/heading";
import { type Unit, unitOfWord } from "../text/units";

export interface TableColumn {
  /** Unique in its table. */
  readonly header: string;
  readonly heading: Heading;
  /** The header's rows, top first. */
  readonly lines?: readonly string[];
  readonly cells: readonly Cell[];
  readonly format?: string;
}

/** Headers and rows of data, with everything else on the sheet set aside. */
export interface Table {
  /** Starts the ids of its decisions: "table", "table2". */
  readonly id: string;
  readonly grid: Grid;
  readonly columns: readonly TableColumn[];
  /** Its rows are the columns of its sheet. */
  readonly isTurned: boolean;
  /** Its fields were rows of the sheet, so it is not known how their cells are formatted. */
  readonly hadFieldsInRows: boolean;
  /** Where each row is on its sheet, counted from 0. */
  readonly sourceRows: Int32Array;
  /** The filled rows above the header, and each as a line of text. */
  readonly preamble: readonly (readonly Cell[])[];
  readonly titles: readonly string[];
  readonly settings: readonly Setting[];
  /** The money unit that a title or a footnote gives. */
  readonly unit?: Unit;
  /** They give more than one, so it is not known which column is in which. */
  readonly hasSeveralUnits: boolean;
}

/** The shares of a column's filled cells that could be numbers and dates, from a sample. */
export interface Content {
  readonly isEmpty: boolean;
  readonly numbers: number;
  readonly dates: number;
  /** Its dates could be nothing else: they are in words, or formatted as dates. */
  readonly isPlainlyDates: boolean;
}

const SAMPLE = 60;
const contents = /* @__PURE__ */ createMemo<Content>();

export function contentOf(column: TableColumn): Content {
  return contents(column, "", () => {
    let sample = spread(column.cells, SAMPLE).filter((cell) => !isMissing(cell));
    if (sample.length === 0)
      sample = spread(
        column.cells.filter((cell) => !isMissing(cell)),
        SAMPLE,
      );
    const share = (test: (cell: Cell) => boolean): number =>
      sample.filter(test).length / (sample.length || 1);
    const isFormatted = isDateFormat(column.format);
    const numbers = share(isNumeric);
    const dates = share((cell) => readDate(cell, { isFormatted }) !== undefined);
    return {
      isEmpty: sample.length === 0,
      numbers,
      dates,
      isPlainlyDates: dates > 0.5 && (isFormatted || numbers < 0.5),
    };
  });
}

/** The share of dates under a header that names one, where 31122014 is a date too. */
export function namedDates(column: TableColumn): number {
  const sample = spread(column.cells, SAMPLE).filter((cell) => !isMissing(cell));
  const inDigits = sample.filter(couldBeDigitDate).length / (sample.length || 1);
  return Math.max(contentOf(column).dates, inDigits);
}

export function firstValue(column: TableColumn): string {
  return cellText(column.cells.find((cell) => !isBlank(cell)));
}

/** A number format without its quoted text, escapes, colours and locale. */
function formatCodes(format = ""): string {
  return format.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]/g, "");
}

export function isDateFormat(format: string | undefined): boolean {
  return /[dy]|mmm/i.test(formatCodes(format));
}

export function isPercentFormat(format: string | undefined): boolean {
  return formatCodes(format).includes("%");
}

/** A "%" that is only printed after the number, so that 5 shows as 5%. */
export function printsPercentSign(format = ""): boolean {
  return format.includes("%") && !isPercentFormat(format);
}

/** The power of ten of a unit that the format prints after the number: 9 for 0.0" bn". */
export function printedScale(format = ""): number | undefined {
  const printed = /[0#],*((?:"[^"]*"|\\.| )+)(?:_.)?$/.exec(format.split(";")[0])?.[1] ?? "";
  const word = printed.replace(/["\\ ]/g, "");
  // "M" is million or miliar.
  return word === "M" ? undefined : unitOfWord(word.toLowerCase())?.scale;
}

/** The power of ten that the format hides: 6 for #,##0,, which shows 5,000,000 as 5. */
export function hiddenScale(format: string | undefined): number {
  return 3 * (/[0#](,+)(?![0#,])/.exec(formatCodes(format).split(";")[0])?.[1].length ?? 0);
}

/** By its header, in any case if that leaves no doubt. */
export function columnNamed(table: Table, header: string): TableColumn | undefined {
  const exact = table.columns.find((column) => column.header === header);
  if (exact) return exact;
  const loose = table.columns.filter(
    (column) => column.header.toLowerCase() === header.trim().toLowerCase(),
  );
  return loose.length === 1 ? loose[0] : undefined;
}

export function selectRows(table: Table, rows: readonly number[]): Table {
  return {
    ...table,
    columns: table.columns.map((column) => ({
      ...column,
      cells: rows.map((row) => column.cells[row]),
    })),
    sourceRows: Int32Array.from(rows, (row) => table.sourceRows[row]),
  };
}

/** One value for every row, typed with its label beside or below the table. */
export interface Setting {
  readonly label: string;
  readonly value: Cell;
  /** Of the label, such as "H2". */
  readonly address: string;
  readonly mayBeBank: boolean;
}
