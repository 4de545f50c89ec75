import { normalCdf, normalDensity } from "../../math/normal";
import type { Steps } from "../../math/steps";

/** A figure to integrate over the factor, and the error that is allowed in each panel. */
export interface Integrand<Value> {
  readonly of: (value: Value) => number;
  readonly tolerance: number;
}

/** The factor is within these but for a chance of 1e-15 at each end. */
export const FACTOR_REACH = 8;
const PANEL_WIDTH = 2;
/** A narrower panel holds too little to matter, so an integral always ends. */
const MIN_PANEL_WIDTH = 1e-4;
/** For five evenly spaced points, over a width of 1. */
const BOOLE = [7, 32, 12, 32, 7].map((weight) => weight / 90);
/** Simpson's rule on each half, less that on the whole. */
const SIMPSON_GAP = [-1, 4, -6, 4, -1].map((weight) => weight / 12);

interface Panel {
  readonly from: number;
  readonly width: number;
}

/**
 * Means over a normal factor of figures that all come from one costly value. Panels are halved
 * only where a figure needs it, and no value is worked out twice. A figure that moves one way with
 * the factor, as a loss does, can have no step that the points miss.
 */
export class FactorIntegral<Value> {
  /** The weights add up to 1. */
  nodes: { factor: number; weight: number; value: Value }[] = [];
  private panels: Panel[] = [];
  private readonly known = new Map<number, Value>();

  private constructor(private readonly valueAt: (factor: number) => Value) {}

  /** Without correlation the factor plays no part, and one value of it serves. */
  static *start<Value>(
    correlation: number,
    valueAt: (factor: number) => Value,
  ): Steps<FactorIntegral<Value>> {
    const integral = new FactorIntegral(valueAt);
    if (correlation === 0) {
      integral.nodes = [{ factor: 0, weight: 1, value: valueAt(0) }];
      yield;
      return integral;
    }
    // Above one half, a single bank's PD turns faster than the factor's density does.
    const width = correlation > 0.5 ? PANEL_WIDTH / 2 : PANEL_WIDTH;
    for (let from = -FACTOR_REACH; from < FACTOR_REACH; from += width)
      integral.panels.push({ from, width });
    yield* integral.evaluate();
    return integral;
  }

  mean(figure: (value: Value) => number): number {
    return this.nodes.reduce((total, { weight, value }) => total + weight * figure(value), 0);
  }

  /** Halves panels until all are within tolerance. `integrands` is asked again after each round. */
  *refine(integrands: () => readonly Integrand<Value>[]): Steps<void> {
    for (;;) {
      const wanted = integrands();
      const isRough = (panel: Panel): boolean =>
        panel.width > MIN_PANEL_WIDTH &&
        wanted.some(({ of, tolerance }) => this.errorOf(panel, of) > tolerance);
      const panels = this.panels.flatMap((panel) => (isRough(panel) ? halvesOf(panel) : [panel]));
      if (panels.length === this.panels.length) return;
      this.panels = panels;
      yield* this.evaluate();
    }
  }

  private errorOf(panel: Panel, figure: (value: Value) => number): number {
    const terms = pointsOf(panel).map(
      (factor, at) =>
        SIMPSON_GAP[at] * normalDensity(factor) * figure(this.known.get(factor) as Value),
    );
    return panel.width * Math.abs(terms.reduce((a, b) => a + b));
  }

  private *evaluate(): Steps<void> {
    const weights = new Map<number, number>();
    for (const panel of this.panels) {
      const points = pointsOf(panel);
      const rule = points.map((factor, at) => BOOLE[at] * normalDensity(factor));
      // Each panel gets exactly its own chance, so that no error in one spreads to the others.
      const scale = chanceOf(panel) / rule.reduce((a, b) => a + b);
      for (const [at, factor] of points.entries()) {
        weights.set(factor, (weights.get(factor) ?? 0) + rule[at] * scale);
        if (this.known.has(factor)) continue;
        this.known.set(factor, this.valueAt(factor));
        yield;
      }
    }
    this.nodes = [...weights].map(([factor, weight]) => ({
      factor,
      weight,
      value: this.known.get(factor) as Value,
    }));
  }
}

/** Widths are powers of two, so a point that two panels share is the same number in both. */
function pointsOf({ from, width }: Panel): number[] {
  return BOOLE.map((_, at) => from + (at * width) / 4);
}

/** From the nearer tail, which keeps its digits. */
function chanceOf({ from, width }: Panel): number {
  const low = from < 0 ? from : -from - width;
  return normalCdf(low + width) - normalCdf(low);
}

function halvesOf({ from, width }: Panel): Panel[] {
  return [from, from + width / 2].map((start) => ({ from: start, width: width / 2 }));
}
