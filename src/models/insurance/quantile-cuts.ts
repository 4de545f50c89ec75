import { quantileOfSorted } from "../../math/summary";
import { bandOf } from "./bands";

/**
 * Lower bounds, from 0, that split ascending PDs into groups of equal number, as PERCENTILE.INC
 * does. Tied PDs stay together and no group is empty, so there may be fewer than were asked for.
 */
export function quantileBounds(ascending: ArrayLike<number>, groupCount: number): number[] {
  const bounds = [0];
  let groupStart = 0;
  for (let group = 1; group < groupCount && ascending.length > 0; group++) {
    const quantile = quantileOfSorted(ascending, group / groupCount);
    let next = countBelow(ascending, quantile);
    // A quantile inside the tie that opens a group would leave it empty, so it moves above the tie.
    if (next <= groupStart) next = bandOf(ascending[groupStart], ascending) + 1;
    if (next === ascending.length || quantile < ascending[groupStart]) continue;
    bounds.push(roundWithin(quantile, ascending[next - 1], ascending[next]));
    groupStart = next;
  }
  return bounds;
}

function countBelow(ascending: ArrayLike<number>, value: number): number {
  let count = bandOf(value, ascending) + 1;
  while (count > 0 && ascending[count - 1] >= value) count--;
  return count;
}

/** The cut in as few digits as keep it above `safer` and at most `riskier`, so that no bank moves. */
function roundWithin(cut: number, safer: number, riskier: number): number {
  const target = cut > safer ? cut : safer + (riskier - safer) / 2;
  for (let digits = 2; digits <= 15; digits++) {
    const [mantissa, exponent] = target.toExponential(digits - 1).split("e");
    const whole = Number(mantissa.replace(".", ""));
    for (const offset of [0, -1, 1]) {
      const rounded = Number(`${whole + offset}e${Number(exponent) - digits + 1}`);
      if (rounded > safer && rounded <= riskier) return rounded;
    }
  }
  return riskier;
}
