import { median } from "../../math/summary";
import { pick } from "../../math/vectors";
import { returnsOf } from "../../models/series/returns";
import { counted } from "../../table/wording";
import type { Note } from "../frame/result";
import { compact } from "../frame/tables";
import { banksWarning, warning } from "../shared/notes";
import { isFrequency } from "../shared/timeline/frequency";
import type { MarketInputs } from "./declaration";
import type { Estimate } from "./estimate";
import type { Observed } from "./observe";
import type { ReportingDates } from "./reporting-dates";
import type { MarketSeries } from "./series";
import type { BankWindows } from "./windows";

/** Equity's usual share of a bank's assets lies well inside these. */
const LIKELY_SHARE = { min: 0.0003, max: 0.9 };
/** A day's log return this large is as likely a split or a typing error as a price. */
const JUMP = Math.log(1.9);

/** Buy-backs and staff options move the number of shares by less than this between reports. */
const SHARE_STEP = Math.log(1.1);
/** A year's dividends are above this share of equity, if any are paid. */
const LEAST_YIELD = 0.0002;

/** What in the data an analyst should look at. */
export function dataWarnings(
  inputs: MarketInputs,
  series: MarketSeries,
  { banks }: ReportingDates,
  observed: Observed,
): Note[] {
  const { equity, debt, statuses } = observed;
  const where = (holds: (bank: ReportingDates["banks"][number]) => boolean): string[] =>
    banks.filter(holds).map(({ bank }) => bank);
  const misScaled = where(({ rows }) => {
    const share = median(
      rows
        .filter((row) => statuses.isOk(row))
        .map((row) => equity[row] / (equity[row] + debt[row])),
    );
    return share < LIKELY_SHARE.min || share > LIKELY_SHARE.max;
  });
  const thinlyTraded = where(
    ({ windows: { returns } }) =>
      2 * returns.filter((value) => value === 0).length > returns.length,
  );
  const withJumps = where(
    ({ windows: { returns, frequency } }) =>
      isFrequency(frequency) &&
      frequency.days < 10 &&
      returns.some((value) => Math.abs(value) > JUMP),
  );
  return compact([
    banksWarning(
      misScaled,
      (count, names) =>
        `Equity is under 0.03% or over 90% of assets for ${count} (${names}); check that equity and debt are in one money unit.`,
    ),
    banksWarning(
      thinlyTraded,
      (count, names) =>
        `The price is unchanged on most dates for ${count} (${names}), which makes the volatility unreliable.`,
    ),
    banksWarning(withJumps, (count, names) =>
      inputs.adjustedPrice
        ? `The price about halves or doubles from one date to the next for ${count} (${names}); if that is a split or a share issue, give a price that is adjusted for it.`
        : `The price about halves or doubles from one date to the next for ${count} (${names}); if that is a split or a share issue, give an adjusted price.`,
    ),
    banksWarning(
      where(({ windows }) => hasShareStep(series, windows)),
      (count, names) =>
        `A step in the number of shares counts as a return, and overstates the volatility, for ${count} (${names}); give an adjusted price.`,
    ),
    banksWarning(
      where(({ windows }) => hasOddDividends(series, windows)),
      (count, names) =>
        `Dividends look like single payments or amounts per share for ${count} (${names}); give a whole year's, in money.`,
    ),
    disagreesWithPrice(inputs) &&
      warning(
        "Equity was used, but it is not price times shares. If it is book equity, choose no column for it.",
      ),
  ]);
}

export function otherMethodWarnings([, ...others]: readonly Estimate[]): Note[] {
  return others.flatMap(({ method, statuses }) =>
    statuses
      .failures()
      .map(({ cause, rows }) =>
        warning(`${method.label} has no figure on ${counted(rows.length, "more row")}: ${cause}.`),
      ),
  );
}

/** A split that reaches the price and the shares on one date leaves equity as it was. */
function hasShareStep(
  { shares, equity, prices }: MarketSeries,
  { rows, returns }: BankWindows,
): boolean {
  if (!shares || prices !== equity) return false;
  const steps = returnsOf(pick(shares.values, rows), "log");
  return steps.some((step, i) => Math.abs(step) > SHARE_STEP && returns[i] / step > 0.5);
}

function hasOddDividends(
  { dividends, equity }: MarketSeries,
  { rows, frequency }: BankWindows,
): boolean {
  if (!dividends) return false;
  const yields = rows.map((row) => dividends.values[row] / equity.values[row]);
  const isAlone = (paid: number, i: number): boolean =>
    paid > 0 && yields[i - 1] === 0 && yields[i + 1] === 0;
  const isWithinYear = isFrequency(frequency) && frequency.periodsPerYear > 1;
  return (
    median(yields.filter((paid) => paid > 0)) < LEAST_YIELD ||
    (isWithinYear && yields.some(isAlone))
  );
}

function disagreesWithPrice({ equity, price, shares }: MarketInputs): boolean {
  if (!equity || !price || !shares) return false;
  const logRatios = equity.values
    .map((value, row) => Math.log10(value / (price.values[row] * shares.values[row])))
    .filter(Number.isFinite);
  // A whole power of ten is only a difference of unit.
  return median(logRatios.map((log) => Math.abs(log - Math.round(log)))) > 0.01;
}
