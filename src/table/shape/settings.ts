import { cellAddress, type Position } from "../address";
import type { Field } from "../field";
import type { Findings } from "../findings";
import type { Cell, Grid } from "../grid";
import { createMemo } from "../memo";
import { cellText, isBlank, isFigure, isLabel, isMissing, isValue, readDate } from "../text/cells";
import { readHeading } from "../text/heading";
import type { Vocabulary } from "../text/vocabulary";
import { BODY, HEADER, MATCH } from "../thresholds";
import { counted, listed, quoted } from "../wording";
import { findHeaderRows, type HeaderRows } from "./header-rows";
import { type LabelledValue, labelledValuesIn } from "./labelled-values";
import { bottomRows, filledColumns, isFilledRow, marginRows, type Row, topRows } from "./rows";
import type { Setting, Table } from "./table";

const searches = /* @__PURE__ */ createMemo<{ rest: Grid; found: readonly FoundSetting[] }>();

/** The grid without its settings, such as "Rate: 5%", which are neither banks nor columns. */
export function separateSettings(
  grid: Grid,
  fields: readonly Field[],
  vocabulary: Vocabulary,
  findings: Findings,
): Pick<Table, "grid" | "settings"> {
  // An amount or a volatility under the table is more likely its total or its mean.
  const settable = fields.filter(
    ({ constant, kind }) => constant && (kind === "rate" || kind === "number"),
  );
  if (settable.length === 0) return { grid, settings: [] };
  const { rest, found } = searches(grid, `${vocabulary.id}`, () => {
    const found = new SettingFinder(grid, settable, vocabulary).find();
    return { rest: withoutSettings(grid, found), found };
  });
  const settings = found.map(({ at, ...setting }) => ({
    ...setting,
    address: cellAddress({ row: grid.firstRow + at.row, column: grid.firstColumn + at.column }),
  }));
  if (settings.length === 0) return { grid, settings };
  const named = ({ label, address }: Setting): string => `${address} ${quoted(label)}`;
  const count = counted(settings.length, "labelled value");
  const examples = listed(settings.map(named));
  const doubtful = settings.find(({ mayBeBank }) => mayBeBank);
  const chosen = findings.decide({
    id: "table.settings",
    choices: { skip: "A value for every row", keep: "Part of the table" },
    proposed: doubtful ? undefined : "skip",
    question:
      doubtful &&
      `${named(doubtful)} could be a bank with one figure, or a value for every row. Which is it?`,
    settled: (value) =>
      value === "skip"
        ? `${count} set apart from the table: ${examples}`
        : `${count} read as part of the table: ${examples}`,
  });
  return chosen === "keep" ? { grid, settings: [] } : { grid: rest, settings };
}

function withoutSettings(grid: Grid, found: readonly FoundSetting[]): Grid {
  if (found.length === 0) return grid;
  const rows = [...grid.rows];
  for (const { row, column } of found.flatMap(({ cells }) => cells))
    rows[row] = rows[row].map((cell, at) => (at === column ? null : cell));
  return { ...grid, rows };
}

/** A labelled value outside the table, and where it is. */
interface FoundSetting extends Omit<Setting, "address"> {
  readonly at: Position;
  /** The cells that it takes up, which are no part of the table. */
  readonly cells: readonly Position[];
  readonly mayBeBank: boolean;
}

const LIST_HEADING = /^(?:\w+ )?(?:assumptions?|asumsi|parameters?|inputs?|settings?):?$/i;
const VALUE_HEADING = /^(?:value|nilai)?$/i;

/**
 * Finds labelled values around a table. The difficulty is that banks are
 * called Horizon, SBI and RF too, and that "Rate" is a row of a table whose fields run down.
 */
class SettingFinder {
  private readonly rows: Grid["rows"];
  private readonly header: HeaderRows;
  private readonly headers: Row;

  constructor(
    private readonly grid: Grid,
    private readonly fields: readonly Field[],
    private readonly vocabulary: Vocabulary,
  ) {
    this.rows = grid.rows;
    this.header = findHeaderRows(grid, vocabulary);
    this.headers = this.header.last < this.header.first ? [] : grid.rows[this.header.last];
  }

  find(): FoundSetting[] {
    if (this.headers.length === 0) return [];
    const { grid, headers } = this;
    return [...new Set([...topRows(grid), ...marginRows(grid, headers), ...bottomRows(grid)])]
      .flatMap((row) => [...this.labelsBesideValues(row), ...this.labelsOverValues(row)])
      .filter(({ at }) => !this.isRepeated(at));
  }

  /** A label with its value to the right. Those above the header are the table's preamble. */
  private labelsBesideValues(row: number): FoundSetting[] {
    if (row < this.header.first) return [];
    const pairs = labelledValuesIn(this.rows[row]).filter(({ label }) => this.isSetting(label));
    return pairs.flatMap((pair) => {
      const { label, value, column } = pair;
      const list = this.listAround(row, column);
      const isBeside = this.isBeside(row, pair);
      const isApart = isBeside || this.isBelow(row, pair, pairs, list);
      if (!isApart || this.listsFields(list, column)) return [];
      const cells = pair.columns.map((own) => ({ row, column: own }));
      const heading = this.headingOf(list[0], column);
      const mayBeBank = !isBeside && this.looksLikeBank(row, pair, list);
      return [{ label, value, at: { row, column }, cells: [...cells, ...heading], mayBeBank }];
    });
  }

  /** A row of nothing but labels, over one row of their values. */
  private labelsOverValues(row: number): FoundSetting[] {
    const [labels, values = [], next = []] = this.rows.slice(row, row + 3);
    const isHeader = row >= this.header.first && row <= this.header.last;
    const isAlone = (column: number): boolean =>
      isHeader
        ? isFilledRow(next) &&
          this.rows.every((cells, at) => at <= row + 1 || isBlank(cells[column]))
        : !isFigure(next[column]);
    return filledStretches(labels).flatMap((stretch) => {
      const isList =
        !(isHeader && stretch.length === filledColumns(labels).length) &&
        stretch.every((column) => isLabel(labels[column]) && isValue(values[column])) &&
        isBlank(values[stretch[0] - 1]) &&
        isBlank(values[stretch[0] + stretch.length]) &&
        stretch.every((column) => this.isSetting(labels[column]) && isAlone(column));
      return (isList ? stretch : []).map((column) => ({
        label: cellText(labels[column]),
        value: values[column],
        at: { row, column },
        cells: [row, row + 1].map((own) => ({ row: own, column })),
        mayBeBank: false,
      }));
    });
  }

  /** In columns that have no header of the table's. */
  private isBeside(row: number, { column, columns }: LabelledValue): boolean {
    const [top, next] = [this.headers[column], this.headers[columns[1] ?? column]];
    // The label and its value share one cell.
    if (columns.length < 2)
      return isBlank(top) || LIST_HEADING.test(cellText(top)) || /[:=]./.test(cellText(top));
    if (isFigure(this.rows[row][columns[1] + 1])) return false;
    // The list starts on the header's row, unless that value is a date that heads a column.
    if (isValue(next))
      return !readDate(next) && !isFigure(this.rows[this.header.last + 1]?.[column]);
    return (isBlank(top) || LIST_HEADING.test(cellText(top))) && VALUE_HEADING.test(cellText(next));
  }

  /** In the table's columns, but on a row that cannot be a bank's. */
  private isBelow(
    row: number,
    { label, columns }: LabelledValue,
    pairs: readonly LabelledValue[],
    list: readonly number[],
  ): boolean {
    const cells = this.rows[row];
    const taken = pairs.flatMap((pair) => [pair.column, ...pair.columns]);
    const hasMore = filledColumns(cells).some(
      (column, at) =>
        !taken.includes(column) &&
        (at === 0 || isFigure(cells[column]) || isMissing(cells[column])),
    );
    if (hasMore || row <= this.header.last) return false;
    if (columns.length < 2 || /[:=]$/.test(cellText(cells[columns[0]]))) return true;
    const labels = list.map((other) => this.rows[other][columns[0]]);
    if (labels.every((cell) => this.isSetting(cell) || LIST_HEADING.test(cellText(cell))))
      return true;
    if (!topRows(this.grid).some(this.isData)) return false;
    // Right under the banks, only a word will do: a few letters may be a ticker.
    const isWord = /\p{L}{4}/u.test(label) && !/\bbank|company/i.test(label);
    return !list.some((other) => other !== row && this.isData(other) && (other > row || !isWord));
  }

  /** One word and a bare number, right under the banks: Horizon may have only its equity filled in. */
  private looksLikeBank(row: number, { columns }: LabelledValue, list: readonly number[]): boolean {
    const text = columns.map((column) => cellText(this.rows[row][column])).join(" ");
    return (
      /^\p{L}+ [\d.,]+$/u.test(text) && list.some((other) => other !== row && this.isData(other))
    );
  }

  private readonly isData = (row: number): boolean =>
    filledColumns(this.rows[row], isFigure).length > 1;

  /** The rows of the unbroken stretch of a column that holds this cell. */
  private listAround(row: number, column: number): number[] {
    const isFilled = (other: number): boolean =>
      Math.abs(other - row) <= BODY.longestList && !isBlank(this.rows[other]?.[column]);
    let [first, last] = [row, row];
    while (isFilled(first - 1)) first--;
    while (isFilled(last + 1)) last++;
    return Array.from({ length: last - first + 1 }, (_, at) => first + at);
  }

  /** The list is the table itself, with its fields down a column. */
  private listsFields(list: readonly number[], column: number): boolean {
    const namesMainFigure = (cell: Cell): boolean =>
      isLabel(cell) && this.vocabulary.termsOf(cellText(cell)).some((term) => term.isMainFigure);
    // Under "Value", a blank row only parts one bank's fields into groups.
    const isOneBank = /^(?:value|nilai)$/i.test(cellText(this.headers[column + 1]));
    return (
      (isOneBank ? topRows(this.grid) : list).some((row) =>
        namesMainFigure(this.rows[row][column]),
      ) && !this.headers.slice(1, HEADER.columnsSearched).some(namesMainFigure)
    );
  }

  /** The cells of "Assumptions" or "Parameter | Value" at the top of a list. */
  private headingOf(row: number, column: number): Position[] {
    const [top, next] = [column, column + 1].map((at) => cellText(this.rows[row][at]));
    if (!LIST_HEADING.test(top) || !VALUE_HEADING.test(next)) return [];
    return [column, column + 1].map((at) => ({ row, column: at }));
  }

  /** A label that comes again in its column is a bank, or an item that each bank has. */
  private isRepeated({ row, column }: Position): boolean {
    const label = this.rows[row][column];
    return this.rows.some(
      (cells, other) => other !== row && other > this.header.last && cells[column] === label,
    );
  }

  private isSetting(cell: Cell): boolean {
    const label = cellText(cell).replace(/\s*[:=]$/, "");
    const heading = readHeading(label);
    return this.fields.some(
      (field) => this.vocabulary.score(field, label, heading) >= MATCH.labelledValue,
    );
  }
}

/** The columns of each unbroken stretch of filled cells. */
function filledStretches(row: Row): number[][] {
  const runs: number[][] = [];
  for (const column of filledColumns(row)) {
    if (isBlank(row[column - 1])) runs.push([]);
    runs[runs.length - 1].push(column);
  }
  return runs;
}
