import { sorted } from "../../math/summary";
import { InputError } from "../../models/errors";
import { quantileBounds } from "../../models/insurance/quantile-cuts";
import {
  type Insured,
  neutralFactor,
  type Revenue,
  revenueOf,
  scaledSchedule,
} from "../../models/insurance/revenue";
import {
  checkSchedule,
  evenRates,
  PRESET_SCHEDULES,
  type Schedule,
} from "../../models/insurance/schedule";
import type { Grid } from "../../table/grid";
import { counted, grouped } from "../../table/wording";
import { warning } from "../shared/notes";
import type { Note } from "../frame/result";
import { rateText } from "../shared/insured/formats";
import { readScheduleSheet } from "./schedule-sheet";
import { groupCountRule, readFigure, type ScheduleChoice } from "./schedule-text";

/** A schedule as the user chose it, before any scaling. */
export interface ChosenSchedule extends Schedule {
  /** Completes "The schedule is ...". */
  readonly description: string;
  readonly isPreset?: boolean;
  /** For cuts at quantiles, how many groups were asked for. */
  readonly quantileGroups?: number;
}

/** A schedule put to work on some banks. */
export interface Tariff {
  readonly chosen: ChosenSchedule;
  /** What is charged. */
  readonly schedule: Schedule;
  /** What the chosen rates were multiplied by to raise the flat revenue, if they were. */
  readonly neutralFactor?: number;
  readonly flatRate: number;
  readonly revenue: Revenue;
}

const CROWDED = 0.8;
/** No insurer charges this much a year, so such a rate is likely a percentage without its sign. */
export const UNLIKELY_RATE = 0.05;
const TYPED = "the schedule";

/** `pd` is needed for cuts at quantiles, and `grids` for a schedule on a sheet or in a file. */
export function chooseSchedule(
  choice: ScheduleChoice,
  pd: ArrayLike<number>,
  grids: readonly Grid[],
): ChosenSchedule {
  const ratesOf = (texts: readonly string[]): number[] =>
    texts.map((text, group) => readFigure(`rate ${group + 1} of ${TYPED}`, text));
  switch (choice.kind) {
    case "preset":
      return {
        ...PRESET_SCHEDULES[choice.name],
        description: `Wijoyo's (2021) "${choice.name}"`,
        isPreset: true,
      };
    case "quantiles":
      return atQuantiles(
        pd,
        readFigure("the number of quantile groups", choice.groups, groupCountRule),
      );
    case "quantileRates":
      return atQuantiles(pd, choice.rates.length, ratesOf(choice.rates));
    case "typed": {
      const bounds = choice.groups.map(({ bound }, group) =>
        readFigure(`bound ${group + 1} of ${TYPED}`, bound),
      );
      const rates = ratesOf(choice.groups.map(({ rate }) => rate));
      return { ...checkSchedule(TYPED, { bounds, rates }), description: "as typed" };
    }
    case "table": {
      const grid = grids.find(({ name }) => name === choice.name);
      if (grid) return { ...readScheduleSheet(grid), description: `read from "${grid.name}"` };
      throw new InputError(
        `schedule is "${choice.name}", and there is no such sheet or file; it must be one, or range, rating, quantiles, or bounds and rates such as "0:0.1%; 2%:0.3%"`,
      );
    }
  }
}

function atQuantiles(
  pd: ArrayLike<number>,
  groupCount: number,
  given?: readonly number[],
): ChosenSchedule {
  const bounds = quantileBounds(sorted(pd), groupCount);
  if (bounds.length < 2) throw new InputError("Cuts at quantiles need banks with different PDs");
  if (given && bounds.length < groupCount) {
    throw new InputError(
      `These PDs make only ${bounds.length} groups, as some are tied or there are too few; give ${bounds.length} rates, not ${groupCount}`,
    );
  }
  const schedule = checkSchedule(TYPED, { bounds, rates: given ?? evenRates(bounds.length) });
  return {
    ...schedule,
    description: "cut at quantiles of these banks' PDs",
    quantileGroups: groupCount,
  };
}

export function tariffOf(
  insured: Insured,
  chosen: ChosenSchedule,
  flatRate: number,
  neutral: boolean,
): Tariff {
  const revenue = revenueOf(insured, chosen, flatRate);
  if (!neutral) return { chosen, schedule: chosen, flatRate, revenue };
  const factor = neutralFactor(revenue);
  const schedule = scaledSchedule(chosen, factor);
  return {
    chosen,
    schedule,
    neutralFactor: factor,
    flatRate,
    revenue: revenueOf(insured, schedule, flatRate),
  };
}

/** What the schedule raises, to follow "The banks pay". `money` writes an amount. */
export function againstFlat(
  { revenue: { total }, flatRate }: Tariff,
  money: (amount: number) => string,
): string {
  const flat = `the flat ${rateText(flatRate)}`;
  if (total.difference === 0) return `${money(total.premium)} a year, the same as at ${flat}`;
  const gap = Math.abs(total.difference);
  return `${money(total.premium)} a year, ${money(gap)} (${rateText(gap / total.flatPremium)}) ${total.difference > 0 ? "more" : "less"} than at ${flat}`;
}

/** Says so when one group holds nearly every bank, as the schedule then hardly tells them apart. */
export function crowding({
  revenue: { groups, total },
  schedule,
  chosen,
}: Tariff): string | undefined {
  const group = groups.findIndex(({ banks }) => banks > CROWDED * total.banks);
  if (group < 0 || schedule.bounds.length < 2 || total.banks < 2) return undefined;
  const { banks } = groups[group];
  const why = chosen.isPreset ? " Wijoyo's cuts suit his own PDs, which average 57%." : "";
  return `Group ${group + 1} holds ${grouped(banks)} of ${counted(total.banks, "bank")} (${rateText(banks / total.banks)}), so the schedule hardly tells them apart.${why}`;
}

/** What else looks wrong with a schedule that can be used. */
export function scheduleDoubts({ chosen, schedule, flatRate }: Tariff): Note[] {
  const { rates } = schedule;
  const texts: string[] = [];
  if (chosen.quantileGroups !== undefined && rates.length < chosen.quantileGroups) {
    texts.push(
      `These PDs make ${rates.length} groups, not ${chosen.quantileGroups}, as some are tied or there are too few.`,
    );
  }
  const falls = rates.findIndex((rate, group) => group > 0 && rate < rates[group - 1]);
  if (falls > 0)
    texts.push(`Group ${falls + 1} is riskier than group ${falls} but pays a lower rate.`);
  const highest = rates.reduce((a, b) => Math.max(a, b), flatRate);
  if (highest >= UNLIKELY_RATE) {
    texts.push(
      `A rate of ${rateText(highest)} of deposits a year is very high. A rate without a % sign is a decimal: 0.002 is 0.2%.`,
    );
  }
  return texts.map(warning);
}
