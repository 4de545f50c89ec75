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
import { readScheduleSheet } from "./schedule-sheet";
import { groupCountRule, readFigure, type ScheduleChoice } from "./schedule-text";

/** A schedule as the user chose it, before any scaling. */
export interface ChosenSchedule extends Schedule {
  readonly choice: ScheduleChoice;
  /** For cuts at quantiles, how many groups were asked for. */
  readonly quantileGroups?: number;
}

/** A schedule and what it raises from a set of banks. */
export interface AppliedSchedule {
  readonly chosen: ChosenSchedule;
  /** What is charged. */
  readonly schedule: Schedule;
  /** What the chosen rates were multiplied by to raise the flat revenue, if they were. */
  readonly neutralFactor?: number;
  readonly flatRate: number;
  readonly revenue: Revenue;
}

const TYPED = "the schedule";

/** `pd` is needed for cuts at quantiles, and `grids` for a schedule on a sheet or in a file. */
export function chooseSchedule(
  choice: ScheduleChoice,
  pd: ArrayLike<number>,
  grids: readonly Grid[],
): ChosenSchedule {
  return { ...scheduleFrom(choice, pd, grids), choice };
}

function scheduleFrom(
  choice: ScheduleChoice,
  pd: ArrayLike<number>,
  grids: readonly Grid[],
): Omit<ChosenSchedule, "choice"> {
  const figures = (name: "bound" | "rate", texts: readonly string[]): number[] =>
    texts.map((text, group) => readFigure(`${name} ${group + 1} of ${TYPED}`, text));
  switch (choice.kind) {
    case "preset":
      return PRESET_SCHEDULES[choice.name];
    case "quantiles":
      return atQuantiles(
        pd,
        readFigure("the number of quantile groups", choice.groups, groupCountRule),
      );
    case "quantileRates":
      return atQuantiles(pd, choice.rates.length, figures("rate", choice.rates));
    case "typed":
      return checkSchedule(TYPED, {
        bounds: figures(
          "bound",
          choice.groups.map(({ bound }) => bound),
        ),
        rates: figures(
          "rate",
          choice.groups.map(({ rate }) => rate),
        ),
      });
    case "table": {
      const grid = grids.find(({ name }) => name === choice.name);
      if (grid) return readScheduleSheet(grid);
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
): Omit<ChosenSchedule, "choice"> {
  const bounds = quantileBounds(sorted(pd), groupCount);
  if (bounds.length < 2) throw new InputError("Cuts at quantiles need banks with different PDs");
  if (given && bounds.length < groupCount) {
    throw new InputError(
      `These PDs make only ${bounds.length} groups, as some are tied or there are too few; give ${bounds.length} rates, not ${groupCount}`,
    );
  }
  const schedule = checkSchedule(TYPED, { bounds, rates: given ?? evenRates(bounds.length) });
  return { ...schedule, quantileGroups: groupCount };
}

export function applySchedule(
  insured: Insured,
  chosen: ChosenSchedule,
  flatRate: number,
  neutral: boolean,
): AppliedSchedule {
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
