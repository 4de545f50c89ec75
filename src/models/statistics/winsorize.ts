import { quantileOfSorted, sorted } from "../../math/summary";
import { InputError } from "../errors";
import { check, share } from "../rules";

export const WINSOR_SHARES = { lower: 0.05, upper: 0.95 };

/** Clips the values at two percentiles, found as by PERCENTILE.INC. A NaN is missing, and stays. */
export function winsorize(
  values: ArrayLike<number>,
  lower = WINSOR_SHARES.lower,
  upper = WINSOR_SHARES.upper,
): Float64Array {
  if (check("lower", lower, share) >= check("upper", upper, share)) {
    throw new InputError(`lower is ${lower} and upper is ${upper}; lower must be the smaller`);
  }
  const all = Float64Array.from(values);
  const ascending = sorted(all.filter((value) => !Number.isNaN(value)));
  const [floor, ceiling] = [quantileOfSorted(ascending, lower), quantileOfSorted(ascending, upper)];
  return all.map((value) => Math.min(Math.max(value, floor), ceiling));
}

type Sample = Readonly<Record<"equity" | "equityVol" | "debt", Float64Array>>;

/**
 * Wibowo (2017) clips equity volatility and equity's share of assets, E/(E + X), by `tail` at each
 * end before he solves. Debt stays as it is, so equity follows its clipped share.
 */
export function winsorizeEquity({ equity, equityVol, debt }: Sample, tail: number): Sample {
  const shares = equity.map((value, row) => value / (value + debt[row]));
  const clipped = winsorize(shares, tail, 1 - tail);
  return {
    equity: clipped.map((share, row) =>
      share === shares[row] ? equity[row] : (debt[row] * share) / (1 - share),
    ),
    equityVol: winsorize(equityVol, tail, 1 - tail),
    debt,
  };
}
