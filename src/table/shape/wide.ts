import { createMemo } from "../memo";
import { readDate } from "../text/date-cell";
import { type Heading, isUnitText, readHeading } from "../text/heading";
import { isSymbol, type Names } from "../text/vocabulary";
import { contentOf, namedDates, type Table, type TableColumn } from "./table";

/** A table of one field, with a bank a column or a date a column. */
export interface WideShape {
  readonly across: "bank" | "date";
  /** The dates of a table with banks across, or the banks of one with dates across. */
  readonly key?: TableColumn;
  readonly series: readonly TableColumn[];
  /** Its headers are plainly banks or dates, and not the names of fields. */
  readonly isLikely: boolean;
}

const CAPTION_FILLER =
  /\b(?:daily|weekly|monthly|quarterly|harian|bulanan|triwulanan|data|(?:by|per) bank|banks)\b/gi;
const shapes = /* @__PURE__ */ createMemo<WideShape | undefined>();
const captions = /* @__PURE__ */ createMemo<Heading[]>();

/** A header's last line without its unit, under any label that spans the columns. */
export function ownName(column: TableColumn): string {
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
  const words = ownName(column).split(/[ _]/);
  return words.map((_, from) => words.slice(from).join(" ")).find((text) => readDate(text));
}

export function wideShapeOf(table: Table, names: Names): WideShape | undefined {
  return shapes(table, "", () => {
    const { columns } = table;
    const means = (column: TableColumn, key: string): boolean =>
      names.meaningsOf(column.heading).has(key);
    const figures = columns.filter((column) => {
      const { isEmpty, numbers, isPlainlyDates } = contentOf(column);
      return isEmpty || (numbers >= 0.5 && !isPlainlyDates && !means(column, "rowNumber"));
    });
    const isDatedCorner =
      columns.length > 0 &&
      columns[0].heading.parts.length === 0 &&
      contentOf(columns[0]).dates === 1;
    const dates =
      columns.find((column) => means(column, "date") && namedDates(column) > 0.5) ??
      (isDatedCorner ? columns[0] : columns.find((column) => contentOf(column).isPlainlyDates));
    const banks = columns.find(
      (column) => column !== dates && means(column, "bank") && !/^bank .$/i.test(ownName(column)),
    );

    if (dates) {
      const series = figures.filter((column) => column !== dates);
      return {
        across: "bank",
        key: dates,
        series,
        isLikely: !banks && !table.hadFieldsInRows && areBanks(series, names),
      };
    }
    const series = figures.filter((column) => dateInHeader(column) !== undefined);
    if (series.length < 2 || new Set(series.map(dateInHeader)).size < series.length)
      return undefined;
    const key = banks ?? columns.find((column) => !figures.includes(column));
    return { across: "date", key, series, isLikely: series.length * 2 > figures.length };
  });
}

/** Few of the headers name a field, and those may be tickers: "RF", "V". */
function areBanks(series: readonly TableColumn[], names: Names): boolean {
  // A label that spans them all names the one field that they hold.
  const isSpanned = series.every(
    ({ lines = [] }) => lines.length > 1 && lines[0] === series[0].lines?.[0],
  );
  const headings = series.map((column) =>
    isSpanned ? readHeading(ownName(column)) : column.heading,
  );
  const known = headings.filter((heading) =>
    [...names.meaningsOf(heading).keys()].some((key) => key !== "bank"),
  );
  const words = known.filter((heading) => !isSymbol(heading));
  const isAlphabet = series.every(
    ({ header }, index) => header === String.fromCharCode(65 + index),
  );
  return (
    series.length >= 2 &&
    (isAlphabet ||
      (known.length * 3 <= series.length && words.length < Math.max(3, series.length / 10)))
  );
}

/** Without a file's folder and ending. */
export function sheetName({ grid }: Table): string {
  return grid.name.replace(/^.*[\\/]/, "").replace(/\.(?:csv|tsv|txt|xls[xm]?)\b/i, "");
}

/** What a table may say that it holds: over its columns, in its titles, or by its name. */
export function captionsOf(table: Table, names: Names): Heading[] {
  return captions(table, "", () => {
    const first = wideShapeOf(table, names)?.series.at(0);
    const spanning = first
      ? [(first.lines ?? []).join(" ").replace(dateInHeader(first) ?? ownName(first), "")]
      : [];
    return [...spanning, ...table.titles, sheetName(table)]
      .flatMap((text) => [text, ...text.split(/[,:;!#]| [-–—] /)])
      .map((text) => readHeading(text.replaceAll("_", " ").replace(CAPTION_FILLER, " ")));
  });
}
