import { dot } from "../../math/vectors";
import { type Chances, trimmed } from "./chances";
import { failsWithEvent, type GroupFailures, groupFailures } from "./group-failures";
import { type LossGrid, lossGrid } from "./loss-grid";
import { pdGiven, type SortedPortfolio } from "./portfolio";

// The loss when the factor is known, so that banks fail independently. Groups of banks are added
// to it one at a time, the smallest first. A loss between two cells is shared between them so as
// to keep its mean, and one beyond the last cell leaves the grid.

/** What is fixed over all values of the factor. */
export interface LossSetting {
  readonly banks: SortedPortfolio;
  readonly grid: LossGrid;
  /** A chance that may be moved to a neighbouring cell, in a usual year. */
  readonly negligible: number;
}

/** Of the smallest chance that is asked about. */
const NEGLIGIBLE_SHARE = 1e-7;
const MOST_NEGLECTED = 1e-6;

export function lossSetting(
  banks: SortedPortfolio,
  cap: number,
  cells: number,
  smallestChance: number,
): LossSetting {
  const grid = lossGrid(banks.loss, cap, cells);
  return { banks, grid, negligible: NEGLIGIBLE_SHARE * smallestChance };
}

export class ConditionalLoss {
  private readonly first: number;
  private readonly cumulative: Float64Array;

  constructor(
    { first, values }: Chances,
    private readonly mean: number,
    private readonly step: number,
  ) {
    let total = 0;
    this.first = first;
    this.cumulative = values.map((chance) => (total += chance));
  }

  chanceAbove(cell: number): number {
    return 1 - this.chanceUpTo(cell);
  }

  /** The mean of the loss less that of the cell, where that is positive. */
  meanExcess(cell: number): number {
    let steps = -cell;
    for (let below = this.first; below < cell; below++) steps += this.chanceUpTo(below);
    return this.mean + steps * this.step;
  }

  private chanceUpTo(cell: number): number {
    const at = Math.min(cell - this.first, this.cumulative.length - 1);
    return at < 0 ? 0 : this.cumulative[at];
  }
}

export function conditionalLoss(setting: LossSetting, factor: number): ConditionalLoss {
  const { banks, grid } = setting;
  const { pd, groups, start, negligible } = givenFactor(setting, factor);
  const spare = [0, 1].map(() => new Float64Array(grid.lastCell + 1));
  let chances = start;
  for (let index = 0; index < groups.length && chances.values.length > 0; index++) {
    const group = groupOf(setting, pd, groups[index], negligible);
    chances = trimmed(withGroup(chances, group, spare[index % 2]), negligible);
  }
  return new ConditionalLoss(chances, dot(pd, banks.loss), grid.step);
}

/**
 * For each bank on the grid, the chance that it fails and the outcome is in the tail: above `cell`,
 * or with the chance `shareAtCell`, at it. The banks before a group give the loss so far, and
 * those after it the chance of staying out of the tail from there, so one pass each way serves all.
 */
export function failsInTail(
  setting: LossSetting,
  factor: number,
  cell: number,
  shareAtCell: number,
): Float64Array {
  const { pd, groups, start, negligible } = givenFactor(setting, factor);
  const stages: { range: Range; group: Group; before: Chances; reach: number }[] = [];
  let [staysOut, spare] = [new Float64Array(cell + 1).fill(1), new Float64Array(cell + 1)];
  let [before, reach] = [start, 0];
  for (const range of groups) {
    // Every outcome is in the tail already.
    if (before.values.length === 0) return pd;
    const group = groupOf(setting, pd, range, negligible);
    stages.push({ range, group, before, reach });
    // The groups so far will ask about no cell beyond this.
    const mostAdded = (group.failures.first + group.failures.values.length) * group.stride;
    reach = Math.max(reach, before.first + before.values.length + Math.ceil(mostAdded) + 1);
    const { first, values } = trimmed(withGroup(before, group, spare), negligible);
    before = { first, values: values.slice() };
  }

  const chances = pd.slice();
  staysOut[cell] = 1 - shareAtCell;
  for (const { range, group, before, reach } of stages.reverse()) {
    const own = pd.subarray(...range);
    chances.set(
      failsWithEvent(own, group.failures, tailByCount(before, group, staysOut)),
      range[0],
    );
    spare.fill(0);
    for (const { offset, chance } of group.moves)
      addShifted(spare, 0, staysOut, offset, Math.min(reach, cell + 1 - offset), chance);
    [staysOut, spare] = [spare, staysOut];
  }
  return chances;
}

type Range = [start: number, end: number];

function givenFactor(
  { banks, grid: { groupEnds }, negligible }: LossSetting,
  factor: number,
): { pd: Float64Array; groups: Range[]; start: Chances; negligible: number } {
  const pdOf = pdGiven(factor, banks.correlation);
  const pd = new Float64Array(banks.threshold.length);
  for (let bank = 0; bank < pd.length; bank++) pd[bank] = pdOf(banks.threshold[bank]);
  let noLargeFailure = 1;
  for (let bank = groupEnds.at(-1) ?? 0; bank < pd.length; bank++) noLargeFailure *= 1 - pd[bank];
  return {
    pd,
    groups: groupEnds.map((end, index) => [groupEnds[index - 1] ?? 0, end]),
    start: { first: 0, values: Float64Array.of(noLargeFailure) },
    // A rare year counts for less, so more may be neglected in it.
    negligible: Math.min(MOST_NEGLECTED, negligible * Math.exp(factor ** 2 / 2)),
  };
}

interface Group {
  readonly failures: GroupFailures;
  /** The cells that one failure adds: the group's mean loss, weighted by PD. */
  readonly stride: number;
  /** The cells that the group may add, in ascending order. */
  readonly moves: readonly { readonly offset: number; readonly chance: number }[];
}

function groupOf(
  { banks, grid }: LossSetting,
  allPds: Float64Array,
  range: Range,
  negligible: number,
): Group {
  const [pd, loss] = [allPds.subarray(...range), banks.loss.subarray(...range)];
  const failures = groupFailures(pd, negligible);
  const size = (failures.mean > 1e-100 ? dot(pd, loss) / failures.mean : loss[0]) / grid.step;
  // Rounding must not carry a loss of exactly the cap past it.
  const stride = grid.isExact ? Math.round(size) : Math.min(size, grid.lastCell);
  const moves: { offset: number; chance: number }[] = [];
  const move = (offset: number, chance: number): void => {
    if (chance === 0 || offset > grid.lastCell) return;
    let at = moves.length - 1;
    while (at >= 0 && moves[at].offset > offset) at--;
    if (at >= 0 && moves[at].offset === offset) moves[at].chance += chance;
    else moves.push({ offset, chance });
  };
  failures.values.forEach((chance, at) => {
    const cells = (failures.first + at) * stride;
    const offset = Math.floor(cells);
    move(offset, chance * (offset + 1 - cells));
    move(offset + 1, chance * (cells - offset));
  });
  return { failures, stride, moves };
}

/** The loss with the group's added. It is kept in `cells`, which has room for all that are wanted. */
function withGroup({ first, values }: Chances, { moves }: Group, cells: Float64Array): Chances {
  const start = first + (moves[0]?.offset ?? cells.length);
  const end = Math.min(cells.length, first + values.length + (moves.at(-1)?.offset ?? 0));
  cells.fill(0, start, end);
  for (const { offset, chance } of moves) {
    const at = first + offset;
    addShifted(cells, at, values, 0, Math.min(values.length, end - at), chance);
  }
  return { first: start, values: cells.subarray(start, end) };
}

/** The chance of the tail at each count of the group's failures, and at one more. */
function tailByCount(before: Chances, group: Group, staysOut: Float64Array): Float64Array {
  const { failures, stride } = group;
  const known = new Map<number, number>();
  const tailAfter = (offset: number): number => {
    const chance =
      known.get(offset) ?? 1 - dotShifted(before.values, staysOut, before.first + offset);
    known.set(offset, chance);
    return chance;
  };
  return new Float64Array(failures.values.length + 1).map((_, at) => {
    const cells = (failures.first + at) * stride;
    const offset = Math.floor(cells);
    const upper = cells > offset ? (cells - offset) * tailAfter(offset + 1) : 0;
    return (offset + 1 - cells) * tailAfter(offset) + upper;
  });
}

function dotShifted(values: Float64Array, other: Float64Array, start: number): number {
  const length = Math.min(values.length, other.length - start);
  let total = 0;
  for (let i = 0; i < length; i++) total += values[i] * other[start + i];
  return total;
}

/** Much of the time goes here, and four at a turn is quicker. */
function addShifted(
  target: Float64Array,
  targetStart: number,
  source: Float64Array,
  sourceStart: number,
  length: number,
  multiple: number,
): void {
  const end = targetStart + length;
  let to = targetStart;
  let from = sourceStart;
  for (; to + 4 <= end; to += 4, from += 4) {
    target[to] += multiple * source[from];
    target[to + 1] += multiple * source[from + 1];
    target[to + 2] += multiple * source[from + 2];
    target[to + 3] += multiple * source[from + 3];
  }
  for (; to < end; to++, from++) target[to] += multiple * source[from];
}
