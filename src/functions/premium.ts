import { InputError, ModelError } from "../models/errors";
import { bandOf } from "../models/insurance/bands";
import { ratingOf } from "../models/insurance/rating";
import {
  type Insured,
  neutralFactor,
  revenueOf,
  scaledSchedule,
  type Takings,
} from "../models/insurance/revenue";
import { FORBEARANCE, ronnVermaPremium } from "../models/insurance/ronn-verma";
import { FLAT_RATE } from "../models/insurance/schedule";
import * as rules from "../models/rules";
import { readScalar } from "./edge/arguments";
import { readScale, readSchedule } from "./edge/bands";
import { Broadcast, type Parameter } from "./edge/broadcast";
import type { Argument, ResultCell } from "./edge/cells";
import { parameter as p } from "./edge/parameters";
import { orError, rowWise } from "./edge/row-wise";
import { spill } from "./edge/spill";

const PD: Parameter = { name: "pd", rule: rules.probability };
const TAKINGS = ["rate", "banks", "deposits", "premium", "flatPremium", "difference"] as const;

/** Looks each PD up in a schedule or scale, which is read once. */
function lookUp<Bands>(
  pd: Argument,
  read: () => Bands,
  find: (pd: number, bands: Bands) => number | string,
): Promise<ResultCell[][]> {
  return orError(() => {
    const bands = read();
    return rowWise([PD], [pd], (x) => find(x[0], bands));
  });
}

/** Blank rows are skipped. A bad bank refuses the call, as a total without it would look right. */
function readInsured(pd: Argument, deposits: Argument): Insured {
  const banks = new Broadcast([PD, { name: "deposits", rule: rules.positive }], [pd, deposits]);
  const { rowCount, columnCount, numbers } = banks;
  if (rowCount > 1 && columnCount > 1) {
    throw new InputError("pd and deposits must both be one column, or both one row");
  }
  const insured: Record<keyof Insured, number[]> = { pd: [], deposits: [] };
  for (let cell = 0; cell < rowCount * columnCount; cell++) {
    const [row, column] = rowCount > 1 ? [cell, 0] : [0, cell];
    if (banks.isBlank(row, column)) continue;
    try {
      banks.load(row, column);
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      throw new InputError(`In cell ${cell + 1} of its range, ${error.message}`);
    }
    insured.pd.push(numbers[0]);
    insured.deposits.push(numbers[1]);
  }
  if (insured.pd.length === 0) throw new InputError("pd and deposits are blank; select the banks");
  return insured;
}

/** Zero is refused because a blank cell can arrive as 0, which would scale every rate away. */
function readFlatRate(flatRate: Argument): number {
  return readScalar("flatRate", flatRate, rules.probability, FLAT_RATE);
}

/**
 * Ronn and Verma's fair deposit-insurance premium per unit of debt, over the horizon, from the
 * value and volatility of a bank's shares. Times 10,000 for basis points.
 * @customfunction PREMIUM_RONNVERMA PREMIUM.RONNVERMA
 * @param equity Market value of the bank's shares, in the same money unit as debt.
 * @param equityVol Annual volatility of the share price, such as 35%.
 * @param debt Present value of all the liabilities, deposits included.
 * @param [horizon=1] Years until the next audit. 1 if left out.
 * @param [forbearance=0.97] Share of its debt to which assets may fall before the bank is closed. 0.97 if left out.
 * @param [assetPayout=0] Yearly dividends over assets, not the dividend yield. 0 if left out.
 * @remarks It needs no interest rate, because the debt is taken at its present value.
 * @example =PREMIUM.RONNVERMA(5, 0.4, 95) gives 0.00149453
 */
export function premiumRonnVerma(
  equity: unknown[][],
  equityVol: unknown[][],
  debt: unknown[][],
  horizon?: unknown[][],
  forbearance?: unknown[][],
  assetPayout?: unknown[][],
): Promise<unknown[][]> {
  const parameters = [
    p.equity,
    p.equityVol,
    p.debt,
    p.horizon,
    { name: "forbearance", rule: rules.probability, omitted: FORBEARANCE },
    p.assetPayout,
  ];
  return rowWise(parameters, [equity, equityVol, debt, horizon, forbearance, assetPayout], (x) =>
    ronnVermaPremium(x[0], x[1], x[2], x[3], x[4], x[5]),
  );
}

/**
 * The rating of a probability of default, on Wijoyo's scale or your own. His letters are not a
 * rating agency's: a PD of 30% is his BBB.
 * @customfunction PREMIUM_RATING PREMIUM.RATING
 * @param pd Probability of default, above 0 and at most 100%.
 * @param scale "wijoyo", or two columns: lower bounds that start at 0 and rise, and their labels.
 * @remarks Wijoyo's scale is AAA from 0, AA from 5%, A from 15%, BBB from 25%, BB from 35%, B from
 * 50%, CCC from 65%, CC from 75%, C from 85% and D from 95%. A bound belongs to the riskier band.
 * @example =PREMIUM.RATING(0.375, "wijoyo") gives "BB"
 */
export function premiumRating(pd: unknown[][], scale: unknown[][]): Promise<unknown[][]> {
  return lookUp(pd, () => readScale(scale), ratingOf);
}

/**
 * The premium group of a probability of default, from 1 for the safest.
 * @customfunction PREMIUM_GROUP PREMIUM.GROUP
 * @param pd Probability of default, above 0 and at most 100%.
 * @param schedule Wijoyo's "range" or "rating", or two columns: lower bounds that start at 0 and rise, and their rates.
 * @remarks "range" cuts at 15, 35, 55 and 75%, and "rating" at 35, 50, 65 and 85%. A bound belongs
 * to the riskier group.
 * @example =PREMIUM.GROUP(0.4, "range") gives 3
 */
export function premiumGroup(pd: unknown[][], schedule: unknown[][]): Promise<unknown[][]> {
  return lookUp(
    pd,
    () => readSchedule(schedule),
    (value, { bounds }) => bandOf(value, bounds) + 1,
  );
}

/**
 * The yearly premium rate on deposits that a schedule charges for a probability of default.
 * @customfunction PREMIUM_RATE PREMIUM.RATE
 * @param pd Probability of default, above 0 and at most 100%.
 * @param schedule Wijoyo's "range" or "rating", or two columns: lower bounds that start at 0 and rise, and their rates. A blank rate may count as 0.
 * @remarks Wijoyo's five groups pay 0.10, 0.15, 0.20, 0.25 and 0.30%. A PD of 0 is refused, since a
 * blank cell can arrive as 0 and must not earn the cheapest rate.
 * @example =PREMIUM.RATE(0.4, "rating") gives 0.0015
 * @example =PREMIUM.RATE(0.02, {0,0.0005;0.01,0.004}) gives 0.004
 */
export function premiumRate(pd: unknown[][], schedule: unknown[][]): Promise<unknown[][]> {
  return lookUp(
    pd,
    () => readSchedule(schedule),
    (value, { bounds, rates }) => rates[bandOf(value, bounds)],
  );
}

/**
 * What a schedule raises against a flat rate: a table of each group's banks, deposits, premium,
 * flat premium and difference, then their total.
 * @customfunction PREMIUM_SUMMARY PREMIUM.SUMMARY
 * @param pd Each bank's probability of default, down a column or along a row.
 * @param deposits Each bank's deposits.
 * @param schedule Wijoyo's "range" or "rating", or two columns: lower bounds that start at 0 and rise, and their rates.
 * @param [flatRate=0.002] The yearly rate that every bank pays now. 0.2% if left out.
 * @remarks The total's rate is the average, weighted by deposits. Blank rows are skipped, but one bad
 * bank refuses the whole table, so that no total leaves a bank out unseen.
 * @example =PREMIUM.SUMMARY({0.1;0.8}, {300;100}, {0,0.001;0.5,0.003}) gives {"group","from","rate","banks","deposits","premium","flatPremium","difference";1,0,0.001,1,300,0.3,0.6,-0.3;2,0.5,0.003,1,100,0.3,0.2,0.1;"total","",0.0015,2,400,0.6,0.8,-0.2}
 */
export function premiumSummary(
  pd: unknown[][],
  deposits: unknown[][],
  schedule: unknown[][],
  flatRate?: unknown[][],
): unknown[][] {
  return spill(() => {
    const bands = readSchedule(schedule);
    const { groups, total } = revenueOf(readInsured(pd, deposits), bands, readFlatRate(flatRate));
    const figures = (takings: Takings): number[] => TAKINGS.map((label) => takings[label]);
    return [
      ["group", "from", ...TAKINGS],
      ...groups.map((takings, group) => [group + 1, bands.bounds[group], ...figures(takings)]),
      ["total", "", ...figures(total)],
    ];
  });
}

/**
 * A schedule with all its rates scaled so that it raises what the flat rate does. Gives two
 * columns, lower bound and rate, which the other PREMIUM functions take as their schedule.
 * @customfunction PREMIUM_NEUTRAL PREMIUM.NEUTRAL
 * @param pd Each bank's probability of default, down a column or along a row.
 * @param deposits Each bank's deposits.
 * @param schedule Wijoyo's "range" or "rating", or two columns: lower bounds that start at 0 and rise, and their rates.
 * @param [flatRate=0.002] The yearly rate that every bank pays now. 0.2% if left out.
 * @example =PREMIUM.NEUTRAL({0.1;0.8}, {300;100}, {0,0.001;0.5,0.003}) gives {0,0.0013333;0.5,0.004}
 */
export function premiumNeutral(
  pd: unknown[][],
  deposits: unknown[][],
  schedule: unknown[][],
  flatRate?: unknown[][],
): unknown[][] {
  return spill(() => {
    const given = readSchedule(schedule);
    const factor = neutralFactor(
      revenueOf(readInsured(pd, deposits), given, readFlatRate(flatRate)),
    );
    const { bounds, rates } = scaledSchedule(given, factor);
    return bounds.map((bound, group) => [bound, rates[group]]);
  });
}
