import { finish, type Steps } from "../math/steps";
import { InputError } from "../models/errors";
import { chanceOfExhaustion } from "../models/fund/exhaustion";
import {
  confidenceLevel,
  expectedLoss,
  type Portfolio,
  vasicekShare,
} from "../models/fund/portfolio";
import { tailOf } from "../models/fund/tail-risk";
import * as rules from "../models/rules";
import { assetCorrelation } from "../models/validation/failure-counts";
import { custom, rowWise } from "./declare/declaration";
import { number } from "./declare/kinds";
import { portfolioOf, portfolioParameters } from "./declare/portfolio";
import { readChoice } from "./edge/ranges";
import { spillSteps } from "./edge/spill";

const LABELS = ["expectedLoss", "valueAtRisk", "expectedShortfall", "chanceOfExhaustion"] as const;

export interface FundLoss {
  readonly expectedLoss: number;
  readonly valueAtRisk: number;
  readonly expectedShortfall: number;
  /** Only with a fund. */
  readonly chanceOfExhaustion?: number;
}

interface LossQuestion {
  readonly portfolio: Portfolio;
  readonly confidence: number;
  readonly fund: number | undefined;
}

const confidence = number(confidenceLevel).optional(0.99)
  .help(`The chance with which the fund should
  cover a year's losses. 99% if left out.`);

export const fund = {
  loss: custom({
    help: `What a year's bank failures could cost a deposit-insurance fund: the expected loss, the
      value at risk, the expected shortfall, and with a fund, the chance that the loss passes it.`,
    remarks: `Banks fail independently given one normal factor. The value at risk is the least loss
      that is not passed with the chance \`confidence\`, and the expected shortfall is the mean loss in
      the worst outcomes, which have the rest of the chance. Nothing is simulated, so the same inputs
      give the same figures. Up to 16 banks they are exact; with more, the two losses are within 1%
      and the chance within 2%, up to 99.99%. Blank rows are skipped, but one bad bank refuses the
      whole.`,
    examples: [
      '=FUND.LOSS({0.1;0.02}, {100;400}, 0.5, 0, 0.99, 100) gives {"expectedLoss",9;"valueAtRisk",200;"expectedShortfall",210;"chanceOfExhaustion",0.02}',
    ],
    parameters: {
      ...portfolioParameters,
      confidence,
      fund: number(rules.nonNegative).optional().help(`What the fund holds, in the money unit of the
        exposures. A blank cell may count as 0.`),
    },
    outputHelp: `One result alone: "expectedLoss", "valueAtRisk", "expectedShortfall" or
      "chanceOfExhaustion".`,
    call: (values): LossQuestion => ({
      portfolio: portfolioOf(values),
      confidence: values.confidence,
      fund: values.fund,
    }),
    inCells: ({ ranges, readAndCall }) =>
      spillSteps(function* () {
        const picked = readChoice("output", ranges.output, LABELS, undefined);
        const question = readAndCall();
        return picked
          ? yield* oneFigure(question, picked)
          : Object.entries(yield* lossOf(question));
      }),
    toLibrary: (question) => finish(lossOf(question)),
  }),

  shares: custom({
    help: `Each bank's mean loss to the fund in the worst outcomes. The shares add up to the expected
      shortfall of FUND.LOSS, and stand in the places of their banks.`,
    remarks: `Outcomes at exactly the value at risk count in proportion. A large bank's share is far
      above its expected loss, since the worst years are those in which it fails.`,
    examples: ["=FUND.SHARES({0.1;0.02}, {100;400}, 0.5, 0, 0.99) gives {10;200}"],
    parameters: { ...portfolioParameters, confidence },
    call: (values) => sharesOf(portfolioOf(values), values.confidence),
    inCells: ({ read, readAndCall }) =>
      spillSteps(function* () {
        const shares = yield* readAndCall();
        return read("pd").inPlace?.(shares) ?? [];
      }),
    toLibrary: (steps) => [...finish(steps)],
  }),

  vasicek: rowWise({
    help: `The share of a very large system of equal banks that fails in a bad year. It understates
      the loss where a few banks hold most of the deposits: use FUND.LOSS for those.`,
    examples: ["=FUND.VASICEK(0.01, 0.2, 0.999) gives 0.145525"],
    parameters: {
      pd: number(rules.probability).help("The banks' probability of failing within the year."),
      correlation: number(assetCorrelation).help(`How much the banks' assets move together, such as
        25%. A blank cell may count as 0.`),
      confidence: number(rules.openProbability).help(`The chance that the year is no worse, such as
        99.9%.`),
    },
    call: ({ pd, correlation, confidence }) => vasicekShare(pd, correlation, confidence),
  }),
};

function* lossOf({ portfolio, confidence, fund }: LossQuestion): Steps<FundLoss> {
  const { valueAtRisk, expectedShortfall } = yield* tailOf(portfolio, confidence);
  const losses = { expectedLoss: expectedLoss(portfolio), valueAtRisk, expectedShortfall };
  if (fund === undefined) return losses;
  return { ...losses, chanceOfExhaustion: yield* chanceOfExhaustion(portfolio, fund) };
}

/** Without the work that only the other figures need. */
function* oneFigure(
  { portfolio, confidence, fund }: LossQuestion,
  label: keyof FundLoss,
): Steps<number> {
  if (label === "expectedLoss") return expectedLoss(portfolio);
  if (label !== "chanceOfExhaustion") return (yield* tailOf(portfolio, confidence))[label];
  if (fund === undefined) throw new InputError("chanceOfExhaustion needs fund; give what it holds");
  return yield* chanceOfExhaustion(portfolio, fund);
}

function* sharesOf(portfolio: Portfolio, confidence: number): Steps<Float64Array> {
  return yield* (yield* tailOf(portfolio, confidence)).shares();
}
