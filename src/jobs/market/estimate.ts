import { sum } from "../../math/summary";
import { InputError } from "../../models/errors";
import { type DefaultRisk, defaultRisk, naiveDefaultRisk } from "../../models/merton/default-risk";
import { solveMerton } from "../../models/merton/solve";
import { type Terms, termsOf } from "../../models/merton/terms";
import { check, share } from "../../models/rules";
import { SeriesFitter } from "../../models/series/series-fitter";
import type { Progress } from "../frame/job";
import { Statuses } from "../frame/statuses";
import { blankNumbers } from "../frame/tables";
import { figureAt } from "../shared/timeline/reports";
import { RiskColumns } from "../shared/timeline/risk-history";
import type { MarketFigures } from "./figures";
import { fitsSeries, type Method } from "./methods";
import type { Observed } from "./observe";
import type { Reporting } from "./reporting";
import type { BankWindows } from "./windows";

/** About how many rows the other methods finish in the time of one series fit. */
const SERIES_EFFORT = 30;

/** One method's figures on the rows of the result. */
export interface Estimate {
  readonly method: Method;
  readonly risk: RiskColumns;
  readonly statuses: Statuses;
  readonly assetVolError?: Float64Array;
  readonly assetPayout?: Float64Array;
}

/** In the order of `methods`. The first one's failures are added to the observed statuses. */
export function estimateAll(
  methods: readonly Method[],
  observedFor: (method: Method) => Observed,
  figures: MarketFigures,
  reporting: Reporting,
  progress: Progress,
): Estimate[] {
  const effortOf = (method: Method): number => (fitsSeries(method) ? SERIES_EFFORT : 1);
  const total = sum(methods.map(effortOf));
  let done = 0;
  // The first goes last, so that a row it fails is still tried by the others.
  return [...methods]
    .reverse()
    .map((method) => {
      const observed = observedFor(method);
      const statuses =
        method === methods[0] ? observed.statuses : new Statuses(reporting.rows.length);
      const result = estimate(method, statuses, observed, figures, reporting, (part) =>
        progress((done + part * effortOf(method)) / total),
      );
      done += effortOf(method);
      return result;
    })
    .reverse();
}

function estimate(
  method: Method,
  statuses: Statuses,
  observed: Observed,
  figures: MarketFigures,
  { rows, places, banks }: Reporting,
  progress: Progress,
): Estimate {
  const { equity, equityVol, debt, rate, horizon, drift } = observed;
  const risk = new RiskColumns(rows.length);
  const assetVolError = method.value === "mle" ? blankNumbers(rows.length) : undefined;
  const paid =
    method.value === "equations" ? (figures.dividends ?? figures.assetPayout) : undefined;
  const assetPayout = paid && blankNumbers(rows.length);

  const fromLastDate = (index: number, terms: Terms): DefaultRisk => {
    if (method.value === "naive") return naiveDefaultRisk(equity[index], equityVol[index], terms);
    if (!paid || !assetPayout) return solveMerton(equity[index], equityVol[index], terms);
    const amount = figureAt(paid, rows[index]);
    if (typeof amount !== "number") throw new InputError(amount);
    const payout = figures.dividends
      ? amount / (figures.equity.values[rows[index]] + debt[index])
      : amount;
    assetPayout[index] = check("dividends over assets", payout, share);
    return solveMerton(equity[index], equityVol[index], { ...terms, assetPayout: payout });
  };
  const rollingFit = (windows: BankWindows): typeof fromLastDate => {
    let last: { horizon: number; fitter: SeriesFitter } | undefined;
    return (index, terms) => {
      const span = windows.spanForFit(places[index]);
      if (last?.horizon !== terms.horizon) {
        last = { horizon: terms.horizon, fitter: new SeriesFitter(windows.series(terms.horizon)) };
      }
      const likeliest = assetVolError && last.fitter.maximiseLikelihood(span);
      if (likeliest) assetVolError[index] = likeliest.assetVolError;
      const { assets, assetVol } = likeliest ?? last.fitter.iterate(span);
      return defaultRisk(assets, assetVol, terms);
    };
  };

  for (const { windows, rows: own } of banks) {
    const model = fitsSeries(method) ? rollingFit(windows) : fromLastDate;
    const work = (index: number): void => {
      risk.set(
        index,
        model(index, termsOf(debt[index], rate[index], horizon?.[index], drift?.[index])),
      );
    };
    for (const index of own) {
      if (observed.statuses.isOk(index)) statuses.attempt(index, work);
      if (index % 32 === 0) progress(index / rows.length);
    }
  }
  return { method, risk, statuses, assetVolError, assetPayout };
}
