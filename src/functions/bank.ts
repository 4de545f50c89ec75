import { InputError } from "../models/errors";
import {
  altmanScore,
  capitalBuffer,
  HADAD_COEFFICIENTS,
  logitPd,
  MINIMUM_CAPITAL,
  zScore,
} from "../models/indicators/scores";
import * as rules from "../models/rules";
import { custom, onRanges, rowWise } from "./declare/declaration";
import { number, sample, series, seriesOrConstant } from "./declare/kinds";
import type { Arguments } from "./declare/parameter";
import { Broadcast } from "./edge/broadcast";
import { isBlank, type ResultCell } from "./edge/cells";
import { type Argument, cellsOf, isLeftOut, lineOf } from "./edge/ranges";
import { oneCellEach } from "./edge/row-wise";
import { lengthMismatch, readAt, refuseTrailingZeros } from "./edge/series";
import { spillRows } from "./edge/spill";

export const bank = {
  buffer: rowWise({
    help: `Capital buffer: a bank's ratio of capital to risk-weighted assets, less the required
      minimum.`,
    examples: ["=BANK.BUFFER(15, 100) gives 0.07"],
    parameters: {
      capital: number(rules.anyNumber).help("Regulatory capital. A blank cell may count as 0."),
      riskWeightedAssets: number(rules.positive).help(`Risk-weighted assets, in the same money
        unit.`),
      minimum: number(rules.share).optional(MINIMUM_CAPITAL).help(`The required ratio. 8% if left
        out; a blank cell may count as 0.`),
    },
    call: ({ capital, riskWeightedAssets, minimum }) =>
      capitalBuffer(capital / riskWeightedAssets, minimum),
  }),

  zScore: onRanges({
    help: `A bank's Z-score: mean return on assets plus mean equity over assets, divided by the
      standard deviation of that return. Higher is safer.`,
    remarks: `A date with a blank is skipped, but some platforms send a blank cell as 0. With one
      equityRatio for all, returns that end in two zeros are refused as likely blanks. The standard
      deviation is over n − 1. This is not Altman's score, which is BANK.ALTMAN.`,
    examples: ["=BANK.ZSCORE({0.01;0.02;0.03}, 0.1) gives 12"],
    parameters: {
      roa: series(rules.rate).cellsReadBy(readFilledDates).help(`One bank's returns on assets, such
        as 1.2%, down a column or along a row.`),
      equityRatio: seriesOrConstant(rules.rate).cellsReadBy(readFilledDates).help(`Its equity over
        assets at the same dates, or one value for all.`),
    },
    call: ({ roa, equityRatio }) => zScore(roa, equityRatio),
  }),

  altman: rowWise({
    help: `Altman's 1968 Z-score, from five ratios weighted 1.2, 1.4, 3.3, 0.6 and 0.999. Higher is
      safer. It was fitted to manufacturers, not banks.`,
    remarks: "Give ratios as decimals, not amounts of money. A blank cell may count as 0.",
    examples: ["=BANK.ALTMAN(0.1, 0.2, 0.1, 1, 1) gives 2.329"],
    parameters: {
      workingCapital: number(rules.anyNumber).help("Working capital over total assets."),
      retainedEarnings: number(rules.anyNumber).help("Retained earnings over total assets."),
      ebit: number(rules.anyNumber).help("Earnings before interest and taxes over total assets."),
      equityToDebt: number(rules.anyNumber).help("Market value of equity over book value of debt."),
      sales: number(rules.anyNumber).help("Sales over total assets."),
    },
    call: ({ workingCapital, retainedEarnings, ebit, equityToDebt, sales }) =>
      altmanScore([workingCapital, retainedEarnings, ebit, equityToDebt, sales]),
    // Any one ratio may be 0, but no bank has 0 for all of them.
    zerosAreBlank: () => true,
  }),

  logit: custom({
    help: `Probability of failure from a logit model of a bank's ratios: your own, or that of Hadad,
      Santoso and Sarwedi (2004) for Indonesian banks.`,
    remarks: `The default coefficients are those that Wibowo (2017) prints: −7.148, then 0.0004,
      −0.637, −80.24, −0.914, 0.503, 2.663 and −1.059. A blank cell may count as 0. The result is
      never 0: the smallest is 1e-307.`,
    examples: ["=BANK.LOGIT({1,2}, {-1,0.5,0.75}) gives 0.731059"],
    parameters: {
      ratios: sample(rules.anyNumber).help(`A bank in each row. By default: equity/deposits,
        loans/equity, fixed assets/capital, return on capital, equity/assets, loans/assets,
        treasuries/assets.`),
      coefficients: sample(rules.anyNumber).optional().help(`The intercept, then one for each ratio.
        Hadad's if left out.`),
    },
    call: ({ ratios, coefficients = HADAD_COEFFICIENTS }) => {
      if (ratios.length === coefficients.length - 1) return logitPd(ratios, coefficients);
      throw new InputError(
        `ratios has ${ratios.length} values, but the coefficients are an intercept and one each for ${coefficients.length - 1}`,
      );
    },
    inCells: ({ ranges }) => spillRows(() => logitOfEachBank(ranges.ratios, ranges.coefficients)),
  }),
};

/** Unlike other series, these may have a blank inside: that date is skipped. */
function readFilledDates(args: Arguments<Argument>): Record<"roa" | "equityRatio", number[]> {
  const [returns, ratios] = ["roa", "equityRatio"].map((name) => lineOf(name, args.get(name)));
  if (ratios.length > 1 && ratios.length !== returns.length)
    throw lengthMismatch({ name: "equityRatio", cells: ratios }, { name: "roa", cells: returns });
  if (ratios.length === 1) refuseTrailingZeros("roa", returns, "equityRatio");
  const isMissing = (date: number): boolean =>
    isBlank(returns[date]) ||
    (ratios.length > 1 && (isBlank(ratios[date]) || (ratios[date] === 0 && returns[date] === 0)));
  const dates = [...returns.keys()].filter((date) => !isMissing(date));
  const read = (name: string, cells: readonly unknown[]): number[] =>
    dates.map((date) => readAt(name, cells, cells.length > 1 ? date : 0, rules.rate));
  return { roa: read("roa", returns), equityRatio: read("equityRatio", ratios) };
}

/** Row-wise, with each column of `ratios` as an argument of its own. */
function logitOfEachBank(ratios: Argument, coefficients: Argument): Promise<ResultCell[][]> {
  const given = isLeftOut(coefficients) ? undefined : lineOf("coefficients", coefficients);
  const weights =
    given?.map((_, index) => readAt("coefficients", given, index, rules.anyNumber)) ??
    HADAD_COEFFICIENTS;
  const banks = cellsOf(ratios);
  if (banks[0].length !== weights.length - 1) {
    throw new InputError(
      `ratios has ${banks[0].length} column(s), but the ${weights.length} coefficients are an intercept and one each for ${weights.length - 1}; put a bank in each row`,
    );
  }
  const columns = banks[0].map((_, column) => ({
    name: `ratios (column ${column + 1})`,
    rule: rules.anyNumber,
    argument: banks.map((row) => [row[column]]),
  }));
  return oneCellEach(new Broadcast(columns, true), (row) => logitPd(row, weights));
}
