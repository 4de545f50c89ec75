import { InputError } from "../errors";
import { ABOVE_ZERO, type Rule } from "../rules";

// Cooperstein, Pennacchi and Redburn (1995), with the equation numbers of Wijoyo (2021). Cash flow
// per unit of deposits follows C' = theta + rho·C + shock (2.24), and net worth is its present value.

/** At a rate of zero or less, an endless cash flow has no finite value. */
export const discountRate: Rule = {
  min: ABOVE_ZERO,
  max: 1,
  expected: "above zero and at most 1",
  decimal: true,
};

export interface Discounting {
  readonly rho: number;
  /** Annual effective. */
  readonly rate: number;
  readonly periodsPerYear: number;
}

/** Accounts, a row for each bank and period. Income is net of loan losses. */
type Accounts = Readonly<Record<"income" | "expense" | "assets" | "deposits", ArrayLike<number>>>;

/**
 * Each row's cash flow per unit of deposits (2.23), had its bank kept the ratio of assets to deposits
 * of its base row. `rowsByBank` lists each bank's rows, oldest first, and the base is the first that
 * has both. NaN is a missing value: a row that has one, or that is in no bank, gives NaN.
 */
export function cashFlowsPerDeposit(
  { income, expense, assets, deposits }: Accounts,
  rowsByBank: Iterable<readonly number[]>,
): Float64Array {
  const cashFlows = new Float64Array(income.length).fill(NaN);
  for (const rows of rowsByBank) {
    const base = rows.find((row) => !Number.isNaN(assets[row] + deposits[row]));
    if (base === undefined) continue;
    const baseRatio = assets[base] / deposits[base];
    for (const row of rows)
      cashFlows[row] = (income[row] / assets[row]) * baseRatio - expense[row] / deposits[row];
  }
  return cashFlows;
}

/** The interest for one period, π − 1. Refuses a rho whose cash flows outgrow it. */
function periodRate({ rho, rate, periodsPerYear }: Discounting): number {
  const interest = Math.expm1(Math.log1p(rate) / periodsPerYear);
  if (Math.abs(rho) - 1 < interest) return interest;
  throw new InputError({
    cause: "rho is explosive",
    message: `rho is ${Number(rho.toPrecision(6))}; it must lie within ±${(1 + interest).toPrecision(6)}, one plus a period's interest, or the cash flows have no finite value`,
  });
}

/** Equation 2.27, in the unit of the cash flow. It may be negative. */
export function netWorth(cashFlow: number, theta: number, terms: Discounting): number {
  const interest = periodRate(terms);
  return (terms.rho * cashFlow + (theta * (1 + interest)) / interest) / (1 - terms.rho + interest);
}

/** The annual volatility of net worth, in the unit of the cash flow. */
export function netWorthVol(residualSd: number, terms: Discounting): number {
  const effect = terms.rho / (1 - terms.rho + periodRate(terms));
  return Math.abs(effect) * residualSd * Math.sqrt(terms.periodsPerYear);
}
