import { mean } from "../../math/summary";
import { dot } from "../../math/vectors";
import { InputError } from "../errors";
import { checkLength, movingVolatility, returnBetween } from "./returns";

interface MarketSeries {
  readonly assets: Float64Array;
  readonly market: Float64Array;
  /** Annual effective. */
  readonly rate: Float64Array;
  readonly periodsPerYear: number;
  /** 1 for each date that follows a gap, across which no return is taken. */
  readonly afterGap?: Uint8Array;
}

/** The beta of Sharpe's (1964) CAPM: the slope of simple excess returns on the market's. */
export function capmBeta({ assets, market, rate, periodsPerYear, afterGap }: MarketSeries): number {
  const ends = Array.from(assets.keys()).filter((t) => t > 0 && !afterGap?.[t]);
  checkLength("assets", Math.min(assets.length, ends.length + 1));
  const returns = (values: Float64Array): number[] =>
    ends.map((t) => returnBetween(values[t - 1], values[t], "simple"));
  const centredExcess = (raw: number[]): number[] => {
    const excess = raw.map((value, i) => value - rate[ends[i] - 1] / periodsPerYear);
    const centre = mean(excess);
    return excess.map((value) => value - centre);
  };
  const marketReturns = returns(market);
  movingVolatility("market", marketReturns, periodsPerYear);
  const x = centredExcess(marketReturns);
  return dot(x, centredExcess(returns(assets))) / dot(x, x);
}

/** The return that the CAPM expects in a year, and the same continuously compounded. */
export function capmDrift(
  beta: number,
  rate: number,
  marketPremium: number,
): { expectedReturn: number; drift: number } {
  const expectedReturn = rate + beta * marketPremium;
  if (!(expectedReturn > -1)) {
    throw new InputError({
      cause: "the CAPM expects a loss of everything",
      message: `A beta of ${beta.toPrecision(3)} gives an expected return of −100% or less; check the market series and marketPremium`,
    });
  }
  return { expectedReturn, drift: Math.log1p(expectedReturn) };
}
