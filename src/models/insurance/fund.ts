import { sum } from "../../math/summary";
import type { Insured } from "./revenue";

/** What the fund starts from and meets. Rates are annual effective; shares are of deposits. */
export interface FundOutlook {
  readonly openingFund: number;
  readonly deposits: number;
  readonly depositGrowth: number;
  readonly fundReturn: number;
  /** Paid out each year, as a share of deposits. */
  readonly lossRate: number;
  readonly target: number;
}

interface FundPath {
  /** The fund over deposits: now, then at the end of each year. */
  readonly ratios: readonly number[];
  /** The first year-end at or above the target: 0 if it is there now, undefined if none is. */
  readonly yearsToTarget: number | undefined;
}

export const FUND_YEARS = 100;
/** Ten premiums of 0.25% reach 2.5%, though their rounded sum may fall a last digit short. */
const TARGET_TOLERANCE = 1 - 1e-12;

export function isAtTarget(fund: number, target: number): boolean {
  return fund >= target * TARGET_TOLERANCE;
}

/**
 * Each year the fund earns its return, and at the year's end takes premiums and pays losses on
 * the deposits that the year opened with. Then deposits grow.
 */
export function projectFund(outlook: FundOutlook, premiumRate: number): FundPath {
  const { openingFund, deposits, depositGrowth, fundReturn, lossRate, target } = outlook;
  const ratios = [openingFund / deposits];
  for (let year = 0; year < FUND_YEARS; year++) {
    ratios.push((ratios[year] * (1 + fundReturn) + premiumRate - lossRate) / (1 + depositGrowth));
  }
  const year = ratios.findIndex((ratio) => isAtTarget(ratio, target));
  return { ratios, yearsToTarget: year < 0 ? undefined : year };
}

export function depositsAfter(years: number, { deposits, depositGrowth }: FundOutlook): number {
  return deposits * (1 + depositGrowth) ** years;
}

/** What the fund expects to pay in a year: each bank's yearly PD times that share of its deposits. */
export function expectedPayout({ pd, deposits }: Insured, lossGivenDefault: number): number {
  return lossGivenDefault * sum(Float64Array.from(pd).map((each, bank) => each * deposits[bank]));
}
