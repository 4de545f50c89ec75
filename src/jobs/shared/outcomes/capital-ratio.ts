import type { InputsOf } from "../../frame/inputs";
import { quotient, resultColumn, rowByRow, type ValueColumn } from "../columns";
import type { capitalFields } from "./fields";

export type CapitalInputs = InputsOf<{ fields: typeof capitalFields; vocabulary: []; needs: [] }>;

export interface CapitalRatio extends ValueColumn {
  /** Of the shares' value, which is no stand-in for the book figure. */
  readonly isMarket: boolean;
}

/** Equity over assets, from whichever columns give it. Its header says which. */
export function capitalRatioOf(inputs: CapitalInputs): CapitalRatio | undefined {
  const { equityRatio, bookEquity, marketEquity, liabilities } = inputs;
  // Beside a market value or a net worth, a column that is only called "assets" is a model's.
  const isValued = (marketEquity && liabilities) ?? resultColumn(inputs, "netWorth");
  const assets =
    isValued && /^assets\b/.test(inputs.assets?.header ?? "") ? undefined : inputs.assets;
  const overBoth = (equity: ValueColumn | undefined): ValueColumn | undefined =>
    equity &&
    liabilities &&
    rowByRow(
      `${equity.header} over that plus ${liabilities.header}`,
      [equity, liabilities],
      ([own, owed]) => own / (own + owed),
    );
  const book =
    equityRatio ??
    quotient(bookEquity, assets) ??
    overBoth(bookEquity) ??
    (assets &&
      liabilities &&
      rowByRow(
        `1 less ${liabilities.header} over ${assets.header}`,
        [assets, liabilities],
        ([held, owed]) => 1 - owed / held,
      ));
  const ratio = book ?? overBoth(marketEquity) ?? quotient(marketEquity, assets);
  return ratio && { ...ratio, isMarket: !book };
}
