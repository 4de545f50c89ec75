import { SAME_AMOUNT } from "./portfolio";

/** Losses from 0 to a cap, in equal steps, and the banks in groups of about one size. */
export interface LossGrid {
  readonly step: number;
  readonly lastCell: number;
  /** Every loss is a whole number of steps, so nothing is rounded. */
  readonly isExact: boolean;
  /** The bank after the last of each group. Those after the last group each lose more than the cap. */
  readonly groupEnds: readonly number[];
}

/** Fewer banks than this are grouped only where their losses are the same. */
export const MANY_BANKS = 256;
/** A group's losses differ by no more than a tenth, nor by more than four steps. */
const GROUP_WIDTH = { share: 0.1, steps: 4 };
/** An exact grid needs a group for each size of bank, and the work grows with the groups. */
const MAX_EXACT_GROUPS = 400;
/** An exact grid may have this many times the cells that were asked for, or the banks in a group. */
const EXACT_ALLOWANCE = 2;

/** `loss` is in ascending order. */
export function lossGrid(loss: Float64Array, cap: number, cells: number): LossGrid {
  const within = loss.filter((one) => one <= cap * (1 + SAME_AMOUNT));
  if (within.length === 0) return { step: cap, lastCell: 0, isExact: true, groupEnds: [] };

  const bySize = groupEnds(within, (smallest) => SAME_AMOUNT * smallest);
  const mostCells = EXACT_ALLOWANCE * Math.max(cells, within.length / bySize.length);
  const unit = bySize.length <= MAX_EXACT_GROUPS ? commonUnit(within, cap / mostCells) : undefined;
  if (unit !== undefined) {
    const lastCell = Math.floor((cap / unit) * (1 + SAME_AMOUNT));
    return { step: unit, lastCell, isExact: true, groupEnds: bySize };
  }
  const step = cap / cells;
  const width = (smallest: number): number =>
    Math.min(GROUP_WIDTH.share * smallest, GROUP_WIDTH.steps * step);
  const ends = within.length < MANY_BANKS ? bySize : groupEnds(within, width);
  return { step, lastCell: cells, isExact: false, groupEnds: ends };
}

function groupEnds(loss: Float64Array, width: (smallest: number) => number): number[] {
  const ends: number[] = [];
  for (let bank = 0; bank < loss.length; ends.push(bank)) {
    const largest = loss[bank] + width(loss[bank]);
    while (loss[bank] <= largest) bank++;
  }
  return ends;
}

/** The largest amount of which every loss is a multiple, by Euclid's method, unless it is below `smallest`. */
function commonUnit(loss: Float64Array, smallest: number): number | undefined {
  let unit = loss[0];
  for (const one of loss) {
    for (let rest = one; rest > smallest / 2;) [unit, rest] = [rest, remainder(unit, rest)];
    if (unit < smallest) return undefined;
    // Euclid's remainders lose digits, which this restores.
    unit = loss[0] / Math.round(loss[0] / unit);
    if (remainder(one, unit) > SAME_AMOUNT * one) return undefined;
  }
  return unit;
}

function remainder(amount: number, unit: number): number {
  return Math.abs(amount - unit * Math.round(amount / unit));
}
