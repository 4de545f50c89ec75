import type { Steps } from "../../math/steps";
import {
  type ConditionalLoss,
  conditionalLoss,
  type LossSetting,
  lossSetting,
} from "./conditional-loss";
import { FactorIntegral, type Integrand } from "./factor-integral";
import { MANY_BANKS } from "./loss-grid";
import type { SortedPortfolio } from "./portfolio";

/** How finely a distribution is worked out. */
export interface Precision {
  readonly cells: number;
  /** Of a figure, the share by which one panel of the factor may be in doubt. */
  readonly tolerance: number;
}

/** Enough to find where the answer lies. */
export const ROUGH: Precision = { cells: 256, tolerance: 0.05 };
export const FINE: Precision = { cells: 2048, tolerance: 0.002 };
const MOST_CELLS = 16_384;
/** Below this the sums of chances are all rounding. */
const ROUNDING = 1e-14;

/** The loss on the banks that may or may not fail, from 0 to a cap. */
export class LossDistribution {
  private constructor(
    readonly setting: LossSetting,
    readonly integral: FactorIntegral<ConditionalLoss>,
    private readonly precision: Precision,
  ) {}

  static *upTo(
    banks: SortedPortfolio,
    cap: number,
    precision: Precision,
    smallestChance: number,
  ): Steps<LossDistribution> {
    const setting = lossSetting(banks, cap, precision.cells, smallestChance);
    const integral = yield* FactorIntegral.start(banks.correlation, (factor) =>
      conditionalLoss(setting, factor),
    );
    return new LossDistribution(setting, integral, precision);
  }

  chanceAbove(cell: number): number {
    return this.integral.mean((loss) => loss.chanceAbove(cell));
  }

  meanExcess(cell: number): number {
    return this.integral.mean((loss) => loss.meanExcess(cell));
  }

  /** The first cell that is passed with no more than this chance; one past the last if none is. */
  cellAt(chance: number): number {
    let [low, high] = [0, this.setting.grid.lastCell + 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.chanceAbove(middle) <= chance) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** For `refine`: the chance above a cell, to this precision or to within `finerError` if that is less. */
  chanceIntegrand(cell: number, finerError = Infinity): Integrand<ConditionalLoss> {
    const usual = this.precision.tolerance * this.chanceAbove(cell);
    return {
      of: (loss) => loss.chanceAbove(cell),
      tolerance: Math.max(ROUNDING, Math.min(usual, finerError)),
    };
  }

  /** What the answer needs, judged from this rough distribution: a loss that varies little needs more cells, and few banks can afford them. */
  finePrecision(): Precision {
    const { banks, grid } = this.setting;
    const spread = (grid.lastCell + 2 - this.cellAt(0.999)) / (grid.lastCell + 1);
    const cells = FINE.cells * Math.max(1, 1 / spread, MANY_BANKS / banks.loss.length);
    return { cells: Math.min(MOST_CELLS, Math.round(cells)), tolerance: FINE.tolerance };
  }
}
