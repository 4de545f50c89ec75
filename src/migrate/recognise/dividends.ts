import { findRoot } from "../../math/roots";
import { NoSolutionError } from "../../models/errors";
import { equityRisk, equityValue } from "../../models/merton/claims";
import { impliedAssets } from "../../models/merton/implied-assets";
import { solveMerton } from "../../models/merton/solve";
import { discountedDebt, type Terms } from "../../models/merton/terms";

/** Values for Merton's two unknowns. */
export interface Point {
  readonly assets: number;
  readonly assetVol: number;
}

/** How a workbook's treatment of dividends departs from that of MERTON.SOLVE. */
export interface Convention {
  /** Equity is the call alone, without the dividends paid until the horizon. */
  readonly callOnly?: boolean;
  /**
   * In place of k·N(d1), where k = exp(−payout·horizon), the volatility equation has N(d1) if
   * "undiscounted", and k·N(d1) + 1 − k if "withDividends".
   */
  readonly delta?: "undiscounted" | "withDividends";
}

/** The share of the assets that is left at the horizon. */
function retained({ assetPayout, horizon }: Terms): number {
  return Math.exp(-assetPayout * horizon);
}

/** The equity and equity volatility that a point is the answer for. */
export function equityAt(
  { callOnly, delta }: Convention,
  { assets, assetVol }: Point,
  terms: Terms,
): { equity: number; equityVol: number } {
  const dividends = (1 - retained(terms)) * assets;
  const equity = equityValue(assets, assetVol, terms) - (callOnly ? dividends : 0);
  const risk =
    equityRisk(assets, assetVol, terms) / (delta === "undiscounted" ? retained(terms) : 1) +
    (delta === "withDividends" ? dividends * assetVol : 0);
  return { equity, equityVol: risk / equity };
}

/** Solves the first equation. Throws a ModelError when it cannot. */
export function solveAtVol(
  { callOnly }: Convention,
  equity: number,
  assetVol: number,
  terms: Terms,
): Point {
  // A call on assets that pay out is a call on what will be left of them.
  const assets = callOnly
    ? impliedAssets(equity, assetVol, { ...terms, assetPayout: 0 }) / retained(terms)
    : impliedAssets(equity, assetVol, terms);
  return { assets, assetVol };
}

/** Solves both equations. Throws a ModelError when it cannot. */
export function solveBoth(
  convention: Convention,
  equity: number,
  equityVol: number,
  terms: Terms,
): Point {
  const { callOnly, delta } = convention;
  if (delta !== "withDividends") {
    const vol = delta === "undiscounted" ? equityVol * retained(terms) : equityVol;
    const solved = solveMerton(equity, vol, callOnly ? { ...terms, assetPayout: 0 } : terms);
    return { assets: solved.assets / (callOnly ? retained(terms) : 1), assetVol: solved.assetVol };
  }
  const at = (assetVol: number): Point => solveAtVol(convention, equity, assetVol, terms);
  const gap = (assetVol: number): number =>
    equityAt(convention, at(assetVol), terms).equityVol - equityVol;
  // Equity is between once and 1 + debt/equity times as volatile as the assets.
  const low = (0.99 * equityVol * equity) / (equity + discountedDebt(terms));
  const assetVol = findRoot(gap, low, 1.01 * equityVol, low * 1e-14);
  if (Number.isNaN(assetVol)) throw new NoSolutionError("No solution satisfies both equations");
  return at(assetVol);
}
