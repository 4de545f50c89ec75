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
import type { Parameter, Values } from "./declare/parameter";
import { common } from "./declare/common";
import { onRanges, report } from "./declare/declaration";
import type { Numbers } from "./declare/library-input";
import { choice, number, series, seriesOrConstant } from "./declare/kinds";

const periodsPerYear = number(periodsPerYearRule).help(`Dates in a year: 252 for daily, 52 for
  weekly, 12 for monthly, 4 for quarterly.`);

const HISTORY = {
  equity: series(rules.positive).help(`Market value of the bank's shares on each date, oldest
    first.`),
  debt: seriesOrConstant(rules.positive).help(`Face value of the liabilities on each date, or one
    value for all.`),
  rate: seriesOrConstant(rules.rate).help(`Annual risk-free rate, continuously compounded, on each
    date or one for all. A blank cell may count as 0.`),
  periodsPerYear,
  horizon: common.horizon,
  drift: number(rules.rate).optional().help(`Expected annual return on assets. The last rate if left
    out; a blank cell may count as 0.`),
};
/** Typed as a list alone, because the model refuses a constant market. */
const market = seriesOrConstant(rules.positive).help(`Level of a market index on the same dates. Not
  its returns.`) as Parameter<Numbers, Float64Array>;
const FIT_LABELS = ["assets", "assetVol", "dd", "pd", "fittedDrift", "observations"] as const;

/** Fits a history of equity, and adds the risk on its last date. */
function fitHistory<Fit extends SeriesFit>(
  { equity, debt, rate, periodsPerYear, horizon, drift }: Values<typeof HISTORY>,
  method: (fitter: SeriesFitter) => Fit,
): Fit & DefaultRisk {
  const fit = method(new SeriesFitter({ equity, debt, rate, periodsPerYear, horizon }));
  const last = equity.length - 1;
  const terms = termsOf(debt[last], rate[last], horizon, drift);
  return { ...fit, ...defaultRisk(fit.assets, fit.assetVol, terms) };
}

export const mertonSeries = {
  vol: onRanges({
    help: `Annual volatility of a series of prices or values: the sample standard deviation of its
      returns, scaled to a year.`,
    remarks: `Blank cells at either end are ignored; one inside the series is refused. Use prices
      that are adjusted for splits. 252 returns need 253 prices.`,
    examples: ["=MERTON.VOL({100;104;101;107}, 4) gives 0.0916447"],
    parameters: {
      values: series(rules.positive).help(`Prices or values, oldest first, down a column or along a
        row. Not returns.`),
      periodsPerYear,
      returns: choice(RETURN_KINDS, "log").help('"log" or "simple". "log" if left out.'),
    },
    call: (bank) => {
      checkLength("values", bank.values.length);
      return annualVolatility(returnsOf(bank.values, bank.returns), bank.periodsPerYear);
    },
  }),

  iterate: report({
    help: `KMV's iterative fit to a history of equity. Reports assets, asset volatility, distance to
      default and probability of default on the last date.`,
    remarks: `Finds the volatility at which the assets implied on each date have that same
      volatility. A step in debt counts as a return on assets, so how debt is filled between reports
      matters. fittedDrift is too noisy to use in the DD, and is only reported. Where no volatility
      fits, or several do, it gives #N/A.`,
    examples: [
      '=MERTON.ITERATE({10;11;9.5;10.5;8;9}, 100, 0.03, 12, 1, 0.03, "assetVol") gives 0.0578137',
    ],
    parameters: HISTORY,
    call: (history) => fitHistory(history, (fitter) => fitter.iterate()),
    toCells: (fit, { equity }) => ({ ...fit, observations: equity.length }),
    labels: FIT_LABELS,
  }),

  mle: report({
    help: `Duan's maximum-likelihood fit to a history of equity. Reports assets, asset volatility
      with its standard error, distance to default and probability of default on the last date.`,
    remarks: `Close to MERTON.ITERATE on a sound bank, and often well above it on a distressed one.
      It needs no starting value, and where the likelihood has several peaks it takes the highest. A
      search that would end on a bound gives #N/A.`,
    examples: [
      '=MERTON.MLE({10;11;9.5;10.5;8;9}, 100, 0.03, 12, 1, 0.03, "assetVol") gives 0.0505081',
    ],
    parameters: HISTORY,
    call: (history) => fitHistory(history, (fitter) => fitter.maximiseLikelihood()),
    toCells: (fit, { equity }) => ({ ...fit, observations: equity.length }),
    labels: [...FIT_LABELS, "assetVolError", "logLikelihood"],
  }),

  drift: report({
    help: `Expected return on a bank's assets from the CAPM, for the drift of a real-world PD.
      Reports beta, the expected return and the drift.`,
    remarks: `The expected return is the last rate plus beta times the premium. The drift is ln(1 +
      expected return).`,
    examples: [
      '=MERTON.DRIFT({100;102;101;105}, {50;52;50;53}, 0.04, 4, 0.06, "beta") gives 0.467379',
    ],
    parameters: {
      assets: series(rules.positive).help("Value of the bank's assets on each date, oldest first."),
      market,
      rate: seriesOrConstant(rules.rate).help(`Annual effective risk-free rate, on each date or one
        for all. A blank cell may count as 0.`),
      periodsPerYear,
      marketPremium: number(rules.rate).help(`The market's expected annual return above the rate,
        such as 6%. A blank cell may count as 0.`),
    },
    checkFirst: ["assets", "marketPremium"],
    call: (bank) => {
      const { rate, assets, market, periodsPerYear } = bank;
      const beta = capmBeta({ assets, market, rate, periodsPerYear });
      return { beta, ...capmDrift(beta, rate[rate.length - 1], bank.marketPremium) };
    },
    labels: ["beta", "expectedReturn", "drift"],
  }),
};
