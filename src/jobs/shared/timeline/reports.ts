import type { Fault } from "../../../models/errors";
import { faultOf, positive } from "../../../models/rules";
import { calendarDate, dayOf, isoDate } from "../../../table/days";
import type { Column, DateColumn, Inputs } from "../../../table/inputs";
import { isBlankAt } from "../input-columns";

export type Figures = Column<Float64Array>;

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
 * A field on its own dates, without its blanks; undefined if it has no dates. With `wholePeriod`,
 * a figure for a month, quarter or year holds from that period's first day, not its last.
 */
export function reportsOf(inputs: Inputs, key: string, wholePeriod = false): Reports | undefined {
  if (inputs.numbers(key).constant !== undefined) return undefined;
  const { numbers, dates, banks: named } = inputs.keyed(key);
  const banks = inputs.has("bank") ? named : undefined;
  if (!dates) return undefined;
  const byBank = new Map<string, Report[]>();
  dates.values.forEach((lastDay, row) => {
    if (Number.isNaN(lastDay) || banks?.values[row] === "" || isBlankAt(numbers, row)) return;
    const bank = banks?.values[row] ?? EVERY_BANK;
    const reports = byBank.get(bank) ?? [];
    byBank.set(bank, reports);
    reports.push({
      day: wholePeriod ? periodStart(lastDay, dates) : lastDay,
      lastDay,
      value: figureAt(numbers, row),
    });
  });
  return new Map(Array.from(byBank, ([bank, reports]) => [bank, oneADay(key, reports)]));
}

function periodStart(lastDay: number, { precision }: DateColumn): number {
  if (precision === "day") return lastDay;
  const { year, month } = calendarDate(lastDay);
  return dayOf(year, month + 1 - { month: 1, quarter: 3, year: 12 }[precision], 1);
}

function oneADay(key: string, reports: Report[]): Report[] {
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
export function assetsLessEquity(assets: Figures, bookEquity: Figures): Figures {
  const at = (row: number): number | Fault =>
    liabilitiesFrom(figureAt(assets, row), figureAt(bookEquity, row));
  return figuresOf(
    LIABILITIES,
    Array.from(assets.values, (_, row) => at(row)),
  );
}

/** Assets less book equity on the dates that have both, so that two quarters are never mixed. */
export function reportedAssetsLessEquity(assets: Reports, bookEquity: Reports): Reports {
  const banks = new Set([...assets.keys(), ...bookEquity.keys()]);
  return new Map(
    Array.from(banks, (bank) => {
      const equityOn = new Map(reportsFor(bookEquity, bank).map(({ day, value }) => [day, value]));
      const reports = reportsFor(assets, bank).flatMap((report) => {
        const equity = equityOn.get(report.day);
        return equity === undefined
          ? []
          : [{ ...report, value: liabilitiesFrom(report.value, equity) }];
      });
      return [bank, reports];
    }),
  );
}

/** The liabilities on each row of the main table, given or as assets less book equity. */
export function liabilitiesOf(inputs: Inputs): Figures {
  if (inputs.has("liabilities")) return inputs.numbers("liabilities");
  return assetsLessEquity(inputs.numbers("assets"), inputs.numbers("bookEquity"));
}

export function figureAt(figures: Figures, row: number): number | Fault {
  const value = figures.values[row];
  return (Number.isNaN(value) && figures.fault(row)) || value;
}

export function figuresOf(header: string, cells: readonly (number | Fault | undefined)[]): Figures {
  return {
    header,
    values: Float64Array.from(cells, (cell) => (typeof cell === "number" ? cell : NaN)),
    fault(row) {
      const cell = cells[row];
      return typeof cell === "number" ? undefined : cell;
    },
  };
}

/** A fault of one date, as the status of another. */
export function faultOn(day: number, { cause, message }: Fault): Fault {
  return { cause, message: `On ${isoDate(day)}, ${message}` };
}
