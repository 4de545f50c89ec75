import { type Field, holdsNumbers, identifiesRow, type TableSpec, type Term } from "../field";
import { contentOf, shareOfDates, type Table, type TableColumn } from "../shape/table";
import { captionsOf, wideShapeOf } from "../shape/wide";
import { type Heading, isSymbol } from "../text/heading";
import type { Vocabulary } from "../text/vocabulary";
import { LAYOUT, MATCH } from "../thresholds";

/** A column, or a whole wide table, that could hold a field. */
export interface Candidate {
  readonly field: Field;
  readonly table: Table;
  /** Undefined for a wide table. */
  readonly column?: TableColumn;
  readonly score: number;
}

export function isStrong({ score }: Candidate): boolean {
  return score > MATCH.weak;
}

/** Where the fields could come from, in every table that each may come from. */
export function candidatesOf(
  fields: readonly Field[],
  tables: readonly Table[],
  spec: TableSpec,
): Candidate[] {
  const all = tables.flatMap((table, index) => {
    if (index > 0 && !canBeJoined(table)) return [];
    const allowed = fields.filter((field) => index === 0 || field.joinable);
    const isWide = wideShapeOf(table)?.isLikely && (index > 0 || spec.wideField !== undefined);
    return allowed.flatMap((field) => {
      if (isWide) return wideCandidates(field, table, index === 0 ? spec : undefined);
      return [
        ...columnCandidates(field, table),
        ...(index > 0 ? loneColumnCandidates(field, table) : []),
      ];
    });
  });
  const { vocabulary } = tables[0];
  return [...vocabulary.terms.values()].reduce(
    (result, term) => resolveSharedName(result, term, vocabulary),
    all,
  );
}

/** The columns of one table that could hold the field. */
export function columnCandidates(field: Field, table: Table): Candidate[] {
  return table.columns.flatMap((column) => {
    if (field.role === "bank" && isCornerOverDates(table, column)) return [];
    let score = table.vocabulary.score(field, column.header, column.heading);
    if (score < MATCH.content) score = Math.max(score, scoreByContent(field, table, column));
    return score > 0 && suitsKind(field, column, score) ? [{ field, table, column, score }] : [];
  });
}

/** The columns that could be a table's banks or dates. */
export function keyCandidates(field: Field, table: Table): Candidate[] {
  const shape = wideShapeOf(table);
  const series = new Set<TableColumn | undefined>(shape?.isLikely ? shape.series : []);
  return columnCandidates(field, table).filter(({ column }) => !series.has(column));
}

function canBeJoined(table: Table): boolean {
  return (
    wideShapeOf(table) !== undefined ||
    Object.values(table.vocabulary.keyFields).some(
      (field) => field && keyCandidates(field, table).length > 0,
    )
  );
}

/** "Name" or "Code" over a column of dates describes the headers beside it, not its own cells. */
function isCornerOverDates({ vocabulary }: Table, column: TableColumn): boolean {
  return vocabulary.hasRole(column.heading, "bank") && contentOf(column).isPlainlyDates;
}

/** Banks and dates can be told by their cells where the header is missing or unknown. */
function scoreByContent(field: Field, table: Table, column: TableColumn): number {
  if (field.role === "date" && isCornerOverDates(table, column)) return MATCH.content;
  if (!identifiesRow(field) || table.vocabulary.knows(column.heading)) return 0;
  const looksRight =
    field.role === "bank"
      ? table.columns.find((other) => contentOf(other).isText) === column
      : contentOf(column).isPlainlyDates;
  if (!looksRight) return 0;
  return column.heading.parts.length === 0 ? MATCH.content : MATCH.weak;
}

/** The cells and the unit are of the field's kind. A good name excuses bad cells: they get faults. */
function suitsKind(field: Field, column: TableColumn, score: number): boolean {
  const { isEmpty, numbers, isNumbers, isPlainlyDates } = contentOf(column);
  if (field.kind === "text") return score > MATCH.weak || !isNumbers;
  if (field.kind === "date")
    return shareOfDates(column) > 0 || (score >= MATCH.keyInAnyCase && !isEmpty);
  const { fraction, scale } = column.heading.unit;
  if (isPlainlyDates || (field.kind === "money" && fraction && scale === undefined)) return false;
  return numbers > 0 || (score >= MATCH.name && !isSymbol(column.heading));
}

function scoreByCaption(field: Field, table: Table): number {
  if (!holdsNumbers(field) || field.many) return 0;
  const scores = captionsOf(table).map((heading) =>
    isSymbol(heading) ? 0 : table.vocabulary.score(field, "", heading),
  );
  return Math.min(MATCH.name, Math.max(0, ...scores));
}

/** `spec` is given for the main table, which holds the job's wide field unless it says otherwise. */
function wideCandidates(field: Field, table: Table, spec: TableSpec | undefined): Candidate[] {
  const series = new Set(wideShapeOf(table)?.series);
  // Among tickers, "D" and "DEP" are banks; only a rate can be a column of its own.
  const columns = columnCandidates(field, table).filter((candidate) => {
    const column = candidate.column as TableColumn;
    return (
      !series.has(column) ||
      (field.kind === "rate" && isStrong(candidate) && !isSymbol(column.heading))
    );
  });
  let score = scoreByCaption(field, table);
  if (spec?.wideField === field.key && score < MATCH.content) {
    const rival = Math.max(
      0,
      ...spec.fields.map((other) => (other === field ? 0 : scoreByCaption(other, table))),
    );
    if (rival <= MATCH.weak) score = rival === 0 ? MATCH.content : MATCH.weak;
  }
  return score > 0 ? [...columns, { field, table, score }] : columns;
}

/** "Risk-free rate.csv" with one column of figures, under a header such as "DGS1". */
function loneColumnCandidates(field: Field, table: Table): Candidate[] {
  const unknown = table.columns.filter(
    (column) => !table.vocabulary.knows(column.heading) && contentOf(column).isNumbers,
  );
  const isLone = table.columns.length <= LAYOUT.titledColumns && unknown.length === 1;
  const score = isLone ? scoreByCaption(field, table) : 0;
  return score > MATCH.weak ? [{ field, table, column: unknown[0], score: MATCH.content }] : [];
}

/**
 * A plain "Equity" is the book figure beside a market capitalisation, and the market figure
 * beside an equity volatility.
 */
function resolveSharedName(
  candidates: Candidate[],
  { key, sharesName }: Term,
  vocabulary: Vocabulary,
): Candidate[] {
  if (!sharesName) return candidates;
  const { book, volatility } = sharesName;
  const scoreOf = (heading: Heading, as: string): number =>
    vocabulary.meaningsOf(heading).get(as) ?? 0;
  const isMarket = (heading: Heading): boolean =>
    scoreOf(heading, key) >= MATCH.name && !scoreOf(heading, book);
  const headingsOf = ({ table, column }: Candidate): Heading[] =>
    column ? [column.heading] : captionsOf(table);
  const hasMarket = candidates.some(
    (one) => one.field.key === key && headingsOf(one).some(isMarket),
  );
  return candidates.flatMap((candidate) => {
    const { field, table, column } = candidate;
    if (!headingsOf(candidate).some((heading) => scoreOf(heading, key) && scoreOf(heading, book)))
      return [candidate];
    if (field.key === key && hasMarket) return [{ ...candidate, score: MATCH.sharedName }];
    const beside = column ? table.columns.map(({ heading }) => heading) : [];
    const mustBeMarket =
      beside.some((heading) => scoreOf(heading, volatility) > 0) && !beside.some(isMarket);
    return field.key === book && mustBeMarket ? [] : [candidate];
  });
}
