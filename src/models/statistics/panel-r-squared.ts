import { correlation } from "../../math/summary";
import { addMultiple, pick } from "../../math/vectors";
import { type Panel, transformed } from "./panel";
import type { PanelFit } from "./panel-fit";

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
