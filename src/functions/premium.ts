import { bandOf } from "../models/insurance/bands";
import { ratingOf } from "../models/insurance/rating";
import {
  neutralFactor,
  type Revenue,
  revenueOf,
  scaledSchedule,
} from "../models/insurance/revenue";
import { FORBEARANCE, ronnVermaPremium } from "../models/insurance/ronn-verma";
import { FLAT_RATE, type Schedule } from "../models/insurance/schedule";
import * as rules from "../models/rules";
import { scale, schedule } from "./declare/bands";
import { common } from "./declare/common";
import { onRanges, rowWise } from "./declare/declaration";
import { number, series, seriesOrConstant } from "./declare/kinds";
import type { Arguments } from "./declare/parameter";
import { readBankList } from "./edge/bank-list";
import type { Argument } from "./edge/ranges";

const pd = number(rules.probability).help("Probability of default, above 0 and at most 100%.");
const SCHEDULE_HELP =
  'Wijoyo\'s "range" or "rating", or two columns: lower bounds that start at 0 and rise, and their rates.';
const SUMMARY_COLUMNS = [
  "rate",
  "banks",
  "deposits",
  "premium",
  "flatPremium",
  "difference",
] as const;

const INSURED = {
  pd: series(rules.probability).cellsReadBy(readInsured).help(`Each bank's probability of default,
    down a column or along a row.`),
  deposits: seriesOrConstant(rules.positive).cellsReadBy(readInsured).help("Each bank's deposits."),
  schedule: schedule.help(SCHEDULE_HELP),
  // Zero is refused because a blank cell can arrive as 0, which would scale every rate away.
  flatRate: number(rules.probability).optional(FLAT_RATE).help(`The yearly rate that every bank pays
    now. 0.2% if left out.`),
};

function readInsured(args: Arguments<Argument>): Record<"pd" | "deposits", Float64Array> {
  const [pd, deposits] = readBankList([
    { name: "pd", rule: rules.probability, argument: args.get("pd") },
    { name: "deposits", rule: rules.positive, argument: args.get("deposits") },
  ]).columns;
  return { pd, deposits };
}

export const premium = {
  ronnVerma: rowWise({
    help: `Ronn and Verma's fair deposit-insurance premium per unit of debt, over the horizon, from
      the value and volatility of a bank's shares. Times 10,000 for basis points.`,
    remarks: "It needs no interest rate, because the debt is taken at its present value.",
    examples: ["=PREMIUM.RONNVERMA(5, 0.4, 95) gives 0.00149453"],
    parameters: {
      equity: common.equity,
      equityVol: common.equityVol,
      debt: number(rules.positive).help("Present value of all the liabilities, deposits included."),
      horizon: common.auditHorizon,
      forbearance: number(rules.probability).optional(FORBEARANCE).help(`Share of its debt to which
        assets may fall before the bank is closed. 0.97 if left out.`),
      assetPayout: common.assetPayout,
    },
    call: ({ equity, equityVol, debt, horizon, forbearance, assetPayout }) =>
      ronnVermaPremium(equity, equityVol, debt, horizon, forbearance, assetPayout),
  }),

  rating: rowWise({
    help: `The rating of a probability of default, on Wijoyo's scale or your own. His letters are
      not a rating agency's: a PD of 30% is his BBB.`,
    remarks: `Wijoyo's scale is AAA from 0, AA from 5%, A from 15%, BBB from 25%, BB from 35%, B
      from 50%, CCC from 65%, CC from 75%, C from 85% and D from 95%. A bound belongs to the riskier
      band.`,
    examples: ['=PREMIUM.RATING(0.375, "wijoyo") gives "BB"'],
    parameters: {
      pd,
      scale: scale.help(`"wijoyo", or two columns: lower bounds that start at 0 and rise, and their
        labels.`),
    },
    call: ({ pd, scale }) => ratingOf(pd, scale),
  }),

  group: rowWise({
    help: "The premium group of a probability of default, from 1 for the safest.",
    remarks: `"range" cuts at 15, 35, 55 and 75%, and "rating" at 35, 50, 65 and 85%. A bound
      belongs to the riskier group.`,
    examples: ['=PREMIUM.GROUP(0.4, "range") gives 3'],
    parameters: { pd, schedule: schedule.help(SCHEDULE_HELP) },
    call: ({ pd, schedule }) => bandOf(pd, schedule.bounds) + 1,
  }),

  rate: rowWise({
    help: `The yearly premium rate on deposits that a schedule charges for a probability of
      default.`,
    remarks: `Wijoyo's five groups pay 0.10, 0.15, 0.20, 0.25 and 0.30%. A PD of 0 is refused, since
      a blank cell can arrive as 0 and must not earn the cheapest rate.`,
    examples: [
      '=PREMIUM.RATE(0.4, "rating") gives 0.0015',
      "=PREMIUM.RATE(0.02, {0,0.0005;0.01,0.004}) gives 0.004",
    ],
    parameters: { pd, schedule: schedule.help(`${SCHEDULE_HELP} A blank rate may count as 0.`) },
    call: ({ schedule, pd }) => schedule.rates[bandOf(pd, schedule.bounds)],
  }),

  summary: onRanges({
    help: `What a schedule raises against a flat rate: a table of each group's banks, deposits,
      premium, flat premium and difference, then their total.`,
    remarks: `The total's rate is the average, weighted by deposits. Blank rows are skipped, but one
      bad bank refuses the whole table, so that no total leaves a bank out unseen.`,
    examples: [
      '=PREMIUM.SUMMARY({0.1;0.8}, {300;100}, {0,0.001;0.5,0.003}) gives {"group","from","rate","banks","deposits","premium","flatPremium","difference";1,0,0.001,1,300,0.3,0.6,-0.3;2,0.5,0.003,1,100,0.3,0.2,0.1;"total","",0.0015,2,400,0.6,0.8,-0.2}',
    ],
    parameters: INSURED,
    checkFirst: ["schedule"],
    call: ({ pd, deposits, schedule, flatRate }) => revenueOf({ pd, deposits }, schedule, flatRate),
    toCells: ({ groups, total }, { schedule }) => {
      const cellsOf = (paid: Revenue["total"]): number[] =>
        SUMMARY_COLUMNS.map((column) => paid[column]);
      return [
        ["group", "from", ...SUMMARY_COLUMNS],
        ...groups.map((paid, group) => [group + 1, schedule.bounds[group], ...cellsOf(paid)]),
        ["total", "", ...cellsOf(total)],
      ];
    },
  }),

  neutral: onRanges({
    help: `A schedule with all its rates scaled so that it raises what the flat rate does. Gives two
      columns, lower bound and rate, which the other PREMIUM functions take as their schedule.`,
    examples: [
      "=PREMIUM.NEUTRAL({0.1;0.8}, {300;100}, {0,0.001;0.5,0.003}) gives {0,0.0013333;0.5,0.004}",
    ],
    parameters: INSURED,
    call: ({ schedule, pd, deposits, flatRate }) =>
      scaledSchedule(schedule, neutralFactor(revenueOf({ pd, deposits }, schedule, flatRate))),
    toCells: ({ bounds, rates }) => bounds.map((bound, group) => [bound, rates[group]]),
    // A copy, so that a program cannot change a preset's bounds.
    toLibrary: ({ bounds, rates }): Schedule => ({ bounds: [...bounds], rates }),
  }),
};
