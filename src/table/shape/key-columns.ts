import type { Findings } from "../findings";
import type { Cell } from "../grid";
import { createMemo } from "../memo";
import { cellText, isBlank, spread } from "../text/cells";
import { readDate } from "../text/date-cell";
import { monthOfName } from "../text/date-text";
import { readHeading } from "../text/heading";
import { counted, quoted } from "../wording";
import { madeUnique } from "./columns";
import type { Table, TableColumn } from "./table";

const blankCounts = /* @__PURE__ */ createMemo<number>();
const mended = /* @__PURE__ */ createMemo<Table>();

/** A bank or a date that is written once, or in one merged cell, for all its rows. `id` starts the decision's. */
export function withKeysFilledDown(
  table: Table,
  { key, keys }: { key: string; keys: TableColumn },
  id: string,
  findings: Findings,
): Table {
  const { cells } = keys;
  const blanks = blankCounts(keys, "", () =>
    cells.reduce((count: number, cell) => count + Number(isBlank(cell)), 0),
  );
  if (blanks === 0 || isBlank(cells[0])) return table;
  const isUsual = blanks * 2 >= cells.length;
  const chosen = findings.decide({
    id: `${id}.blanks`,
    choices: { above: `The ${key} above`, blank: "Leave blank" },
    proposed: isUsual ? "above" : "blank",
    obvious: key === "date" && !isUsual,
    settled: (value) =>
      `${counted(blanks, "blank cell")} under ${quoted(keys.header)} ${value === "above" ? `read as the ${key} above` : "left blank"}`,
  });
  if (chosen !== "above") return table;
  return mended(table, `${key}s ${keys.header}`, () => {
    let above: Cell = null;
    const filled = {
      ...keys,
      cells: cells.map((cell) => (isBlank(cell) ? above : (above = cell))),
    };
    return {
      ...table,
      columns: table.columns.map((column) => (column === keys ? filled : column)),
    };
  });
}

/** A year beside a column of quarters or months. The new table has their date as its last column. */
export function withPeriodsJoined(
  table: Table,
  years: TableColumn,
  id: string,
  findings: Findings,
): Table {
  const filledOf = ({ cells }: TableColumn): Cell[] =>
    spread(cells, 60).filter((cell) => !isBlank(cell));
  const mostly = (column: TableColumn, test: (cell: Cell) => boolean): boolean =>
    filledOf(column).filter(test).length * 2 > filledOf(column).length;
  if (!mostly(years, (cell) => readDate(cell)?.precision === "year")) return table;
  const parts = table.columns.flatMap((column) => {
    const write = periodWriter(column.heading.parts.flat().join(" "));
    return write && mostly(column, (cell) => readDate(write("2000", cellText(cell))) !== undefined)
      ? [{ column, write }]
      : [];
  });
  // Where there are both, the month says more than the quarter.
  const part = parts.find(({ write }) => write === asMonth) ?? parts.at(0);
  if (!part) return table;
  const both = `${quoted(years.header)} and ${quoted(part.column.header)}`;
  const chosen = findings.decide({
    id: `${id}.parts`,
    choices: { both, year: `${quoted(years.header)} alone` },
    proposed: "both",
    settled: (value) =>
      `Dates read from ${value === "both" ? `${both} together` : `${quoted(years.header)} alone`}`,
  });
  if (chosen !== "both") return table;
  return mended(table, `dates ${years.header}`, () => {
    const header = madeUnique([...table.columns.map((column) => column.header), "date"]).at(
      -1,
    ) as string;
    const cells = years.cells.map((year, row) =>
      isBlank(year) ? null : part.write(cellText(year), cellText(part.column.cells[row])),
    );
    return {
      ...table,
      columns: [...table.columns, { header, heading: readHeading("date"), cells }],
    };
  });
}

type PeriodWriter = (year: string, part: string) => string;

const asMonth: PeriodWriter = (year, month) =>
  `${year}-${String(monthOfName(month.toLowerCase()) || month).padStart(2, "0")}`;
const asQuarter: PeriodWriter = (year, quarter) =>
  /^(?:\d|[iv]+)$/i.test(quarter) ? `${year} Q${quarter}` : `${year} ${quarter || "Q"}`;

function periodWriter(header: string): PeriodWriter | undefined {
  if (/^(?:month|bulan|bln)$/.test(header)) return asMonth;
  return /^(?:quarter|qtr|q|triwulan|kuartal|tw)$/.test(header) ? asQuarter : undefined;
}
