import { mean, sum } from "../../math/summary";
import { pick } from "../../math/vectors";
import { InputError } from "../../models/errors";
import { aucOf, type AucComparison, compareAucs } from "../../models/validation/auc";
import { parseLabelList } from "../shared/groups";
import { capitalRatioOf } from "../shared/outcomes/capital-ratio";
import type { Outcomes } from "../shared/outcomes/outcomes";
import type { BacktestInputs, BacktestOptions } from "./declaration";

export interface Score {
  readonly name: string;
  /** By row, turned so that higher is riskier. NaN where there is none. */
  readonly risk: Float64Array;
  readonly isHigherSafer: boolean;
  /** Its direction was read from the outcomes. */
  readonly isGuessed?: boolean;
  /** For the yardstick, the columns that it was made from. */
  readonly source?: string;
}

export interface Scores {
  readonly pd: Score;
  readonly rivals: readonly Score[];
  readonly yardstick?: Score;
}

export function scoresOf(
  inputs: BacktestInputs,
  options: BacktestOptions,
  outcomes: Outcomes,
  rows: readonly number[],
): Scores {
  const headers = inputs.scores.map(({ header }) => header);
  const [riskier, safer] = (["higherIsRiskier", "higherIsSafer"] as const).map((key) => {
    if (options[key] !== undefined && headers.length === 0)
      throw new InputError(`${key} names rival scores, but none was chosen`);
    return parseLabelList(key, options[key] ?? "", headers);
  });
  const both = riskier.find((name) => safer.includes(name));
  if (both !== undefined)
    throw new InputError(`Higher cannot be both riskier and safer in ${both}`);
  const scoreOf = (name: string, values: Float64Array, isHigherSafer: boolean): Score => ({
    name,
    risk: isHigherSafer ? values.map((value) => -value) : values,
    isHigherSafer,
  });
  const rivals = inputs.scores.map(({ header, values }) => {
    if (riskier.includes(header) || safer.includes(header))
      return scoreOf(header, values, safer.includes(header));
    const { auc } = measure(scoreOf(header, values, false), outcomes, rows);
    return { ...scoreOf(header, values, auc < 0.5), isGuessed: true };
  });
  const ratio = capitalRatioOf(inputs);
  const name = ratio?.isMarket ? "market equity over assets" : "equity over assets";
  return {
    pd: scoreOf("pd", inputs.pd.values, false),
    rivals,
    yardstick: ratio && { ...scoreOf(name, ratio.values, true), source: ratio.header },
  };
}

export function scoredRows({ risk }: Score, rows: readonly number[]): number[] {
  return rows.filter((row) => !Number.isNaN(risk[row]));
}

/** How a score does on those of some rows that have it. */
export interface Measured {
  readonly rows: number;
  readonly failuresScored: number;
  readonly auc: number;
  /** It allows for a bank's rows being alike. */
  readonly stdError: number;
  readonly mean: number;
  readonly failureRate: number;
}

export function measure(
  score: Score,
  { failed, bankOf }: Outcomes,
  all: readonly number[],
): Measured {
  const rows = scoredRows(score, all);
  const [risk, outcomes] = [pick(score.risk, rows), pick(failed, rows)];
  const { auc, stdError } = aucOf(risk, outcomes, pick(bankOf, rows));
  const failuresScored = sum(outcomes);
  return {
    rows: rows.length,
    failuresScored,
    auc,
    stdError,
    mean: mean(risk),
    failureRate: failuresScored / rows.length,
  };
}

/** Another score against the PD, on the rows that have both. */
export interface Comparison {
  readonly score: Score;
  readonly shared: Measured;
  /** The PD is `a`. */
  readonly test: AucComparison;
  readonly failedBanks: number;
  /** On every row that has the score. */
  readonly own: Measured;
}

export function compare(
  pd: Score,
  score: Score,
  outcomes: Outcomes,
  all: readonly number[],
): Comparison {
  const rows = scoredRows(score, scoredRows(pd, all));
  const [a, b, failed, banks] = [pd.risk, score.risk, outcomes.failed, outcomes.bankOf].map(
    (values) => pick(values, rows),
  );
  return {
    score,
    shared: measure(score, outcomes, rows),
    test: compareAucs(a, b, failed, banks),
    failedBanks: outcomes.failedBanks(rows).length,
    own: measure(score, outcomes, all),
  };
}
