import { median } from "../../math/summary";
import { pick } from "../../math/vectors";
import { returnsOf } from "../../models/series/returns";
import { counted } from "../../table/wording";
import type { Note } from "../frame/result";
import { compact } from "../frame/tables";
import { banksWarning, info, RISK_NEUTRAL, warning } from "../shared/notes";
import { percentText } from "../shared/significance";
import { frequencyNotes, isFrequency } from "../shared/timeline/frequency";
import { fitsSeries, type MarketInputs, type MarketOptions } from "./declaration";
import type { Estimate } from "./estimate";
import type { Observed, ReportingDates } from "./observe";
import type { MarketSeries } from "./series";
import type { BankWindows } from "./windows";

/** In years. The default window suits daily prices, and is longer than this for any others. */
const LONG_WINDOW = 4;

/** How the figures were made. */
export function methodNotes(
  { debt, adjustedPrice, dividends, assetPayout, drift }: MarketInputs,
  { debtFill, lag, winsorize, window }: MarketOptions,
  { banks }: ReportingDates,
  estimates: readonly Estimate[],
): Note[] {
  const methods = estimates.map(({ method }) => method);
  const hasSeriesFit = methods.some(fitsSeries);
  const linear = debtFill === "linear";
  const frequencies = banks.map(({ windows }) => windows.frequency).filter(isFrequency);
  const sparse = frequencies.find(({ periodsPerYear }) => window > LONG_WINDOW * periodsPerYear);
  const paysOut = estimates[0].assetPayout !== undefined;
  const method =
    methods.length > 1
      ? `Method: ${methods[0].label}, with the others beside it.`
      : `Method: ${methods[0].label}.`;
  const volatility = adjustedPrice
    ? `Equity volatility is that of the last ${window} log returns of the adjusted price.`
    : `Equity volatility is that of the last ${window} log returns of equity.`;
  return compact([
    info(`${method} ${volatility}`),
    ...frequencyNotes(frequencies),
    sparse &&
      warning(
        `A window of ${window} ${sparse.name} returns is about ${Math.round(window / sparse.periodsPerYear)} years long; ${sparse.periodsPerYear} make a year.`,
      ),
    !debt && info("Debt is book assets less book equity."),
    linear &&
      warning(
        "Debt runs in a straight line to the next report, which uses later data: these are not the PDs that could have been known at the time. After the last report, debt stays level.",
      ),
    linear &&
      lag > 0 &&
      warning("The publication lag was not used, as debt runs in a straight line."),
    !linear && lag === 0 && info("Debt is the latest reported, from the report's date."),
    !linear &&
      lag > 0 &&
      info(`Debt is the latest reported, from ${counted(lag, "day")} after the report's date.`),
    winsorize > 0 &&
      warning(
        methods.every(fitsSeries)
          ? "Nothing was winsorised: this method fits the whole series of equity."
          : `Equity volatility and equity's share of assets are winsorised at ${percentText(winsorize)} in each tail, over all banks and dates. That uses later data, and makes the most distressed banks look safer.`,
      ),
    hasSeriesFit &&
      adjustedPrice &&
      info(
        "The iterative and likelihood fits use equity itself, not the adjusted price, so a share issue counts as a return.",
      ),
    (dividends ?? assetPayout) &&
      !paysOut &&
      warning("Dividends were not used: only the two-equation method allows for them."),
    dividends &&
      paysOut &&
      info("The two equations take assetPayout as a year's dividends over equity plus debt."),
    !drift && RISK_NEUTRAL,
  ]);
}

/** Equity's usual share of a bank's assets lies well inside these. */
const PLAUSIBLE_SHARE = { min: 0.0003, max: 0.9 };
/** A log return this large is as likely a split or a typing error as a price. */
const SUSPECT_RETURN = Math.log(1.9);

/** Buy-backs and staff options move the number of shares by less than this between reports. */
const MAX_SHARE_STEP = Math.log(1.1);
/** A year's dividends are above this share of equity, if any are paid. */
const MIN_YIELD = 0.0002;

/** What in the data an analyst should look at. */
export function dataWarnings(
  inputs: MarketInputs,
  { series, banks }: ReportingDates,
  { equity, debt, statuses }: Observed,
): Note[] {
  const where = (holds: (bank: ReportingDates["banks"][number]) => boolean): string[] =>
    banks.filter(holds).map(({ bank }) => bank);
  const misScaled = where(({ rows }) => {
    const usable = rows.filter((row) => statuses.isOk(row));
    const share = median(usable.map((row) => equity[row] / (equity[row] + debt[row])));
    return share < PLAUSIBLE_SHARE.min || share > PLAUSIBLE_SHARE.max;
  });
  const thinlyTraded = where(
    ({ windows: { returns } }) =>
      2 * returns.filter((value) => value === 0).length > returns.length,
  );
  const withJumps = where(
    ({ windows: { returns, frequency } }) =>
      isFrequency(frequency) &&
      frequency.days < 10 &&
      returns.some((value) => Math.abs(value) > SUSPECT_RETURN),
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
  return steps.some((step, i) => Math.abs(step) > MAX_SHARE_STEP && returns[i] / step > 0.5);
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
    median(yields.filter((paid) => paid > 0)) < MIN_YIELD || (isWithinYear && yields.some(isAlone))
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
