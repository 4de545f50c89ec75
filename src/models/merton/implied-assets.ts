import { normalCdf } from "../../math/normal";
import { NoSolutionError } from "../errors";
import { d2Of } from "./option";
import { discountedDebt, type Terms } from "./terms";

/** Many, because for a bank deep in distress Newton converges only linearly. */
const MAX_STEPS = 1000;

/** Merton's (1974) first equation solved for the assets, at a known asset volatility. */
export function impliedAssets(equity: number, assetVol: number, terms: Terms): number {
  const strike = discountedDebt(terms);
  const totalVol = assetVol * Math.sqrt(terms.horizon);
  const logRetained = -terms.assetPayout * terms.horizon;
  const retained = Math.exp(logRetained);
  const paidOut = -Math.expm1(logRetained);
  // Equity is convex in assets, so Newton's steps from this upper bound fall to the root.
  let assets = equity + strike;
  for (let step = 0; step < MAX_STEPS; step++) {
    const d2 = d2Of(Math.log(assets / strike) + logRetained, totalVol);
    const next =
      (equity + strike * normalCdf(d2)) / (retained * normalCdf(d2 + totalVol) + paidOut);
    if (!Number.isFinite(next)) break;
    if (next >= assets * (1 - 2 * Number.EPSILON)) return next;
    assets = next;
  }
  throw new NoSolutionError({
    cause: "no asset value gives this equity",
    message: `No asset value gives an equity of ${equity} against a debt of ${terms.debt}; check that both are in one money unit`,
  });
}
