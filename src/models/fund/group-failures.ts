import { sum } from "../../math/summary";
import { type Chances, trimmed } from "./chances";

/** How many of a group of independent banks fail. */
export interface GroupFailures extends Chances {
  readonly mean: number;
  readonly variance: number;
}

/** Past this variance the count is taken as a shifted binomial, which is far quicker. */
const MAX_EXACT_VARIANCE = 64;

export function groupFailures(pd: Float64Array, negligible: number): GroupFailures {
  let [mean, variance, thirdCumulant] = [0, 0, 0];
  for (let bank = 0; bank < pd.length; bank++) {
    const p = pd[bank];
    mean += p;
    variance += p * (1 - p);
    thirdCumulant += p * (1 - p) * (1 - 2 * p);
  }
  const counts =
    variance > MAX_EXACT_VARIANCE
      ? shiftedBinomial(mean, variance, thirdCumulant)
      : bankByBank(pd, negligible / pd.length);
  const { first, values } = trimmed(counts, negligible);
  return { first, values, mean, variance };
}

/** Each bank in turn either adds a failure or does not. */
function bankByBank(pd: Float64Array, negligible: number): Chances {
  const values = new Float64Array(pd.length + 1);
  values[0] = 1;
  let [first, last] = [0, 0];
  for (let bank = 0; bank < pd.length; bank++) {
    let moved = 0;
    for (let count = first; count <= last; count++) {
      const failing = values[count] * pd[bank];
      values[count] += moved - failing;
      moved = failing;
    }
    if (moved < negligible) values[last] += moved;
    else values[++last] = moved;
    if (values[first] < negligible) values[first + 1] += values[first++];
  }
  return { first, values: values.subarray(first, last + 1) };
}

/** In standard deviations. At most 1e-14 lies beyond. */
const BINOMIAL_REACH = 9;

/**
 * A whole number plus a binomial, with the count's mean and variance and nearly its skew. It is
 * exact where the PDs are all alike.
 */
function shiftedBinomial(mean: number, variance: number, thirdCumulant: number): Chances {
  const survivalForSkew = (1 + thirdCumulant / variance) / 2;
  const shift = Math.floor(mean - variance / survivalForSkew + 1e-6);
  const ownMean = mean - shift;
  const survival = variance / ownMean;
  const reach = BINOMIAL_REACH * Math.sqrt(variance);
  const first = Math.max(0, Math.floor(ownMean - reach));
  const values = new Float64Array(Math.ceil(ownMean + reach) - first + 1);
  values[0] = 1;
  for (let at = 1; at < values.length; at++) {
    const count = first + at;
    const ratio = (ownMean - (count - 1) * (1 - survival)) / (count * survival);
    values[at] = values[at - 1] * Math.max(0, ratio);
  }
  const total = sum(values);
  return { first: first + shift, values: values.map((value) => value / total) };
}

/**
 * For each bank of the group, the chance that it fails and an event happens. `eventGiven` is the
 * event's chance at each count of `failures`, and at one more.
 */
export function failsWithEvent(
  pd: Float64Array,
  { first, values, mean, variance }: GroupFailures,
  eventGiven: Float64Array,
): Float64Array {
  if (variance > MAX_EXACT_VARIANCE) {
    // Among so many, the event multiplies every bank's odds by about the same amount.
    const weighted = values.map((chance, at) => chance * eventGiven[at]);
    const [event, failing] = [sum(weighted), sum(weighted.map((one, at) => one * (first + at)))];
    const odds = event > 0 ? Math.exp((failing / event - mean) / variance) : 1;
    const raised = pd.map((p) => (p * odds) / (1 - p + p * odds));
    const scale = failing / sum(raised);
    return raised.map((p) => p * scale);
  }
  // The bank is taken out of the count again, from the end at which errors shrink.
  return pd.map((p) => {
    let [others, total] = [0, 0];
    if (p <= 0.5) {
      for (let at = 0; at < values.length; at++) {
        others = (values[at] - p * others) / (1 - p);
        total += others * eventGiven[at + 1];
      }
    } else {
      for (let at = values.length - 1; at >= 0; at--) {
        others = (values[at] - (1 - p) * others) / p;
        total += others * eventGiven[at];
      }
    }
    return p * total;
  });
}
