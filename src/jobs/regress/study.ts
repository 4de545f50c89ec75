import { extent } from "../../math/summary";
import type { PanelVariable } from "../../models/statistics/panel";
import type { PanelErrors } from "../../models/statistics/panel-errors";
import { type Estimate, fitEstimable, type PanelFit } from "../../models/statistics/panel-fit";
import { PANEL_MODELS, type PanelModel } from "../../models/statistics/panel-models";
import { mundlakTest, type PanelTests, panelTests } from "../../models/statistics/panel-tests";
import type { Test } from "../../models/statistics/significance";
import { type TurningPoint, turningPoint } from "../../models/statistics/turning-point";
import { ifPossible } from "../shared/if-possible";
import type { Progress } from "../frame/job";
import type { Options } from "../frame/options";
import type { Design } from "./design";

export interface Study extends Design {
  readonly errors: PanelErrors;
  readonly level: number;
  /** The models that could be fitted. The first is the pooled one. */
  readonly fits: readonly PanelFit[];
  readonly tests?: PanelTests;
  readonly mundlak?: Test;
  /** The model that the tests point to; the pooled one where there are no tests. */
  readonly chosen: PanelFit;
  /** Why a model or the tests are missing. */
  readonly troubles: readonly string[];
}

export function studyOf(design: Design, options: Options, progress: Progress): Study {
  const { panel } = design;
  const errors = options.text("errors") as PanelErrors;
  const level = options.number("significance");
  const notPanel = whyNoPanel(panel);
  const troubles = notPanel ? [`${notPanel}, so only the pooled model can be fitted.`] : [];
  const models: readonly PanelModel[] = notPanel ? ["pooled"] : PANEL_MODELS;
  const fits = models.flatMap((model, done) => {
    progress(done / (PANEL_MODELS.length + 2));
    const fit = (): PanelFit => fitEstimable(panel, model, errors);
    return model === "pooled"
      ? fit()
      : (ifPossible(fit, (why) => troubles.push(`No ${model} model. ${why}.`)) ?? []);
  });
  const tests = notPanel
    ? undefined
    : ifPossible(
        () => panelTests(panel),
        (why) => troubles.push(`No tests between the models. ${why}.`),
      );
  const random = fits.find((fit) => fit.model === "random");
  const mundlak = random && ifPossible(() => mundlakTest(panel, random, errors));
  const model = tests ? modelPointedTo(tests, mundlak, random, level) : "pooled";
  return {
    ...design,
    errors,
    level,
    fits,
    tests,
    mundlak,
    chosen: fits.find((fit) => fit.model === model) ?? fits[0],
    troubles,
  };
}

function whyNoPanel({ banks, rows }: Design["panel"]): string | undefined {
  if (banks.length === 1) return "There is one bank";
  return banks.length === rows.length ? "Every bank has one row" : undefined;
}

function modelPointedTo(
  { f, breuschPagan, hausman }: PanelTests,
  mundlak: Test | undefined,
  random: PanelFit | undefined,
  level: number,
): PanelModel {
  if (!(f.p < level || breuschPagan.p < level)) return "pooled";
  const p = hausman.valid ? hausman.p : (mundlak?.p ?? NaN);
  // With no regressor that varies within a bank, only the random model estimates anything.
  if (hausman.df === 0) return random ? "random" : "pooled";
  if (!random || !(p >= level)) return "fixed";
  if ((random.components?.bank ?? 0) > 0) return "random";
  return f.p < level ? "fixed" : "pooled";
}

/** Undefined where the model left the regressor out. */
export function estimateOf(fit: PanelFit, variable: PanelVariable): Estimate | undefined {
  return fit.slopes[fit.regression.regressors.indexOf(variable)];
}

/** Undefined where the model left out the regressor or its square. */
export function turnOf(
  { panel, level }: Study,
  fit: PanelFit,
  [linear, square]: readonly [number, number],
): TurningPoint | undefined {
  const [first, second] = [linear, square].map((place) =>
    fit.regression.regressors.indexOf(panel.x[place]),
  );
  if (first < 0 || second < 0) return undefined;
  return turningPoint(fit, [first, second], extent(panel.x[linear].values), level);
}

export function shapeOf({ convex }: TurningPoint): string {
  return convex ? "U" : "inverted U";
}
