import { pick } from "../../math/vectors";
import { type Fault, InputError } from "../../models/errors";
import { check, volatility } from "../../models/rules";
import type { EquitySeries, Span } from "../../models/series/asset-path";
import { movingVolatility, returnsOf } from "../../models/series/returns";
import { isoDate } from "../../table/days";
import { counted } from "../../table/wording";
import type { ValueColumn } from "../shared/columns";
import {
  DAYS_A_YEAR,
  follows,
  type Frequency,
  frequencyOf,
  isFrequency,
  shortHistory,
} from "../shared/timeline/frequency";
import { faultOn } from "../shared/timeline/reports";
import type { MarketOptions } from "./declaration";
import type { MarketSeries } from "./series";

/** A window may take this much more or less time than its periods should, which leaves room for holidays. */
const MAX_STRETCH = 1.25;
/** A monthly price may repeat by chance, but not this many times in a row. */
const MIN_FROZEN_RETURNS = 3;

/** One bank's traded dates, and the window that ends on each. An unusable one throws an InputError. */
export class BankWindows {
  readonly frequency: Frequency | Fault;
  /** Rows of the main table, oldest first. A position is an index into these. */
  readonly rows: readonly number[];
  /** The log return of the prices from each position to the next. */
  readonly returns: Float64Array;
  readonly days: Float64Array;
  /** The returns in a window. */
  readonly length: number;
  /** For each position, the latest position at or before it that has that fault; or −1. */
  private readonly lastBadPrice: Int32Array;
  private readonly lastBadTerms: Int32Array;
  private readonly lastAfterGap: Int32Array;
  private readonly lastSplit: Int32Array;
  /** For each position, the one at which its price was first quoted. */
  private readonly lastMove: Int32Array;

  constructor(
    allRows: readonly number[],
    allDays: Float64Array,
    private readonly series: MarketSeries,
    { periodsPerYear, maxGap, window }: MarketOptions,
  ) {
    const rows = allRows.filter((row) => !series.isUntraded(row));
    const days = pick(allDays, rows);
    const read = frequencyOf(days, periodsPerYear);
    const frequency = isFrequency(read) && maxGap ? { ...read, longestStep: maxGap } : read;
    const lastMissing = (...columns: ValueColumn[]): Int32Array =>
      latestWhere(rows.length, (position) =>
        columns.some(({ values }) => Number.isNaN(values[rows[position]])),
      );

    this.frequency = frequency;
    this.rows = rows;
    this.days = days;
    this.length = window;
    this.returns = returnsOf(pick(series.prices.values, rows), "log");
    this.lastBadPrice = lastMissing(series.prices);
    this.lastBadTerms = lastMissing(series.equity, series.debt, series.rate);
    this.lastAfterGap = latestWhere(
      rows.length,
      (position) =>
        position > 0 &&
        isFrequency(frequency) &&
        !follows(days[position - 1], days[position], frequency),
    );
    this.lastSplit = latestWhere(rows.length, (position) =>
      Boolean(series.splits?.unresolved.has(rows[position])),
    );
    this.lastMove = latestWhere(rows.length, (position) => this.returns[position - 1] !== 0);
  }

  equityVol(position: number): number {
    const frequency = this.knownFrequency();
    const start = position - this.length;
    if (start < 0) {
      const returns = counted(position, "return");
      throw new InputError(
        shortHistory(`The history has ${returns} so far, and the window needs ${this.length}`),
      );
    }
    this.refuseMissingValue(this.lastBadPrice[position], start, this.series.prices);
    this.refuseUnevenDates(start, position, frequency);
    this.refuseFrozenPrice(position, frequency);
    const returns = this.returns.subarray(start, position);
    const annual = movingVolatility("equity", returns, frequency.periodsPerYear);
    return check("equityVol", annual, volatility);
  }

  /** For a position that has an equity volatility. A series fit needs debt and a rate throughout. */
  spanForFit(position: number): Span {
    const { equity, debt, rate } = this.series;
    const start = position - this.length;
    this.refuseMissingValue(this.lastBadTerms[position], start, equity, debt, rate);
    const split = this.splitInWindow(position);
    if (split !== undefined) {
      refuse(
        "the shares do not follow a split",
        `The price and the number of shares do not split on one date, near ${isoDate(split)}, and the fit would take that for a return; correct the shares, or use the two equations with an adjusted price`,
      );
    }
    return { start, end: position + 1 };
  }

  /** The day of a split that makes a false step in equity, inside the window that ends here. */
  splitInWindow(position: number): number | undefined {
    const at = this.lastSplit[position];
    return at > position - this.length
      ? this.series.splits?.unresolved.get(this.rows[at])
      : undefined;
  }

  equitySeries(horizon: number): EquitySeries {
    const [equity, debt, rate] = [this.series.equity, this.series.debt, this.series.rate].map(
      ({ values }) => pick(values, this.rows),
    );
    return { equity, debt, rate, horizon, periodsPerYear: this.knownFrequency().periodsPerYear };
  }

  private knownFrequency(): Frequency {
    if (isFrequency(this.frequency)) return this.frequency;
    throw new InputError(this.frequency);
  }

  private refuseUnevenDates(start: number, position: number, frequency: Frequency): void {
    const { days, length } = this;
    const { name, periodsPerYear, days: period, longestStep } = frequency;
    const afterGap = this.lastAfterGap[position];
    if (afterGap > start) {
      refuse(
        "the window has a gap",
        `The dates jump from ${isoDate(days[afterGap - 1])} to ${isoDate(days[afterGap])}, inside the window`,
      );
    }
    const span = days[position] - days[start];
    if (span > MAX_STRETCH * length * period + longestStep) {
      refuse(
        "the window has too many dates missing",
        `The window's ${length} returns reach back to ${isoDate(days[start])}, as too many dates are missing`,
      );
    }
    const shortestPeriod = Math.min(period, DAYS_A_YEAR / periodsPerYear);
    if (span < (length * shortestPeriod) / MAX_STRETCH - longestStep) {
      refuse(
        "the window's dates are closer than the bank's others",
        `The window's ${length} returns reach back only to ${isoDate(days[start])}, but most of the bank's dates are ${name}; give prices at one frequency`,
      );
    }
  }

  /** Data vendors repeat the last price of a share that no longer trades, and its PD would fall towards 0. */
  private refuseFrozenPrice(position: number, { longestStep }: Frequency): void {
    const since = this.lastMove[position];
    if (
      position - since < MIN_FROZEN_RETURNS ||
      this.days[position] - this.days[since] <= longestStep
    )
      return;
    throw new InputError({
      code: "frozenPrice",
      cause: "the price has stopped moving",
      message: `The price has not moved since ${isoDate(this.days[since])}, as if trading had stopped; if it is a true price, allow a longer gap`,
    });
  }

  private refuseMissingValue(position: number, start: number, ...columns: ValueColumn[]): void {
    if (position < start) return;
    const fault = columns.map((column) => column.fault(this.rows[position])).find(Boolean);
    if (!fault) return;
    const { message } = fault.day === undefined ? faultOn(this.days[position], fault) : fault;
    refuse(`${fault.cause}, earlier in the window`, `The window is incomplete. ${message}`);
  }
}

function refuse(cause: string, message: string): never {
  throw new InputError({ cause, message });
}

function latestWhere(length: number, holds: (position: number) => boolean): Int32Array {
  const latest = new Int32Array(length);
  for (let position = 0; position < length; position++)
    latest[position] = holds(position) ? position : (latest[position - 1] ?? -1);
  return latest;
}
