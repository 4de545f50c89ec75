import { InputError } from "../errors";
import { check, share } from "../rules";

/** Refuses lower bounds of PD that do not start at 0 and rise. `name` is what the user calls them. */
export function checkBounds(name: string, bounds: readonly number[]): void {
  if (bounds.length === 0)
    throw new InputError(`${name} is empty; it needs a row that starts at 0`);
  if (bounds[0] !== 0) {
    throw new InputError(
      `${name} starts at ${percent(bounds[0])}; its bounds must start at 0 and rise`,
    );
  }
  for (let band = 1; band < bounds.length; band++) {
    check(`bound ${band + 1} of ${name}`, bounds[band], share);
    if (bounds[band] <= bounds[band - 1]) {
      throw new InputError(
        `bound ${band + 1} of ${name} is ${percent(bounds[band])}, after ${percent(bounds[band - 1])}; its bounds must start at 0 and rise`,
      );
    }
  }
}

function percent(bound: number): string {
  return `${Number((bound * 100).toPrecision(12))}%`;
}

/** The last of the rising bounds that is at or below the PD, counted from 0: a bound belongs to the riskier band. */
export function bandOf(pd: number, bounds: ArrayLike<number>): number {
  let [low, high] = [0, bounds.length];
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (bounds[middle] <= pd) low = middle;
    else high = middle;
  }
  return low;
}

/** A PD's group, the group beyond the nearer of its two bounds, and its distance as a share of that bound. */
export function nearestCut(
  pd: number,
  bounds: readonly number[],
): Record<"group" | "other" | "distance", number> {
  const group = bandOf(pd, bounds);
  const down = group > 0 ? pd / bounds[group] - 1 : Infinity;
  const up = group + 1 < bounds.length ? 1 - pd / bounds[group + 1] : Infinity;
  return { group, other: down <= up ? group - 1 : group + 1, distance: Math.min(down, up) };
}
