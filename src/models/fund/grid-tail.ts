import type { Steps } from "../../math/steps";
import { sum } from "../../math/summary";
import { addMultiple, dot } from "../../math/vectors";
import { failsInTail } from "./conditional-loss";
import { LossDistribution, type Precision, ROUGH } from "./loss-distribution";
import { expectedLoss, pdGiven, type SortedPortfolio } from "./portfolio";
import { type Tail, TIE } from "./tail";

/** The value at risk is settled once the chance is known to cross within this share of it. */
const SETTLED_WITHIN = 0.003;
/** A cap leaves this much room above the loss that is expected to be the answer. */
const HEADROOM = 1.05;
/** Years so good that they hold less of the tail than this, or so bad that less escapes it, need no work. */
const NEGLIGIBLE_TAIL = 1e-4;
/** The most, as a share, by which `addingUpTo` moves one bank's figure against another's. */
const MAX_CORRECTION = 0.005;

/** The worst outcomes: those above `cell`, and enough of those at it to have this chance. */
interface Cut {
  readonly distribution: LossDistribution;
  readonly cell: number;
  readonly chance: number;
}

/** For any number of banks. */
export function* gridTail(banks: SortedPortfolio, chance: number): Steps<Tail> {
  const cut = yield* findCut(banks, chance);
  const { distribution, cell } = cut;
  const { step, isExact } = distribution.setting.grid;
  const onGrid = cell * step;
  // With few failures the answer is often one bank's loss, which the grid has rounded.
  const oneBank = banks.loss.filter((loss) => !isExact && Math.abs(loss - onGrid) <= step).at(-1);
  const valueAtRisk = Math.min(banks.total, oneBank ?? onGrid);
  const excess = cell === 0 ? expectedLoss(banks) : distribution.meanExcess(cell);
  const expectedShortfall = Math.max(valueAtRisk, Math.min(banks.total, onGrid + excess / chance));
  return { valueAtRisk, expectedShortfall, shares: () => sharesOf(cut, expectedShortfall) };
}

function* sharesOf({ distribution, cell, chance }: Cut, total: number): Steps<Float64Array> {
  const { setting, integral } = distribution;
  const { pd, loss } = setting.banks;
  const above = distribution.chanceAbove(cell);
  const shareAtCell = Math.max(0, chance - above) / (distribution.chanceAbove(cell - 1) - above);
  const failing = new Float64Array(loss.length);
  for (const { factor, weight, value } of integral.nodes) {
    if (factor > 0 && weight * value.chanceAbove(cell - 1) < NEGLIGIBLE_TAIL * chance) continue;
    const inTail =
      value.chanceAbove(cell) > 1 - NEGLIGIBLE_TAIL
        ? setting.banks.threshold.map(pdGiven(factor, setting.banks.correlation))
        : failsInTail(setting, factor, cell, shareAtCell);
    addMultiple(failing, weight / chance, inTail);
    yield;
  }
  // Failing only makes a bad outcome likelier, so these bounds remove nothing but numerical error.
  const bounded = failing.map((one, bank) => {
    const most = Math.min(1, pd[bank] / chance);
    const isAlwaysInTail = loss[bank] >= (cell + 1) * setting.grid.step;
    return isAlwaysInTail ? most : Math.max(pd[bank], Math.min(most, one));
  });
  return addingUpTo(total, bounded, loss);
}

/**
 * Each loss times its chance. The grid leaves their sum a little off the total; as far as it can,
 * that goes to the banks whose failure is in doubt, so that no share passes its bank's whole loss.
 */
function addingUpTo(total: number, chances: Float64Array, loss: Float64Array): Float64Array {
  const doubt = chances.map((p, bank) => p * (1 - p) * loss[bank]);
  const needed = (total - dot(chances, loss)) / sum(doubt) || 0;
  const correction = Math.sign(needed) * Math.min(MAX_CORRECTION, Math.abs(needed));
  const shares = chances.map((p, bank) => p * loss[bank] + correction * doubt[bank]);
  const scale = total / sum(shares) || 1;
  return shares.map((share) => share * scale);
}

/** Lowers the cap, on rough grids, until the value at risk is well up the grid. Then takes a fine one. */
function* findCut(banks: SortedPortfolio, chance: number): Steps<Cut> {
  let [cap, precision, wasTooLow] = [HEADROOM * banks.total, ROUGH, false];
  for (;;) {
    const cut = yield* cutUpTo(banks, cap, precision, chance);
    const { step, lastCell, isExact } = cut.distribution.setting.grid;
    if (cut.cell > lastCell) {
      [cap, wasTooLow] = [2 * cap, true];
      continue;
    }
    const enough = Math.min(cap, isExact ? cut.cell * step : HEADROOM * (cut.cell + 2) * step);
    if (precision === ROUGH) {
      if (wasTooLow || isExact || enough > cap / 8) precision = cut.distribution.finePrecision();
    } else if (wasTooLow || isExact || enough > cap / 2) return cut;
    if (enough > 0) cap = isExact ? Math.min(cap, HEADROOM * enough) : enough;
  }
}

function* cutUpTo(
  banks: SortedPortfolio,
  cap: number,
  precision: Precision,
  chance: number,
): Steps<Cut> {
  const distribution = yield* LossDistribution.upTo(banks, cap, precision, chance);
  const { step, lastCell } = distribution.setting.grid;
  const cellNow = (): number => distribution.cellAt(chance * (1 + TIE));
  yield* distribution.integral.refine(() => {
    const cell = Math.min(lastCell, cellNow());
    if (precision === ROUGH) return [distribution.chanceIntegrand(cell)];
    // Where the chance hardly falls with the loss, a small error in it would move the answer far.
    const reach = Math.floor(SETTLED_WITHIN * cell);
    const sides = [cell - reach - 1, Math.min(lastCell, cell + reach)];
    const tailLoss = cell * step * chance + distribution.meanExcess(cell);
    return [
      distribution.chanceIntegrand(cell),
      ...sides.map((side) => {
        const margin = Math.abs(distribution.chanceAbove(side) - chance);
        return distribution.chanceIntegrand(side, Math.max(margin / 4, TIE * chance));
      }),
      { of: (loss) => loss.meanExcess(cell), tolerance: precision.tolerance * tailLoss },
    ];
  });
  return { distribution, cell: cellNow(), chance };
}
