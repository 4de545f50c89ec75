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
import { valueAt } from "../shared/columns";
import { RiskColumns } from "../shared/risk-columns";
import { fitsSeries, type Method } from "./declaration";
import type { Observed, ReportingDates } from "./observe";
import type { BankWindows } from "./windows";

/** About how many rows the other methods finish in the time of one series fit. */
const SERIES_FIT_COST = 30;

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
  observed: Observed,
  reporting: ReportingDates,
  progress: Progress,
): Estimate[] {
  const costOf = (method: Method): number => (fitsSeries(method) ? SERIES_FIT_COST : 1);
  const total = sum(methods.map(costOf));
  let done = 0;
  // The main method runs last: its failures go into the shared statuses, and would stop the others.
  return [...methods]
    .reverse()
    .map((method) => {
      const statuses =
        method === methods[0] ? observed.statuses : new Statuses(reporting.rows.length);
      const result = estimate(method, statuses, observed, reporting, (part) =>
        progress((done + part * costOf(method)) / total),
      );
      done += costOf(method);
      return result;
    })
    .reverse();
}

function estimate(
  method: Method,
  statuses: Statuses,
  observed: Observed,
  { series, rows, positions, banks }: ReportingDates,
  progress: Progress,
): Estimate {
  const { equity, equityVol, debt, rate, horizon, drift } = observed;
  const risk = new RiskColumns(rows.length);
  const assetVolError = method.value === "mle" ? blankNumbers(rows.length) : undefined;
  const payouts =
    method.value === "equations" ? (series.dividends ?? series.assetPayout) : undefined;
  const assetPayout = payouts && blankNumbers(rows.length);

  const fromLastDate = (index: number, terms: Terms): DefaultRisk => {
    if (method.value === "naive") return naiveDefaultRisk(equity[index], equityVol[index], terms);
    if (!payouts || !assetPayout) return solveMerton(equity[index], equityVol[index], terms);
    const amount = valueAt(payouts, rows[index]);
    if (typeof amount !== "number") throw new InputError(amount);
    const payout = series.dividends
      ? amount / (series.equity.values[rows[index]] + debt[index])
      : amount;
    assetPayout[index] = check("dividends over assets", payout, share);
    return solveMerton(equity[index], equityVol[index], { ...terms, assetPayout: payout });
  };
  // It takes equity from the windows, so winsorising does not reach it.
  const rollingFit = (windows: BankWindows): typeof fromLastDate => {
    let last: { horizon: number; fitter: SeriesFitter } | undefined;
    return (index, terms) => {
      const span = windows.spanForFit(positions[index]);
      if (last?.horizon !== terms.horizon) {
        const fitter = new SeriesFitter(windows.equitySeries(terms.horizon));
        last = { horizon: terms.horizon, fitter };
      }
      const mle = assetVolError && last.fitter.maximiseLikelihood(span);
      if (mle) assetVolError[index] = mle.assetVolError;
      const { assets, assetVol } = mle ?? last.fitter.iterate(span);
      return defaultRisk(assets, assetVol, terms);
    };
  };

  for (const { windows, rows: own } of banks) {
    const model = fitsSeries(method) ? rollingFit(windows) : fromLastDate;
    const work = (index: number): void => {
      const terms = termsOf(debt[index], rate[index], horizon?.[index], drift?.[index]);
      risk.set(index, model(index, terms));
    };
    for (const index of own) {
      if (observed.statuses.isOk(index)) statuses.attempt(index, work);
      if (index % 32 === 0) progress(index / rows.length);
    }
  }
  return { method, risk, statuses, assetVolError, assetPayout };
}
