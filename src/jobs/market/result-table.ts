import { pick } from "../../math/vectors";
import type { ResultColumn, ResultTable } from "../frame/result";
import { OK } from "../frame/statuses";
import { compact, numberColumns } from "../frame/tables";
import { datedColumns, type Timelines } from "../shared/timeline/timelines";
import type { MarketInputs } from "./declaration";
import type { Estimate } from "./estimate";
import type { Observed } from "./observe";
import type { MarketSeries } from "./series";

interface Parts {
  readonly timelines: Timelines;
  readonly series: MarketSeries;
  readonly rows: readonly number[];
  readonly observed: Observed;
  /** As `observed`, or winsorised. */
  readonly used: Observed;
  readonly estimates: readonly Estimate[];
}

export function resultTable(
  inputs: MarketInputs,
  { timelines, series, rows, observed, used, estimates }: Parts,
): ResultTable {
  const [first, ...others] = estimates;
  const riskColumns = ({ risk, assetVolError }: Estimate, suffix: string): ResultColumn[] =>
    numberColumns(inputs, [
      [`assets${suffix}`, risk.assets, "money"],
      [`assetVol${suffix}`, risk.assetVol, "percent"],
      [`assetVolError${suffix}`, assetVolError, "percent"],
      [`dd${suffix}`, risk.dd, "decimal"],
      [`pd${suffix}`, risk.pd, "probability"],
    ]);
  const unclipped = used === observed ? undefined : observed;
  const added = compact([
    ...numberColumns(inputs, [
      ["equity", used.equity, "money"],
      ["equityVol", used.equityVol, "percent"],
      ["debt", used.debt, "money"],
      ["rate", used.rate, "percent"],
      ["horizon", used.horizon, "general"],
      ["drift", used.drift, "percent"],
      ["assetPayout", first.assetPayout, "percent"],
    ]),
    ...riskColumns(first, ""),
    ...others.flatMap((other) => riskColumns(other, other.method.suffix)),
    ...numberColumns(inputs, [
      ["observedEquity", unclipped?.equity, "money"],
      ["observedEquityVol", unclipped?.equityVol, "percent"],
      ["deposits", series.deposits && pick(series.deposits.values, rows), "money"],
    ]),
    others.length > 0 && otherStatuses(others),
    first.statuses.column(),
  ]);
  // Figures of report dates would be blank on most rows, so they appear filled or not at all.
  const { debt, assets, bookEquity, shares, deposits, dividends, assetPayout } = inputs;
  const reported = [debt, assets, bookEquity, shares, deposits, dividends, assetPayout];
  const restated = [inputs.equity, inputs.rate, inputs.horizon, inputs.drift, ...reported];
  return { columns: datedColumns(inputs, timelines, restated, added, rows) };
}

/** Why a method that is shown beside the first has no figure on a row that it tried. */
function otherStatuses(others: readonly Estimate[]): ResultColumn {
  const statuses = others.map((other) => other.statuses.column().values);
  const values = Array.from(others[0].risk.pd, (_, row) => {
    const failures = others.flatMap(({ method }, i) =>
      statuses[i][row] === OK ? [] : `${method.value}: ${String(statuses[i][row])}`,
    );
    if (failures.length > 0) return failures.join(". ");
    return Number.isNaN(others[0].risk.pd[row]) ? null : OK;
  });
  return { header: "otherMethods", values, format: "text" };
}
