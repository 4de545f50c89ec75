import { cdfFromDensity, narrowNormalMass, normalCdf, normalDensity } from "../../math/normal";
import { findRoot } from "../../math/roots";
import { NoSolutionError } from "../errors";
import { equityRisk, equityValue } from "./claims";
import { type DefaultRisk, defaultRisk, PD_FLOOR, pdOfDistance } from "./default-risk";
import { impliedAssets } from "./implied-assets";
import { discountedDebt, type Terms } from "./terms";

const MAX_STEPS = 200;
/** Beyond this d2 the debt is riskless to the last digit, and the first guess is the answer. */
const RISKLESS_D2 = 8.3;
/** A Newton step this short leaves an error of about its square. */
const LAST_STEP = 2e-7;
/** How far either equation may be from holding, relative to equity. */
const RESIDUAL_LIMIT = 1e-6;
/** With equity this much more volatile than assets, rounding the assets breaks the equations. */
const LEVERAGE_LIMIT = RESIDUAL_LIMIT / (4 * Number.EPSILON);

/**
 * The assets and asset volatility that satisfy both of Merton's (1974) equations, with DD and PD.
 * Equity of 3 at 80% against a debt of 10 at 5% gives assets of 12.395 at 21.2%, and a PD of 12.7%.
 */
export function solveMerton(equity: number, equityVol: number, terms: Terms): DefaultRisk {
  if (terms.assetPayout !== 0) return solveWithPayout(equity, equityVol, terms);
  const strike = discountedDebt(terms);
  const rootHorizon = Math.sqrt(terms.horizon);
  const ratio = equity / strike;
  const d2 = solveD2(ratio, equityVol * rootHorizon);

  const neutralPd = normalCdf(-d2);
  const leverage = 1 + (d2 > 0 ? 1 - neutralPd : normalCdf(d2)) / ratio;
  const assetVol = equityVol / leverage;
  const totalVol = assetVol * rootHorizon;
  const assets = strike * Math.exp(totalVol * (d2 + totalVol / 2));
  if (!(leverage < LEVERAGE_LIMIT && assets > 0 && assets < Infinity)) {
    throw noSolution(equity, equityVol, terms);
  }
  const dd = d2 + ((terms.drift - terms.rate) * rootHorizon) / assetVol;
  return { assets, assetVol, dd, pd: dd === d2 ? Math.max(neutralPd, PD_FLOOR) : pdOfDistance(dd) };
}

/**
 * Without dividends both equations reduce to one in d2, which is free of the money unit. NaN if it
 * cannot be solved. Per unit of discounted debt, let e be equity (`ratio`) and v assets; let sE and
 * s be their volatilities over the horizon, so that d1 = d2 + s. Merton's equations are
 *
 *     e = v·N(d1) − N(d2)        sE·e = s·v·N(d1)
 *
 * The first gives v·N(d1) = e + N(d2), which is `exposure`. So d2 alone fixes both unknowns:
 *
 *     s = sE·e / (e + N(d2))     v = (e + N(d2)) / N(d2 + s)
 *
 * What is left is the definition of d2, ln v = s·d2 + s²/2. Newton's method finds the zero of
 *
 *     gap   = ln v − s·(d2 + s/2)
 *     slope = n(d2)/exposure − (1 + s′)·n(d1)/N(d1) − s − s′·d1,   s′ = −s·n(d2)/exposure
 *
 * where n is the normal density. It starts from riskless debt, N(d1) = N(d2) = 1, and bisects
 * whenever a step would leave the bracket.
 */
function solveD2(ratio: number, totalEquityVol: number): number {
  const equityRiskRatio = totalEquityVol * ratio;
  const risklessVol = equityRiskRatio / (1 + ratio);
  let d2 = Math.log1p(ratio) / risklessVol - risklessVol / 2;
  if (d2 > RISKLESS_D2) return d2;

  // N(−38) is about the smallest number that a double can hold.
  let low = -38 - totalEquityVol;
  let high = d2 + 1;
  for (let count = 0; count < MAX_STEPS; count++) {
    const density2 = normalDensity(d2);
    const cdf2 = cdfFromDensity(d2, density2);
    const exposure = ratio + cdf2;
    const totalVol = equityRiskRatio / exposure;
    const d1 = d2 + totalVol;
    const density1 = normalDensity(d1);
    const cdf1 = cdfFromDensity(d1, density1);
    // v − 1 is (e − (N(d1) − N(d2)))/N(d1), which keeps its digits when v is close to 1.
    const massBetween = totalVol < 1e-3 ? narrowNormalMass(d2, totalVol) : cdf1 - cdf2;
    const assetsLessOne = (ratio - massBetween) / cdf1;
    const logAssets = assetsLessOne > -0.5 ? Math.log1p(assetsLessOne) : Math.log(exposure / cdf1);
    const gap = logAssets - totalVol * (d2 + totalVol / 2);

    const volSlope = (-totalVol * density2) / exposure;
    const slope =
      density2 / exposure - (density1 / cdf1) * (1 + volSlope) - totalVol - volSlope * d1;
    const step = -gap / slope;
    const residual = (Math.abs(gap) * exposure) / ratio;
    if (Math.abs(step) < LAST_STEP && residual < RESIDUAL_LIMIT) return d2 + step;

    if (gap > 0) low = d2;
    else high = d2;
    d2 = d2 + step > low && d2 + step < high ? d2 + step : (low + high) / 2;
  }
  return NaN;
}

/** Searches the volatility for the second equation, with the first solved at each trial. */
function solveWithPayout(equity: number, equityVol: number, terms: Terms): DefaultRisk {
  const gap = (assetVol: number): number =>
    equityRisk(impliedAssets(equity, assetVol, terms), assetVol, terms) / (equity * equityVol) - 1;
  // Assets never exceed equity plus discounted debt, which bounds their volatility from below.
  let low = (equityVol * equity) / (equity + discountedDebt(terms));
  for (let count = 0; count < MAX_STEPS && gap(2 * low) < 0; count++) low *= 2;
  const assetVol = findRoot(gap, low * 0.999, 2 * low, low * 1e-14);
  if (Number.isNaN(assetVol)) throw noSolution(equity, equityVol, terms);

  const assets = impliedAssets(equity, assetVol, terms);
  const bothHold =
    Math.abs(equityValue(assets, assetVol, terms) / equity - 1) < RESIDUAL_LIMIT &&
    Math.abs(equityRisk(assets, assetVol, terms) / (equity * equityVol) - 1) < RESIDUAL_LIMIT;
  if (!bothHold) throw noSolution(equity, equityVol, terms);
  return defaultRisk(assets, assetVol, terms);
}

function noSolution(equity: number, equityVol: number, { debt }: Terms): NoSolutionError {
  return new NoSolutionError({
    cause: "no solution satisfies both equations",
    message: `No solution satisfies both equations for equity ${equity}, equityVol ${equityVol} and debt ${debt}; check that equity and debt are in one money unit`,
  });
}
