import { sum } from "../../math/summary";
import { InputError, NoSolutionError } from "../errors";
import { bandOf } from "./bands";
import type { Schedule } from "./schedule";

/** The banks to be charged, side by side. */
export interface Insured {
  readonly pd: ArrayLike<number>;
  readonly deposits: ArrayLike<number>;
  /** For a bank whose PD does not decide it: its group from 0, or TOP_GROUP. NaN for the others. */
  readonly fixedGroups?: ArrayLike<number>;
}

/** The last group, however many there are. */
export const TOP_GROUP = Infinity;

/** Counted from 0. */
export function groupOf(
  { pd, fixedGroups }: Insured,
  bank: number,
  bounds: readonly number[],
): number {
  const fixed = fixedGroups?.[bank] ?? NaN;
  if (Number.isNaN(fixed)) return bandOf(pd[bank], bounds);
  if (fixed === TOP_GROUP) return bounds.length - 1;
  if (fixed < bounds.length) return fixed;
  throw new InputError(
    `A bank's group is overridden with ${fixed + 1}, but the schedule's last group is ${bounds.length}; correct the override, or add groups`,
  );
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
export function revenueOf(insured: Insured, schedule: Schedule, flatRate: number): Revenue {
  const { pd, deposits } = insured;
  const depositsByGroup = schedule.bounds.map((): number[] => []);
  for (let bank = 0; bank < pd.length; bank++) {
    depositsByGroup[groupOf(insured, bank, schedule.bounds)].push(deposits[bank]);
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
