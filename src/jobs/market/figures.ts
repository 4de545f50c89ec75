import type { Inputs } from "../../table/inputs";
import { isBlankAt, optionalNumbers } from "../shared/input-columns";
import type { Options } from "../frame/options";
import { filled, filledField, type Filling } from "../shared/timeline/fill";
import {
  assetsLessEquity,
  figureAt,
  type Figures,
  figuresOf,
  reportedAssetsLessEquity,
  reportsOf,
} from "../shared/timeline/reports";
import type { Timelines } from "../shared/timeline/timelines";

/** Every input on the main table's rows. */
export interface MarketFigures {
  readonly equity: Figures;
  /** The series whose returns give the equity volatility. */
  readonly prices: Figures;
  /** Where equity is price times shares. */
  readonly shares?: Figures;
  readonly debt: Figures;
  readonly rate: Figures;
  readonly horizon?: Figures;
  readonly drift?: Figures;
  readonly dividends?: Figures;
  readonly assetPayout?: Figures;
  readonly deposits?: Figures;
  /** The bank has no price on this row's date, as on a holiday. */
  isUntraded(row: number): boolean;
}

export function marketFigures(
  inputs: Inputs,
  options: Options,
  timelines: Timelines,
): MarketFigures {
  const maxAge = options.has("staleAfter") ? options.number("staleAfter") : undefined;
  const optional = (key: string, filling: Filling): Figures | undefined =>
    inputs.has(key) ? filledField(inputs, key, timelines, filling) : undefined;
  const linear = options.text("debtFill") === "linear";
  const lag = linear ? 0 : options.number("lag");

  const quoted = inputs.numbers(inputs.has("equity") ? "equity" : "price");
  const shares = inputs.has("equity") ? undefined : optional("shares", { maxAge });
  const equity = shares ? product(quoted, shares) : quoted;
  return {
    equity,
    prices: optionalNumbers(inputs, "adjustedPrice") ?? equity,
    shares,
    debt: debtOf(inputs, timelines, { linear, lag, maxAge }),
    rate: filledField(inputs, "rate", timelines, { wholePeriod: true }),
    horizon: optionalNumbers(inputs, "horizon"),
    drift: optional("drift", { wholePeriod: true }),
    dividends: optional("dividends", { lag }),
    assetPayout: inputs.has("dividends") ? undefined : optional("assetPayout", { lag }),
    deposits: optional("deposits", { maxAge }),
    isUntraded: (row) => isBlankAt(quoted, row),
  };
}

function product(price: Figures, shares: Figures): Figures {
  const cells = Array.from(price.values, (value, row) => {
    const count = figureAt(shares, row);
    if (Number.isNaN(value)) return price.fault(row);
    return typeof count === "number" ? value * count : count;
  });
  return figuresOf("equity", cells);
}

function debtOf(inputs: Inputs, timelines: Timelines, filling: Filling): Figures {
  if (inputs.has("debt")) return filledField(inputs, "debt", timelines, filling);
  const [assets, bookEquity] = [reportsOf(inputs, "assets"), reportsOf(inputs, "bookEquity")];
  if (assets && bookEquity)
    return filled("debt", reportedAssetsLessEquity(assets, bookEquity), timelines, filling);
  return assetsLessEquity(
    filledField(inputs, "assets", timelines, filling),
    filledField(inputs, "bookEquity", timelines, filling),
  );
}
