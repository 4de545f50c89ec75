import { addMultiple, pick } from "../../math/vectors";
import type { Panel } from "./panel";
import { bankEffects, type PanelFit } from "./panel-fit";

/** By row of the panel: the outcome as given, less the intercept, the bank's effect and the slopes' terms. */
export function panelResiduals(panel: Panel<string>, fit: PanelFit): Float64Array {
  const residuals = panel.y.values.map((value) => value - fit.intercept.coefficient);
  addMultiple(residuals, -1, pick(bankEffects(panel, fit), panel.bankOf));
  fit.regression.regressors.forEach(({ values }, j) =>
    addMultiple(residuals, -fit.slopes[j].coefficient, values),
  );
  return residuals;
}
