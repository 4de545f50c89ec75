import { millsRatio, normalCdf, normalDensity } from "../../math/normal";

// Black and Scholes (1973), per unit of discounted strike. `logRatio` is ln(assets / that strike)
// and `totalVol` is the volatility over the whole horizon.

export function d2Of(logRatio: number, totalVol: number): number {
  return logRatio / totalVol - totalVol / 2;
}

/** The put. Far out of the money it keeps its relative precision. */
export function put(logRatio: number, totalVol: number): number {
  const d2 = d2Of(logRatio, totalVol);
  const d1 = d2 + totalVol;
  if (d2 > 0) return normalDensity(d2) * (millsRatio(d2) - millsRatio(d1));
  return normalCdf(-d2) - assetsInDefault(logRatio, totalVol);
}

export function call(logRatio: number, totalVol: number): number {
  return Math.exp(logRatio) * put(-logRatio, totalVol);
}

/** What the assets are worth in the outcomes where they end below the strike. */
export function assetsInDefault(logRatio: number, totalVol: number): number {
  const d2 = d2Of(logRatio, totalVol);
  const d1 = d2 + totalVol;
  return d1 > 0 ? normalDensity(d2) * millsRatio(d1) : Math.exp(logRatio) * normalCdf(-d1);
}
