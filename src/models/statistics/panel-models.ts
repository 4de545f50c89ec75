import { type LeastSquares, leastSquares, type WorkColumn } from "../../math/least-squares";
import { dot, pick } from "../../math/vectors";
import { InputError, NoSolutionError } from "../errors";
import {
  forEveryBank,
  meanSquaresByBank,
  type Panel,
  type PanelVariable,
  type Transform,
  transformed,
} from "./panel";

export const PANEL_MODELS = ["pooled", "fixed", "weighted", "random"] as const;
export type PanelModel = (typeof PANEL_MODELS)[number];

export interface VarianceComponents {
  /** The variance of a row's own error. */
  readonly residual: number;
  /** The variance of the bank effects as estimated. Below zero, the model uses zero. */
  readonly bank: number;
}

/** Least squares on a panel, after the transform that its model makes. */
export interface Regression extends LeastSquares {
  readonly transform: Transform;
  /** The first column is the constant. Without one, every bank has its own. */
  readonly hasConstant: boolean;
  /** The regressors that could be estimated, in order. */
  readonly regressors: readonly PanelVariable[];
  readonly residualDf: number;
  readonly components?: VarianceComponents;
}

export function regressionOf(panel: Panel, model: PanelModel): Regression {
  const ones = forEveryBank(panel, 1);
  if (model === "pooled") return regress(panel, { within: ones, between: ones }, true);
  const zeros = forEveryBank(panel, 0);
  const fixed = regress(panel, { within: ones, between: zeros }, false);
  if (model === "fixed") return fixed;
  if (fixed.squaredResiduals === 0) {
    throw new NoSolutionError(
      `The fixed model fits ${panel.y.name} exactly, which leaves no variance for the ${model} model`,
    );
  }
  if (model === "weighted") {
    return regress(panel, { within: crossSectionWeights(panel, fixed), between: zeros }, false);
  }
  const components = swamyArora(panel, fixed);
  const ratio = Math.max(components.bank, 0) / components.residual;
  const between = panel.sizes.map((size) => 1 / Math.sqrt(1 + size * ratio));
  return { ...regress(panel, { within: ones, between }, true), components };
}

export function regress(panel: Panel, transform: Transform, hasConstant: boolean): Regression {
  const constant = hasConstant ? [{ values: pick(transform.between, panel.bankOf), noise: 0 }] : [];
  const fit = leastSquares(transformed(panel, panel.y, transform), [
    ...constant,
    ...panel.x.map((variable) => transformed(panel, variable, transform)),
  ]);
  const regressors = fit.kept.slice(constant.length).map((j) => panel.x[j - constant.length]);
  const intercepts = hasConstant ? 1 : panel.banks.length;
  const residualDf = panel.rows.length - intercepts - regressors.length;
  if (residualDf < 1) {
    const others = hasConstant ? "an intercept" : `${intercepts} bank effect(s)`;
    throw new InputError(
      `${panel.rows.length} complete row(s) are too few for ${panel.x.length} regressor(s) and ${others}`,
    );
  }
  return { ...fit, transform, hasConstant, regressors, residualDf };
}

/** One over each bank's root mean squared residual, as EViews weights cross-sections. */
function crossSectionWeights(panel: Panel, fixed: Regression): Float64Array {
  const typical = Math.sqrt(fixed.squaredResiduals / panel.rows.length);
  return meanSquaresByBank(panel, fixed.residuals).map((meanSquare, bank) => {
    // A bank with one row is all zeros once its mean is removed, so any weight gives the same fit.
    if (panel.sizes[bank] === 1) return 1 / typical;
    if (Math.sqrt(meanSquare) > 1e-12 * typical) return 1 / Math.sqrt(meanSquare);
    throw new NoSolutionError(
      `Bank ${String(panel.banks[bank])} is fitted exactly, so its weight would be infinite; leave it out or do not weight`,
    );
  });
}

/** Swamy and Arora's (1972) variances, in the form that also holds for an unbalanced panel. */
function swamyArora(panel: Panel, fixed: Regression): VarianceComponents {
  const { sizes } = panel;
  const rowCount = panel.rows.length;
  const bankMeans = ({ between, noise }: PanelVariable): WorkColumn => ({
    values: between.map((value, bank) => value * Math.sqrt(sizes[bank])),
    noise: noise * Math.sqrt(rowCount),
  });
  const constant = { values: sizes.map(Math.sqrt), noise: 0 };
  const between = leastSquares(bankMeans(panel.y), [constant, ...panel.x.map(bankMeans)]);
  const betweenDf = sizes.length - between.kept.length;
  if (betweenDf < 1) {
    throw new InputError(
      `Random effects need more banks than coefficients, but there are ${sizes.length} bank(s) for ${panel.x.length + 1} coefficients`,
    );
  }
  let freeRows = rowCount;
  for (const direction of between.basis)
    freeRows -= dot(
      direction.map((q) => q * q),
      sizes,
    );
  const residual = fixed.squaredResiduals / fixed.residualDf;
  return { residual, bank: (between.squaredResiduals - betweenDf * residual) / freeRows };
}
