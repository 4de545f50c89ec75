import { counted } from "../../table/wording";
import type { Note } from "../frame/result";
import { compact } from "../frame/tables";
import { info, RISK_NEUTRAL, warning } from "../shared/notes";
import { percentText } from "../shared/significance";
import { frequencyNotes, isFrequency } from "../shared/timeline/frequency";
import { fitsSeries, type MarketInputs, type MarketOptions } from "./declaration";
import type { Estimate } from "./estimate";
import type { ReportingDates } from "./reporting-dates";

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
    !linear &&
      hasSeriesFit &&
      info(
        "The iterative and likelihood fits take each step in debt for a return on assets. A straight line between reports can give a much lower volatility.",
      ),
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
