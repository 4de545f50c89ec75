import * as rules from "../models/rules";
import { jarqueBera, shapiroFrancia } from "../models/statistics/normality";
import { mannWhitney } from "../models/statistics/rank-tests";
import { WINSOR_SHARES, winsorize } from "../models/statistics/winsorize";
import { custom, report } from "./declare/declaration";
import { number, sample } from "./declare/kinds";
import { transformInPlace } from "./edge/in-place";
import { spill } from "./edge/spill";

export const stat = {
  jarqueBera: report({
    help: `Jarque-Bera test that values are normal, from their skewness and kurtosis. A small p says
      that they are not.`,
    remarks: `The p-value is from a chi-square with 2 degrees of freedom, which is only a rough
      guide for a small sample.`,
    examples: ['=STAT.JARQUEBERA({1;2;3;4;10}, "statistic") gives 1.089363'],
    parameters: {
      values: sample(rules.anyNumber).help(`The sample. Blanks are skipped, but some platforms send
        them as 0: check the count.`),
    },
    call: ({ values }) => jarqueBera(values),
    labels: ["statistic", "p", "observations"],
  }),

  shapiroFrancia: report({
    help: `Shapiro-Francia test that values are normal, with Royston's p-value. A small p says that
      they are not.`,
    examples: ['=STAT.SHAPIROFRANCIA({1;2;3;4;10}, "p") gives 0.0989307'],
    parameters: {
      values: sample(rules.anyNumber).help(`5 to 5,000 numbers. Blanks are skipped, but some
        platforms send them as 0: check the count.`),
    },
    call: ({ values }) => shapiroFrancia(values),
    labels: ["statistic", "p", "observations"],
  }),

  mannWhitney: report({
    help: `Mann-Whitney (Wilcoxon rank-sum) test that two samples come from one distribution. A z
      above zero says that the first tends to be higher.`,
    remarks: `The p-value is two-sided, from the normal approximation, with ties corrected and no
      continuity correction, as in Stata's ranksum. It takes the values to be independent, which
      those of one bank at several dates are not.`,
    examples: ['=STAT.MANNWHITNEY({4;6;7;9}, {1;2;3;5}, "z") gives 2.020726'],
    parameters: {
      a: sample(rules.anyNumber).help(`The first sample. Blanks are skipped, but some platforms send
        them as 0: check the count.`),
      b: sample(rules.anyNumber).help("The second sample, of any size."),
    },
    call: ({ a, b }) => mannWhitney(a, b),
    labels: ["u", "z", "p", "rankSumA", "rankSumB", "medianA", "medianB", "countA", "countB"],
  }),

  winsorize: custom({
    help: `Limits outliers: values beyond two percentiles are set to those percentiles. The result
      has the shape of the values.`,
    remarks: `A cell that is no number gives an error in its own place, and has no part in the
      percentiles.`,
    examples: ["=INDEX(STAT.WINSORIZE({1;2;3;4;10}, 0.1, 0.9), 5, 1) gives 7.6"],
    parameters: {
      values: sample(rules.anyNumber).help(`The sample. Blanks stay blank, but some platforms send
        them as 0.`),
      lower: number(rules.share).optional(WINSOR_SHARES.lower).help(`The lower percentile, as in
        PERCENTILE.INC. 5% if left out.`),
      upper: number(rules.share).optional(WINSOR_SHARES.upper).help(`The upper percentile. 95% if
        left out.`),
    },
    call: ({ lower, upper, values }) => winsorize(values, lower, upper),
    inCells: ({ ranges, read, call }) =>
      spill(() => {
        const shares = { lower: read("lower"), upper: read("upper") };
        return transformInPlace("values", ranges.values, rules.anyNumber, (values) =>
          call({ values, ...shares }),
        );
      }),
    toLibrary: (clipped) => [...clipped],
  }),
};
