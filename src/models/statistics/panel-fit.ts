import type { Matrix } from "../../math/quadratic-form";
import { correlation } from "../../math/summary";
import { addMultiple, dot, pick } from "../../math/vectors";
import { type Panel, type PanelVariable, transformed } from "./panel";
import {
  type PanelErrors,
  projectionCovariance,
  varianceOfMean,
  waldStatistic,
} from "./panel-errors";
import {
  type PanelModel,
  type Regression,
  regressionOf,
  type VarianceComponents,
} from "./panel-models";
import { type Estimate, estimateOf, type Test, testOf } from "./significance";
import { notEstimable } from "./variable";

export interface PanelFit {
  readonly model: PanelModel;
  readonly intercept: Estimate;
  readonly slopes: readonly Estimate[];
  /** Of the slopes. */
  readonly covariance: Matrix;
  /** The regressors that could not be estimated. `reason` continues a sentence that names one. */
  readonly omitted: readonly { readonly term: string; readonly reason: string }[];
  readonly residualDf: number;
  /** The degrees of freedom of each estimate's t; Infinity for the normal. */
  readonly testDf: number;
  /** That all slopes are zero: F, or Wald's chi-square for random effects. */
  readonly joint: Test;
  readonly components?: VarianceComponents;
  readonly regression: Regression;
}

/** Refuses a regressor that cannot be estimated, by name. */
export function fitPanel(
  panel: Panel,
  model: PanelModel,
  errors: PanelErrors = "classic",
): PanelFit {
  const fit = fitEstimable(panel, model, errors);
  if (fit.omitted.length === 0) return fit;
  throw notEstimable(fit.omitted);
}

/** Fits the regressors that can be estimated, and lists the others. */
export function fitEstimable(panel: Panel, model: PanelModel, errors: PanelErrors): PanelFit {
  const regression = regressionOf(panel, model);
  const { hasConstant, inverse, projections, regressors, residualDf } = regression;
  const inner = projectionCovariance(panel, regression, errors);
  const covariances = (rows: readonly Float64Array[]): number[][] =>
    rows.map((a) => {
      const spread = inner.map((row) => dot(row, a));
      return rows.map((b) => dot(spread, b));
    });
  const tDf = errors === "cluster" ? panel.banks.length - 1 : residualDf;
  const testDf = model === "random" ? Infinity : tDf;
  const estimate = (term: string, coefficient: number, variance: number): Estimate =>
    estimateOf(term, coefficient, Math.sqrt(Math.max(variance, 0)), testDf);

  const slopeRows = inverse.slice(Number(hasConstant)).map((row) => Float64Array.from(row));
  const covariance = covariances(slopeRows);
  // The variables were centred, so the intercept is mean y less the slopes times mean x.
  const interceptRow = hasConstant
    ? Float64Array.from(inverse[0])
    : new Float64Array(inverse.length);
  slopeRows.forEach((row, j) => addMultiple(interceptRow, -regressors[j].mean, row));
  const wald = waldStatistic(regression, inner, regressors.length);
  return {
    model,
    intercept: estimate(
      "intercept",
      panel.y.mean + dot(interceptRow, projections),
      covariances([interceptRow])[0][0] + varianceOfMean(panel, regression, errors),
    ),
    slopes: slopeRows.map((row, j) =>
      estimate(regressors[j].name, dot(row, projections), covariance[j][j]),
    ),
    covariance,
    omitted: panel.x
      .filter((variable) => !regressors.includes(variable))
      .map((variable) => ({ term: variable.name, reason: whyOmitted(variable, hasConstant) })),
    residualDf,
    testDf,
    joint:
      model === "random"
        ? testOf(wald, regressors.length)
        : testOf(wald / regressors.length, regressors.length, tDf),
    components: regression.components,
    regression,
  };
}

function whyOmitted({ within, between, noise }: PanelVariable, hasConstant: boolean): string {
  const varies = (part: Float64Array): boolean => Math.sqrt(dot(part, part) / part.length) > noise;
  if (!varies(within) && !varies(between)) return "has the same value in every row";
  if (hasConstant) return "is collinear with the regressors before it";
  return varies(within)
    ? "is collinear with the bank effects and the regressors before it"
    : "never varies within a bank, so the bank effects absorb it";
}

/**
 * Each bank's effect, in the order of `panel.banks`: what its own intercept adds to the fit's.
 * Under random effects it is the best linear prediction, and in a pooled model zero.
 */
export function bankEffects(
  panel: Panel,
  { intercept, slopes, regression }: PanelFit,
): Float64Array {
  const effects = panel.y.between.slice();
  let shift = panel.y.mean - intercept.coefficient;
  regression.regressors.forEach(({ between, mean }, j) => {
    addMultiple(effects, -slopes[j].coefficient, between);
    shift -= slopes[j].coefficient * mean;
  });
  if (!regression.hasConstant) return effects;
  return effects.map(
    (effect, bank) => (effect + shift) * (1 - regression.transform.between[bank] ** 2),
  );
}

/** The residuals of a fixed or weighted fit in y's own unit, in the order of `panel.rows`. */
export function withinResiduals(panel: Panel, { regression }: PanelFit): Float64Array {
  const { residuals, transform } = regression;
  return residuals.map((residual, row) => residual / transform.within[panel.bankOf[row]]);
}

/**
 * Squared correlations of the outcome with its fitted value; NaN where either never varies.
 * `model` is on the data as the model transforms it, so under fixed effects it is the within R².
 * `overall` is on the data as given, with no help from the bank effects.
 */
export function rSquared(
  panel: Panel,
  { slopes, regression }: PanelFit,
): { model: number; overall: number } {
  const { hasConstant, regressors, residuals, transform } = regression;
  if (regressors.length === 0) return { model: NaN, overall: NaN };
  const y = transformed(panel, panel.y, transform).values;
  if (hasConstant) addMultiple(y, panel.y.mean, pick(transform.between, panel.bankOf));
  const fitted = y.map((value, row) => value - residuals[row]);
  const explained = new Float64Array(y.length);
  regressors.forEach(({ values }, j) => addMultiple(explained, slopes[j].coefficient, values));
  return {
    model: correlation(y, fitted) ** 2,
    overall: correlation(panel.y.values, explained) ** 2,
  };
}

/** By row of the panel: the outcome as given, less the intercept, the bank's effect and the slopes' terms. */
export function panelResiduals(panel: Panel<string>, fit: PanelFit): Float64Array {
  const residuals = panel.y.values.map((value) => value - fit.intercept.coefficient);
  addMultiple(residuals, -1, pick(bankEffects(panel, fit), panel.bankOf));
  fit.regression.regressors.forEach(({ values }, j) =>
    addMultiple(residuals, -fit.slopes[j].coefficient, values),
  );
  return residuals;
}
