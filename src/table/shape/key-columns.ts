import type { Role } from "../field";
import type { Findings } from "../findings";
import type { Cell } from "../grid";
import { createMemo, memoized } from "../memo";
import { cellText, isBlank, readDate } from "../text/cells";
import { monthOfName } from "../text/date-text";
import { counted, quoted } from "../wording";
import { madeUnique, plainColumn } from "./columns";
import { isMostly, type Table, type TableColumn } from "./table";

const countBlanks = /* @__PURE__ */ memoized(({ cells }: TableColumn) =>
  cells.reduce((count: number, cell) => count + Number(isBlank(cell)), 0),
);
const completed = /* @__PURE__ */ createMemo<Table>();

/** Fills down a bank, date or item that is written once, or in a merged cell, for all its rows. */
export function withKeysFilledDown(
  table: Table,
  role: Role,
  keys: TableColumn,
  idPrefix: string,
  findings: Findings,
): Table {
  const { cells } = keys;
  const blanks = countBlanks(keys);
  if (blanks === 0 || isBlank(cells[0])) return table;
  const count = counted(blanks, "blank cell");
  const isMostlyBlank = blanks * 2 >= cells.length;
  const chosen = findings.decide({
    id: `${idPrefix}.blanks`,
    choices: { above: `The ${role} above`, blank: "Leave blank" },
    proposed: isMostlyBlank ? "above" : "blank",
    obvious: role === "date" && !isMostlyBlank,
    settled: (value) =>
      value === "above"
        ? `${count} under ${quoted(keys.header)} read as the ${role} above`
        : `${count} under ${quoted(keys.header)} left blank`,
  });
  if (chosen !== "above") return table;
  return completed(table, `${role}s ${keys.header}`, () => {
    let above: Cell = null;
    const filled = cells.map((cell) => (isBlank(cell) ? above : (above = cell)));
    const columns = table.columns.map((one) => (one === keys ? { ...keys, cells: filled } : one));
    return { ...table, columns };
  });
}

/** A year beside a column of quarters or months. The new table has their date as its last column. */
export function withPeriodsJoined(
  table: Table,
  years: TableColumn,
  idPrefix: string,
  findings: Findings,
): Table {
  if (!isMostly(years, (cell) => readDate(cell)?.precision === "year")) return table;
  const parts = table.columns.flatMap((column) => {
    const write = periodWriter(column.heading.parts.flat().join(" "));
    return write && isMostly(column, (cell) => readDate(write("2000", cellText(cell))))
      ? [{ column, write }]
      : [];
  });
  // Where there are both, the month says more than the quarter.
  const part = parts.find(({ write }) => write === asMonth) ?? parts.at(0);
  if (!part) return table;
  const [year, period] = [years.header, part.column.header].map(quoted);
  const chosen = findings.decide({
    id: `${idPrefix}.parts`,
    choices: { both: `${year} and ${period}`, year: `${year} alone` },
    proposed: "both",
    settled: (value) =>
      value === "both"
        ? `Dates read from ${year} and ${period} together`
        : `Dates read from ${year} alone`,
  });
  if (chosen !== "both") return table;
  return completed(table, `dates ${years.header}`, () => {
    const [header] = madeUnique([...table.columns.map((one) => one.header), "date"]).slice(-1);
    const cells = years.cells.map((year, row) =>
      isBlank(year) ? null : part.write(cellText(year), cellText(part.column.cells[row])),
    );
    return { ...table, columns: [...table.columns, { ...plainColumn("date", cells), header }] };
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
