import * as rules from "../models/rules";
import { calibrateRanks, targetAuc } from "../models/validation/calibrate-ranks";
import { upperPd } from "../models/validation/failure-counts";
import { fitLogit } from "../models/validation/logit";
import { shiftOdds } from "../models/validation/shift-odds";
import { common } from "./declare/common";
import { custom, onRanges, rowWise } from "./declare/declaration";
import { termsTable } from "./declare/estimates";
import { number, sample } from "./declare/kinds";
import { regressorsAndOutcomes } from "./declare/outcomes";
import { transformInPlace } from "./edge/in-place";
import { spill } from "./edge/spill";

const regression = regressorsAndOutcomes();
const meanPd = number(rules.openProbability).help(`The mean that the PDs should have, such as a
  long-run failure rate of 0.5%.`);

export const calibrate = {
  logit: onRanges({
    help: `Fits a logit model of failure by maximum likelihood. Gives each term's coefficient,
      standard error, test statistic and p-value. The coefficients suit BANK.LOGIT.`,
    remarks: `A row with a blank is dropped; but some platforms send a blank cell as 0, so mark a
      missing value with ="". A regressor that is constant or collinear is refused by name. So is
      complete or quasi-complete separation, where the regressors predict some outcomes exactly and
      no finite coefficients fit best. The p-value is from the normal. The errors take the rows to
      be independent.`,
    examples: ["=INDEX(CALIBRATE.LOGIT({0;0;1;0;1;1}, {0;0;0;1;1;1}), 3, 2) gives 1.386294"],
    parameters: {
      failed: regression.failed.help(`One column, with or without its header: 1 or TRUE for a bank
        that failed within the horizon, and 0 or FALSE for one that survived.`),
      x: regression.x.help(`The regressors, a column each, on the same rows. Their headers name the
        terms.`),
    },
    call: ({ failed, x }) => ({ ...fitLogit(failed, x.variables), dropped: x.dropped }),
    toCells: termsTable,
    toLibrary: ({ terms, logLikelihood, failures, survivors, dropped }) => ({
      terms: terms.map((term) => ({ ...term })),
      logLikelihood,
      failures,
      survivors,
      dropped,
    }),
  }),

  shift: custom({
    help: `Brings PDs to a given mean by multiplying every bank's odds by one constant, which keeps
      their order. The result has the shape of the PDs.`,
    remarks: `A blank or 0 gives a blank, and a cell that is no PD gives an error in its own place.
      Neither has a part in the mean. A PD of 1 stays 1. The result is never 0: the smallest is
      1e-307.`,
    examples: ["=INDEX(CALIBRATE.SHIFT({0.2;0.5}, 0.65), 2, 1) gives 0.8"],
    parameters: {
      pd: sample(rules.probability).help("Every bank's PD, in one range."),
      meanPd,
    },
    call: ({ pd, meanPd }) => shiftOdds(pd, meanPd).pd,
    inCells: ({ ranges, read, call }) =>
      spill(() => {
        const meanPd = read("meanPd");
        return transformInPlace("pd", ranges.pd, rules.probability, (pd) => call({ pd, meanPd }));
      }),
    toLibrary: (pd) => [...pd],
  }),

  ranks: custom({
    help: `PDs from the order of the scores alone, with a given mean and a given AUC, for a system
      with too few failures to fit a model. The result has the shape of the scores.`,
    remarks: `After Tasche's moment matching: the log-odds are a straight line in the normal
      quantile of (mid-rank − ½)/n, so tied scores get one PD. The AUC is the one expected if the PDs
      are right. Few scores or many ties limit it, and one out of reach gives #N/A. A cell that is no
      number gives an error in its own place, and has no rank.`,
    examples: ["=INDEX(CALIBRATE.RANKS({1;2}, 0.1, 0.75), 2, 1) gives 0.19"],
    parameters: {
      scores: sample(rules.anyNumber).help(`Every bank's score, in one range. Higher is riskier.
        Blanks stay blank, but some platforms send them as 0.`),
      meanPd,
      auc: number(targetAuc).help(`How well the scores are taken to rank failures, such as 0.8 from
        BACKTEST.AUC on a system that has had them.`),
    },
    call: ({ scores, meanPd, auc }) => calibrateRanks(scores, meanPd, auc).pd,
    inCells: ({ ranges, read, call }) =>
      spill(() => {
        const targets = { meanPd: read("meanPd"), auc: read("auc") };
        return transformInPlace("scores", ranges.scores, rules.anyNumber, (scores) =>
          call({ scores, ...targets }),
        );
      }),
    toLibrary: (pd) => [...pd],
  }),

  upper: rowWise({
    help: `Pluto and Tasche's upper bound on the PD of a group with few failures or none: the highest
      PD that the record does not reject at this confidence.`,
    remarks: `It is that quantile of Beta(failures + 1, banks − failures), or 1 if every bank failed,
      and takes failures to be independent. For their most prudent estimate of a grade, count its
      banks and failures together with those of every worse grade.`,
    examples: ["=CALIBRATE.UPPER(800, 0, 0.9) gives 0.00287409"],
    parameters: {
      banks: common.banks,
      failures: common.failures,
      confidence: number(rules.openProbability).help("The confidence level, such as 90%."),
    },
    call: ({ banks, failures, confidence }) => upperPd(banks, failures, confidence),
  }),
};
