import type { Findings } from "../findings";
import type { Cell } from "../grid";
import { MAX_WIDE_FIGURES } from "../limits";
import { createMemo } from "../memo";
import { isMissing, spread } from "../text/cells";
import { readHeading } from "../text/heading";
import type { Unit } from "../text/units";
import { counted, grouped, listed, quoted } from "../wording";
import { banksAmong, type Line } from "./namesakes";
import type { Table, TableColumn } from "./table";
import { isTotalLabel } from "./totals";
import { dateInHeader, ownName, sheetName, type WideShape } from "./wide";

const longTables = /* @__PURE__ */ createMemo<Table>();

/**
 * The table as a row for each bank and date: columns "bank", "date" and `key`, then any others.
 * `reserved` are columns that hold another field, such as one rate among the banks.
 */
export function lengthen(
  table: Table,
  shape: WideShape,
  { key, label }: { key: string; label: string },
  reserved: readonly TableColumn[],
  findings: Findings,
): Table {
  let series = shape.series.filter((column) => !reserved.includes(column));
  const totals = totalsAmong(series);
  if (totals.length > 0) {
    const chosen = findings.decide({
      id: `${table.id}.totalColumns`,
      choices: { skip: "Leave out", keep: "Read as a bank" },
      proposed: "skip",
      settled: (value) =>
        `${listed(totals.map(({ header }) => quoted(header)))} in ${table.grid.name} ${value === "skip" ? "left out as a total" : "read as a bank"}`,
    });
    if (chosen !== "keep") series = series.filter((column) => !totals.includes(column));
  }
  const figures = series.length * table.sourceRows.length;
  if (figures > MAX_WIDE_FIGURES) {
    findings.refuse(
      `${table.grid.name} has ${grouped(figures)} figures; with one column per ${shape.across} the limit is ${grouped(MAX_WIDE_FIGURES)}. Split it by bank`,
      key,
      "bank",
      "date",
    );
    return table;
  }
  const units = series.map(
    (column) =>
      readHeading(...(column.lines ?? []).map((line) => line.replace(ownName(column), ""))).unit,
  );
  if (
    new Set(units.map(({ scale, fraction, currency }) => [scale, fraction, currency].join())).size >
    1
  ) {
    findings.refuse(
      `The columns of ${table.grid.name} are in different units; bring them to one`,
      key,
    );
  }
  findings.decide({
    id: `${key}.layout`,
    field: key,
    choices: { wide: `One column per ${shape.across}` },
    proposed: "wide",
    settled: () =>
      `${label} read from ${table.grid.name}, with one column per ${shape.across} (${counted(series.length, shape.across)})`,
  });

  return longTables(table, `${key} ${series.map(({ header }) => header).join("\n")}`, () => {
    const places = placesOf(shape, series, table.sourceRows.length);
    const fromRow = (column: TableColumn): Cell[] => places.rows.map((row) => column.cells[row]);
    const names = series.map(
      (column) => (shape.across === "date" ? dateInHeader(column) : ownName(column)) ?? null,
    );
    const named = (header: string, cells: Cell[], format?: string): TableColumn => ({
      header,
      heading: readHeading(header),
      cells,
      format,
    });
    const across = named(
      shape.across,
      places.series.map((index) => names[index]),
    );
    const down =
      shape.key &&
      named(shape.across === "bank" ? "date" : "bank", fromRow(shape.key), shape.key.format);
    const values = named(
      key,
      places.rows.map((row, index) => series[places.series[index]].cells[row]),
      series[0]?.format,
    );
    const inSeries = new Set(shape.series);
    const others = table.columns
      .filter(
        (column) => column !== shape.key && (reserved.includes(column) || !inSeries.has(column)),
      )
      .map((column) => ({ ...column, cells: fromRow(column) }));
    const keys = (shape.across === "bank" ? [across, down] : [down, across]).filter(
      (column) => column !== undefined,
    );
    const unit = { ...unitOfTable(table, shape), ...units[0] };
    return {
      ...table,
      columns: [...keys, { ...values, heading: { ...values.heading, unit } }, ...others],
      sourceRows: Int32Array.from(places.rows, (row) => table.sourceRows[row]),
    };
  });
}

/** A ticker may be MAX or SUM, so such a column must also hold what its name says. */
function totalsAmong(series: readonly TableColumn[]): TableColumn[] {
  const labelled = series.filter(({ header }) => isTotalLabel(header));
  const lineOf = ({ header, cells }: TableColumn): Line => ({
    name: header,
    cells: spread(cells, 50),
  });
  if (labelled.length === 0) return [];
  const others = series.filter((column) => !labelled.includes(column)).map(lineOf);
  const banks = banksAmong(labelled.map(lineOf), () => [others.map(({ cells }) => cells)]);
  return labelled.filter(({ header }) => !banks.includes(header));
}

/** What the corner, the name or a title says, for a table whose headers are all banks or dates. */
function unitOfTable(table: Table, { key }: WideShape): Unit | undefined {
  const fractions = table.titles.map((title) => ({ fraction: readHeading(title).unit.fraction }));
  const units: Unit[] = [key?.heading.unit ?? {}, readHeading(sheetName(table)).unit, ...fractions];
  return units.find(({ scale, fraction }) => (scale ?? fraction) !== undefined);
}

/** Bank by bank. Blanks before a bank's first figure and after its last are no rows. */
function placesOf(
  shape: WideShape,
  series: readonly TableColumn[],
  rowCount: number,
): { rows: number[]; series: number[] } {
  const places = { rows: [] as number[], series: [] as number[] };
  const banksAcross = shape.across === "bank";
  const [bankCount, dateCount] = banksAcross
    ? [series.length, rowCount]
    : [rowCount, series.length];
  for (let bank = 0; bank < bankCount; bank++) {
    const cellAt = (date: number): Cell =>
      banksAcross ? series[bank].cells[date] : series[date].cells[bank];
    let [first, last] = [0, dateCount - 1];
    // A bank with no figure at all keeps one row, to say so.
    while (first < last && isMissing(cellAt(first))) first++;
    while (last > first && isMissing(cellAt(last))) last--;
    for (let date = first; date <= last; date++) {
      places.rows.push(banksAcross ? date : bank);
      places.series.push(banksAcross ? bank : date);
    }
  }
  return places;
}
