import type { Cell, Grid } from "../grid";
import { memoized } from "../memo";
import { isBlank, isMissing, isNumeric, readDate, sampleOf } from "../text/cells";
import { couldBeDigitDate } from "../text/digit-dates";
import type { Heading } from "../text/heading";
import { isDateFormat } from "../text/number-format";
import type { Unit } from "../text/units";
import type { Vocabulary } from "../text/vocabulary";
import { SAMPLE } from "../thresholds";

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
  readonly vocabulary: Vocabulary;
  readonly columns: readonly TableColumn[];
  /** Its rows are the columns of its sheet. */
  readonly isTransposed: boolean;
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

/** What a sample of a column's filled cells could be. */
interface Content {
  readonly isEmpty: boolean;
  /** The shares that could be numbers and dates. */
  readonly numbers: number;
  readonly dates: number;
  /** By the majority of its cells. */
  readonly isNumbers: boolean;
  readonly isText: boolean;
  /** Its dates could be nothing else: they are in words, or formatted as dates. */
  readonly isPlainlyDates: boolean;
}

const isFilled = (cell: Cell): boolean => !isMissing(cell);

function shareOf(cells: readonly Cell[], test: (cell: Cell) => unknown): number {
  return cells.filter(test).length / (cells.length || 1);
}

export const contentOf = /* @__PURE__ */ memoized(({ cells, format }: TableColumn): Content => {
  let sample = sampleOf(cells, SAMPLE.content).filter(isFilled);
  if (sample.length === 0) sample = sampleOf(cells.filter(isFilled), SAMPLE.content);
  const isEmpty = sample.length === 0;
  const isFormatted = isDateFormat(format);
  const numbers = shareOf(sample, isNumeric);
  const dates = shareOf(sample, (cell) => readDate(cell, { isFormatted }));
  const isNumbers = numbers >= 0.5;
  const isText = !isEmpty && !isNumbers && dates < 0.5;
  const isPlainlyDates = dates > 0.5 && (isFormatted || !isNumbers);
  return { isEmpty, numbers, dates, isNumbers, isText, isPlainlyDates };
});

/** The share of dates in a column whose header names one, so that 31122014 counts too. */
export function shareOfDates(column: TableColumn): number {
  const sample = sampleOf(column.cells, SAMPLE.content).filter(isFilled);
  return Math.max(contentOf(column).dates, shareOf(sample, couldBeDigitDate));
}

/** Most of a sample of the cells that are not blank pass the test. */
export function isMostly({ cells }: TableColumn, test: (cell: Cell) => unknown): boolean {
  const sample = sampleOf(cells, SAMPLE.content).filter((cell) => !isBlank(cell));
  return shareOf(sample, test) > 0.5;
}

/** A table's money unit, from all that its titles or headers give. */
export function commonUnit(units: readonly Unit[]): Pick<Table, "unit" | "hasSeveralUnits"> {
  const hasSeveralUnits = units.some(({ scale }) => scale !== units[0].scale);
  return { hasSeveralUnits, unit: hasSeveralUnits ? undefined : units.at(0) };
}

/** By its header, in any case if that leaves no doubt. */
export function columnNamed(table: Table, header: string | undefined): TableColumn | undefined {
  if (header === undefined) return undefined;
  const exact = table.columns.find((column) => column.header === header);
  if (exact) return exact;
  const loose = table.columns.filter(
    (column) => column.header.toLowerCase() === header.trim().toLowerCase(),
  );
  return loose.length === 1 ? loose[0] : undefined;
}

/** One value for every row, typed with its label beside or below the table. */
export interface Setting {
  readonly label: string;
  readonly value: Cell;
  /** Of the label, such as "H2". */
  readonly address: string;
}
