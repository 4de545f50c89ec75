import { NoSolutionError } from "../models/errors";
import { PANEL_ERRORS } from "../models/statistics/panel-errors";
import { fitPanel } from "../models/statistics/panel-fit";
import { PANEL_MODELS } from "../models/statistics/panel-models";
import { panelTests } from "../models/statistics/panel-tests";
import { readChoice } from "./edge/arguments";
import { errorCell, type ResultCell } from "./edge/cells";
import { readPanel } from "./edge/panel-ranges";
import { report, spill } from "./edge/spill";

const TEST_LABELS = [
  "f",
  "fP",
  "chiSquare",
  "chiSquareP",
  "hausman",
  "hausmanP",
  "breuschPagan",
  "breuschPaganP",
  "hausmanValid",
  "observations",
  "dropped",
  "banks",
] as const;

function orBecause(value: number, reason = "The data do not allow this test"): ResultCell {
  return Number.isNaN(value) ? errorCell(new NoSolutionError(reason)) : value;
}

/**
 * Panel regression by pooled least squares or with fixed, weighted or random bank effects. Gives
 * each term's coefficient, standard error, test statistic and p-value.
 * @customfunction PANEL_FIT PANEL.FIT
 * @param y The outcome: one column, with or without its header.
 * @param x The regressors, a column each, on the same rows. Their headers name the terms.
 * @param banks Each row's bank, as a name or a code.
 * @param [model="fixed"] "fixed" (the default), "pooled", "random" or "weighted" (fixed, with cross-section weights).
 * @param [errors="classic"] "classic" (the default), "cluster" (by bank) or "pcse" (a variance for each bank).
 * @remarks Rows may come in any order. A row with a blank is dropped, and PANEL.TESTS counts those;
 * but some platforms send a blank cell as 0, so mark a missing value with ="". A regressor that is
 * collinear, or that never varies within a bank under fixed effects, is refused by name. Random
 * effects are Swamy and Arora's, as in R's plm. The p-value is from t on the residual degrees of
 * freedom, on banks less one when clustered, and from the normal for random effects.
 * @example =INDEX(PANEL.FIT({1;3;4;6;9;10}, {1;2;3;1;2;3}, {"A";"A";"A";"B";"B";"B"}), 3, 2) gives 1.75
 */
export function panelFit(
  y: unknown[][],
  x: unknown[][],
  banks: unknown[][],
  model?: string,
  errors?: string,
): unknown[][] {
  return spill(() => {
    const chosenModel = readChoice("model", model, PANEL_MODELS, "fixed");
    const chosenErrors = readChoice("errors", errors, PANEL_ERRORS, "classic");
    const { intercept, slopes } = fitPanel(readPanel(y, x, banks), chosenModel, chosenErrors);
    const exact = "The standard error is 0, as after a perfect fit, so there is no test";
    return [
      ["term", "coefficient", "stdError", "statistic", "p"],
      ...[intercept, ...slopes].map(({ term, coefficient, stdError, statistic, p }) => [
        term,
        coefficient,
        stdError,
        orBecause(statistic, exact),
        orBecause(p, exact),
      ]),
    ];
  });
}

/**
 * The tests that choose a panel model: F and chi-square (fixed against pooled), Hausman (fixed
 * against random) and Breusch-Pagan (random against pooled).
 * @customfunction PANEL_TESTS PANEL.TESTS
 * @param y The outcome: one column, with or without its header.
 * @param x The regressors, a column each, on the same rows.
 * @param banks Each row's bank, as a name or a code.
 * @param [output] One result alone, such as "fP", "hausmanP", "hausmanValid", "breuschPaganP" or "dropped".
 * @remarks A small p favours the first model of each pair. Where hausmanValid is FALSE, Hausman's
 * matrix is not positive definite: the statistic is then given without its sign, as R's plm gives
 * it, and should not decide. Regressors that never vary within a bank stay in the pooled and random
 * models. Rows with a blank are dropped and counted; some platforms send a blank cell as 0.
 * @example =PANEL.TESTS({1;3;4;6;9;10}, {1;2;3;1;2;3}, {"A";"A";"A";"B";"B";"B"}, "f") gives 133.3846
 */
export function panelTestsReport(
  y: unknown[][],
  x: unknown[][],
  banks: unknown[][],
  output?: string,
): unknown[][] {
  return report(TEST_LABELS, output, () => {
    const panel = readPanel(y, x, banks);
    const { f, chiSquare, hausman, breuschPagan } = panelTests(panel);
    return {
      f: orBecause(f.statistic),
      fP: orBecause(f.p),
      chiSquare: orBecause(chiSquare.statistic),
      chiSquareP: orBecause(chiSquare.p),
      hausman: orBecause(hausman.statistic, hausman.trouble),
      hausmanP: orBecause(hausman.p, hausman.trouble),
      breuschPagan: breuschPagan.statistic,
      breuschPaganP: breuschPagan.p,
      hausmanValid: hausman.valid,
      observations: panel.rows.length,
      dropped: panel.dropped,
      banks: panel.banks.length,
    };
  });
}
