import { InputError } from "../models/errors";
import {
  ALTMAN_WEIGHTS,
  altmanScore,
  capitalBuffer,
  HADAD_COEFFICIENTS,
  logitPd,
  MINIMUM_CAPITAL,
  zScore,
} from "../models/indicators/scores";
import * as rules from "../models/rules";
import { lineOf } from "./edge/arguments";
import type { Parameter } from "./edge/broadcast";
import { cellsOf, isBlank, isLeftOut } from "./edge/cells";
import { orError, rowWise } from "./edge/row-wise";
import { readAt, refuseSpareZeros } from "./edge/series";
import { spill } from "./edge/spill";

const BUFFER: Parameter[] = [
  { name: "capital", rule: rules.anyNumber },
  { name: "riskWeightedAssets", rule: rules.positive },
  { name: "minimum", rule: rules.share, omitted: MINIMUM_CAPITAL },
];

/** Any one ratio may be 0, but a bank whose ratios are all 0 is a blank row. */
function ratio(name: string): Parameter {
  return { name, rule: rules.anyNumber, zeroIsBlank: true };
}

/**
 * Capital buffer: a bank's ratio of capital to risk-weighted assets, less the required minimum.
 * @customfunction BANK_BUFFER BANK.BUFFER
 * @param capital Regulatory capital. A blank cell may count as 0.
 * @param riskWeightedAssets Risk-weighted assets, in the same money unit.
 * @param [minimum=0.08] The required ratio. 8% if left out; a blank cell may count as 0.
 * @example =BANK.BUFFER(15, 100) gives 0.07
 */
export function bankBuffer(
  capital: unknown[][],
  riskWeightedAssets: unknown[][],
  minimum?: unknown[][],
): Promise<unknown[][]> {
  return rowWise(BUFFER, [capital, riskWeightedAssets, minimum], (x) =>
    capitalBuffer(x[0] / x[1], x[2]),
  );
}

/**
 * A bank's Z-score: mean return on assets plus mean equity over assets, divided by the standard
 * deviation of that return. Higher is safer.
 * @customfunction BANK_ZSCORE BANK.ZSCORE
 * @param roa One bank's returns on assets, such as 1.2%, down a column or along a row.
 * @param equityRatio Its equity over assets at the same dates, or one value for all.
 * @remarks A date with a blank is skipped, but some platforms send a blank cell as 0. With one
 * equityRatio for all, returns that end in two zeros are refused as likely blanks. The standard
 * deviation is over n − 1. This is not Altman's score, which is BANK.ALTMAN.
 * @example =BANK.ZSCORE({0.01;0.02;0.03}, 0.1) gives 12
 */
export function bankZScore(roa: unknown[][], equityRatio: unknown[][]): unknown[][] {
  return spill(() => {
    const [returns, ratios] = [lineOf("roa", roa), lineOf("equityRatio", equityRatio)];
    if (ratios.length > 1 && ratios.length !== returns.length) {
      throw new InputError(
        `equityRatio has ${ratios.length} cells but roa has ${returns.length}; select ranges of one length`,
      );
    }
    if (ratios.length === 1) refuseSpareZeros("roa", returns, "equityRatio");
    const isMissing = (date: number): boolean =>
      isBlank(returns[date]) ||
      (ratios.length > 1 && (isBlank(ratios[date]) || (ratios[date] === 0 && returns[date] === 0)));
    const dates = [...returns.keys()].filter((date) => !isMissing(date));
    return zScore(
      dates.map((date) => readAt("roa", returns, date, rules.rate)),
      dates.map((date) => readAt("equityRatio", ratios, ratios.length > 1 ? date : 0, rules.rate)),
    );
  });
}

/**
 * Altman's 1968 Z-score, from five ratios weighted 1.2, 1.4, 3.3, 0.6 and 0.999. Higher is safer.
 * It was fitted to manufacturers, not banks.
 * @customfunction BANK_ALTMAN BANK.ALTMAN
 * @param workingCapital Working capital over total assets.
 * @param retainedEarnings Retained earnings over total assets.
 * @param ebit Earnings before interest and taxes over total assets.
 * @param equityToDebt Market value of equity over book value of debt.
 * @param sales Sales over total assets.
 * @remarks Give ratios as decimals, not amounts of money. A blank cell may count as 0.
 * @example =BANK.ALTMAN(0.1, 0.2, 0.1, 1, 1) gives 2.329
 */
export function bankAltman(
  workingCapital: unknown[][],
  retainedEarnings: unknown[][],
  ebit: unknown[][],
  equityToDebt: unknown[][],
  sales: unknown[][],
): Promise<unknown[][]> {
  return rowWise(
    Object.keys(ALTMAN_WEIGHTS).map(ratio),
    [workingCapital, retainedEarnings, ebit, equityToDebt, sales],
    altmanScore,
  );
}

/**
 * Probability of failure from a logit model of a bank's ratios: your own, or that of Hadad,
 * Santoso and Sarwedi (2004) for Indonesian banks.
 * @customfunction BANK_LOGIT BANK.LOGIT
 * @param ratios A bank in each row. By default: equity/deposits, loans/equity, fixed assets/capital, return on capital, equity/assets, loans/assets, treasuries/assets.
 * @param [coefficients] The intercept, then one for each ratio. Hadad's if left out.
 * @remarks The default coefficients are those that Wibowo (2017) prints: −7.148, then 0.0004, −0.637,
 * −80.24, −0.914, 0.503, 2.663 and −1.059. A blank cell may count as 0. The result is never 0: the
 * smallest is 1e-307.
 * @example =BANK.LOGIT({1,2}, {-1,0.5,0.75}) gives 0.731059
 */
export function bankLogit(ratios: unknown[][], coefficients?: unknown[][]): Promise<unknown[][]> {
  return orError(() => {
    const given = isLeftOut(coefficients) ? undefined : lineOf("coefficients", coefficients);
    const weights =
      given?.map((_, place) => readAt("coefficients", given, place, rules.anyNumber)) ??
      HADAD_COEFFICIENTS;
    const banks = cellsOf(ratios);
    if (banks[0].length !== weights.length - 1) {
      throw new InputError(
        `ratios has ${banks[0].length} column(s), but the ${weights.length} coefficients are an intercept and one each for ${weights.length - 1}; put a bank in each row`,
      );
    }
    const columns = banks[0].map((_, column) => banks.map((bank) => [bank[column]]));
    const parameters = columns.map((_, column) => ratio(`ratios (column ${column + 1})`));
    return rowWise(parameters, columns, (x) => logitPd(x, weights));
  });
}
