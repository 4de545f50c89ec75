import { NoSolutionError } from "../errors";
import { jacobianSlopes, logJacobian, type ReturnMoments, returnMoments } from "./asset-moments";
import { AssetPath, type EquitySeries, type Span } from "./asset-path";
import { checkLength, movingVolatility, returnsOf } from "./returns";
import { type Condition, solveForVol, searchVolGrid, type Trial } from "./vol-search";

export interface SeriesFit {
  /** On the last date. */
  readonly assets: number;
  readonly assetVol: number;
  /** The mean log return a year, plus half the variance. */
  readonly fittedDrift: number;
}

export interface LikelihoodFit extends SeriesFit {
  readonly assetVolError: number;
  readonly logLikelihood: number;
}

/**
 * Where equity is very volatile and debt moves against it, a fit can have several solutions. So
 * above this volatility of equity over the horizon, a grid of volatilities is searched, each `ratio`
 * times the last. Short series are the likeliest to have several, and the cheapest to search.
 */
const GRID = { short: { above: 0.5, ratio: 2 ** 0.25 }, long: { above: 1.5, ratio: 2 } };
const SHORT_SERIES = 50;
/** The grid starts this far below the volatility that assets would have with riskless debt. */
const GRID_DEPTH = 16;

/**
 * Fits an asset volatility to any span of one bank's history. Each fit starts from the answer
 * before it, so keep one fitter for each method that rolls through a bank.
 */
export class SeriesFitter {
  private readonly path: AssetPath;
  private readonly equityReturns: Float64Array;
  private readonly rootHorizon: number;
  private readonly whole: Span;
  private lastVol = NaN;

  constructor(private readonly series: EquitySeries) {
    this.path = new AssetPath(series);
    this.equityReturns = returnsOf(series.equity, "log");
    this.rootHorizon = Math.sqrt(series.horizon);
    this.whole = { start: 0, end: series.equity.length };
  }

  /** KMV's fit (Crosbie and Bohn, 2003): the volatility that the assets it implies also have. */
  iterate(span = this.whole): SeriesFit {
    const solutions = this.solutions(span, (vol) => this.volatilityGap(span, vol));
    if (solutions.length > 1) {
      throw new NoSolutionError({
        cause: "several asset volatilities fit",
        message: `Asset volatilities of ${solutions.map((vol) => vol.toPrecision(3)).join(" and ")} all fit, as equity is very volatile and debt moves against it; use another method`,
      });
    }
    this.lastVol = solutions[0];
    return this.fitAt(span, this.lastVol, this.momentsAt(span, this.lastVol));
  }

  /** Duan's (1994) fit: the volatility that makes the equity series most likely. */
  maximiseLikelihood(span = this.whole): LikelihoodFit {
    const best = this.solutions(span, (vol) => this.score(span, vol, this.momentsAt(span, vol)))
      .map((vol) => this.likelihoodFitAt(span, vol))
      .reduce((a, b) => (b.logLikelihood > a.logLikelihood ? b : a));
    this.lastVol = best.assetVol;
    return best;
  }

  /** The assets on every date, at a fitted volatility. */
  assetsAt(assetVol: number): Float64Array {
    this.path.solve(this.whole, assetVol * this.rootHorizon);
    return this.series.equity.map((_, t) => this.path.assetsAt(t));
  }

  /** Every volatility that meets the condition. Throws if none does. */
  private solutions(span: Span, condition: Condition): number[] {
    const equityVol = this.equityVol(span);
    const { above, ratio } = span.end - span.start < SHORT_SERIES ? GRID.short : GRID.long;
    const found =
      equityVol * this.rootHorizon > above
        ? searchVolGrid(condition, this.risklessVol(span) / GRID_DEPTH, 2 * equityVol, ratio)
        : [solveForVol(condition, this.lastVol || this.risklessVol(span))];
    if (found[0] > 0) return found;
    throw new NoSolutionError({
      cause: "no asset volatility fits",
      message:
        "No asset volatility up to 10 fits this series; check periodsPerYear, and that equity and debt are in one money unit",
    });
  }

  private equityVol({ start, end }: Span): number {
    const { afterGap, periodsPerYear } = this.series;
    let returns = this.equityReturns.subarray(start, Math.max(start, end - 1));
    if (afterGap) returns = returns.filter((_, i) => !afterGap[start + i + 1]);
    checkLength("equity", Math.min(end - start, returns.length + 1));
    return movingVolatility("equity", returns, periodsPerYear);
  }

  private risklessVol(span: Span): number {
    return this.realisedVol(this.momentsAt(span, 0));
  }

  private momentsAt(span: Span, assetVol: number): ReturnMoments {
    this.path.solve(span, assetVol * this.rootHorizon);
    return returnMoments(this.path, span, this.series.afterGap);
  }

  private realisedVol({ count, squares }: ReturnMoments): number {
    return Math.sqrt((squares.value / (count - 1)) * this.series.periodsPerYear);
  }

  private volatilityGap(span: Span, assetVol: number): Trial {
    const moments = this.momentsAt(span, assetVol);
    const { value, first } = moments.squares;
    return {
      value: Math.log(this.realisedVol(moments) / assetVol),
      slope: (assetVol * this.rootHorizon * first) / (2 * value) - 1,
    };
  }

  /** The first two derivatives of the profile log-likelihood in ln(volatility). */
  private score(span: Span, assetVol: number, { count, squares }: ReturnMoments): Trial {
    const s = assetVol * this.rootHorizon;
    const variance = (assetVol * assetVol) / this.series.periodsPerYear;
    const jacobian = jacobianSlopes(this.path, span, s, this.series.afterGap);
    return {
      value: (squares.value - (s * squares.first) / 2) / variance - count - s * jacobian.first,
      slope:
        (1.5 * s * squares.first - 2 * squares.value - (s * s * squares.second) / 2) / variance -
        s * (jacobian.first + s * jacobian.second),
    };
  }

  private fitAt(span: Span, assetVol: number, { mean }: ReturnMoments): SeriesFit {
    const fittedDrift = mean * this.series.periodsPerYear + (assetVol * assetVol) / 2;
    return { assets: this.path.assetsAt(span.end - 1), assetVol, fittedDrift };
  }

  private likelihoodFitAt(span: Span, assetVol: number): LikelihoodFit {
    const moments = this.momentsAt(span, assetVol);
    const variance = (assetVol * assetVol) / this.series.periodsPerYear;
    const deviance =
      moments.count * Math.log(2 * Math.PI * variance) + moments.squares.value / variance;
    return {
      ...this.fitAt(span, assetVol, moments),
      assetVolError: assetVol / Math.sqrt(-this.score(span, assetVol, moments).slope),
      logLikelihood: -deviance / 2 - logJacobian(this.path, span, this.series.afterGap),
    };
  }
}
