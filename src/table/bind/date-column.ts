import { isoDate } from "../days";
import type { Findings } from "../findings";
import type { Cell } from "../grid";
import type { DateColumn } from "../inputs";
import { createMemo } from "../memo";
import type { TableColumn } from "../shape/table";
import { cellText, missingFault, readDate } from "../text/cells";
import { type DateOrder, type ParsedDate, type Precision, PRECISIONS } from "../text/date-text";
import { type DateForm, digitsOf, likelyForms, readDigits } from "../text/digit-dates";
import { isDateFormat } from "../text/number-format";
import { listed, quoted } from "../wording";
import type { Source } from "./source";

type Order = DateOrder | "ymd";
/** A cell can be only day first, only month first, either, or a serial number. */
type Evidence = DateOrder | "either" | "serial";

const FIRST_PART = { dmy: "day", mdy: "month", ymd: "year" } as const;

interface ParsedDates {
  readonly values: Float64Array;
  readonly precision: Precision;
  /** The first cell with a short year, if every such cell could have its year first. */
  readonly yearFirst?: Cell;
  /** One of them ends in 30 or 31, which is more likely a month's last day than a year. */
  readonly isYearDoubtful: boolean;
  /** The first cell with each kind of evidence. */
  readonly examples: Partial<Record<Evidence, Cell>>;
}

const MOST_DATES_CACHED = 50_000;
const parsedColumns = /* @__PURE__ */ createMemo<ParsedDates>();

function parseDates(
  column: TableColumn,
  form: DateForm,
  order: Order,
  date1904: boolean,
): ParsedDates {
  return parsedColumns(column, `${form} ${order} ${date1904}`, () => {
    const { cells } = column;
    const options = { isFormatted: isDateFormat(column.format), date1904 };
    const read = (cell: Cell): ParsedDate | undefined => {
      const digits = form !== "usual" && digitsOf(cell);
      return digits ? readDigits(form, digits) : readDate(cell, options);
    };
    const values = new Float64Array(cells.length);
    const examples: ParsedDates["examples"] = {};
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
        if (date?.hasOrder) {
          yearFirst ??= cell;
          isYearFirstPossible &&= date.ymd !== undefined;
          isYearDoubtful ||= /\D3[01]$/.test(cellText(cell));
        }
        if (seen.size < MOST_DATES_CACHED) seen.set(cell, day);
        if (date) finest = Math.min(finest, PRECISIONS.indexOf(date.precision));
        const evidence = date && evidenceOf(date);
        if (evidence) examples[evidence] ??= cell;
      }
      values[row] = day;
    }
    const short = isYearFirstPossible ? { yearFirst, isYearDoubtful } : { isYearDoubtful: false };
    return { values, examples, precision: PRECISIONS[finest] ?? "day", ...short };
  });
}

function dayUnder(order: Order, date: ParsedDate | undefined): number {
  return date?.[order === "ymd" && !date.hasOrder ? "dmy" : order] ?? NaN;
}

function evidenceOf({ dmy, mdy, hasOrder, isSerial }: ParsedDate): Evidence | undefined {
  if (isSerial) return "serial";
  if (!hasOrder || dmy === mdy) return undefined;
  if (Number.isNaN(mdy)) return "dmy";
  return Number.isNaN(dmy) ? "mdy" : "either";
}

/** Undefined while the form of its digits, or the order of day and month, is asked. */
export function dateColumn(source: Source, findings: Findings): DateColumn | undefined {
  const { faultName: name, table, column } = source;
  const form = chooseDigitForm(source, findings);
  if (!form) return undefined;
  const dayFirst = parseDates(column, form, "dmy", table.grid.date1904 ?? false);
  const { examples } = dayFirst;
  const date1904 = chooseDateSystem(source, examples.serial, findings);
  const order = chooseOrder(source, dayFirst, findings);
  if (!order) return undefined;
  const text = examples.dmy ?? examples.mdy;
  if (examples.serial !== undefined && text !== undefined && examples.either === undefined) {
    findings.warn(
      `${source.name} mixes real dates with text such as ${quoted(cellText(text))}. A spreadsheet does that when it opens a file with day and month the other way round, so check the real ones.`,
    );
  }
  const { values, precision } = parseDates(column, form, order, date1904);
  return {
    header: column.header,
    values: values.slice(),
    precision,
    fault: (row) => {
      if (!Number.isNaN(values[row])) return undefined;
      const cell = column.cells[row];
      let remedy = "write it as 2014-12-31, Dec 2014, 2014Q4 or 2014";
      if (form !== "usual" && digitsOf(cell)) remedy = `its column is read as ${form}`;
      else if (readDate(cell)) remedy = `its column is read ${FIRST_PART[order]} first`;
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
function chooseDateSystem(
  { id, name, field, table, column }: Source,
  serial: Cell | undefined,
  findings: Findings,
): boolean {
  const stated = table.grid.date1904 ?? false;
  if (serial === undefined) return stated;
  const isFormatted = isDateFormat(column.format);
  const withExample = (system: string): string =>
    `${cellText(serial)} is ${isoDate(readDate(serial, { isFormatted, date1904: system === "1904" })?.dmy ?? 0)}`;
  const chosen = findings.decide({
    id: `${id}.system`,
    field: field.key,
    choices: {
      "1900": `1900 system: ${withExample("1900")}`,
      "1904": `1904 system: ${withExample("1904")}`,
    },
    proposed: stated ? "1904" : "1900",
    obvious: isFormatted,
    settled: (system) =>
      `${name} read as serial numbers of the ${system} system (${withExample(system)})`,
  });
  return chosen === "1904";
}

function chooseOrder(
  { id, name, field }: Source,
  { examples, yearFirst, isYearDoubtful }: ParsedDates,
  findings: Findings,
): Order | undefined {
  const { dmy, mdy, either } = examples;
  if ((dmy ?? mdy ?? either) === undefined && !isYearDoubtful) return "dmy";
  const withExample = (order: Order): string => {
    const example = order === "ymd" ? yearFirst : (either ?? examples[order]);
    const day = dayUnder(order, readDate(example));
    return Number.isNaN(day) ? "" : `: ${cellText(example)} is ${isoDate(day)}`;
  };
  const shown = (cell: Cell | undefined): string => quoted(cellText(cell));
  let question: string | undefined;
  if (isYearDoubtful)
    question = `${name} has ${shown(yearFirst)}, with a year of two digits. What comes first?`;
  else if (dmy !== undefined && mdy !== undefined)
    question = `${name} has both ${shown(dmy)} and ${shown(mdy)}. Does the day or the month come first?`;
  else if ((dmy ?? mdy) === undefined)
    question = `${name} has ${shown(either)}, and no day above 12. Does the day or the month come first?`;
  const orders: Order[] = yearFirst === undefined ? ["dmy", "mdy"] : ["dmy", "mdy", "ymd"];
  const proven = dmy === undefined ? "mdy" : "dmy";
  return findings.decide({
    id: `${id}.order`,
    field: field.key,
    choices: new Map(
      orders.map((order) => [order, `The ${FIRST_PART[order]} first${withExample(order)}`]),
    ),
    proposed: question ? undefined : proven,
    question,
    settled: (order) => `${name} read ${FIRST_PART[order]} first${withExample(order)}`,
  });
}

const FORM_LABELS: Partial<Record<DateForm, string>> = {
  unix: "Unix time in UTC",
  "unix-east": "Unix time of midnight east of UTC",
};
const digitForms = /* @__PURE__ */ createMemo<ReturnType<typeof likelyForms>>();

/** How the column's cells of bare digits are read. Undefined while it is asked. */
function chooseDigitForm(
  { id, name, field, table, column }: Source,
  findings: Findings,
): DateForm | undefined {
  const { date1904 } = table.grid;
  const isFormatted = isDateFormat(column.format);
  const forms = digitForms(column, "", () => likelyForms(column.cells, isFormatted, date1904));
  if (!forms) return "usual";
  const { possible, proposed, example } = forms;
  const labelOf = (form: DateForm): string => {
    if (form !== "usual") return FORM_LABELS[form] ?? form;
    if (readDate(example)?.isSerial) return "serial numbers";
    return example.length === 8 ? "yyyymmdd" : "yyyymm";
  };
  const withExample = (form: DateForm): string => {
    const date = readDigits(form, example, date1904);
    return `${labelOf(form)}${date ? ` (${example} is ${isoDate(date.dmy)})` : ""}`;
  };
  return findings.decide({
    id: `${id}.digits`,
    field: field.key,
    choices: new Map(possible.map((form) => [form, `As ${withExample(form)}`])),
    proposed,
    question: `${name} has ${example}, which could be ${listed(possible.map(labelOf), "or")}. Which is it?`,
    settled: (form) => `${name} read as ${withExample(form)}`,
  });
}
