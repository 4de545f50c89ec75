import type { Steps } from "../../math/steps";

export interface TailRisk {
  /** The least loss that is not passed, with the chance `confidence`. */
  readonly valueAtRisk: number;
  /** The mean loss in the worst 1 − confidence of outcomes. */
  readonly expectedShortfall: number;
}

export interface Tail extends TailRisk {
  /** Each bank's mean loss in those outcomes. They add up to the expected shortfall. */
  shares(): Steps<Float64Array>;
}

/** A chance this close to 1 − confidence, as a share of it, is taken to equal it. */
export const TIE = 1e-8;
