import { normalCdf } from "../../math/normal";
import { inverseQuadraticForm } from "../../math/quadratic-form";
import { dot } from "../../math/vectors";
import { InputError, ModelError, NoSolutionError } from "../errors";
import { forEveryBank, type Panel } from "./panel";
import { sumsByBank } from "./grouping";
import { type PanelErrors, projectionCovariance, waldStatistic } from "./panel-errors";
import { fitEstimable, type PanelFit } from "./panel-fit";
import { type PanelModel, regress, type Regression, regressionOf } from "./panel-models";
import { type Test, testOf } from "./significance";

export interface Hausman extends Test {
  /** The difference of the two covariance matrices is positive definite, as the test assumes. */
  readonly valid: boolean;
  /** Why there is no statistic, when there is none. */
  readonly reason?: string;
}

export interface PanelTests {
  /** Fixed against pooled, as an F test and as a likelihood ratio. */
  readonly f: Test;
  readonly chiSquare: Test;
  /** Random against pooled. */
  readonly breuschPagan: Test;
  /**
   * Its signed root, which is Honda's (1985) one-sided test. Below zero, a bank's residuals are less
   * alike than chance would make them, which no bank effect can cause.
   */
  readonly honda: { readonly statistic: number; readonly p: number };
  /** Fixed against random. */
  readonly hausman: Hausman;
}

/** The tests that choose a model, as R's plm makes them. The fixed model omits what it must. */
export function panelTests(panel: Panel): PanelTests {
  if (panel.banks.length < 2)
    throw new InputError("The tests compare banks, but banks holds only one");
  const pooled = regressionOf(panel, "pooled");
  const fixed = fitEstimable(panel, "fixed", "classic");
  const { squaredResiduals, residualDf } = fixed.regression;
  if (squaredResiduals === 0) {
    throw new NoSolutionError(
      `The fixed model fits ${panel.y.name} exactly, so there is nothing to test`,
    );
  }
  const gain = Math.max(0, pooled.squaredResiduals / squaredResiduals - 1);
  const effectsDf = pooled.residualDf - residualDf;
  const signed = hondaStatistic(panel, pooled);
  return {
    f: testOf((gain * residualDf) / effectsDf, effectsDf, residualDf),
    chiSquare: testOf(panel.rows.length * Math.log1p(gain), effectsDf),
    breuschPagan: testOf(signed ** 2, 1),
    honda: { statistic: signed, p: normalCdf(-signed) },
    hausman: hausman(panel, fixed),
  };
}

/** Its square is Breusch and Pagan's (1980), in Baltagi and Li's (1990) form for an unbalanced panel. */
function hondaStatistic(panel: Panel, { residuals, squaredResiduals }: Regression): number {
  const sums = sumsByBank(panel, residuals);
  const rowCount = residuals.length;
  const excess = dot(sums, sums) / squaredResiduals - 1;
  return (rowCount * excess) / Math.sqrt(2 * (dot(panel.sizes, panel.sizes) - rowCount));
}

/** Hausman (1978). */
function hausman(panel: Panel, fixed: PanelFit): Hausman {
  const df = fixed.slopes.length;
  const untested = (reason: string): Hausman => ({ ...testOf(NaN, df), valid: false, reason });
  if (df === 0)
    return untested("No regressor varies within a bank, so there is nothing to compare");
  let random: PanelFit;
  try {
    random = fitEstimable(panel, "random", "classic");
  } catch (error) {
    if (error instanceof ModelError) return untested(error.message);
    throw error;
  }
  const places = fixed.regression.regressors.map((each) =>
    random.regression.regressors.indexOf(each),
  );
  if (places.includes(-1)) return untested("The fixed and random models keep different regressors");
  const { value, positiveDefinite } = inverseQuadraticForm(
    places.map((place, i) => fixed.slopes[i].coefficient - random.slopes[place].coefficient),
    places.map((a, i) => places.map((b, j) => fixed.covariance[i][j] - random.covariance[a][b])),
    fixed.slopes.map((slope) => slope.stdError),
  );
  if (Number.isNaN(value))
    return untested("The difference of the two covariance matrices is singular");
  // Only a matrix that is not positive definite gives a negative value. Like plm, we drop the sign.
  return { ...testOf(Math.abs(value), df), valid: positiveDefinite };
}

/**
 * Mundlak's (1978) test of fixed against random: do the banks' means of the regressors add to
 * the random model? It asks Hausman's question, but needs no positive definite difference.
 */
export function mundlakTest(panel: Panel, random: PanelFit, errors: PanelErrors): Test {
  const noMeans = forEveryBank(panel, 0);
  const { regressors, transform } = random.regression;
  const x = [...regressors, ...regressors.map((variable) => ({ ...variable, between: noMeans }))];
  const wider = regress({ ...panel, x }, transform, true);
  const added = wider.regressors.length - regressors.length;
  return testOf(waldStatistic(wider, projectionCovariance(panel, wider, errors), added), added);
}

/**
 * The model that the tests point to at `level`. F or Breusch-Pagan must first find bank effects.
 * Hausman then chooses between fixed and random, or Mundlak where Hausman's test is not valid.
 */
export function choosePanelModel(
  { f, breuschPagan, honda, hausman }: PanelTests,
  mundlak: Test | undefined,
  random: PanelFit | undefined,
  level: number,
): PanelModel {
  if (!(f.p < level || (breuschPagan.p < level && honda.statistic > 0))) return "pooled";
  const p = hausman.valid ? hausman.p : (mundlak?.p ?? NaN);
  // With no regressor that varies within a bank, only the random model estimates anything.
  if (hausman.df === 0) return random ? "random" : "pooled";
  if (!random || !(p >= level)) return "fixed";
  if ((random.components?.bank ?? 0) > 0) return "random";
  return f.p < level ? "fixed" : "pooled";
}
