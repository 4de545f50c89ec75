import { calendarDate } from "../../table/days";
import type { Options } from "../frame/options";
import type { Timeline, Timelines } from "../shared/timeline/timelines";
import type { MarketFigures } from "./figures";
import { BankWindows } from "./windows";

/** The rows of the result. */
export interface Reporting {
  /** For each, its row in the main table. */
  readonly rows: readonly number[];
  /** For each, its place among its bank's traded dates; −1 if it has none. */
  readonly places: readonly number[];
  /** Each bank's windows, and its `rows` in the result. */
  readonly banks: readonly (Timeline & { readonly windows: BankWindows })[];
}

const MONTHS_IN: Readonly<Record<string, number | undefined>> = {
  monthly: 1,
  quarterly: 3,
  yearly: 12,
};

/** Bank by bank, then the rows that belong to no bank's history, so that they too get a status. */
export function reportingOf(
  timelines: Timelines,
  figures: MarketFigures,
  options: Options,
): Reporting {
  const months = MONTHS_IN[options.text("reporting")];
  const periodOf = (row: number): number => {
    if (months === undefined) return timelines.days[row];
    const { year, month } = calendarDate(timelines.days[row]);
    return Math.floor((year * 12 + month - 1) / months);
  };
  const rows: number[] = [];
  const places: number[] = [];
  const banks = timelines.banks.map((timeline) => {
    const windows = new BankWindows(timeline, timelines.days, figures, options);
    // A period's last traded date, or else its last date.
    const chosen = new Map<number, { row: number; place: number }>();
    let traded = 0;
    for (const row of timeline.rows) {
      const period = periodOf(row);
      const place = windows.rows[traded] === row ? traded++ : -1;
      if (place >= 0 || (chosen.get(period)?.place ?? -1) < 0) chosen.set(period, { row, place });
    }
    const own = Array.from(chosen.values(), ({ row, place }) => {
      places.push(place);
      return rows.push(row) - 1;
    });
    return { bank: timeline.bank, rows: own, windows };
  });
  timelines.days.forEach((_, row) => {
    if (!timelines.fault(row)) return;
    rows.push(row);
    places.push(-1);
  });
  return { rows, places, banks };
}
