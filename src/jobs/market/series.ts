import type { NumberInput } from "../../table/inputs";
import { required } from "../frame/inputs";
import type { Accounts } from "../shared/capital-alerts";
import { columnOf, isBlankAt, valueAt, type ValueColumn } from "../shared/columns";
import { filledInput, fillFromReports, type FillOptions } from "../shared/timeline/fill";
import { assetsLessEquity, reportedAssetsLessEquity, reportsOf } from "../shared/timeline/reports";
import type { Timelines } from "../shared/timeline/timelines";
import type { MarketInputs, MarketOptions } from "./declaration";
import { type Splits, splitsOf } from "./splits";

/** Every input on the main table's rows. */
export interface MarketSeries {
  readonly equity: ValueColumn;
  /** The series whose returns give the equity volatility. */
  readonly prices: ValueColumn;
  /** The price as traded, or else equity. */
  readonly quotes: ValueColumn;
  /** Where equity is price times shares. */
  readonly shares?: ValueColumn;
  readonly splits?: Splits;
  /** As last reported, where the table has them. */
  readonly accounts: Accounts;
  readonly debt: ValueColumn;
  readonly rate: ValueColumn;
  readonly horizon?: ValueColumn;
  readonly drift?: ValueColumn;
  readonly dividends?: ValueColumn;
  readonly assetPayout?: ValueColumn;
  readonly deposits?: ValueColumn;
  /** The bank has no price on this row's date, as on a holiday. */
  isUntraded(row: number): boolean;
}

export function marketSeries(
  inputs: MarketInputs,
  options: MarketOptions,
  timelines: Timelines,
): MarketSeries {
  const optional = (input: NumberInput | undefined, fill: FillOptions): ValueColumn | undefined =>
    input && filledInput(input, timelines, fill);
  const maxAge = options.staleAfter;
  const linear = options.debtFill === "linear";
  const lag = linear ? 0 : options.lag;

  const quotes = inputs.equity ?? required(inputs.price);
  const reported = inputs.equity ? undefined : optional(inputs.shares, { maxAge });
  const splits = reported && splitsOf(timelines, quotes, reported, inputs.adjustedPrice);
  const shares = splits?.shares;
  const debt = debtOf(inputs, timelines, { linear, lag, maxAge });
  const bookEquity = optional(inputs.bookEquity, { lag, maxAge });
  const assets = optional(inputs.assets, { lag, maxAge });
  const equity = shares ? marketValue(quotes, shares) : quotes;
  return {
    equity,
    prices: inputs.adjustedPrice ?? equity,
    quotes,
    shares,
    splits,
    // Debt on a straight line is not that of the assets' date.
    accounts: { assets, bookEquity, liabilities: linear && !bookEquity ? undefined : debt },
    debt,
    rate: filledInput(inputs.rate, timelines, { wholePeriod: true }),
    horizon: inputs.horizon,
    drift: optional(inputs.drift, { wholePeriod: true }),
    dividends: optional(inputs.dividends, { lag }),
    assetPayout: inputs.dividends ? undefined : optional(inputs.assetPayout, { lag }),
    deposits: optional(inputs.deposits, { maxAge }),
    isUntraded: (row) => isBlankAt(quotes, row),
  };
}

function marketValue(price: ValueColumn, shares: ValueColumn): ValueColumn {
  const cells = Array.from(price.values, (value, row) => {
    const count = valueAt(shares, row);
    if (Number.isNaN(value)) return price.fault(row);
    return typeof count === "number" ? value * count : count;
  });
  return columnOf("equity", cells);
}

function debtOf(inputs: MarketInputs, timelines: Timelines, fill: FillOptions): ValueColumn {
  if (inputs.debt) return filledInput(inputs.debt, timelines, fill);
  const parts = [required(inputs.assets), required(inputs.bookEquity)];
  const [assets, bookEquity] = parts.map((part) => reportsOf(part, timelines));
  if (assets && bookEquity)
    return fillFromReports("debt", reportedAssetsLessEquity(assets, bookEquity), timelines, fill);
  const [filledAssets, filledEquity] = parts.map((part) => filledInput(part, timelines, fill));
  return assetsLessEquity(filledAssets, filledEquity);
}
