import * as rules from "../models/rules";
import { jarqueBera, shapiroFrancia } from "../models/statistics/normality";
import { mannWhitney } from "../models/statistics/rank-tests";
import { WINSOR_SHARES, winsorize } from "../models/statistics/winsorize";
import { readScalar } from "./edge/arguments";
import { cellsOf, errorCell, isBlank, readNumber, type ResultCell } from "./edge/cells";
import { readSample } from "./edge/series";
import { report, spill } from "./edge/spill";

const NORMALITY_LABELS = ["statistic", "p", "observations"] as const;
const RANK_LABELS = [
  "u",
  "z",
  "p",
  "rankSumA",
  "rankSumB",
  "medianA",
  "medianB",
  "countA",
  "countB",
] as const;

/**
 * Jarque-Bera test that values are normal, from their skewness and kurtosis. A small p says that
 * they are not.
 * @customfunction STAT_JARQUEBERA STAT.JARQUEBERA
 * @param values The sample. Blanks are skipped, but some platforms send them as 0: check the count.
 * @param [output] One result alone: "statistic", "p" or "observations".
 * @remarks The p-value is from a chi-square with 2 degrees of freedom, which is only a rough guide
 * for a small sample.
 * @example =STAT.JARQUEBERA({1;2;3;4;10}, "statistic") gives 1.089363
 */
export function statJarqueBera(values: unknown[][], output?: string): unknown[][] {
  return report(NORMALITY_LABELS, output, () =>
    jarqueBera(readSample("values", values, rules.anyNumber)),
  );
}

/**
 * Shapiro-Francia test that values are normal, with Royston's p-value. A small p says that they
 * are not.
 * @customfunction STAT_SHAPIROFRANCIA STAT.SHAPIROFRANCIA
 * @param values 5 to 5,000 numbers. Blanks are skipped, but some platforms send them as 0: check the count.
 * @param [output] One result alone: "statistic", "p" or "observations".
 * @example =STAT.SHAPIROFRANCIA({1;2;3;4;10}, "p") gives 0.0989307
 */
export function statShapiroFrancia(values: unknown[][], output?: string): unknown[][] {
  return report(NORMALITY_LABELS, output, () =>
    shapiroFrancia(readSample("values", values, rules.anyNumber)),
  );
}

/**
 * Mann-Whitney (Wilcoxon rank-sum) test that two samples come from one distribution. A z above
 * zero says that the first tends to be higher.
 * @customfunction STAT_MANNWHITNEY STAT.MANNWHITNEY
 * @param a The first sample. Blanks are skipped, but some platforms send them as 0: check the count.
 * @param b The second sample, of any size.
 * @param [output] One result alone: "u", "z", "p", "rankSumA", "rankSumB", "medianA", "medianB", "countA" or "countB".
 * @remarks The p-value is two-sided, from the normal approximation, with ties corrected and no
 * continuity correction, as in Stata's ranksum. It takes the values to be independent, which those
 * of one bank at several dates are not.
 * @example =STAT.MANNWHITNEY({4;6;7;9}, {1;2;3;5}, "z") gives 2.020726
 */
export function statMannWhitney(a: unknown[][], b: unknown[][], output?: string): unknown[][] {
  return report(RANK_LABELS, output, () =>
    mannWhitney(readSample("a", a, rules.anyNumber), readSample("b", b, rules.anyNumber)),
  );
}

/**
 * Limits outliers: values beyond two percentiles are set to those percentiles. The result has the
 * shape of the values.
 * @customfunction STAT_WINSORIZE STAT.WINSORIZE
 * @param values The sample. Blanks stay blank, but some platforms send them as 0.
 * @param [lower=0.05] The lower percentile, as in PERCENTILE.INC. 5% if left out.
 * @param [upper=0.95] The upper percentile. 95% if left out.
 * @remarks A cell that is no number gives an error in its own place, and has no part in the percentiles.
 * @example =INDEX(STAT.WINSORIZE({1;2;3;4;10}, 0.1, 0.9), 5, 1) gives 7.6
 */
export function statWinsorize(
  values: unknown[][],
  lower?: unknown[][],
  upper?: unknown[][],
): unknown[][] {
  return spill(() => {
    const read = cellsOf(values).map((row) => row.map(numberOrError));
    const clipped = winsorize(
      read.flat().map((cell) => (typeof cell === "number" ? cell : NaN)),
      readScalar("lower", lower, rules.share, WINSOR_SHARES.lower),
      readScalar("upper", upper, rules.share, WINSOR_SHARES.upper),
    );
    return read.map((row, i) =>
      row.map((cell, j) => (typeof cell === "number" ? clipped[i * row.length + j] : cell)),
    );
  });
}

function numberOrError(cell: unknown): ResultCell {
  try {
    return isBlank(cell) ? "" : readNumber("values", cell, rules.anyNumber);
  } catch (error) {
    return errorCell(error);
  }
}
