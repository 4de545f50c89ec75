import { addTo } from "../../../math/groups";
import type { Fault } from "../../../models/errors";
import { faultOf, positive } from "../../../models/rules";
import { calendarDate, dayOf, isoDate } from "../../../table/days";
import type { DateColumn, NumberInput } from "../../../table/inputs";
import { required } from "../../frame/inputs";
import { columnOf, isBlankAt, valueAt, type ValueColumn } from "../columns";
import type { Timelines } from "./timelines";

/** One figure of a bank, as dated in its own table. */
export interface Report {
  /** The first and last days that it is given for. */
  readonly day: number;
  readonly lastDay: number;
  readonly value: number | Fault;
}

/** By bank, oldest first. Figures that hold for every bank are under EVERY_BANK. */
export type Reports = ReadonlyMap<string, readonly Report[]>;

const EVERY_BANK = "";

export function reportsFor(reports: Reports, bank: string): readonly Report[] {
  return reports.get(bank) ?? reports.get(EVERY_BANK) ?? [];
}

/**
 * A field on its own dates, without its blanks; undefined if it has no dates. With `wholePeriod`, a
 * figure for a month, quarter or year holds from that period's first day, not its last.
 */
export function reportsOf(
  input: NumberInput,
  { hasBankColumn }: Timelines,
  wholePeriod = false,
): Reports | undefined {
  if (input.constant !== undefined) return undefined;
  const { numbers, dates } = input.source;
  // If the main table has no bank column, all reports belong to its only bank.
  const banks = hasBankColumn ? input.source.banks : undefined;
  if (!dates) return undefined;
  const ofBank = new Map<string, Report[]>();
  dates.values.forEach((lastDay, row) => {
    if (Number.isNaN(lastDay) || banks?.values[row] === "" || isBlankAt(numbers, row)) return;
    const day = wholePeriod ? periodStart(lastDay, dates) : lastDay;
    addTo(ofBank, banks?.values[row] ?? EVERY_BANK, { day, lastDay, value: valueAt(numbers, row) });
  });
  for (const [bank, reports] of ofBank) ofBank.set(bank, withoutRepeatedDates(input.key, reports));
  return ofBank;
}

function periodStart(lastDay: number, { precision }: DateColumn): number {
  if (precision === "day") return lastDay;
  const { year, month } = calendarDate(lastDay);
  return dayOf(year, month + 1 - { month: 1, quarter: 3, year: 12 }[precision], 1);
}

function withoutRepeatedDates(key: string, reports: Report[]): Report[] {
  const kept: Report[] = [];
  for (const report of reports.sort((a, b) => a.day - b.day)) {
    const last = kept[kept.length - 1];
    if (last?.day !== report.day) kept.push(report);
    else if (last.value !== report.value) {
      const cause = `${key} has two different figures for one date`;
      kept[kept.length - 1] = { ...report, value: { cause, message: `${cause}; keep one` } };
    }
  }
  return kept;
}

const LIABILITIES = "assets less book equity";

function liabilitiesFrom(assets: number | Fault, bookEquity: number | Fault): number | Fault {
  if (typeof assets !== "number") return assets;
  if (typeof bookEquity !== "number") return bookEquity;
  return faultOf(LIABILITIES, assets - bookEquity, positive) ?? assets - bookEquity;
}

/** Assets less book equity on each row of the main table. */
export function assetsLessEquity(assets: ValueColumn, bookEquity: ValueColumn): ValueColumn {
  const cells = Array.from(assets.values, (_, row) =>
    liabilitiesFrom(valueAt(assets, row), valueAt(bookEquity, row)),
  );
  return columnOf(LIABILITIES, cells);
}

/** Assets less book equity on the dates that have both, so that two quarters are never mixed. */
export function reportedAssetsLessEquity(assets: Reports, bookEquity: Reports): Reports {
  const liabilities = new Map<string, Report[]>();
  for (const bank of new Set([...assets.keys(), ...bookEquity.keys()])) {
    const equityOn = new Map(reportsFor(bookEquity, bank).map(({ day, value }) => [day, value]));
    const reports = reportsFor(assets, bank).flatMap((report) => {
      const equity = equityOn.get(report.day);
      return equity === undefined
        ? []
        : { ...report, value: liabilitiesFrom(report.value, equity) };
    });
    liabilities.set(bank, reports);
  }
  return liabilities;
}

/** The liabilities on each row of the main table, given or as assets less book equity. */
export function liabilitiesOf({
  liabilities,
  assets,
  bookEquity,
}: Record<"liabilities" | "assets" | "bookEquity", ValueColumn | undefined>): ValueColumn {
  return liabilities ?? assetsLessEquity(required(assets), required(bookEquity));
}

/** The fault with its date in the message, for the status of a row at another date. */
export function faultOn(day: number, fault: Fault): Fault {
  return { ...fault, day, message: `On ${isoDate(day)}, ${fault.message}` };
}
