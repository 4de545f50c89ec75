import type { Fault } from "../../../models/errors";
import { isoDate } from "../../../table/days";
import { once } from "../../../table/memo";
import { compact } from "../../frame/tables";
import type { BankHistories } from "./bank-histories";
import type { LatestDeposits } from "./latest-deposits";
import { commonStep, hasStopped } from "../timeline/stopped";
import type { InsuredInputs } from "./inputs";

export const STALE_PD = {
  cause: "the bank's last PD is out of date",
  message: "The bank still reports deposits, but its last PD is out of date; give a later one",
};

export function closedFault(since: number, not: "billed" | "counted"): Fault {
  const message = `Closed: the bank has not reported since ${isoDate(since)}, and is not ${not}`;
  return { code: "closed", cause: "the bank has closed", message };
}

/** The dates on which banks gave one figure. */
interface Series {
  readonly daysOf: (bank: number) => number[];
  /** The last of such dates, if they ended long ago. */
  readonly ended: (days: readonly number[]) => number | undefined;
}

/** Which banks have stopped reporting. */
export interface Closures {
  /** The last date on which a closed bank reported; undefined for a live one. */
  closedSince(bank: number): number | undefined;
  /** The same, from the dates of deposits alone. */
  depositsEnded(days: readonly number[]): number | undefined;
  /** Its PDs stopped as long ago, so that the last of them is of no use. */
  isPdStale(bank: number): boolean;
}

/**
 * A report is a usable PD, deposits or book equity: vendors go on giving blanks or zeros for a bank
 * that has failed. Time is counted to the table's last date, since an assessment date may fall
 * between two reports.
 */
export function closuresOf(
  histories: BankHistories,
  { pd, date, bookEquity }: InsuredInputs,
  deposits: LatestDeposits,
  closedAfter: number | undefined,
): Closures {
  if (!date || closedAfter === undefined)
    return { closedSince: () => undefined, depositsEnded: () => undefined, isPdStale: () => false };
  const daysWhere =
    (holds: (row: number) => unknown) =>
    (bank: number): number[] =>
      Array.from(histories.rowsOf(bank).filter(holds), (row) => date.values[row]);
  const seriesOf = (daysOf: (bank: number) => number[]): Series => {
    const peersStep = once(() => commonStep(histories.bankCount, daysOf));
    return {
      daysOf,
      ended: (days) =>
        hasStopped(days, histories.lastDay, closedAfter, peersStep) ? days.at(-1) : undefined,
    };
  };
  const rows = seriesOf(daysWhere(() => true));
  const ofPd = seriesOf(daysWhere((row) => pd.values[row]));
  // A list of deposits with no dates is taken to be today's.
  const ofDeposits = seriesOf(
    (bank) => deposits.reportDays(bank) ?? (deposits.amounts[bank] > 0 ? [histories.lastDay] : []),
  );
  const reports = [ofPd, ofDeposits, seriesOf(daysWhere((row) => bookEquity?.values[row]))];
  return {
    closedSince(bank) {
      const ends = reports.flatMap(({ daysOf, ended }) => {
        const days = daysOf(bank);
        return days.length > 0 ? [ended(days)] : [];
      });
      if (ends.length === 0) return rows.ended(rows.daysOf(bank));
      return ends.includes(undefined) ? undefined : Math.max(...compact(ends));
    },
    depositsEnded: ofDeposits.ended,
    isPdStale: (bank) => ofPd.ended(ofPd.daysOf(bank)) !== undefined,
  };
}
