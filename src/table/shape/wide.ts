import type { Field, KeyRole, Role } from "../field";
import type { Findings } from "../findings";
import type { Cell } from "../grid";
import { MAX_WIDE_FIGURES } from "../limits";
import { createMemo, memoized } from "../memo";
import { isMissing, readDate } from "../text/cells";
import { type Heading, isSymbol, isUnitText, readHeading } from "../text/heading";
import type { Unit } from "../text/units";
import type { Vocabulary } from "../text/vocabulary";
import { LAYOUT } from "../thresholds";
import { counted, grouped, listed, quoted } from "../wording";
import { pickCells, plainColumn, selectRows } from "./columns";
import { contentOf, shareOfDates, type Table, type TableColumn } from "./table";
import { findTotalColumns } from "./totals";

/** A table of one field, with a bank a column or a date a column. */
interface WideShape {
  readonly across: "bank" | "date";
  /** The dates of a table with banks across, or the banks of one with dates across. */
  readonly key?: TableColumn;
  readonly series: readonly TableColumn[];
  /** Its headers are plainly banks or dates, and not the names of fields. */
  readonly isLikely: boolean;
}

const CAPTION_FILLER =
  /\b(?:daily|weekly|monthly|quarterly|harian|bulanan|triwulanan|data|(?:by|per) bank|banks)\b/gi;

/** A header's last line without its unit, under any label that spans the columns. */
export function bareHeader(column: TableColumn): string {
  const lines = column.lines ?? [];
  const line =
    lines.filter((text, index) => index === 0 || text.length === 1 || !isUnitText(text)).at(-1) ??
    column.header;
  return line.replace(/\s*[([]([^()[\]]*)[)\]]$/, (whole, inner: string) =>
    isUnitText(inner) ? "" : whole,
  );
}

/** "2014" in "Deposits 2014". */
export function dateInHeader(column: TableColumn): string | undefined {
  const words = bareHeader(column).split(/[ _]/);
  return words.map((_, from) => words.slice(from).join(" ")).find((text) => readDate(text));
}

export const wideShapeOf = /* @__PURE__ */ memoized((table: Table): WideShape | undefined => {
  const { columns, vocabulary } = table;
  const is = (column: TableColumn, role: Role): boolean => vocabulary.hasRole(column.heading, role);
  const figures = columns.filter((column) => {
    const { isEmpty, isNumbers, isPlainlyDates } = contentOf(column);
    return isEmpty || (isNumbers && !isPlainlyDates && !is(column, "rowNumber"));
  });
  const first = columns.at(0);
  const startsWithDates = first?.heading.parts.length === 0 && contentOf(first).dates === 1;
  const dates =
    columns.find((column) => is(column, "date") && shareOfDates(column) > 0.5) ??
    (startsWithDates ? first : columns.find((column) => contentOf(column).isPlainlyDates));
  const banks = columns.find(
    (column) => column !== dates && is(column, "bank") && !/^bank .$/i.test(bareHeader(column)),
  );

  if (dates) {
    const series = figures.filter((column) => column !== dates);
    const isLikely = !banks && !table.hadFieldsInRows && areBanks(series, vocabulary);
    return { across: "bank", key: dates, series, isLikely };
  }
  const series = figures.filter((column) => dateInHeader(column) !== undefined);
  if (series.length < 2 || new Set(series.map(dateInHeader)).size < series.length) return undefined;
  const key = banks ?? columns.find((column) => !figures.includes(column));
  return { across: "date", key, series, isLikely: series.length * 2 > figures.length };
});

/** Few of the headers name a field, and those may be tickers: "RF", "V". */
function areBanks(series: readonly TableColumn[], vocabulary: Vocabulary): boolean {
  // A label that spans them all names the one field that they hold.
  const isSpanned = series.every(
    ({ lines = [] }) => lines.length > 1 && lines[0] === series[0].lines?.[0],
  );
  const headings = series.map((column) =>
    isSpanned ? readHeading(bareHeader(column)) : column.heading,
  );
  const known = headings.filter((heading) =>
    vocabulary.termsOf(heading).some(({ role }) => role !== "bank"),
  );
  const words = known.filter((heading) => !isSymbol(heading));
  const isAlphabet = series.every(
    ({ header }, index) => header === String.fromCharCode(65 + index),
  );
  const { count, oneIn } = LAYOUT.fieldWords;
  const hasFewFields =
    known.length / series.length <= LAYOUT.fieldShare &&
    words.length < Math.max(count, series.length / oneIn);
  return series.length >= 2 && (isAlphabet || hasFewFields);
}

/** Without a file's folder and ending. */
function sheetName({ grid }: Table): string {
  return grid.name.replace(/^.*[\\/]/, "").replace(/\.(?:csv|tsv|txt|xls[xm]?)\b/i, "");
}

/** What a table may say that it holds: over its columns, in its titles, or by its name. */
export const captionsOf = /* @__PURE__ */ memoized((table: Table): Heading[] => {
  const first = wideShapeOf(table)?.series.at(0);
  const spanning = first
    ? [(first.lines ?? []).join(" ").replace(dateInHeader(first) ?? bareHeader(first), "")]
    : [];
  return [...spanning, ...table.titles, sheetName(table)]
    .flatMap((text) => [text, ...text.split(/[,:;!#]| [-–—] /)])
    .map((text) => readHeading(text.replaceAll("_", " ").replace(CAPTION_FILLER, " ")));
});

const longTables = /* @__PURE__ */ createMemo<Table>();

/**
 * The table as a row for each bank and date: columns "bank", "date" and `key`, then any others.
 * `reserved` are columns that hold another field, such as one rate among the banks.
 */
export function unpivot(
  table: Table,
  shape: WideShape,
  { key, label }: Field,
  reserved: readonly TableColumn[],
  findings: Findings,
): Table {
  const { name } = table.grid;
  let series = shape.series.filter((column) => !reserved.includes(column));
  const totals = findTotalColumns(series);
  if (totals.length > 0) {
    const headers = listed(totals.map(({ header }) => quoted(header)));
    const chosen = findings.decide({
      id: `${table.id}.totalColumns`,
      choices: { skip: "Leave out", keep: "Read as a bank" },
      proposed: "skip",
      settled: (value) =>
        value === "skip"
          ? `${headers} in ${name} left out as a total`
          : `${headers} in ${name} read as a bank`,
    });
    if (chosen !== "keep") series = series.filter((column) => !totals.includes(column));
  }
  const figures = series.length * table.sourceRows.length;
  if (figures > MAX_WIDE_FIGURES) {
    findings.refuse(
      `${name} has ${grouped(figures)} figures; with one column per ${shape.across} the limit is ${grouped(MAX_WIDE_FIGURES)}. Split it by bank`,
      key,
      ...table.vocabulary.rowKeys,
    );
    return table;
  }
  const units = series.map(
    (column) =>
      readHeading(...(column.lines ?? []).map((line) => line.replace(bareHeader(column), ""))).unit,
  );
  const distinct = new Set(units.map((unit) => [unit.scale, unit.fraction, unit.currency].join()));
  if (distinct.size > 1)
    findings.refuse(`The columns of ${name} are in different units; bring them to one`, key);
  findings.report(
    { id: `${key}.layout`, field: key },
    "wide",
    `One column per ${shape.across}`,
    `${label} read from ${name}, with one column per ${shape.across} (${counted(series.length, shape.across)})`,
  );

  return longTables(table, `${key} ${series.map(({ header }) => header).join("\n")}`, () => {
    const { rows, columns } = figurePositions(shape, series, table.sourceRows.length);
    const owners = series.map(shape.across === "date" ? dateInHeader : bareHeader);
    const across = plainColumn(
      shape.across,
      columns.map((column) => owners[column] ?? null),
    );
    const down = (header: KeyRole): TableColumn[] =>
      shape.key ? [plainColumn(header, pickCells(shape.key, rows).cells, shape.key.format)] : [];
    const keys = shape.across === "bank" ? [across, ...down("date")] : [...down("bank"), across];
    const values = {
      header: key,
      heading: { ...readHeading(key), unit: { ...unitOfTable(table, shape), ...units[0] } },
      cells: rows.map((row, at) => series[columns[at]].cells[row]),
      format: series[0]?.format,
    };
    const inSeries = new Set(shape.series);
    const others = table.columns
      .filter((one) => one !== shape.key && (reserved.includes(one) || !inSeries.has(one)))
      .map((column) => pickCells(column, rows));
    return selectRows(table, rows, [...keys, values, ...others]);
  });
}

/** What the corner, the name or a title says, for a table whose headers are all banks or dates. */
function unitOfTable(table: Table, { key }: WideShape): Unit | undefined {
  const fractions = table.titles.map((title) => ({ fraction: readHeading(title).unit.fraction }));
  const units: Unit[] = [key?.heading.unit ?? {}, readHeading(sheetName(table)).unit, ...fractions];
  return units.find(({ scale, fraction }) => (scale ?? fraction) !== undefined);
}

/** Where each figure is, bank by bank, without the blanks before its first and after its last. */
function figurePositions(
  shape: WideShape,
  series: readonly TableColumn[],
  rowCount: number,
): { rows: number[]; columns: number[] } {
  const positions = { rows: [] as number[], columns: [] as number[] };
  const banksAcross = shape.across === "bank";
  const bankCount = banksAcross ? series.length : rowCount;
  const dateCount = banksAcross ? rowCount : series.length;
  for (let bank = 0; bank < bankCount; bank++) {
    const cellAt = (date: number): Cell =>
      banksAcross ? series[bank].cells[date] : series[date].cells[bank];
    let [first, last] = [0, dateCount - 1];
    // A bank with no figure at all keeps one row, to say so.
    while (first < last && isMissing(cellAt(first))) first++;
    while (last > first && isMissing(cellAt(last))) last--;
    for (let date = first; date <= last; date++) {
      positions.rows.push(banksAcross ? date : bank);
      positions.columns.push(banksAcross ? bank : date);
    }
  }
  return positions;
}
