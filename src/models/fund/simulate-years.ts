import { normalQuantile } from "../../math/normal";
import { type Random, simulationRandom } from "../../math/random";
import { sum } from "../../math/summary";
import { pick } from "../../math/vectors";
import { pdGiven, type Portfolio } from "./portfolio";

/** The insured banks, with what each holds and pays a year. */
export interface PayingBanks extends Portfolio {
  readonly deposits: Float64Array;
  readonly premium: Float64Array;
}

/** Rates are annual effective. */
export interface YearsAhead {
  readonly openingFund: number;
  readonly fundReturn: number;
  readonly depositGrowth: number;
  /** As a share of deposits. */
  readonly fundTarget: number;
  /** The correlation of one year's factor with the next. */
  readonly persistence: number;
  readonly years: number;
  readonly paths: number;
  readonly seed: number;
}

/** One year's end, on each path. */
export interface YearEnd {
  readonly fund: Float64Array;
  readonly target: Float64Array;
  /** The flat rate that, paid from now in place of the premiums, would have met the target here. */
  readonly rateForTarget: Float64Array;
}

/**
 * The fund at the end of each year, from the first. It earns its return, or pays it while it is
 * below zero. Then it pays for the banks that failed, which leave, and takes premiums from the
 * rest. Then deposits grow. A bank that survives keeps its PD.
 */
export function simulateYears(
  banks: PayingBanks,
  ahead: YearsAhead,
  progress: (done: number) => void,
): YearEnd[] {
  const { openingFund, fundReturn, depositGrowth, fundTarget, persistence, years, paths } = ahead;
  const order = [...banks.pd.keys()].sort(
    (a, b) => banks.pd[b] - banks.pd[a] || banks.loss[b] - banks.loss[a],
  );
  const [pd, loss, deposits, premium] = [banks.pd, banks.loss, banks.deposits, banks.premium].map(
    (values) => pick(values, order),
  );
  const threshold = pd.map(normalQuantile);
  const [allDeposits, allPremiums] = [sum(deposits), sum(premium)];
  const random = simulationRandom(ahead.seed);
  const failedOnPath = new Int32Array(order.length).fill(-1);
  const ends = Array.from({ length: years }, () => ({
    fund: new Float64Array(paths),
    target: new Float64Array(paths),
    rateForTarget: new Float64Array(paths),
  }));

  for (let path = 0; path < paths; path++) {
    // In today's money, of the banks that are left.
    let [depositsLeft, premiumsLeft, banksLeft] = [allDeposits, allPremiums, order.length];
    // The fund without premiums, and what premiums and a flat rate of 100% add to it.
    let [unfunded, fromPremiums, fromFlatRate] = [openingFund, 0, 0];
    let [factor, growth] = [random.normal(), 1];
    const isLeft = (bank: number): boolean => failedOnPath[bank] !== path;
    for (const end of ends) {
      let lost = 0;
      for (const bank of failures(threshold, pdGiven(factor, banks.correlation), isLeft, random)) {
        failedOnPath[bank] = path;
        lost += loss[bank];
        depositsLeft -= deposits[bank];
        premiumsLeft -= premium[bank];
        if (--banksLeft === 0) [depositsLeft, premiumsLeft] = [0, 0];
      }
      unfunded = unfunded * (1 + fundReturn) - lost * growth;
      fromPremiums = fromPremiums * (1 + fundReturn) + premiumsLeft * growth;
      fromFlatRate = fromFlatRate * (1 + fundReturn) + depositsLeft * growth;
      growth *= 1 + depositGrowth;
      const target = fundTarget * depositsLeft * growth;
      end.fund[path] = unfunded + fromPremiums;
      end.target[path] = target;
      end.rateForTarget[path] = target > unfunded ? (target - unfunded) / fromFlatRate : 0;
      factor = persistence * factor + Math.sqrt(1 - persistence ** 2) * random.normal();
    }
    if (path % 64 === 0) progress(path / paths);
  }
  return ends;
}

/**
 * One year's failures among banks in descending order of PD. No later bank is likelier to fail than
 * the last one looked at, so the draw skips ahead as if all were, and thins to each bank's own PD.
 * The work grows with the failures, not with the banks.
 */
function failures(
  threshold: Float64Array,
  pdOf: (threshold: number) => number,
  isLeft: (bank: number) => boolean,
  random: Random,
): number[] {
  const failed: number[] = [];
  let bound = pdOf(threshold[0]);
  for (let bank = 0; ; bank++) {
    bank += Math.floor(Math.log(random.uniform()) / Math.log1p(-bound));
    if (!(bank < threshold.length)) return failed;
    const pd = pdOf(threshold[bank]);
    if (isLeft(bank) && random.uniform() * bound < pd) failed.push(bank);
    bound = pd;
  }
}
