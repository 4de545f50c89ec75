import { winsorize } from "../statistics/winsorize";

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
