/** How net income is made a year's: it is a running total of a financial year, or for one period. */
export type IncomeBasis = { readonly yearEnd: number } | { readonly periodsPerYear: number };

/** One logit, on some of the predictors. */
export interface Fit {
  readonly predictors: readonly string[];
  /** The intercept, then one for each predictor. */
  readonly coefficients: readonly number[];
}

interface LogitModel {
  readonly method: "logit";
  /** A row takes the first whose predictors it has. */
  readonly fits: readonly Fit[];
  /** The last day whose failures were used. */
  readonly fittedTo?: number;
  readonly income?: IncomeBasis;
  /** By predictor, its typical size in the table that was fitted. */
  readonly sizes: ReadonlyMap<string, number>;
}

interface ShiftModel {
  readonly method: "shift";
  /** Added to the log-odds of every PD. */
  readonly logFactor: number;
}

interface RanksModel {
  readonly method: "ranks";
  /** Each PD that came in, rising, and what it became. */
  readonly from: readonly number[];
  readonly to: readonly number[];
}

export type LevelModel = ShiftModel | RanksModel;
export type Method = LogitModel | LevelModel;

/** All that is needed to give a new quarter its PDs. */
export type Model = Method & { readonly horizon: number; readonly minPd?: number };
