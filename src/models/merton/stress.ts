import { BELOW_ONE, type Rule } from "../rules";
import { type DefaultRisk, defaultRisk } from "./default-risk";
import { impliedAssets } from "./implied-assets";
import { solveMerton } from "./solve";
import type { Terms } from "./terms";

/** A relative change. A figure cannot fall by more than all of itself. */
export const shockRule: Rule = {
  min: -BELOW_ONE,
  max: 10,
  expected: "above -1 and at most 10",
  decimal: true,
};

/**
 * The bank after equity changes by `equityShock` and its asset volatility by `volShock`. Solving
 * both equations again at the lower equity would lower the volatility, and hardly move the PD.
 */
export function stressedRisk(
  equity: number,
  equityVol: number,
  terms: Terms,
  { equityShock, volShock }: Readonly<Record<"equityShock" | "volShock", number>>,
): DefaultRisk {
  const assetVol = solveMerton(equity, equityVol, terms).assetVol * (1 + volShock);
  return defaultRisk(impliedAssets(equity * (1 + equityShock), assetVol, terms), assetVol, terms);
}
