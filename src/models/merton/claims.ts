import { logNormalCdf, millsRatio, normalCdf } from "../../math/normal";
import { assetsInDefault, call, d2Of, put } from "./option";
import { discountedDebt, type Terms } from "./terms";

// What a bank's equity and debt are worth in Merton (1974).

function optionOn(
  assets: number,
  assetVol: number,
  { debt, rate, assetPayout, horizon }: Terms,
): { logRatio: number; totalVol: number; d2: number } {
  const logRatio = Math.log(assets / debt) + (rate - assetPayout) * horizon;
  const totalVol = assetVol * Math.sqrt(horizon);
  return { logRatio, totalVol, d2: d2Of(logRatio, totalVol) };
}

/** The model's first equation, 4 in Wibowo (2017): a call on the assets, plus dividends. */
export function equityValue(assets: number, assetVol: number, terms: Terms): number {
  const { logRatio, totalVol } = optionOn(assets, assetVol, terms);
  const dividends = -Math.expm1(-terms.assetPayout * terms.horizon) * assets;
  return discountedDebt(terms) * call(logRatio, totalVol) + dividends;
}

/** Equity times its volatility, by the model's second equation: 6 in Wibowo (2017). */
export function equityRisk(assets: number, assetVol: number, terms: Terms): number {
  const { totalVol, d2 } = optionOn(assets, assetVol, terms);
  return (
    assets * Math.exp(-terms.assetPayout * terms.horizon) * normalCdf(d2 + totalVol) * assetVol
  );
}

/** Assets less equity, as a sum of two positive terms so that nothing cancels. */
export function debtValue(assets: number, assetVol: number, terms: Terms): number {
  const { logRatio, totalVol, d2 } = optionOn(assets, assetVol, terms);
  return discountedDebt(terms) * (normalCdf(d2) + assetsInDefault(logRatio, totalVol));
}

/** The debt's yield above the risk-free rate. */
export function creditSpread(assets: number, assetVol: number, terms: Terms): number {
  const { logRatio, totalVol, d2 } = optionOn(assets, assetVol, terms);
  const expectedLoss = put(logRatio, totalVol);
  if (expectedLoss < 0.5) return -Math.log1p(-expectedLoss) / terms.horizon;
  const repaid = logNormalCdf(d2);
  const recovered = logRatio + logNormalCdf(-d2 - totalVol);
  const logValue =
    Math.max(repaid, recovered) + Math.log1p(Math.exp(-Math.abs(repaid - recovered)));
  return -logValue / terms.horizon;
}

/** The expected share of face value that is paid in default. */
export function recoveryRate(assets: number, assetVol: number, terms: Terms): number {
  const { logRatio, totalVol, d2 } = optionOn(assets, assetVol, terms);
  if (d2 > 0) return millsRatio(d2 + totalVol) / millsRatio(d2);
  return assetsInDefault(logRatio, totalVol) / normalCdf(-d2);
}
