import { pick } from "../../math/vectors";
import { type Fault, InputError } from "../../models/errors";
import { check, volatility } from "../../models/rules";
import type { EquitySeries, Span } from "../../models/series/asset-path";
import { movingVolatility, returnsOf } from "../../models/series/returns";
import { isoDate } from "../../table/days";
import { counted } from "../../table/wording";
import type { Options } from "../frame/options";
import {
  DAYS_A_YEAR,
  follows,
  type Frequency,
  frequencyOf,
  isFrequency,
  TOO_SHORT,
} from "../shared/timeline/frequency";
import { faultOn, type Figures } from "../shared/timeline/reports";
import type { Timeline } from "../shared/timeline/timelines";
import type { MarketFigures } from "./figures";

/** A window may take this much more or less time than its periods should, which leaves room for holidays. */
const MOST_STRETCH = 1.25;
/** A monthly price may repeat by chance, but not this many times in a row. */
const FROZEN_RETURNS = 3;

/** One bank's traded dates, and the window that ends on each. Methods throw a row's status. */
export class BankWindows {
  readonly bank: string;
  readonly frequency: Frequency | Fault;
  /** Rows of the main table, oldest first. A place is an index into these. */
  readonly rows: readonly number[];
  /** The log return of the prices from each place to the next. */
  readonly returns: Float64Array;
  private readonly days: Float64Array;
  private readonly length: number;
  /** For each place, the latest place at or before it where the trouble lies; or −1. */
  private readonly lastBadPrice: Int32Array;
  private readonly lastBadTerms: Int32Array;
  private readonly lastAfterGap: Int32Array;
  /** For each place, the one at which its price was first quoted. */
  private readonly lastMove: Int32Array;

  constructor(
    timeline: Timeline,
    allDays: Float64Array,
    private readonly figures: MarketFigures,
    options: Options,
  ) {
    const rows = timeline.rows.filter((row) => !figures.isUntraded(row));
    const days = pick(allDays, rows);
    const read = frequencyOf(days, options);
    const frequency =
      isFrequency(read) && options.has("maxGap")
        ? { ...read, longestStep: options.number("maxGap") }
        : read;
    const lacks = (...columns: Figures[]): Int32Array =>
      latestWhere(rows.length, (place) =>
        columns.some(({ values }) => Number.isNaN(values[rows[place]])),
      );

    this.bank = timeline.bank;
    this.frequency = frequency;
    this.rows = rows;
    this.days = days;
    this.length = options.number("window");
    this.returns = returnsOf(pick(figures.prices.values, rows), "log");
    this.lastBadPrice = lacks(figures.prices);
    this.lastBadTerms = lacks(figures.equity, figures.debt, figures.rate);
    this.lastAfterGap = latestWhere(
      rows.length,
      (place) =>
        place > 0 && isFrequency(frequency) && !follows(days[place - 1], days[place], frequency),
    );
    this.lastMove = latestWhere(rows.length, (place) => this.returns[place - 1] !== 0);
  }

  equityVol(place: number): number {
    const frequency = this.knownFrequency();
    const start = place - this.length;
    if (start < 0) {
      refuse(
        TOO_SHORT,
        `The history has ${counted(place, "return")} so far, and the window needs ${this.length}`,
      );
    }
    this.refuseHole(this.lastBadPrice[place], start, this.figures.prices);
    this.refuseUnevenDates(start, place, frequency);
    this.refuseFrozenPrice(place, frequency);
    const returns = this.returns.subarray(start, place);
    return check(
      "equityVol",
      movingVolatility("equity", returns, frequency.periodsPerYear),
      volatility,
    );
  }

  /** For a place that has an equity volatility. A series fit needs debt and a rate throughout. */
  spanForFit(place: number): Span {
    const { equity, debt, rate } = this.figures;
    this.refuseHole(this.lastBadTerms[place], place - this.length, equity, debt, rate);
    return { start: place - this.length, end: place + 1 };
  }

  series(horizon: number): EquitySeries {
    const [equity, debt, rate] = [this.figures.equity, this.figures.debt, this.figures.rate].map(
      ({ values }) => pick(values, this.rows),
    );
    return { equity, debt, rate, horizon, periodsPerYear: this.knownFrequency().periodsPerYear };
  }

  private knownFrequency(): Frequency {
    if (isFrequency(this.frequency)) return this.frequency;
    throw new InputError(this.frequency);
  }

  private refuseUnevenDates(start: number, place: number, frequency: Frequency): void {
    const { days, length } = this;
    const { name, periodsPerYear, days: period, longestStep } = frequency;
    const afterGap = this.lastAfterGap[place];
    if (afterGap > start) {
      refuse(
        "the window has a gap",
        `The dates jump from ${isoDate(days[afterGap - 1])} to ${isoDate(days[afterGap])}, inside the window`,
      );
    }
    const span = days[place] - days[start];
    if (span > MOST_STRETCH * length * period + longestStep) {
      refuse(
        "the window has too many dates missing",
        `The window's ${length} returns reach back to ${isoDate(days[start])}, as too many dates are missing`,
      );
    }
    if (
      span <
      (length * Math.min(period, DAYS_A_YEAR / periodsPerYear)) / MOST_STRETCH - longestStep
    ) {
      refuse(
        "the window's dates are closer than the bank's others",
        `The window's ${length} returns reach back only to ${isoDate(days[start])}, but most of the bank's dates are ${name}; give prices at one frequency`,
      );
    }
  }

  /** Data vendors repeat the last price of a share that no longer trades, and its PD would fall towards 0. */
  private refuseFrozenPrice(place: number, { longestStep }: Frequency): void {
    const since = this.lastMove[place];
    if (place - since < FROZEN_RETURNS || this.days[place] - this.days[since] <= longestStep)
      return;
    refuse(
      "the price has stopped moving",
      `The price has not moved since ${isoDate(this.days[since])}, as if trading had stopped; if it is a true price, allow a longer gap`,
    );
  }

  private refuseHole(place: number, start: number, ...columns: Figures[]): void {
    if (place < start) return;
    const fault = columns.map((column) => column.fault(this.rows[place])).find(Boolean);
    if (!fault) return;
    const { message } = fault.message.startsWith("On ") ? fault : faultOn(this.days[place], fault);
    refuse(`${fault.cause}, earlier in the window`, `The window is incomplete. ${message}`);
  }
}

function refuse(cause: string, message: string): never {
  throw new InputError({ cause, message });
}

function latestWhere(length: number, holds: (place: number) => boolean): Int32Array {
  const latest = new Int32Array(length);
  for (let place = 0; place < length; place++)
    latest[place] = holds(place) ? place : (latest[place - 1] ?? -1);
  return latest;
}
