import * as rules from "../models/rules";
import { aucOf, compareAucs } from "../models/validation/auc";
import { assetCorrelation, binomialTail, jeffreysTest } from "../models/validation/failure-counts";
import { checkBothOutcomes, type OutcomeCounts } from "../models/validation/outcomes";
import { common } from "./declare/common";
import { report, rowWise } from "./declare/declaration";
import { orError, orNull } from "./declare/estimates";
import { number } from "./declare/kinds";
import { scoresAndOutcomes } from "./declare/outcomes";

const one = scoresAndOutcomes("scores");
const pair = scoresAndOutcomes("a", "b");
const FAILED_HELP = `On the same rows: 1 or TRUE for a bank that failed within the horizon, and 0 or
  FALSE for one that survived. A blank cell may count as 0.`;
const TOO_FEW = "A standard error needs at least two failures and two survivors";

const pd = number(rules.probability).help("The PD that was forecast for the group, such as 1%.");
const { banks, failures } = common;

export const backtest = {
  auc: report({
    help: `How well scores rank failures above survivors: the area under the ROC curve, its standard
      error and the accuracy ratio. An area of 0.5 is chance, and 1 is perfect.`,
    remarks: `A tie counts half. The standard error is DeLong's. It needs two failures and two
      survivors, and takes the rows to be independent, which those of one bank at several dates are
      not. A row with a blank is dropped; but some platforms send a blank cell as 0, so mark a
      missing value with ="" and check the counts.`,
    examples: ['=BACKTEST.AUC({0.01;0.02;0.03;0.04;0.05}, {0;0;1;0;1}, "auc") gives 0.833333'],
    parameters: {
      scores: one.score.help(`Each bank's PD or other score, in a column or a row. Higher is
        riskier, so give a distance to default with a minus sign.`),
      failed: one.failed.help(FAILED_HELP),
    },
    call: ({ scores, failed }) => withBothOutcomes(aucOf(scores, failed)),
    labels: ["auc", "accuracyRatio", "stdError", "failures", "survivors"],
    toCells: (result) => ({ ...result, stdError: orError(result.stdError, TOO_FEW) }),
    toLibrary: ({ auc, accuracyRatio, stdError, failures, survivors }) => ({
      auc,
      accuracyRatio,
      stdError: orNull(stdError),
      failures,
      survivors,
    }),
  }),

  compare: report({
    help: `DeLong's paired test that two scores of the same banks rank failures equally well. A z
      above zero says that the first is better.`,
    remarks: `The p-value is two-sided, from the normal. The test needs two failures and two
      survivors, and takes the rows to be independent. A row with a blank in any range is dropped
      from both areas; but some platforms send a blank cell as 0, so mark a missing value with ="".`,
    examples: ['=BACKTEST.COMPARE({1;2;3;4;5}, {3;2;1;4;5}, {0;0;1;0;1}, "z") gives 0.894427'],
    parameters: {
      a: pair.score.help("The first score of each bank, in a column or a row. Higher is riskier."),
      b: pair.score.help("The second score, on the same rows."),
      failed: pair.failed.help(FAILED_HELP),
    },
    call: ({ a, b, failed }) => withBothOutcomes(compareAucs(a, b, failed)),
    labels: ["aucA", "aucB", "z", "p"],
    toCells: ({ aucA, aucB, stdError, z, p }) => {
      const reason =
        stdError === 0
          ? "The difference has a standard error of 0, as when a and b rank the banks alike, so there is no test"
          : TOO_FEW;
      return { aucA, aucB, z: orError(z, reason), p: orError(p, reason) };
    },
    toLibrary: ({ aucA, aucB, z, p }) => ({ aucA, aucB, z: orNull(z), p: orNull(p) }),
  }),

  binomial: rowWise({
    help: `The chance of this many failures or more, if the PD is right. A small chance says that the
      PD is too low.`,
    remarks: `With a correlation, the banks' assets share one normal factor, as in Vasicek's model.
      Banks tend to fail together, so with none the test rejects a sound PD too often.`,
    examples: [
      "=BACKTEST.BINOMIAL(0.01, 1000, 19) gives 0.00690499",
      "=BACKTEST.BINOMIAL(0.01, 1000, 35, 0.05) gives 0.00926089",
    ],
    parameters: {
      pd,
      banks,
      failures,
      correlation: number(assetCorrelation).optional(0).help(`The correlation between any two
        banks' assets, such as 12%. 0 if left out.`),
    },
    call: ({ pd, banks, failures, correlation }) => binomialTail(pd, banks, failures, correlation),
  }),

  jeffreys: rowWise({
    help: `The Jeffreys test of a PD against the failures that followed, as the ECB uses it. A small
      result says that the PD is too low.`,
    remarks: `It is the Beta(failures + ½, banks − failures + ½) distribution function at the PD, and
      takes failures to be independent.`,
    examples: ["=BACKTEST.JEFFREYS(0.01, 1000, 19) gives 0.00479271"],
    parameters: { pd, banks, failures },
    call: ({ pd, banks, failures }) => jeffreysTest(pd, banks, failures),
  }),
};

function withBothOutcomes<Result extends OutcomeCounts>(result: Result): Result {
  checkBothOutcomes(result);
  return result;
}
