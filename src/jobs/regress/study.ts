import { extent } from "../../math/summary";
import { ifPossible } from "../../models/errors";
import type { PanelVariable } from "../../models/statistics/panel";
import type { PanelErrors } from "../../models/statistics/panel-errors";
import { fitEstimable, type PanelFit } from "../../models/statistics/panel-fit";
import type { Estimate } from "../../models/statistics/significance";
import { PANEL_MODELS, type PanelModel } from "../../models/statistics/panel-models";
import {
  choosePanelModel,
  mundlakTest,
  type PanelTests,
  panelTests,
} from "../../models/statistics/panel-tests";
import type { Test } from "../../models/statistics/significance";
import { type TurningPoint, turningPoint } from "../../models/statistics/turning-point";
import type { Progress } from "../frame/job";
import { compact } from "../frame/tables";
import type { RegressOptions } from "./declaration";
import type { Design } from "./design";

export interface Study extends Design {
  readonly errors: PanelErrors;
  /** The significance level. */
  readonly level: number;
  /** The models that could be fitted. The first is the pooled one. */
  readonly fits: readonly PanelFit[];
  readonly tests?: PanelTests;
  readonly mundlak?: Test;
  /** The model that the tests point to; the pooled one where there are no tests. */
  readonly chosen: PanelFit;
  /** Why a model or the tests are missing. */
  readonly warnings: readonly string[];
}

export function studyOf(
  design: Design,
  { errors, significance: level }: RegressOptions,
  progress: Progress,
): Study {
  const { panel } = design;
  const pooledOnly = whyPooledOnly(panel);
  const warnings = compact([pooledOnly]);
  const models: readonly PanelModel[] = pooledOnly ? ["pooled"] : PANEL_MODELS;
  const fits = models.flatMap((model, done) => {
    progress(done / (PANEL_MODELS.length + 2));
    const fit = (): PanelFit => fitEstimable(panel, model, errors);
    return model === "pooled"
      ? fit()
      : (ifPossible(fit, (why) => warnings.push(`No ${model} model. ${why}.`)) ?? []);
  });
  const tests = pooledOnly
    ? undefined
    : ifPossible(
        () => panelTests(panel),
        (why) => warnings.push(`No tests between the models. ${why}.`),
      );
  const random = fits.find((fit) => fit.model === "random");
  const mundlak = random && ifPossible(() => mundlakTest(panel, random, errors));
  const model = tests ? choosePanelModel(tests, mundlak, random, level) : "pooled";
  const chosen = fits.find((fit) => fit.model === model) ?? fits[0];
  return { ...design, errors, level, fits, tests, mundlak, chosen, warnings };
}

function whyPooledOnly({ banks, rows }: Design["panel"]): string | undefined {
  if (banks.length === 1) return "There is one bank, so only the pooled model can be fitted.";
  if (banks.length < rows.length) return undefined;
  return "Every bank has one row, so only the pooled model can be fitted.";
}

/** Undefined where the model left the regressor out. */
export function estimateOf(fit: PanelFit, variable: PanelVariable): Estimate | undefined {
  return fit.slopes[fit.regression.regressors.indexOf(variable)];
}

/** Undefined where the model left out the regressor or its square. */
export function turningPointOf(
  { panel, level }: Study,
  fit: PanelFit,
  [linear, square]: readonly [number, number],
): TurningPoint | undefined {
  const [first, second] = [linear, square].map((index) =>
    fit.regression.regressors.indexOf(panel.x[index]),
  );
  if (first < 0 || second < 0) return undefined;
  return turningPoint(fit, [first, second], extent(panel.x[linear].values), level);
}

export function shapeOf({ convex }: TurningPoint): string {
  return convex ? "U" : "inverted U";
}
