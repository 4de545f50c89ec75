import { columnLetters } from "../address";
import type { Field } from "../field";
import type { Findings } from "../findings";
import type { Grid } from "../grid";
import { sizeProblem } from "../limits";
import { createMemo } from "../memo";
import { cellText, isFigure, isLabel } from "../text/cells";
import { unitsOfTitle } from "../text/heading";
import type { Names } from "../text/vocabulary";
import { counted, listed, quoted } from "../wording";
import { withBlocksStacked } from "./blocks";
import { type BodyRows, findBodyRows } from "./body-rows";
import { columnsOf } from "./columns";
import { findHeaderRows, type HeaderRows } from "./header-rows";
import { withItemsSpread } from "./items";
import { firstFilled, firstText, lineOf, type Row, topRows, widthOf } from "./rows";
import { withSectionsNamed } from "./sections";
import { setSettingsApart } from "./settings";
import type { Setting, Table } from "./table";
import { looksTurned, turn } from "./turned";

interface Search {
  readonly grid: Grid;
  readonly settings: readonly Setting[];
  readonly id: string;
  readonly names: Names;
  readonly findings: Findings;
  /** " in Debt.csv", or nothing for the main table. */
  readonly place: string;
}

/** Rows or columns that may be no data. */
interface Aside {
  readonly key: string;
  readonly noun: string;
  readonly indexes: readonly number[];
  /** Undefined when the user must say. */
  readonly proposed?: "skip" | "keep";
  readonly doubt?: string;
  /** Follows the examples in what is said. */
  readonly why?: string;
}

const NO_SUMMARY = ", whose figures do not summarise the others";

const bodies = /* @__PURE__ */ createMemo<BodyRows>();
const turnings = /* @__PURE__ */ createMemo<ReturnType<typeof turn>>();
const tables = /* @__PURE__ */ createMemo<Table>();

/**
 * Finds the header and the rows of data. Undefined, with a problem, when there are none.
 * `fields` are those that a labelled value outside the table may give.
 */
export function findTable(
  grid: Grid,
  id: string,
  fields: readonly Field[],
  names: Names,
  findings: Findings,
): Table | undefined {
  const { name, rows } = grid;
  const tooLarge =
    sizeProblem(name, rows.length, 1) ?? sizeProblem(name, rows.length, widthOf(grid));
  if (tooLarge || topRows(grid).length === 0) {
    findings.refuse(tooLarge ?? `${name} is empty`);
    return undefined;
  }
  const table = readLayout({
    ...setSettingsApart(grid, fields, names, findings),
    id,
    names,
    findings,
    place: id === "table" ? "" : ` in ${name}`,
  });
  if (table.sourceRows.length > 0) {
    return [withBlocksStacked, withSectionsNamed, withItemsSpread].reduce(
      (sofar, reshape) => reshape(sofar, names, findings),
      table,
    );
  }
  findings.refuse(`${name} has no rows of data under its header`);
  return undefined;
}

function readLayout(search: Search): Table {
  const { grid, id, names } = search;
  const header = chooseHeader(search);
  const body = bodyOf(grid, header, names);
  const isTurned = chooseTurned(search, looksTurned(grid, header, body.filled, names));
  const hidden = (grid.hiddenRows ?? []).filter(
    (row) => row > header.last && firstFilled(grid.rows[row] ?? []) >= 0,
  );
  const kept = leaveOut(
    search,
    body.filled,
    (row) => `row ${grid.firstRow + row + 1} ${quoted(labelOf(grid.rows[row]))}`,
    [
      // Down the first column, "Total liabilities" is a field.
      { key: "totals", noun: "total row", indexes: isTurned ? [] : body.totals, proposed: "skip" },
      {
        key: "namesakes",
        noun: "Min, Max or Sum row",
        why: NO_SUMMARY,
        indexes: body.namesakes,
        proposed: "keep",
      },
      {
        key: "sums",
        noun: "row of sums",
        indexes: isTurned ? [] : body.sums,
        doubt: "is the sum of all the other rows. Is it a total, to be left out?",
      },
      { key: "footnotes", noun: "footnote", indexes: body.footnotes, proposed: "skip" },
      { key: "lines", noun: "ruled or numbered line", indexes: body.lines, proposed: "skip" },
      { key: "headers", noun: "repeated header", indexes: body.headers, proposed: "skip" },
      {
        key: "below",
        noun: "further table row",
        indexes: isTurned ? [] : body.below,
        proposed: "skip",
      },
      { key: "hidden", noun: "hidden or filtered row", indexes: hidden, proposed: "keep" },
    ],
  );
  if (!isTurned && body.below.length > 0 && search.findings.answer(`${id}.below`) === "keep") {
    search.findings.warn(
      `The further rows of ${grid.name} are read under the first header. Check that their columns are in the same order and units.`,
    );
  }
  const key = `${id} ${names.id} ${header.first} ${header.last} ${kept.key} ${search.settings.length}`;
  const notes = (): Omit<Table, "columns" | "sourceRows"> => {
    const preamble = grid.rows.slice(0, header.first).filter((row) => firstFilled(row) >= 0);
    const titles = preamble.map(lineOf);
    const corner = isTurned ? [firstText(grid.rows[header.first] ?? [])] : [];
    const footnotes = body.footnotes.slice(0, 20).map((row) => lineOf(grid.rows[row]));
    const units = [...titles, ...corner, ...footnotes].flatMap(unitsOfTitle);
    const hasSeveralUnits = units.some(({ scale }) => scale !== units[0].scale);
    return {
      id,
      grid,
      isTurned,
      hadFieldsInRows: isTurned,
      preamble,
      titles,
      settings: search.settings,
      hasSeveralUnits,
      unit: hasSeveralUnits ? undefined : units.at(0),
    };
  };
  if (!isTurned) {
    return tables(grid, key, () => {
      const rows = kept.indexes();
      const sourceRows = new Int32Array(rows).map((row) => grid.firstRow + row);
      return { ...notes(), columns: columnsOf(grid, header, rows, names), sourceRows };
    });
  }

  const turned = turnings(grid, key, () => turn(grid, header, kept.indexes(), names));
  const { filled, totals, namesakes } = bodyOf(turned.grid, turned.header, names);
  const describe = (column: number): string =>
    `column ${columnLetters(grid.firstColumn + column)} ${quoted(firstText(turned.grid.rows[column]))}`;
  const remarks = filled.filter((column) => {
    const cells = turned.grid.rows[column].slice(header.last - header.first + 1);
    return cells.some(isLabel) && !cells.some(isFigure);
  });
  const banks = leaveOut(search, filled, describe, [
    { key: "totals", noun: "total column", indexes: totals, proposed: "skip" },
    {
      key: "namesakes",
      noun: "Min, Max or Sum column",
      why: NO_SUMMARY,
      indexes: namesakes,
      proposed: "keep",
    },
    { key: "remarks", noun: "remark column", indexes: remarks, proposed: "skip" },
  ]);
  return tables(turned.grid, banks.key, () => {
    const rows = banks.indexes();
    const sourceRows = new Int32Array(rows).map((column) => grid.firstColumn + column);
    const columns = columnsOf(turned.grid, turned.header, rows, names);
    return { ...notes(), columns, sourceRows };
  });
}

/** A row goes by its first words, and not by its number or its date. */
function labelOf(row: Row): string {
  return cellText(row.find(isLabel)) || firstText(row);
}

function bodyOf(grid: Grid, header: HeaderRows, names: Names): BodyRows {
  return bodies(grid, `${names.id} ${header.first} ${header.last}`, () =>
    findBodyRows(grid, header, names),
  );
}

/** Says what is set aside, and lets the user keep it. `key` tells one outcome from another. */
function leaveOut(
  { id, findings, place }: Search,
  all: readonly number[],
  describe: (index: number) => string,
  asides: readonly Aside[],
): { key: string; indexes: () => readonly number[] } {
  const skipped = asides.filter(({ key, noun, indexes, proposed, doubt, why = "" }) => {
    if (indexes.length === 0) return false;
    const count = counted(indexes.length, noun);
    const examples = `${listed(indexes.slice(0, 3).map(describe))}${indexes.length > 3 ? ", among others" : ""}`;
    const chosen = findings.decide({
      id: `${id}.${key}`,
      choices: { skip: "Leave out", keep: "Read as data" },
      proposed,
      doubt: `The table${place} has ${examples}, which ${doubt}`,
      settled: (value) =>
        `${count} ${value === "skip" ? "left out" : "included"}${place}: ${examples}${why}`,
    });
    return chosen === "skip";
  });
  return {
    key: skipped.map(({ key }) => key).join(),
    indexes: () => {
      const dropped = new Set(skipped.flatMap(({ indexes }) => indexes));
      return dropped.size > 0 ? all.filter((index) => !dropped.has(index)) : all;
    },
  };
}

function chooseHeader({ grid, id, names, findings, place }: Search): HeaderRows {
  const found = findHeaderRows(grid, names);
  const top = topRows(grid);
  const nameOf = ({ first, last }: HeaderRows): string => {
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
    option.last <= found.last + 2 || nameOf(option) === answer;
  const options = [
    found,
    ...[...singles, ...pairs].filter(isNear),
    { first: top[0], last: top[0] - 1 },
  ];
  const chosen = findings.decide({
    id: `${id}.header`,
    choices: new Map(
      options
        .map(nameOf)
        .map((name) => [name, name === "none" ? "No header" : `In ${rowsOf(name)}`]),
    ),
    proposed: nameOf(found),
    obvious: found.first === top[0] && found.last === top[0],
    settled: (name) =>
      name === "none"
        ? `No header${place}: columns go by their letters`
        : `Header read from ${rowsOf(name)}${place}`,
  });
  return options.find((option) => nameOf(option) === chosen) ?? found;
}

function chooseTurned({ id, findings, place }: Search, isLikely: boolean): boolean {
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
