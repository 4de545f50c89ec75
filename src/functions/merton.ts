import { creditSpread, debtValue, equityValue, recoveryRate } from "../models/merton/claims";
import {
  capitalForPd,
  type DefaultRisk,
  defaultPoint,
  defaultRisk,
  distanceToDefault,
  firstPassagePd,
  naiveDefaultRisk,
} from "../models/merton/default-risk";
import { impliedAssets } from "../models/merton/implied-assets";
import { solveMerton } from "../models/merton/solve";
import { type Terms, termsOf } from "../models/merton/terms";
import * as rules from "../models/rules";
import type { Parameter } from "./edge/broadcast";
import { type Argument, cellsOf, type ResultCell } from "./edge/cells";
import { parameter as p } from "./edge/parameters";
import { rowWise, rowWiseResults } from "./edge/row-wise";

const TERMS = [p.debt, p.rate, p.horizon, p.drift, p.assetPayout];
const FROM_EQUITY = [p.equity, p.equityVol, ...TERMS];
const FROM_ASSETS = [p.assets, p.assetVol, ...TERMS];
const RISK_LABELS = ["assets", "assetVol", "dd", "pd"];

/** The numbers of the TERMS parameters, which begin at `first`. */
function termsAt(x: Float64Array, first: number): Terms {
  const drift = x[first + 3];
  return termsOf(
    x[first],
    x[first + 1],
    x[first + 2],
    Number.isNaN(drift) ? x[first + 1] : drift,
    x[first + 4],
  );
}

function riskCells({ assets, assetVol, dd, pd }: DefaultRisk): number[] {
  return [assets, assetVol, dd, pd];
}

/** A value does not depend on the drift, so these functions have no such argument. */
function valuation(
  first: Parameter,
  [amount, assetVol, debt, rate, horizon, assetPayout]: readonly Argument[],
  model: (amount: number, assetVol: number, terms: Terms) => number,
): Promise<ResultCell[][]> {
  const args = [amount, assetVol, debt, rate, horizon, null, assetPayout];
  return rowWise([first, p.assetVol, ...TERMS], args, (x) => model(x[0], x[1], termsAt(x, 2)));
}

/**
 * Solves Merton's two equations from a bank's equity, in place of Solver. Gives assets, asset
 * volatility, distance to default and probability of default.
 * @customfunction MERTON_SOLVE MERTON.SOLVE
 * @param equity Market value of the bank's shares, in the same money unit as debt.
 * @param equityVol Annual volatility of the share price, such as 35%.
 * @param debt Face value of the liabilities, deposits included.
 * @param rate Annual risk-free rate, continuously compounded. A blank cell may count as 0.
 * @param [horizon=1] Years until the debt is due. 1 if left out.
 * @param [drift=rate] Expected annual return on assets. The rate if left out; a blank cell may count as 0.
 * @param [assetPayout=0] Yearly dividends over assets, not the dividend yield. 0 if left out.
 * @param [output] One result alone, as an Excel Table needs: "assets", "assetVol", "dd" or "pd".
 * @remarks Needs no starting value. Give it columns of banks and it spills a row for each. Where no
 * answer satisfies both equations it gives #N/A.
 * @example =MERTON.SOLVE(3, 0.8, 10, 0.05, 1, 0.05, 0, "pd") gives 0.126971
 */
export function mertonSolve(
  equity: unknown[][],
  equityVol: unknown[][],
  debt: unknown[][],
  rate: unknown[][],
  horizon?: unknown[][],
  drift?: unknown[][],
  assetPayout?: unknown[][],
  output?: string,
): Promise<unknown[][]> {
  return rowWiseResults(
    FROM_EQUITY,
    [equity, equityVol, debt, rate, horizon, drift, assetPayout],
    RISK_LABELS,
    output,
    (x) => riskCells(solveMerton(x[0], x[1], termsAt(x, 2))),
  );
}

/**
 * Probability of default: that a bank's assets are worth less than its debt at the horizon.
 * @customfunction MERTON_PD MERTON.PD
 * @param assets Value of the bank's assets, in the same money unit as debt.
 * @param assetVol Annual volatility of the assets, such as 4%.
 * @param debt Face value of the liabilities, deposits included.
 * @param rate Annual risk-free rate, continuously compounded. A blank cell may count as 0.
 * @param [horizon=1] Years until the debt is due. 1 if left out.
 * @param [drift=rate] Expected annual return on assets. The rate if left out; a blank cell may count as 0.
 * @param [assetPayout=0] Yearly dividends over assets, not the dividend yield. 0 if left out.
 * @remarks Risk-neutral unless a drift is given. It is never 0: the smallest PD is 1e-307.
 * @example =MERTON.PD(140, 0.25, 100, 0.05) gives 0.0776745
 */
export function mertonPd(
  assets: unknown[][],
  assetVol: unknown[][],
  debt: unknown[][],
  rate: unknown[][],
  horizon?: unknown[][],
  drift?: unknown[][],
  assetPayout?: unknown[][],
): Promise<unknown[][]> {
  return rowWise(
    FROM_ASSETS,
    [assets, assetVol, debt, rate, horizon, drift, assetPayout],
    (x) => defaultRisk(x[0], x[1], termsAt(x, 2)).pd,
  );
}

/**
 * Distance to default: the standard deviations by which a bank's assets are expected to exceed
 * its debt at the horizon.
 * @customfunction MERTON_DD MERTON.DD
 * @param assets Value of the bank's assets, in the same money unit as debt.
 * @param assetVol Annual volatility of the assets, such as 4%.
 * @param debt Face value of the liabilities, deposits included.
 * @param rate Annual risk-free rate, continuously compounded. A blank cell may count as 0.
 * @param [horizon=1] Years until the debt is due. 1 if left out.
 * @param [drift=rate] Expected annual return on assets. The rate if left out; a blank cell may count as 0.
 * @param [assetPayout=0] Yearly dividends over assets, not the dividend yield. 0 if left out.
 * @example =MERTON.DD(140, 0.25, 100, 0.05) gives 1.420889
 */
export function mertonDd(
  assets: unknown[][],
  assetVol: unknown[][],
  debt: unknown[][],
  rate: unknown[][],
  horizon?: unknown[][],
  drift?: unknown[][],
  assetPayout?: unknown[][],
): Promise<unknown[][]> {
  return rowWise(FROM_ASSETS, [assets, assetVol, debt, rate, horizon, drift, assetPayout], (x) =>
    distanceToDefault(x[0], x[1], termsAt(x, 2)),
  );
}

/**
 * Market value of a bank's equity: a call option on its assets, with any dividends.
 * @customfunction MERTON_EQUITY MERTON.EQUITY
 * @param assets Value of the bank's assets, in the same money unit as debt.
 * @param assetVol Annual volatility of the assets, such as 4%.
 * @param debt Face value of the liabilities, deposits included.
 * @param rate Annual risk-free rate, continuously compounded. A blank cell may count as 0.
 * @param [horizon=1] Years until the debt is due. 1 if left out.
 * @param [assetPayout=0] Yearly dividends over assets, not the dividend yield. 0 if left out.
 * @example =MERTON.EQUITY(140, 0.25, 100, 0.05) gives 45.63363
 */
export function mertonEquity(
  assets: unknown[][],
  assetVol: unknown[][],
  debt: unknown[][],
  rate: unknown[][],
  horizon?: unknown[][],
  assetPayout?: unknown[][],
): Promise<unknown[][]> {
  return valuation(p.assets, [assets, assetVol, debt, rate, horizon, assetPayout], equityValue);
}

/**
 * Market value of a bank's debt, allowing for default: its assets less its equity.
 * @customfunction MERTON_DEBT MERTON.DEBT
 * @param assets Value of the bank's assets, in the same money unit as debt.
 * @param assetVol Annual volatility of the assets, such as 4%.
 * @param debt Face value of the liabilities, deposits included.
 * @param rate Annual risk-free rate, continuously compounded. A blank cell may count as 0.
 * @param [horizon=1] Years until the debt is due. 1 if left out.
 * @param [assetPayout=0] Yearly dividends over assets, not the dividend yield. 0 if left out.
 * @example =MERTON.DEBT(140, 0.25, 100, 0.05) gives 94.36637
 */
export function mertonDebt(
  assets: unknown[][],
  assetVol: unknown[][],
  debt: unknown[][],
  rate: unknown[][],
  horizon?: unknown[][],
  assetPayout?: unknown[][],
): Promise<unknown[][]> {
  return valuation(p.assets, [assets, assetVol, debt, rate, horizon, assetPayout], debtValue);
}

/**
 * Credit spread: the annual yield of a bank's debt above the risk-free rate.
 * @customfunction MERTON_SPREAD MERTON.SPREAD
 * @param assets Value of the bank's assets, in the same money unit as debt.
 * @param assetVol Annual volatility of the assets, such as 4%.
 * @param debt Face value of the liabilities, deposits included.
 * @param rate Annual risk-free rate, continuously compounded. A blank cell may count as 0.
 * @param [horizon=1] Years until the debt is due. 1 if left out.
 * @param [assetPayout=0] Yearly dividends over assets, not the dividend yield. 0 if left out.
 * @example =MERTON.SPREAD(140, 0.25, 100, 0.05) gives 0.00798547
 */
export function mertonSpread(
  assets: unknown[][],
  assetVol: unknown[][],
  debt: unknown[][],
  rate: unknown[][],
  horizon?: unknown[][],
  assetPayout?: unknown[][],
): Promise<unknown[][]> {
  return valuation(p.assets, [assets, assetVol, debt, rate, horizon, assetPayout], creditSpread);
}

/**
 * Expected share of the debt's face value that is paid if the bank defaults.
 * @customfunction MERTON_RECOVERY MERTON.RECOVERY
 * @param assets Value of the bank's assets, in the same money unit as debt.
 * @param assetVol Annual volatility of the assets, such as 4%.
 * @param debt Face value of the liabilities, deposits included.
 * @param rate Annual risk-free rate, continuously compounded. A blank cell may count as 0.
 * @param [horizon=1] Years until the debt is due. 1 if left out.
 * @param [assetPayout=0] Yearly dividends over assets, not the dividend yield. 0 if left out.
 * @example =MERTON.RECOVERY(140, 0.25, 100, 0.05) gives 0.8976
 */
export function mertonRecovery(
  assets: unknown[][],
  assetVol: unknown[][],
  debt: unknown[][],
  rate: unknown[][],
  horizon?: unknown[][],
  assetPayout?: unknown[][],
): Promise<unknown[][]> {
  return valuation(p.assets, [assets, assetVol, debt, rate, horizon, assetPayout], recoveryRate);
}

/**
 * Value of a bank's assets implied by its equity, when the asset volatility is known.
 * @customfunction MERTON_ASSETS MERTON.ASSETS
 * @param equity Market value of the bank's shares, in the same money unit as debt.
 * @param assetVol Annual volatility of the assets, such as 4%.
 * @param debt Face value of the liabilities, deposits included.
 * @param rate Annual risk-free rate, continuously compounded. A blank cell may count as 0.
 * @param [horizon=1] Years until the debt is due. 1 if left out.
 * @param [assetPayout=0] Yearly dividends over assets, not the dividend yield. 0 if left out.
 * @example =MERTON.ASSETS(45.63363, 0.25, 100, 0.05) gives 140.0000
 */
export function mertonAssets(
  equity: unknown[][],
  assetVol: unknown[][],
  debt: unknown[][],
  rate: unknown[][],
  horizon?: unknown[][],
  assetPayout?: unknown[][],
): Promise<unknown[][]> {
  return valuation(p.equity, [equity, assetVol, debt, rate, horizon, assetPayout], impliedAssets);
}

/**
 * Assets that a bank must add to reach a target probability of default, in place of Goal Seek.
 * Negative when it has assets to spare.
 * @customfunction MERTON_CAPITAL MERTON.CAPITAL
 * @param targetPd The probability of default to reach, such as 0.1%.
 * @param assets Value of the bank's assets, in the same money unit as debt.
 * @param assetVol Annual volatility of the assets, such as 4%.
 * @param debt Face value of the liabilities, deposits included.
 * @param rate Annual risk-free rate, continuously compounded. A blank cell may count as 0.
 * @param [horizon=1] Years until the debt is due. 1 if left out.
 * @param [drift=rate] Expected annual return on assets. The rate if left out; a blank cell may count as 0.
 * @param [assetPayout=0] Yearly dividends over assets, not the dividend yield. 0 if left out.
 * @remarks The asset volatility is held fixed.
 * @example =MERTON.CAPITAL(0.01, 140, 0.25, 100, 0.05) gives 35.56
 */
export function mertonCapital(
  targetPd: unknown[][],
  assets: unknown[][],
  assetVol: unknown[][],
  debt: unknown[][],
  rate: unknown[][],
  horizon?: unknown[][],
  drift?: unknown[][],
  assetPayout?: unknown[][],
): Promise<unknown[][]> {
  const parameters = [{ name: "targetPd", rule: rules.openProbability }, ...FROM_ASSETS];
  return rowWise(
    parameters,
    [targetPd, assets, assetVol, debt, rate, horizon, drift, assetPayout],
    (x) => capitalForPd(x[0], x[1], x[2], termsAt(x, 3)),
  );
}

/**
 * The KMV default point, to use as debt: short-term liabilities plus half of long-term ones.
 * @customfunction MERTON_BARRIER MERTON.BARRIER
 * @param shortTerm Liabilities due within a year. A blank cell may count as 0.
 * @param longTerm Liabilities due later. A blank cell may count as 0.
 * @param [weight=0.5] The share of long-term liabilities that counts. 0.5 if left out.
 * @example =MERTON.BARRIER(100, 60) gives 130
 */
export function mertonBarrier(
  shortTerm: unknown[][],
  longTerm: unknown[][],
  weight?: unknown[][],
): Promise<unknown[][]> {
  // With both amounts in ranges, a row of zeros owes nothing, so it can only be a blank row.
  const zeroIsBlank = [shortTerm, longTerm].every((range) => cellsOf(range).flat().length > 1);
  const parameters = [
    { name: "shortTerm", rule: rules.nonNegative, zeroIsBlank },
    { name: "longTerm", rule: rules.nonNegative },
    { name: "weight", rule: rules.share, omitted: 0.5 },
  ];
  return rowWise(parameters, [shortTerm, longTerm, weight], (x) => defaultPoint(x[0], x[1], x[2]));
}

/**
 * Probability that a bank's assets fall to its debt at any time before the horizon (Black-Cox).
 * @customfunction MERTON_FIRSTPASSAGE MERTON.FIRSTPASSAGE
 * @param assets Value of the bank's assets, in the same money unit as debt.
 * @param assetVol Annual volatility of the assets, such as 4%.
 * @param debt Face value of the liabilities, deposits included.
 * @param rate Annual risk-free rate, continuously compounded. A blank cell may count as 0.
 * @param [horizon=1] Years until the debt is due. 1 if left out.
 * @param [drift=rate] Expected annual return on assets. The rate if left out; a blank cell may count as 0.
 * @param [assetPayout=0] Yearly dividends over assets, not the dividend yield. 0 if left out.
 * @remarks It is 1 when assets are already at or below the debt.
 * @example =MERTON.FIRSTPASSAGE(140, 0.25, 100, 0.05) gives 0.1609
 */
export function mertonFirstPassage(
  assets: unknown[][],
  assetVol: unknown[][],
  debt: unknown[][],
  rate: unknown[][],
  horizon?: unknown[][],
  drift?: unknown[][],
  assetPayout?: unknown[][],
): Promise<unknown[][]> {
  return rowWise(FROM_ASSETS, [assets, assetVol, debt, rate, horizon, drift, assetPayout], (x) =>
    firstPassagePd(x[0], x[1], termsAt(x, 2)),
  );
}

/**
 * Bharath and Shumway's shortcut, which solves nothing. Gives assets, asset volatility, distance
 * to default and probability of default.
 * @customfunction MERTON_NAIVE MERTON.NAIVE
 * @param equity Market value of the bank's shares, in the same money unit as debt.
 * @param equityVol Annual volatility of the share price, such as 35%.
 * @param debt Face value of the liabilities, deposits included.
 * @param rate Annual risk-free rate, continuously compounded. A blank cell may count as 0.
 * @param [horizon=1] Years until the debt is due. 1 if left out.
 * @param [drift=rate] Expected annual return on assets. The rate if left out; a blank cell may count as 0.
 * @param [output] One result alone, as an Excel Table needs: "assets", "assetVol", "dd" or "pd".
 * @remarks Assets are equity plus debt, and debt has a volatility of 5% plus a quarter of equity's. That
 * is far more than a bank's debt has, so expect higher PDs than MERTON.SOLVE gives.
 * @example =MERTON.NAIVE(3, 0.8, 10, 0.05, 1, 0.05, "assetVol") gives 0.376923
 */
export function mertonNaive(
  equity: unknown[][],
  equityVol: unknown[][],
  debt: unknown[][],
  rate: unknown[][],
  horizon?: unknown[][],
  drift?: unknown[][],
  output?: string,
): Promise<unknown[][]> {
  return rowWiseResults(
    FROM_EQUITY,
    [equity, equityVol, debt, rate, horizon, drift],
    RISK_LABELS,
    output,
    (x) => riskCells(naiveDefaultRisk(x[0], x[1], termsAt(x, 2))),
  );
}
