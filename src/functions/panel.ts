import { anyNumber } from "../models/rules";
import { type Panel, panelOf } from "../models/statistics/panel";
import { PANEL_ERRORS } from "../models/statistics/panel-errors";
import { fitPanel } from "../models/statistics/panel-fit";
import { PANEL_MODELS } from "../models/statistics/panel-models";
import { panelTests } from "../models/statistics/panel-tests";
import type { Variable } from "../models/statistics/variable";
import { onRanges, report } from "./declare/declaration";
import { orError, type Outcome, outcomeOf, type Term, termsTable } from "./declare/estimates";
import { choice } from "./declare/kinds";
import { banksOf, checkSameLength, numbersOf, regressorsOf } from "./declare/library-input";
import { type Arguments, Kind } from "./declare/parameter";
import { type PanelColumns, readPanel } from "./edge/panel-ranges";

export interface Counts {
  readonly observations: number;
  readonly dropped: number;
  readonly banks: number;
}

export interface Fit extends Counts {
  /** The intercept, then the regressors. */
  readonly terms: readonly Term[];
}

export interface Tests
  extends Counts, Readonly<Record<"f" | "chiSquare" | "hausman" | "breuschPagan", Outcome>> {
  readonly hausmanValid: boolean;
}

/** What a program gives. A row with a null is dropped. */
interface PanelLists {
  readonly y: ArrayLike<number | null>;
  readonly x: Readonly<Record<string, ArrayLike<number | null>>>;
  readonly banks: ArrayLike<string | number>;
}

const y = column("y").help("The outcome: one column, with or without its header.");
const banks = column("banks").help("Each row's bank, as a name or a code.");

export const panel = {
  fit: onRanges({
    help: `Panel regression by pooled least squares or with fixed, weighted or random bank effects.
      Gives each term's coefficient, standard error, test statistic and p-value.`,
    remarks: `Rows may come in any order. A row with a blank is dropped, and PANEL.TESTS counts
      those; but some platforms send a blank cell as 0, so mark a missing value with ="". A
      regressor that is collinear, or that never varies within a bank under fixed effects, is
      refused by name. Random effects are Swamy and Arora's, as in R's plm. The p-value is from t on
      the residual degrees of freedom, on banks less one when clustered, and from the normal for
      random effects.`,
    examples: [
      '=INDEX(PANEL.FIT({1;3;4;6;9;10}, {1;2;3;1;2;3}, {"A";"A";"A";"B";"B";"B"}), 3, 2) gives 1.75',
    ],
    parameters: {
      y,
      x: column("x").help(`The regressors, a column each, on the same rows. Their headers name the
        terms.`),
      banks,
      model: choice(PANEL_MODELS, "fixed").help(`"fixed" (the default), "pooled", "random" or
        "weighted" (fixed, with cross-section weights).`),
      errors: choice(PANEL_ERRORS, "classic").help(`"classic" (the default), "cluster" (by bank) or
        "pcse" (a variance for each bank).`),
    },
    checkFirst: ["model", "errors"],
    call: (given) => {
      const data = panelOf(given.y, given.x, given.banks);
      const { intercept, slopes } = fitPanel(data, given.model, given.errors);
      return { terms: [intercept, ...slopes], ...countsOf(data) };
    },
    toCells: termsTable,
    toLibrary: (fit): Fit => ({
      ...fit,
      terms: fit.terms.map((term) => ({ ...term, ...outcomeOf(term) })),
    }),
  }),

  tests: report({
    help: `The tests that choose a panel model: F and chi-square (fixed against pooled), Hausman
      (fixed against random) and Breusch-Pagan (random against pooled).`,
    remarks: `A small p favours the first model of each pair. Where hausmanValid is FALSE, Hausman's
      matrix is not positive definite: the statistic is then given without its sign, as R's plm
      gives it, and should not decide. Breusch-Pagan is two-sided, as in plm, so it also rejects where a bank's
      residuals cancel, which is no bank effect; the regress job shows its sign. Regressors that never vary within a bank stay in the pooled
      and random models. Rows with a blank are dropped and counted; some platforms send a blank cell
      as 0.`,
    examples: [
      '=PANEL.TESTS({1;3;4;6;9;10}, {1;2;3;1;2;3}, {"A";"A";"A";"B";"B";"B"}, "f") gives 133.3846',
    ],
    parameters: {
      y,
      x: column("x").help("The regressors, a column each, on the same rows."),
      banks,
    },
    call: ({ y, x, banks }) => {
      const data = panelOf(y, x, banks);
      const { f, chiSquare, hausman, breuschPagan } = panelTests(data);
      return { f, chiSquare, hausman, breuschPagan, ...countsOf(data) };
    },
    toCells: ({ f, chiSquare, hausman, breuschPagan, ...counts }) => ({
      f: orError(f.statistic),
      fP: orError(f.p),
      chiSquare: orError(chiSquare.statistic),
      chiSquareP: orError(chiSquare.p),
      hausman: orError(hausman.statistic, hausman.reason),
      hausmanP: orError(hausman.p, hausman.reason),
      breuschPagan: breuschPagan.statistic,
      breuschPaganP: breuschPagan.p,
      hausmanValid: hausman.valid,
      ...counts,
    }),
    labels: [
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
    ],
    outputHelp:
      'One result alone, such as "fP", "hausmanP", "hausmanValid", "breuschPaganP" or "dropped".',
    toLibrary: ({ f, chiSquare, hausman, breuschPagan, ...counts }): Tests => ({
      f: outcomeOf(f),
      chiSquare: outcomeOf(chiSquare),
      hausman: outcomeOf(hausman),
      breuschPagan: outcomeOf(breuschPagan),
      hausmanValid: hausman.valid,
      ...counts,
    }),
  }),
};

/** One of y, x and banks, which are read together. */
function column<Name extends keyof PanelColumns>(
  name: Name,
): Kind<PanelLists[Name], PanelColumns[Name]> {
  return new Kind({
    fromCells: (_, args) => args.once(readPanel)[name],
    fromLibrary: (_, args) => args.once(readLists)[name],
  });
}

function readLists(args: Arguments<unknown>): PanelColumns {
  const banks = banksOf("banks", args.get("banks"));
  const variable = ([name, given]: [string, unknown]): Variable => {
    const values = numbersOf(name, given, anyNumber, true);
    checkSameLength({ banks, [name]: values });
    return { name, values };
  };
  const x = regressorsOf(args.get("x"));
  return { y: variable(["y", args.get("y")]), x: x.map(variable), banks };
}

function countsOf({ rows, dropped, banks }: Panel): Counts {
  return { observations: rows.length, dropped, banks: banks.length };
}
