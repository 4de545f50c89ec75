import { finish, type Steps } from "../../math/steps";
import { chanceOfExhaustion, type LossCurve, lossCurve } from "../../models/fund/exhaustion";
import { expectedLoss } from "../../models/fund/portfolio";
import type { TailRisk } from "../../models/fund/tail";
import { tailOf } from "../../models/fund/tail-risk";
import type { Progress } from "../frame/job";
import type { Banks } from "./banks";
import type { FundOptions } from "./declaration";

const USUAL_LEVELS = [0.95, 0.99, 0.995, 0.999, 0.9999];
/** The chart runs this far past the largest amount that it must show. */
const CHART_MARGIN = 1.15;

export interface Level extends TailRisk {
  readonly confidence: number;
}

/** An amount, and the chance that a year's losses pass it. */
export interface Reserve {
  readonly amount: number;
  readonly chance: number;
}

/** What the coming year could cost. */
export interface OneYear {
  readonly expectedLoss: number;
  /** In ascending order, with `chosen` among them. */
  readonly levels: readonly Level[];
  readonly chosen: Level;
  /** At the chosen confidence, for each bank that is counted. */
  readonly tailLoss: Float64Array;
  readonly today?: Reserve;
  readonly target: Reserve;
  readonly curve?: LossCurve;
}

/** Gives a function that does one of `count` pieces of work, and reports their progress as a whole. */
export function piecesOf(
  count: number,
  progress: Progress,
): <Result>(steps: Steps<Result>) => Result {
  let done = 0;
  return (steps) => {
    const result = finish(steps, () => progress(done / count));
    progress(++done / count);
    return result;
  };
}

export function oneYearOf(
  { portfolio, totalDeposits }: Banks,
  { confidence, openingFund, fundTarget }: FundOptions,
  progress: Progress,
): OneYear {
  const others = USUAL_LEVELS.filter((level) => Math.abs(level - confidence) > 1e-12);
  const run = piecesOf(others.length + 5, progress);
  const tail = run(tailOf(portfolio, confidence));
  const chosen = { ...tail, confidence };
  const levels = [
    chosen,
    ...others.map((level) => ({ ...run(tailOf(portfolio, level)), confidence: level })),
  ].sort((a, b) => a.confidence - b.confidence);
  const reserve = (amount: number): Reserve => ({
    amount,
    chance: run(chanceOfExhaustion(portfolio, amount)),
  });
  const target = fundTarget * totalDeposits;
  const cap =
    CHART_MARGIN * Math.max(...levels.map((level) => level.valueAtRisk), openingFund ?? target);
  return {
    expectedLoss: expectedLoss(portfolio),
    levels,
    chosen,
    tailLoss: run(tail.shares()),
    today: openingFund === undefined ? undefined : reserve(openingFund),
    target: reserve(target),
    curve: cap > 0 ? run(lossCurve(portfolio, cap)) : undefined,
  };
}
