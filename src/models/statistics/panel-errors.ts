import { inverseQuadraticForm, type Matrix } from "../../math/quadratic-form";
import { dot, pick } from "../../math/vectors";
import { InputError } from "../errors";
import { meanSquaresByBank, type Panel } from "./panel";
import { sumsByBank } from "./grouping";
import type { Regression } from "./panel-models";

/** "cluster" is by bank, as plm's "sss". "pcse" is the diagonal form of Beck and Katz (1995). */
export const PANEL_ERRORS = ["classic", "cluster", "pcse"] as const;
export type PanelErrors = (typeof PANEL_ERRORS)[number];

/** The covariance of Q'y. Every other covariance follows from it, with no X'X ever formed. */
export function projectionCovariance(
  panel: Panel,
  regression: Regression,
  errors: PanelErrors,
): Matrix {
  const { basis, residuals, residualDf, squaredResiduals } = regression;
  const rowCount = residuals.length;
  if (errors === "classic") {
    return basis.map((a) => basis.map((b) => (a === b ? squaredResiduals / residualDf : 0)));
  }
  if (errors === "pcse") {
    const variances = pick(meanSquaresByBank(panel, residuals), panel.bankOf);
    return basis.map((a) => {
      const weighted = a.map((q, row) => q * variances[row]);
      return basis.map((b) => (dot(weighted, b) * rowCount) / residualDf);
    });
  }
  const bankCount = panel.banks.length;
  if (panel.sizes.filter((size) => regression.hasConstant || size > 1).length < 2) {
    throw new InputError("Clustered errors need at least two banks that the model can use");
  }
  const smallSample = ((bankCount / (bankCount - 1)) * (rowCount - 1)) / (rowCount - basis.length);
  const scores = basis.map((direction) => sumsByBank(panel, direction, residuals));
  return scores.map((a) => scores.map((b) => smallSample * dot(a, b)));
}

/** The variance of mean y, which is part of the intercept when every bank has its own effect. */
export function varianceOfMean(panel: Panel, regression: Regression, errors: PanelErrors): number {
  // A bank's residuals add up to zero, so a clustered estimate finds no variance in its mean.
  if (regression.hasConstant || errors === "cluster") return 0;
  const { residuals, residualDf, squaredResiduals, transform } = regression;
  const rowCount = residuals.length;
  const variances = meanSquaresByBank(panel, residuals).map((meanSquare, bank) => {
    const squares = errors === "pcse" ? meanSquare * rowCount : squaredResiduals;
    return squares / residualDf / transform.within[bank] ** 2;
  });
  return dot(variances, panel.sizes) / rowCount ** 2;
}

/** Wald's statistic that the last `count` coefficients are all zero; NaN if it is undefined. */
export function waldStatistic(regression: Regression, covariance: Matrix, count: number): number {
  if (count === 0) return NaN;
  const block = covariance.slice(-count).map((row) => row.slice(-count));
  const scales = block.map((row, i) => Math.sqrt(row[i]));
  return inverseQuadraticForm(regression.projections.slice(-count), block, scales).value;
}
