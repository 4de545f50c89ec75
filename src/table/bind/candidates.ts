import type { Field, TableSpec } from "../field";
import { contentOf, namedDates, type Table, type TableColumn } from "../shape/table";
import { captionsOf, wideShapeOf } from "../shape/wide";
import type { Heading } from "../text/heading";
import { isSymbol, Match, type Names } from "../text/vocabulary";

/** A column, or a whole wide table, that could hold a field. */
export interface Candidate {
  readonly field: Field;
  readonly table: Table;
  /** Undefined for a wide table. */
  readonly column?: TableColumn;
  readonly score: number;
}

/** Every joined table is read for these, whether or not the job has such fields. */
export const KEY_FIELDS: readonly Field[] = [
  { key: "bank", label: "Bank", help: "", kind: "text" },
  { key: "date", label: "Date", help: "", kind: "date" },
];

/** The score of a column that has no header, or of a wide table that says nothing of itself. */
const BY_CONTENT = Match.name - 4 * Match.tier;

export function isStrong({ score }: Candidate): boolean {
  return score > Match.weak;
}

/** Where the fields could come from, in every table that each may come from. */
export function candidatesOf(
  fields: readonly Field[],
  tables: readonly Table[],
  spec: TableSpec,
  names: Names,
): Candidate[] {
  const all = tables.flatMap((table, index) => {
    if (index > 0 && !canBeJoined(table, names)) return [];
    const allowed = fields.filter((field) => index === 0 || field.joinable);
    const isWide =
      wideShapeOf(table, names)?.isLikely && (index > 0 || spec.wideField !== undefined);
    return allowed.flatMap((field) => {
      if (isWide) return wideCandidates(field, table, index === 0 ? spec : undefined, names);
      return [
        ...columnCandidates(field, table, names),
        ...(index > 0 ? loneColumnCandidates(field, table, names) : []),
      ];
    });
  });
  return tellEquitiesApart(all, names);
}

/** The columns of one table that could hold the field. */
export function columnCandidates(field: Field, table: Table, names: Names): Candidate[] {
  return table.columns.flatMap((column) => {
    if (field.key === "bank" && isCornerOverDates(column, names)) return [];
    let score = names.score(field, column.header, column.heading);
    if (score < BY_CONTENT) score = Math.max(score, scoreByContent(field, table, column, names));
    return score > 0 && fits(field, column, score) ? [{ field, table, column, score }] : [];
  });
}

/** The columns that could be a table's banks or dates. */
export function keyCandidates(field: Field, table: Table, names: Names): Candidate[] {
  const shape = wideShapeOf(table, names);
  const series = new Set<TableColumn | undefined>(shape?.isLikely ? shape.series : []);
  return columnCandidates(field, table, names).filter(({ column }) => !series.has(column));
}

function canBeJoined(table: Table, names: Names): boolean {
  return (
    wideShapeOf(table, names) !== undefined ||
    KEY_FIELDS.some((field) => keyCandidates(field, table, names).length > 0)
  );
}

/** "Name" or "Code" over a column of dates speaks of the headers beside it. */
function isCornerOverDates(column: TableColumn, names: Names): boolean {
  return names.meaningsOf(column.heading).has("bank") && contentOf(column).isPlainlyDates;
}

function scoreByContent({ key }: Field, table: Table, column: TableColumn, names: Names): number {
  if (key === "date" && isCornerOverDates(column, names)) return BY_CONTENT;
  if ((key !== "bank" && key !== "date") || names.meaningsOf(column.heading).size > 0) return 0;
  const isText = (other: TableColumn): boolean => {
    const { isEmpty, numbers, dates } = contentOf(other);
    return !isEmpty && numbers < 0.5 && dates < 0.5;
  };
  const looksRight =
    key === "bank"
      ? isText(column) && table.columns.find(isText) === column
      : contentOf(column).isPlainlyDates;
  if (!looksRight) return 0;
  return column.heading.parts.length === 0 ? BY_CONTENT : Match.weak;
}

/** The cells and the unit are of the field's kind. A good name excuses bad cells: they get faults. */
function fits(field: Field, column: TableColumn, score: number): boolean {
  const { isEmpty, numbers, isPlainlyDates } = contentOf(column);
  if (field.kind === "text") return score > Match.weak || numbers < 0.5;
  if (field.kind === "date") return namedDates(column) > 0 || (score >= Match.keyWords && !isEmpty);
  const { fraction, scale } = column.heading.unit;
  if (isPlainlyDates || (field.kind === "money" && fraction && scale === undefined)) return false;
  return numbers > 0 || (score >= Match.name && !isSymbol(column.heading));
}

function scoreByCaption(field: Field, table: Table, names: Names): number {
  if (field.kind === "text" || field.kind === "date" || field.many) return 0;
  const scores = captionsOf(table, names).map((heading) =>
    isSymbol(heading) ? 0 : names.score(field, "", heading),
  );
  return Math.min(Match.name, Math.max(0, ...scores));
}

/** `spec` is given for the main table, which holds the job's wide field unless it says otherwise. */
function wideCandidates(
  field: Field,
  table: Table,
  spec: TableSpec | undefined,
  names: Names,
): Candidate[] {
  const series = new Set(wideShapeOf(table, names)?.series);
  // Among tickers, "D" and "DEP" are banks; only a rate can be a column of its own.
  const columns = columnCandidates(field, table, names).filter((candidate) => {
    const column = candidate.column as TableColumn;
    return (
      !series.has(column) ||
      (field.kind === "rate" && isStrong(candidate) && !isSymbol(column.heading))
    );
  });
  let score = scoreByCaption(field, table, names);
  if (spec?.wideField === field.key && score < BY_CONTENT) {
    const rival = Math.max(
      0,
      ...spec.fields.map((other) => (other === field ? 0 : scoreByCaption(other, table, names))),
    );
    if (rival <= Match.weak) score = rival === 0 ? BY_CONTENT : Match.weak;
  }
  return score > 0 ? [...columns, { field, table, score }] : columns;
}

/** "Risk-free rate.csv" with one column of figures, under a header such as "DGS1". */
function loneColumnCandidates(field: Field, table: Table, names: Names): Candidate[] {
  const unknown = table.columns.filter(
    (column) => names.meaningsOf(column.heading).size === 0 && contentOf(column).numbers >= 0.5,
  );
  const score =
    table.columns.length <= 3 && unknown.length === 1 ? scoreByCaption(field, table, names) : 0;
  return score > Match.weak ? [{ field, table, column: unknown[0], score: BY_CONTENT }] : [];
}

/**
 * A plain "Equity" is the book figure beside a market capitalisation, and the market figure
 * beside an equity volatility.
 */
function tellEquitiesApart(candidates: readonly Candidate[], names: Names): Candidate[] {
  const scoreOf = (heading: Heading, key: string): number =>
    names.meaningsOf(heading).get(key) ?? 0;
  const isMarketCap = (heading: Heading): boolean =>
    scoreOf(heading, "equity") >= Match.name && !scoreOf(heading, "bookEquity");
  const headingsOf = ({ table, column }: Candidate): Heading[] =>
    column ? [column.heading] : captionsOf(table, names);
  const hasMarketCap = candidates.some(
    (candidate) => candidate.field.key === "equity" && headingsOf(candidate).some(isMarketCap),
  );
  return candidates.flatMap((candidate) => {
    const isPlain = headingsOf(candidate).some(
      (heading) => scoreOf(heading, "equity") > 0 && scoreOf(heading, "bookEquity") > 0,
    );
    if (!isPlain) return [candidate];
    if (candidate.field.key === "equity" && hasMarketCap)
      return [{ ...candidate, score: Match.name - Match.tier - 1 }];
    const beside = candidate.column ? candidate.table.columns.map(({ heading }) => heading) : [];
    const isMarket =
      beside.some((heading) => scoreOf(heading, "equityVol") > 0) && !beside.some(isMarketCap);
    return candidate.field.key === "bookEquity" && isMarket ? [] : [candidate];
  });
}
