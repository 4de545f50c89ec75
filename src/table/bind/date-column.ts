import { isoDate } from "../days";
import type { Findings } from "../findings";
import type { Cell } from "../grid";
import type { DateColumn } from "../inputs";
import { createMemo } from "../memo";
import { isDateFormat, type TableColumn } from "../shape/table";
import { cellText, missingFault } from "../text/cells";
import { type DateCell, readDate } from "../text/date-cell";
import type { DateOrder, Precision } from "../text/date-text";
import { digitsOf, readDigits } from "../text/digit-dates";
import { quoted } from "../wording";
import { chooseDigitForm, type Form } from "./digit-form";
import type { Source } from "./source";

type Order = DateOrder | "ymd";

const FIRST = { dmy: "day", mdy: "month", ymd: "year" } as const;

interface WrittenDates {
  readonly values: Float64Array;
  readonly precision: Precision;
  /** The first cell with a short year, if every such cell could have its year first. */
  readonly yearFirst?: Cell;
  /** One of them ends in 30 or 31, which is more likely a month's last day than a year. */
  readonly isYearDoubtful: boolean;
  /** The first cell that can only be day first, only month first, either, or a serial number. */
  readonly examples: Partial<Record<DateOrder | "either" | "serial", Cell>>;
}

export const PRECISIONS: readonly Precision[] = ["day", "month", "quarter", "year"];
const written = /* @__PURE__ */ createMemo<WrittenDates>();

function writtenDates(
  column: TableColumn,
  form: Form,
  order: Order,
  date1904: boolean,
): WrittenDates {
  return written(column, `${form} ${order} ${date1904}`, () => {
    const { cells } = column;
    const options = { isFormatted: isDateFormat(column.format), date1904 };
    const read = (cell: Cell): DateCell | undefined => {
      if (form === "usual") return readDate(cell, options);
      const digits = digitsOf(cell);
      return digits ? readDigits(digits, form) : readDate(cell, options);
    };
    const values = new Float64Array(cells.length);
    const examples: WrittenDates["examples"] = {};
    // A panel repeats each date for every bank.
    const seen = new Map<Cell, number>();
    let finest = PRECISIONS.length;
    let yearFirst: Cell | undefined;
    let [isYearFirstPossible, isYearDoubtful] = [true, false];
    for (let row = 0; row < cells.length; row++) {
      const cell = cells[row];
      let day = seen.get(cell);
      if (day === undefined) {
        const date = read(cell);
        day = dayUnder(order, date);
        if (date?.ordered) {
          yearFirst ??= cell;
          isYearFirstPossible &&= date.ymd !== undefined;
          isYearDoubtful ||= /\D3[01]$/.test(cellText(cell));
        }
        if (seen.size < 50_000) seen.set(cell, day);
        if (date) finest = Math.min(finest, PRECISIONS.indexOf(date.precision));
        const sort = date && sortOfDate(date);
        if (sort) examples[sort] ??= cell;
      }
      values[row] = day;
    }
    const short = isYearFirstPossible ? { yearFirst, isYearDoubtful } : { isYearDoubtful: false };
    return { values, examples, precision: PRECISIONS[finest] ?? "day", ...short };
  });
}

function dayUnder(order: Order, date: DateCell | undefined): number {
  return date?.[order === "ymd" && !date.ordered ? "dmy" : order] ?? NaN;
}

function sortOfDate({
  dmy,
  mdy,
  ordered,
  isSerial,
}: DateCell): keyof WrittenDates["examples"] | undefined {
  if (isSerial) return "serial";
  if (!ordered || dmy === mdy) return undefined;
  if (Number.isNaN(mdy)) return "dmy";
  return Number.isNaN(dmy) ? "mdy" : "either";
}

/** Undefined while the form of its digits, or the order of day and month, is asked. */
export function dateColumn(source: Source, findings: Findings): DateColumn | undefined {
  const { faultName: name, table, column } = source;
  const form = chooseDigitForm(source, findings);
  if (!form) return undefined;
  const dayFirst = writtenDates(column, form, "dmy", table.grid.date1904 ?? false);
  const { examples } = dayFirst;
  const date1904 = chooseSystem(source, examples.serial, findings);
  const order = chooseOrder(source, dayFirst, findings);
  if (!order) return undefined;
  if (
    examples.serial !== undefined &&
    (examples.dmy ?? examples.mdy) !== undefined &&
    examples.either === undefined
  ) {
    findings.warn(
      `${source.name} mixes real dates with text such as ${quoted(cellText(examples.dmy ?? examples.mdy))}. A spreadsheet does that when it opens a file with day and month the other way round, so check the real ones.`,
    );
  }
  const { values, precision } = writtenDates(column, form, order, date1904);
  return {
    header: column.header,
    values: values.slice(),
    precision,
    fault: (row) => {
      if (!Number.isNaN(values[row])) return undefined;
      const cell = column.cells[row];
      let remedy = "write it as 2014-12-31, Dec 2014, 2014Q4 or 2014";
      if (form !== "usual" && digitsOf(cell)) remedy = `its column is read as ${form}`;
      else if (readDate(cell)) remedy = `its column is read ${FIRST[order]} first`;
      return (
        missingFault(name, cell) ?? {
          cause: `${name} is not a date`,
          message: `${name} is ${quoted(cellText(cell))}, which is not a date; ${remedy}`,
        }
      );
    },
  };
}

/** A workbook says which system it has. A text file does not. */
function chooseSystem(
  { id, name, field, table, column }: Source,
  serial: Cell | undefined,
  findings: Findings,
): boolean {
  const stated = table.grid.date1904 ?? false;
  if (serial === undefined) return stated;
  const isFormatted = isDateFormat(column.format);
  const reads = (system: string): string =>
    `${cellText(serial)} is ${isoDate(readDate(serial, { isFormatted, date1904: system === "1904" })?.dmy ?? 0)}`;
  const chosen = findings.decide({
    id: `${id}.system`,
    field: field.key,
    choices: { "1900": `1900 system: ${reads("1900")}`, "1904": `1904 system: ${reads("1904")}` },
    proposed: stated ? "1904" : "1900",
    obvious: isFormatted,
    settled: (system) =>
      `${name} read as serial numbers of the ${system} system (${reads(system)})`,
  });
  return chosen === "1904";
}

function chooseOrder(
  { id, name, field }: Source,
  { examples, yearFirst, isYearDoubtful }: WrittenDates,
  findings: Findings,
): Order | undefined {
  const { dmy, mdy, either } = examples;
  if ((dmy ?? mdy ?? either) === undefined && !isYearDoubtful) return "dmy";
  const reads = (order: Order): string => {
    const example = order === "ymd" ? yearFirst : (either ?? examples[order]);
    const day = dayUnder(order, readDate(example));
    return Number.isNaN(day) ? "" : `: ${cellText(example)} is ${isoDate(day)}`;
  };
  let doubt: string | undefined;
  if (isYearDoubtful)
    doubt = `${quoted(cellText(yearFirst))}, with a year of two digits. What comes first?`;
  else if (dmy !== undefined && mdy !== undefined)
    doubt = `both ${quoted(cellText(dmy))} and ${quoted(cellText(mdy))}. Does the day or the month come first?`;
  else if ((dmy ?? mdy) === undefined)
    doubt = `${quoted(cellText(either))}, and no day above 12. Does the day or the month come first?`;
  const orders: Order[] = yearFirst === undefined ? ["dmy", "mdy"] : ["dmy", "mdy", "ymd"];
  const proven = dmy === undefined ? "mdy" : "dmy";
  return findings.decide({
    id: `${id}.order`,
    field: field.key,
    choices: new Map(orders.map((order) => [order, `The ${FIRST[order]} first${reads(order)}`])),
    proposed: doubt ? undefined : proven,
    doubt: `${name} has ${doubt}`,
    settled: (order) => `${name} read ${FIRST[order]} first${reads(order)}`,
  });
}
