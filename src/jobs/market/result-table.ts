import { pick } from "../../math/vectors";
import type { Inputs } from "../../table/inputs";
import type { ResultColumn, ResultTable } from "../frame/result";
import { OK } from "../frame/statuses";
import { columnMaker, datedColumns } from "../shared/timeline/columns";
import type { Timelines } from "../shared/timeline/timelines";
import type { Estimate } from "./estimate";
import type { MarketFigures } from "./figures";
import type { Observed } from "./observe";

/** Report-date figures would be blank on most rows, so they appear filled or not at all. */
const RESTATED = [
  "equity",
  "debt",
  "assets",
  "bookEquity",
  "shares",
  "rate",
  "horizon",
  "drift",
  "deposits",
  "dividends",
  "assetPayout",
];

interface Parts {
  readonly timelines: Timelines;
  readonly figures: MarketFigures;
  readonly rows: readonly number[];
  readonly observed: Observed;
  /** As `observed`, or winsorised. */
  readonly used: Observed;
  readonly estimates: readonly Estimate[];
}

export function resultTable(
  inputs: Inputs,
  { timelines, figures, rows, observed, used, estimates }: Parts,
): ResultTable {
  const column = columnMaker(inputs);
  const [first, ...others] = estimates;
  const riskColumns = ({ risk, assetVolError }: Estimate, suffix: string): ResultColumn[] => [
    ...column(`assets${suffix}`, risk.assets, "money"),
    ...column(`assetVol${suffix}`, risk.assetVol, "percent"),
    ...column(`assetVolError${suffix}`, assetVolError, "percent"),
    ...column(`dd${suffix}`, risk.dd, "decimal"),
    ...column(`pd${suffix}`, risk.pd, "probability"),
  ];
  const unclipped = used === observed ? undefined : observed;
  const added = [
    ...column("equity", used.equity, "money"),
    ...column("equityVol", used.equityVol, "percent"),
    ...column("debt", used.debt, "money"),
    ...column("rate", used.rate, "percent"),
    ...column("horizon", used.horizon, "general"),
    ...column("drift", used.drift, "percent"),
    ...column("assetPayout", first.assetPayout, "percent"),
    ...riskColumns(first, ""),
    ...others.flatMap((other) => riskColumns(other, other.method.suffix)),
    ...column("observedEquity", unclipped?.equity, "money"),
    ...column("observedEquityVol", unclipped?.equityVol, "percent"),
    ...column("deposits", figures.deposits && pick(figures.deposits.values, rows), "money"),
    ...(others.length > 0 ? [otherStatuses(others)] : []),
    first.statuses.column(),
  ];
  return { columns: datedColumns(inputs, timelines, RESTATED, added, rows) };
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
