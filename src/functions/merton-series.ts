import { type DefaultRisk, defaultRisk } from "../models/merton/default-risk";
import { termsOf } from "../models/merton/terms";
import * as rules from "../models/rules";
import { capmBeta, capmDrift } from "../models/series/capm";
import {
  annualVolatility,
  checkLength,
  periodsPerYearRule,
  RETURN_KINDS,
  returnsOf,
} from "../models/series/returns";
import { type SeriesFit, SeriesFitter } from "../models/series/series-fitter";
import { readChoice, readScalar } from "./edge/arguments";
import type { Argument } from "./edge/cells";
import { parameter as p } from "./edge/parameters";
import { readSeries } from "./edge/series";
import { report, spill } from "./edge/spill";

const FIT_LABELS = ["assets", "assetVol", "dd", "pd", "fittedDrift", "observations"] as const;

function readPeriods(periodsPerYear: Argument): number {
  return readScalar("periodsPerYear", periodsPerYear, periodsPerYearRule);
}

/** Reads the arguments that both fits take, fits them, and adds the risk on the last date. */
function fitSeries<Fit extends SeriesFit>(
  args: readonly Argument[],
  method: (fitter: SeriesFitter) => Fit,
): Fit & DefaultRisk & { observations: number } {
  const [equity, debt, rate] = readSeries(
    ["equity", args[0], p.equity.rule],
    ["debt", args[1], p.debt.rule],
    ["rate", args[2], p.rate.rule],
  );
  const periodsPerYear = readPeriods(args[3]);
  const horizon = readScalar("horizon", args[4], p.horizon.rule, p.horizon.omitted);
  const last = equity.length - 1;
  const drift = readScalar("drift", args[5], p.drift.rule, rate[last] ?? NaN);
  const fit = method(new SeriesFitter({ equity, debt, rate, periodsPerYear, horizon }));
  const risk = defaultRisk(
    fit.assets,
    fit.assetVol,
    termsOf(debt[last], rate[last], horizon, drift),
  );
  return { ...fit, ...risk, observations: equity.length };
}

/**
 * Annual volatility of a series of prices or values: the sample standard deviation of its returns,
 * scaled to a year.
 * @customfunction MERTON_VOL MERTON.VOL
 * @param values Prices or values, oldest first, down a column or along a row. Not returns.
 * @param periodsPerYear Dates in a year: 252 for daily, 52 for weekly, 12 for monthly, 4 for quarterly.
 * @param [returns="log"] "log" or "simple". "log" if left out.
 * @remarks Blank cells at either end are ignored; one inside the series is refused. Use prices that are
 * adjusted for splits. 252 returns need 253 prices.
 * @example =MERTON.VOL({100;104;101;107}, 4) gives 0.0916447
 */
export function mertonVol(
  values: unknown[][],
  periodsPerYear: unknown[][],
  returns?: string,
): unknown[][] {
  return spill(() => {
    const [series] = readSeries(["values", values, rules.positive]);
    checkLength("values", series.length);
    const kind = readChoice("returns", returns, RETURN_KINDS, "log");
    return annualVolatility(returnsOf(series, kind), readPeriods(periodsPerYear));
  });
}

/**
 * KMV's iterative fit to a history of equity. Reports assets, asset volatility, distance to default
 * and probability of default on the last date.
 * @customfunction MERTON_ITERATE MERTON.ITERATE
 * @param equity Market value of the bank's shares on each date, oldest first.
 * @param debt Face value of the liabilities on each date, or one value for all.
 * @param rate Annual risk-free rate, continuously compounded, on each date or one for all. A blank cell may count as 0.
 * @param periodsPerYear Dates in a year: 252 for daily, 52 for weekly, 12 for monthly, 4 for quarterly.
 * @param [horizon=1] Years until the debt is due. 1 if left out.
 * @param [drift] Expected annual return on assets. The last rate if left out; a blank cell may count as 0.
 * @param [output] One result alone: "assets", "assetVol", "dd", "pd", "fittedDrift" or "observations".
 * @remarks Finds the volatility at which the assets implied on each date have that same volatility. A step in
 * debt counts as a return on assets, so how debt is filled between reports matters. fittedDrift is too
 * noisy to use in the DD, and is only reported. Where no volatility fits, or several do, it gives #N/A.
 * @example =MERTON.ITERATE({10;11;9.5;10.5;8;9}, 100, 0.03, 12, 1, 0.03, "assetVol") gives 0.0578137
 */
export function mertonIterate(
  equity: unknown[][],
  debt: unknown[][],
  rate: unknown[][],
  periodsPerYear: unknown[][],
  horizon?: unknown[][],
  drift?: unknown[][],
  output?: string,
): unknown[][] {
  return report(FIT_LABELS, output, () =>
    fitSeries([equity, debt, rate, periodsPerYear, horizon, drift], (fitter) => fitter.iterate()),
  );
}

/**
 * Duan's maximum-likelihood fit to a history of equity. Reports assets, asset volatility with its
 * standard error, distance to default and probability of default on the last date.
 * @customfunction MERTON_MLE MERTON.MLE
 * @param equity Market value of the bank's shares on each date, oldest first.
 * @param debt Face value of the liabilities on each date, or one value for all.
 * @param rate Annual risk-free rate, continuously compounded, on each date or one for all. A blank cell may count as 0.
 * @param periodsPerYear Dates in a year: 252 for daily, 52 for weekly, 12 for monthly, 4 for quarterly.
 * @param [horizon=1] Years until the debt is due. 1 if left out.
 * @param [drift] Expected annual return on assets. The last rate if left out; a blank cell may count as 0.
 * @param [output] One result alone: "assets", "assetVol", "dd", "pd", "fittedDrift", "observations", "assetVolError" or "logLikelihood".
 * @remarks Close to MERTON.ITERATE on a sound bank, and often well above it on a distressed one. It needs no
 * starting value, and where the likelihood has several peaks it takes the highest. A search that would
 * end on a bound gives #N/A.
 * @example =MERTON.MLE({10;11;9.5;10.5;8;9}, 100, 0.03, 12, 1, 0.03, "assetVol") gives 0.0505081
 */
export function mertonMle(
  equity: unknown[][],
  debt: unknown[][],
  rate: unknown[][],
  periodsPerYear: unknown[][],
  horizon?: unknown[][],
  drift?: unknown[][],
  output?: string,
): unknown[][] {
  return report([...FIT_LABELS, "assetVolError", "logLikelihood"], output, () =>
    fitSeries([equity, debt, rate, periodsPerYear, horizon, drift], (fitter) =>
      fitter.maximiseLikelihood(),
    ),
  );
}

/**
 * Expected return on a bank's assets from the CAPM, for the drift of a real-world PD. Reports beta,
 * the expected return and the drift.
 * @customfunction MERTON_DRIFT MERTON.DRIFT
 * @param assets Value of the bank's assets on each date, oldest first.
 * @param market Level of a market index on the same dates. Not its returns.
 * @param rate Annual effective risk-free rate, on each date or one for all. A blank cell may count as 0.
 * @param periodsPerYear Dates in a year: 252 for daily, 52 for weekly, 12 for monthly, 4 for quarterly.
 * @param marketPremium The market's expected annual return above the rate, such as 6%. A blank cell may count as 0.
 * @param [output] One result alone: "beta", "expectedReturn" or "drift".
 * @remarks The expected return is the last rate plus beta times the premium. The drift is ln(1 + expected return).
 * @example =MERTON.DRIFT({100;102;101;105}, {50;52;50;53}, 0.04, 4, 0.06, "beta") gives 0.467379
 */
export function mertonDrift(
  assets: unknown[][],
  market: unknown[][],
  rate: unknown[][],
  periodsPerYear: unknown[][],
  marketPremium: unknown[][],
  output?: string,
): unknown[][] {
  return report(["beta", "expectedReturn", "drift"], output, () => {
    const [values, index, rates] = readSeries(
      ["assets", assets, p.assets.rule],
      ["market", market, rules.positive],
      ["rate", rate, p.rate.rule],
    );
    const premium = readScalar("marketPremium", marketPremium, rules.rate);
    const beta = capmBeta({
      assets: values,
      market: index,
      rate: rates,
      periodsPerYear: readPeriods(periodsPerYear),
    });
    return { beta, ...capmDrift(beta, rates[rates.length - 1], premium) };
  });
}
