import { columnLetters } from "../address";
import type { Field } from "../field";
import type { Findings } from "../findings";
import type { Grid } from "../grid";
import { sizeProblem } from "../limits";
import { createMemo } from "../memo";
import { cellText, isFigure, isLabel } from "../text/cells";
import { unitsOfTitle } from "../text/heading";
import type { Vocabulary } from "../text/vocabulary";
import { BODY, HEADER } from "../thresholds";
import { counted, listed, quoted } from "../wording";
import { withBlocksStacked } from "./blocks";
import { type BodyRows, findBodyRows } from "./body-rows";
import { columnsOf } from "./columns";
import { findHeaderRows, type HeaderRows } from "./header-rows";
import { withItemsAsColumns } from "./items";
import { firstText, isFilledRow, lineOf, topRows, widthOf } from "./rows";
import { withSectionsAsColumn } from "./sections";
import { separateSettings } from "./settings";
import { commonUnit, type Table } from "./table";
import { looksTransposed, transpose } from "./transpose";

/** What the steps that find a grid's table share. */
interface Search extends Pick<Table, "id" | "grid" | "settings" | "vocabulary"> {
  readonly findings: Findings;
  /** " in Debt.csv", or nothing for the main table. */
  readonly place: string;
}

/** The kinds of row that may be no data, by the ending of their decision's id. */
const EXTRA_ROWS = {
  totals: "total row",
  namesakes: "Min, Max or Sum row",
  sums: "row of sums",
  footnotes: "footnote",
  lines: "ruled or numbered line",
  headers: "repeated header",
  below: "further table row",
  hidden: "hidden or filtered row",
};
/** The same for the columns of a table that has its fields in rows. */
const EXTRA_COLUMNS = {
  totals: "total column",
  namesakes: "Min, Max or Sum column",
  remarks: "remark column",
};

const bodies = /* @__PURE__ */ createMemo<BodyRows>();
const transposedGrids = /* @__PURE__ */ createMemo<ReturnType<typeof transpose>>();
const tables = /* @__PURE__ */ createMemo<Table>();

/** Finds the header and the rows of data. Undefined, with a problem, when there are none. */
export function findTable(
  grid: Grid,
  index: number,
  fields: readonly Field[],
  vocabulary: Vocabulary,
  findings: Findings,
): Table | undefined {
  const { name, rows } = grid;
  const tooLarge =
    sizeProblem(name, rows.length, 1) ?? sizeProblem(name, rows.length, widthOf(grid));
  if (tooLarge || topRows(grid).length === 0) {
    findings.refuse(tooLarge ?? `${name} is empty`);
    return undefined;
  }
  const isMain = index === 0;
  const table = readLayout({
    ...separateSettings(grid, isMain ? fields : [], vocabulary, findings),
    id: isMain ? "table" : `table${index + 1}`,
    vocabulary,
    findings,
    place: isMain ? "" : ` in ${name}`,
  });
  if (table.sourceRows.length === 0) {
    findings.refuse(`${name} has no rows of data under its header`);
    return undefined;
  }
  const reshapes = [withBlocksStacked, withSectionsAsColumn, withItemsAsColumns];
  return reshapes.reduce((result, reshape) => reshape(result, findings), table);
}

function readLayout(search: Search): Table {
  const { grid, id, settings, vocabulary, findings } = search;
  const header = chooseHeader(search);
  const body = bodyOf(grid, header, vocabulary);
  const isTransposed = chooseTransposed(
    search,
    looksTransposed(grid, header, body.filled, vocabulary),
  );
  const hidden = (grid.hiddenRows ?? []).filter(
    (row) => row > header.last && isFilledRow(grid.rows[row] ?? []),
  );
  // Down the first column, "Total liabilities" is a field.
  const extras = { ...body, hidden, ...(isTransposed && { totals: [], sums: [], below: [] }) };
  const kept = leaveOutExtras(search, EXTRA_ROWS, extras, (row) => {
    // A row is described by its first words, and not by its number or its date.
    const label = cellText(grid.rows[row].find(isLabel)) || firstText(grid.rows[row]);
    return `row ${grid.firstRow + row + 1} ${quoted(label)}`;
  });
  if (extras.below.length > 0 && findings.answer(`${id}.below`) === "keep") {
    findings.warn(
      `The further rows of ${grid.name} are read under the first header. Check that their columns are in the same order and units.`,
    );
  }
  const key = `${id} ${vocabulary.id} ${header.first} ${header.last} ${kept.key} ${settings.length}`;
  const tableOf = (from: Grid, headerRows: HeaderRows, rows: readonly number[]): Table => {
    const preamble = grid.rows.slice(0, header.first).filter(isFilledRow);
    const titles = preamble.map(lineOf);
    const corner = isTransposed ? [firstText(grid.rows[header.first] ?? [])] : [];
    const notes = body.footnotes.slice(0, BODY.notesSearched).map((row) => lineOf(grid.rows[row]));
    const offset = isTransposed ? grid.firstColumn : grid.firstRow;
    return {
      id,
      grid,
      vocabulary,
      columns: columnsOf(from, headerRows, rows, vocabulary),
      sourceRows: new Int32Array(rows).map((row) => offset + row),
      isTransposed,
      hadFieldsInRows: isTransposed,
      preamble,
      titles,
      settings,
      ...commonUnit([...titles, ...corner, ...notes].flatMap(unitsOfTitle)),
    };
  };
  if (!isTransposed) return tables(grid, key, () => tableOf(grid, header, kept.indexes()));

  const swapped = transposedGrids(grid, key, () =>
    transpose(grid, header, kept.indexes(), vocabulary),
  );
  const columns = bodyOf(swapped.grid, swapped.header, vocabulary);
  const remarks = columns.filled.filter((column) => {
    const cells = swapped.grid.rows[column].slice(header.last - header.first + 1);
    return cells.some(isLabel) && !cells.some(isFigure);
  });
  const describe = (column: number): string =>
    `column ${columnLetters(grid.firstColumn + column)} ${quoted(firstText(swapped.grid.rows[column]))}`;
  const banks = leaveOutExtras(search, EXTRA_COLUMNS, { ...columns, remarks }, describe);
  return tables(swapped.grid, banks.key, () =>
    tableOf(swapped.grid, swapped.header, banks.indexes()),
  );
}

function bodyOf(grid: Grid, header: HeaderRows, vocabulary: Vocabulary): BodyRows {
  return bodies(grid, `${vocabulary.id} ${header.first} ${header.last}`, () =>
    findBodyRows(grid, header, vocabulary),
  );
}

/** Reports each kind of extra, and lets the user keep or drop it. `key` identifies the outcome. */
function leaveOutExtras<Kind extends string>(
  { id, findings, place }: Search,
  nouns: Readonly<Record<Kind, string>>,
  found: Readonly<Record<NoInfer<Kind> | "filled", readonly number[]>>,
  describe: (index: number) => string,
): { key: string; indexes: () => readonly number[] } {
  const skipped = (Object.keys(nouns) as Kind[]).filter((kind) => {
    const indexes = found[kind];
    if (indexes.length === 0) return false;
    const count = counted(indexes.length, nouns[kind]);
    const examples = `${listed(indexes.slice(0, 3).map(describe))}${indexes.length > 3 ? ", among others" : ""}`;
    const reason = kind === "namesakes" ? ", whose figures do not summarise the others" : "";
    const usual = kind === "namesakes" || kind === "hidden" ? "keep" : "skip";
    const chosen = findings.decide({
      id: `${id}.${kind}`,
      choices: { skip: "Leave out", keep: "Read as data" },
      proposed: kind === "sums" ? undefined : usual,
      question: `The table${place} has ${examples}, which is the sum of all the other rows. Is it a total, to be left out?`,
      settled: (value) =>
        value === "skip"
          ? `${count} left out${place}: ${examples}${reason}`
          : `${count} included${place}: ${examples}${reason}`,
    });
    return chosen === "skip";
  });
  return {
    key: skipped.join(),
    indexes: () => {
      const dropped = new Set(skipped.flatMap((kind) => found[kind]));
      return dropped.size > 0 ? found.filled.filter((index) => !dropped.has(index)) : found.filled;
    },
  };
}

function chooseHeader({ grid, id, vocabulary, findings, place }: Search): HeaderRows {
  const found = findHeaderRows(grid, vocabulary);
  const top = topRows(grid);
  const valueOf = ({ first, last }: HeaderRows): string => {
    if (last < first) return "none";
    return [...new Set([first, last])].map((row) => grid.firstRow + row + 1).join("-");
  };
  const rowsOf = (name: string): string =>
    `${name.includes("-") ? "rows" : "row"} ${name.replace("-", " to ")}`;
  const singles = top.map((row) => ({ first: row, last: row }));
  const pairs = top
    .filter((row) => top.includes(row + 1))
    .map((row) => ({ first: row, last: row + 1 }));
  const answer = findings.answer(`${id}.header`);
  const isNear = (option: HeaderRows): boolean =>
    option.last <= found.last + HEADER.rowsOfferedBelow || valueOf(option) === answer;
  const options = [
    found,
    ...[...singles, ...pairs].filter(isNear),
    { first: top[0], last: top[0] - 1 },
  ];
  const chosen = findings.decide({
    id: `${id}.header`,
    choices: new Map(
      options
        .map(valueOf)
        .map((name) => [name, name === "none" ? "No header" : `In ${rowsOf(name)}`]),
    ),
    proposed: valueOf(found),
    obvious: found.first === top[0] && found.last === top[0],
    settled: (name) =>
      name === "none"
        ? `No header${place}: columns go by their letters`
        : `Header read from ${rowsOf(name)}${place}`,
  });
  return options.find((option) => valueOf(option) === chosen) ?? found;
}

function chooseTransposed({ id, findings, place }: Search, isLikely: boolean): boolean {
  const chosen = findings.decide({
    id: `${id}.fields`,
    choices: { across: "Fields across the top", down: "Fields down the first column" },
    proposed: isLikely ? "down" : "across",
    obvious: !isLikely,
    settled: (value) =>
      value === "down"
        ? `Fields read down the first column${place}, with a bank or a date in each other one`
        : `Fields read across the top${place}`,
  });
  return chosen === "down";
}
