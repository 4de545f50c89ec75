import type { Steps } from "../../math/steps";
import { conditionalLoss, lossSetting } from "./conditional-loss";
import { exactChanceAbove, FEW_BANKS } from "./every-outcome";
import { FactorIntegral } from "./factor-integral";
import { FINE, LossDistribution } from "./loss-distribution";
import { type Portfolio, SAME_AMOUNT, type SortedPortfolio, sortPortfolio } from "./portfolio";

/** Chances keep their accuracy down to about this. */
const SMALLEST_CHANCE = 1e-6;
/** When a finer grid is needed, and the cells, and cells times groups, at which to stop. */
const FINER = { nearCells: 3, nearShare: 0.015, factor: 4, mostCells: 2 ** 17, mostWork: 2 ** 21 };
/** Digits beyond these are error. */
const DECIMALS = 12;

/** The chance that the loss is more than the fund. */
export function* chanceOfExhaustion(portfolio: Portfolio, fund: number): Steps<number> {
  const banks = sortPortfolio(portfolio);
  const slack = SAME_AMOUNT * Math.abs(fund);
  const left = fund - banks.certainLoss;
  if (left < -slack) return 1;
  if (left >= banks.total - slack) return 0;
  const cap = Math.max(0, left);
  if (banks.loss.length <= FEW_BANKS) return withoutError(yield* exactChanceAbove(banks, cap));
  if (cap <= banks.total / 2) return withoutError(yield* gridChanceAbove(banks, cap));

  // The same event is that less than the rest is spared, and a shorter grid has finer steps.
  const survivors = {
    ...banks,
    pd: banks.pd.map((pd) => 1 - pd),
    threshold: banks.threshold.map((threshold) => -threshold),
  };
  const rest = Math.max(0, banks.total - cap - 2 * slack);
  return withoutError(1 - (yield* gridChanceAbove(survivors, rest)));
}

/**
 * The grid ends at the fund, so a bank is on the right side of it however close its loss is. Where
 * much lies just under the fund, rounding may have moved some across, and a finer grid is taken.
 */
function* gridChanceAbove(banks: SortedPortfolio, fund: number): Steps<number> {
  for (let { cells } = FINE; ; cells *= FINER.factor) {
    const setting = lossSetting(banks, fund, cells, SMALLEST_CHANCE);
    const { lastCell, isExact, groupEnds } = setting.grid;
    const integral = yield* FactorIntegral.start(banks.correlation, (factor) => {
      const loss = conditionalLoss(setting, factor);
      return [lastCell, lastCell - FINER.nearCells].map((cell) => loss.chanceAbove(cell));
    });
    const chance = (): number => integral.mean(([above]) => above);
    const size = (): number => Math.max(Math.min(chance(), 1 - chance()), SMALLEST_CHANCE);
    yield* integral.refine(() => [{ of: ([above]) => above, tolerance: FINE.tolerance * size() }]);

    const near = integral.mean(([, aboveOrNear]) => aboveOrNear) - chance();
    const isLast = cells >= Math.min(FINER.mostCells, FINER.mostWork / groupEnds.length);
    if (isExact || isLast || near < FINER.nearShare * size()) return chance();
  }
}

export interface LossCurve {
  readonly loss: number[];
  /** The chance of losing more. */
  readonly chance: number[];
}

const CURVE = { points: 128, precision: { cells: 1024, tolerance: 0.02 } };

/** For a chart, from no loss to `cap`, which must be above any certain loss. */
export function* lossCurve(portfolio: Portfolio, cap: number): Steps<LossCurve> {
  const banks = sortPortfolio(portfolio);
  const { certainLoss } = banks;
  const range = cap - certainLoss;
  const distribution = yield* LossDistribution.upTo(banks, range, CURVE.precision, SMALLEST_CHANCE);
  const { step, lastCell } = distribution.setting.grid;
  const above = Array.from({ length: CURVE.points + 1 }, (_, at) => (range * at) / CURVE.points);
  const cells = above.map((loss) =>
    Math.min(lastCell, Math.floor((loss / step) * (1 + SAME_AMOUNT))),
  );
  yield* distribution.integral.refine(() =>
    cells
      .filter((cell) => distribution.chanceAbove(cell) > SMALLEST_CHANCE)
      .map((cell) => distribution.chanceIntegrand(cell)),
  );
  const loss = above.map((one) => certainLoss + one);
  const chance = cells.map((cell) => withoutError(distribution.chanceAbove(cell)));
  return certainLoss > 0
    ? { loss: [0, certainLoss, ...loss], chance: [1, 1, ...chance] }
    : { loss, chance };
}

function withoutError(chance: number): number {
  return Math.min(1, Math.abs(Number(chance.toFixed(DECIMALS))));
}
