import { cdfFromDensity, normalDensity } from "../../math/normal";
import { d2Of } from "../merton/option";
import { discountedDebt, termsOf } from "../merton/terms";

/** A bank's history, oldest first. */
export interface EquitySeries {
  readonly equity: Float64Array;
  readonly debt: Float64Array;
  /** Continuously compounded. */
  readonly rate: Float64Array;
  readonly periodsPerYear: number;
  readonly horizon: number;
  /** 1 for each date that follows a gap, across which no return is taken. */
  readonly afterGap?: Uint8Array;
}

/** The dates from `start` up to, but not including, `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

const MAX_STEPS = 200;
/** Beyond this d2 the debt is riskless to the last digit. */
const RISKLESS_D2 = 8.3;
/** In standard deviations. Halley's step leaves an error of about its cube. */
const LAST_STEP = 2e-5;

/**
 * The assets that Merton's first equation implies on each date, at a trial volatility. A fit tries
 * many volatilities, so each date starts from its last solution, moved along its known slope.
 * All amounts are per unit of that date's discounted debt.
 */
export class AssetPath {
  readonly strike: Float64Array;
  /** The log change in discounted debt since the date before. */
  readonly strikeReturn: Float64Array;
  /** ln(assets). */
  readonly logRatio: Float64Array;
  /** The first and second derivatives of `logRatio` in the total volatility. */
  readonly slope: Float64Array;
  readonly curvature: Float64Array;
  /** assets × N(d1): what equity gains when the log of assets rises by one. */
  readonly exposure: Float64Array;
  private readonly equityRatio: Float64Array;
  /** `logRatio` at no volatility, which is the most it can be. */
  private readonly risklessLogRatio: Float64Array;
  /** The total volatility at which each date was last solved; 0 before the first time. */
  private readonly solvedAt: Float64Array;

  constructor({ equity, debt, rate, horizon }: EquitySeries) {
    const { length } = equity;
    // On a year of dates, allocating each array by itself would cost as much as solving them.
    const store = new Float64Array(9 * length);
    const part = (index: number): Float64Array =>
      store.subarray(index * length, (index + 1) * length);
    this.strike = part(0);
    this.strikeReturn = part(1);
    this.logRatio = part(2);
    this.slope = part(3);
    this.curvature = part(4);
    this.exposure = part(5);
    this.equityRatio = part(6);
    this.risklessLogRatio = part(7);
    this.solvedAt = part(8);
    for (let t = 0; t < length; t++) {
      this.strike[t] = discountedDebt(termsOf(debt[t], rate[t], horizon));
      if (t > 0) this.strikeReturn[t] = Math.log(this.strike[t] / this.strike[t - 1]);
      this.equityRatio[t] = equity[t] / this.strike[t];
      this.risklessLogRatio[t] = Math.log1p(this.equityRatio[t]);
    }
  }

  assetsAt(t: number): number {
    return this.strike[t] * Math.exp(this.logRatio[t]);
  }

  /** A date that cannot be solved is left as NaN. A volatility of 0 makes the debt riskless. */
  solve({ start, end }: Span, totalVol: number): void {
    const { logRatio, slope, curvature, exposure, equityRatio, risklessLogRatio, solvedAt } = this;
    for (let t = start; t < end; t++) {
      const move = totalVol - solvedAt[t];
      const ceiling = risklessLogRatio[t];
      if (d2Of(ceiling, totalVol) > RISKLESS_D2) {
        logRatio[t] = ceiling;
        slope[t] = curvature[t] = 0;
        exposure[t] = 1 + equityRatio[t];
      } else {
        let guess = ceiling;
        if (Math.abs(move) < 0.1 * totalVol)
          guess = logRatio[t] + move * (slope[t] + (move * curvature[t]) / 2);
        else if (t > start)
          guess = logRatio[t - 1] + (equityRatio[t] - equityRatio[t - 1]) / exposure[t - 1];
        this.solveDate(t, totalVol, guess < ceiling ? guess : ceiling);
      }
      solvedAt[t] = totalVol;
    }
  }

  private solveDate(t: number, totalVol: number, guess: number): void {
    const target = this.equityRatio[t];
    const perVol = 1 / totalVol;
    let low = -Infinity;
    let high = this.risklessLogRatio[t];
    let x = guess;
    for (let count = 0; count < MAX_STEPS; count++) {
      const d1 = x * perVol + totalVol / 2;
      const d2 = d1 - totalVol;
      const assets = Math.exp(x);
      const density1 = normalDensity(d1);
      const cdf1 = cdfFromDensity(d1, density1);
      const cdf2 = cdfFromDensity(d2, density1 * assets);
      const value = assets * cdf1 - cdf2;
      const hazard = density1 / cdf1;
      const newton = (target - value) / (assets * cdf1);
      const correction = (newton * (1 + hazard * perVol)) / 2;

      // Far from the root equity is nearly exponential in x, so the step is taken on its log.
      const step =
        Math.abs(correction) < 0.3
          ? newton / (1 + correction)
          : (Math.log(target / value) * value) / (assets * cdf1);
      const shift = step * perVol;
      if (Math.abs(shift) < LAST_STEP) {
        const lastHazard = hazard * (1 - (hazard + d1) * shift);
        this.logRatio[t] = x + step;
        this.slope[t] = -lastHazard;
        this.curvature[t] =
          -lastHazard * (lastHazard + d1 + shift) * (lastHazard + d2 + shift) * perVol;
        this.exposure[t] = target + cdf2 + density1 * assets * shift * (1 - (d2 * shift) / 2);
        return;
      }
      if (value > target) high = x;
      else low = x;
      x += step;
      if (x > low && x <= high) continue;
      // Assets are worth at least the equity.
      x = (Math.max(low, Math.log(target)) + high) / 2;
    }
    this.logRatio[t] = this.slope[t] = this.curvature[t] = this.exposure[t] = NaN;
  }
}
