import { bandOf } from "./bands";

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
