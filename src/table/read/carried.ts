import type { Cell } from "../grid";
import type { CarriedColumn, DateColumn } from "../inputs";
import { createMemo } from "../memo";
import type { Table, TableColumn } from "../shape/table";
import { cellText, isBlank, isMissing, readDate } from "../text/cells";
import { hiddenScale, isDateFormat, isPercentFormat } from "../text/number-format";
import { SCALE_NAMES, shift } from "../text/units";
import { parseNumbers, provenMark, tableMark } from "./parse-numbers";
import type { ScaledSource } from "./read-numbers";

// A result repeats, or "carries", the columns of the user's table beside its own.

const PERCENT_FORMAT = "0.00%";
/** Leading zeros, or more digits than a number keeps: an account or a code. */
const CODE = /^\s*(?:[+-]?0\d|\+\d+\s*$|\d{16,}\s*$|\d+e\d+\s*$)/i;

const unbound = /* @__PURE__ */ createMemo<CarriedColumn>();

function asFound({ header, cells, format }: TableColumn): CarriedColumn {
  return { header, values: cells, isDate: false, numberFormat: format };
}

function firstOf(cells: readonly Cell[], rowCount: number): readonly Cell[] {
  return rowCount < cells.length ? cells.slice(0, rowCount) : cells;
}

function withNumbers(cells: readonly Cell[], numberAt: (row: number) => number): Cell[] {
  return cells.map((cell, row) => {
    const number = numberAt(row);
    if (!Number.isNaN(number)) return number;
    return isBlank(cell) ? null : cell;
  });
}

/** The power of ten in which a column of numbers is repeated: its header's, if that has one. */
function carriedPower({ source, parsed, power, targetPower }: ScaledSource): number {
  const { column, field } = source;
  const { scale, fraction } = column.heading.unit;
  if (field.kind === "money") {
    if (parsed.bareCount === 0) return scale ?? targetPower;
    return scale === power + hiddenScale(column.format) ? scale : power;
  }
  if (field.kind === "number") return power;
  return parsed.bareCount === 0 || (isPercentFormat(column.format) && power === 0)
    ? (fraction ?? 0)
    : power;
}

/** What a carried cell is multiplied by to give the job's value. */
export function carriedScale(read: ScaledSource): number {
  return shift(1, carriedPower(read) - read.targetPower) / read.divisor;
}

/** A unit that came from a title or an answer goes into the header, so the result can be read alone. */
export function carryNumbers(read: ScaledSource, rowCount: number): CarriedColumn {
  const { column, field } = read.source;
  const { values, ownUnit } = read.parsed;
  const power = carriedPower(read);
  const stated = field.kind === "money" ? column.heading.unit.scale : column.heading.unit.fraction;
  const unitName = field.kind === "money" ? SCALE_NAMES[power] : { "-2": "%", "-4": "bp" }[power];
  const needsUnit =
    stated === undefined && (power !== 0 || read.targetPower !== 0) && unitName !== undefined;
  const isRescaled = power !== read.power;
  const cells = firstOf(column.cells, rowCount);
  const isAsFound = !isRescaled && !cells.some((cell) => typeof cell === "string");
  const ownFormat =
    ownUnit && power === 0 && read.parsed.unit.fraction ? PERCENT_FORMAT : undefined;
  return {
    header: needsUnit ? `${column.header} (${unitName})` : column.header,
    values: isAsFound
      ? cells
      : withNumbers(cells, (row) => shift(values[row], (ownUnit?.[row] ? 0 : read.power) - power)),
    isDate: false,
    numberFormat: ownFormat ?? (isRescaled || column.format === "@" ? undefined : column.format),
    field: field.key,
  };
}

/** Months, quarters and years stay as written, since a day number would claim too much. */
export function carryDates(
  column: TableColumn,
  dates: DateColumn,
  field: string,
  rowCount: number,
): CarriedColumn {
  const cells = firstOf(column.cells, rowCount);
  if (dates.precision !== "day") {
    const values = cells.map((cell) => {
      if (typeof cell !== "string") return cell;
      return /^\d{4}(?:\.0*)?$/.test(cellText(cell))
        ? Number(cellText(cell))
        : cellText(cell) || null;
    });
    return { header: column.header, values, isDate: false, field };
  }
  return { ...asDays(column.header, cells, (row) => dates.values[row]), field };
}

/** A number that is no date becomes text, or it would be shown as one. */
function asDays(
  header: string,
  cells: readonly Cell[],
  dayAt: (row: number) => number,
): CarriedColumn {
  const values = cells.map((cell, row) => {
    const day = dayAt(row);
    if (!Number.isNaN(day)) return day;
    if (isBlank(cell)) return null;
    return typeof cell === "number" ? cellText(cell) : cell;
  });
  return { header, values, isDate: true };
}

export function carryText(column: TableColumn, field: string, rowCount: number): CarriedColumn {
  const values = firstOf(column.cells, rowCount).map((cell) =>
    typeof cell === "string" ? cellText(cell) || null : cell,
  );
  return { ...asFound(column), values, field };
}

/** A column that no field reads. */
export function carryUnbound(table: Table, column: TableColumn): CarriedColumn {
  return unbound(column, "", () => {
    const { cells, format, heading } = column;
    if (isDateFormat(format)) {
      const options = { isFormatted: true, date1904: table.grid.date1904 };
      const dayAt = (row: number): number => {
        const date = typeof cells[row] === "number" ? readDate(cells[row], options) : undefined;
        return date?.isSerial ? date.dmy : NaN;
      };
      return asDays(column.header, cells, dayAt);
    }
    const carried =
      (table.grid.origin === "text" && plainNumbers(table, column)) || asFound(column);
    const scale = heading.unit.scale ?? heading.unit.fraction ?? table.unit?.scale;
    const isMoney = table.vocabulary.termsOf(heading).some((term) => term.takesTitleUnit);
    const needsUnit = isMoney && scale && heading.unit.scale === undefined && scale in SCALE_NAMES;
    return needsUnit ? { ...carried, header: `${column.header} (${SCALE_NAMES[scale]})` } : carried;
  });
}

/** The column as numbers, if every cell is one beyond doubt. */
function plainNumbers(table: Table, column: TableColumn): CarriedColumn | undefined {
  const { cells, header, heading } = column;
  const { evidence } = parseNumbers(column, "point", "any");
  const mark = provenMark(evidence) ?? (evidence.either.count > 0 ? tableMark(table) : "point");
  if (!mark) return undefined;
  const { values, ownUnit, unit, bareCount, currencies } = parseNumbers(column, mark, "any");
  if (currencies.size > 0 || (ownUnit && (bareCount > 0 || unit.fraction !== -2))) return undefined;
  const isPlain = cells.every((cell, row) =>
    Number.isNaN(values[row]) ? isMissing(cell) : !CODE.test(cell as string),
  );
  if (!isPlain) return undefined;
  const power = ownUnit ? (heading.unit.fraction ?? 0) : 0;
  return {
    header,
    values: withNumbers(cells, (row) => shift(values[row], -power)),
    isDate: false,
    numberFormat: ownUnit && power === 0 ? PERCENT_FORMAT : undefined,
  };
}
