import { sum } from "../../math/summary";
import { NoSolutionError } from "../errors";
import { bandOf } from "./bands";
import type { Schedule } from "./schedule";

/** The banks to be charged, side by side. */
export interface Insured {
  readonly pd: ArrayLike<number>;
  readonly deposits: ArrayLike<number>;
}

/** What some banks pay in a year. */
export interface PremiumTotals {
  readonly banks: number;
  readonly deposits: number;
  /** For a total, the average weighted by deposits. */
  readonly rate: number;
  readonly premium: number;
  readonly flatPremium: number;
  /** The premium less the flat premium. */
  readonly difference: number;
}

export interface Revenue {
  readonly groups: readonly PremiumTotals[];
  readonly total: PremiumTotals;
}

/** Premiums this close, relative to their size, differ by rounding alone. */
const ROUNDING = 1e-12;

/** Exactly 0 for two premiums or rates that are the same but for rounding. */
export function excessOver(flat: number, charged: number): number {
  return Math.abs(charged - flat) <= ROUNDING * flat ? 0 : charged - flat;
}

/** Premiums by group against the flat rate, as in Wijoyo (2021), section 4.2. */
export function revenueOf(
  { pd, deposits }: Insured,
  schedule: Schedule,
  flatRate: number,
): Revenue {
  const depositsByGroup = schedule.bounds.map((): number[] => []);
  for (let bank = 0; bank < pd.length; bank++) {
    depositsByGroup[bandOf(pd[bank], schedule.bounds)].push(deposits[bank]);
  }
  const totalsOf = (
    banks: number,
    held: number,
    rate: number,
    premium = held * rate,
  ): PremiumTotals => {
    const flatPremium = held * flatRate;
    return {
      banks,
      deposits: held,
      rate,
      premium,
      flatPremium,
      difference: excessOver(flatPremium, premium),
    };
  };
  const groups = depositsByGroup.map((held, group) =>
    totalsOf(held.length, sum(held), schedule.rates[group]),
  );
  const held = sum(groups.map((group) => group.deposits));
  const premium = sum(groups.map((group) => group.premium));
  return { groups, total: totalsOf(pd.length, held, premium / held, premium) };
}

/** What every rate must be multiplied by to raise the flat revenue. */
export function neutralFactor({ total }: Revenue): number {
  if (total.premium > 0) return total.flatPremium / total.premium;
  throw new NoSolutionError(
    "The schedule charges these banks nothing, so no scaling can raise the flat revenue; give their groups a rate above zero",
  );
}

export function scaledSchedule({ bounds, rates }: Schedule, factor: number): Schedule {
  return { bounds, rates: rates.map((rate) => rate * factor) };
}
