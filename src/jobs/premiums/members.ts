import { extent, mean, sampleSd } from "../../math/summary";
import { pick } from "../../math/vectors";
import { InputError } from "../../models/errors";
import type { Insured } from "../../models/insurance/revenue";
import type { Note, ResultColumn } from "../frame/result";
import { blankNumbers, compact, numberColumns } from "../frame/tables";
import { BankHistories } from "../shared/insured/bank-histories";
import { latestDeposits } from "../shared/insured/latest-deposits";
import { leftOutText } from "../shared/insured/rates";
import { banksWarning, info } from "../shared/notes";
import type { PremiumsInputs, PremiumsOptions } from "./declaration";

/** The fund's member banks, each with the one PD and the deposits that it is charged on. */
export interface Members {
  readonly histories: BankHistories;
  /** The banks that can be charged. A `member` is an index into this, and into `insured`. */
  readonly charged: readonly number[];
  readonly insured: Insured;
  /** The sentence that goes with every total. */
  readonly leftOut: string;
  /** With several dates a bank: what was used, and the statistics of its PD. */
  readonly historyColumns: readonly ResultColumn[];
  readonly notes: readonly Note[];
}

export function membersOf(inputs: PremiumsInputs, options: PremiumsOptions): Members {
  const histories = new BankHistories(inputs);
  const { bankCount, statuses, latest, overTime } = histories;
  const column = inputs.pd;
  const isUsable = (row: number): boolean => !Number.isNaN(column.values[row]);
  const pd = blankNumbers(bankCount);
  for (let bank = 0; bank < bankCount; bank++) {
    const row = options.useEarlierPd ? histories.lastRowWhere(bank, isUsable) : latest[bank];
    if (row >= 0) pd[bank] = column.values[row];
    if (Number.isNaN(pd[bank])) statuses.fail(bank, histories.latestFault(bank, column));
  }
  const deposits = latestDeposits(histories, inputs.deposits);

  const charged: number[] = [];
  const missed = [...deposits.outside];
  for (let bank = 0; bank < bankCount; bank++) {
    if (statuses.isOk(bank)) charged.push(bank);
    else missed.push(deposits.amounts[bank]);
  }
  if (charged.length === 0) {
    throw new InputError(
      `No bank can be charged: ${statuses.failures()[0]?.cause ?? "the table has no rows"}`,
    );
  }

  const byMean = options.pdBasis === "mean";
  const statistics = overTime ? pdStatistics(histories, charged, column.values) : undefined;
  const used = blankNumbers(bankCount);
  for (const bank of charged) used[bank] = statistics && byMean ? statistics.mean[bank] : pd[bank];
  const historyColumns = numberColumns(inputs, [
    ["pdUsed", statistics && used, "probability"],
    ["pdSd", statistics?.sd, "probability"],
    ["pdMin", statistics?.min, "probability"],
    ["pdMax", statistics?.max, "probability"],
    ["pdCount", statistics?.count, "integer"],
    ["depositsUsed", deposits.hasDates ? deposits.amounts : undefined, "money"],
  ]);

  const notes = compact([
    overTime &&
      info(
        byMean
          ? "Each bank is charged on its mean PD over its dates (pdUsed) and its latest deposits."
          : "Each bank is charged on its latest PD (pdUsed) and its latest deposits.",
      ),
    banksWarning(
      histories.namesWhere(charged, (bank) => !isUsable(latest[bank])),
      (count, names) =>
        `Earlier PDs were used for ${count} with none at the latest date: ${names}.`,
    ),
    statistics &&
      byMean &&
      banksWarning(
        histories.namesWhere(charged, (bank) => statistics.count[bank] < histories.sizeOf(bank)),
        (count, names) => `The mean leaves out dates with no usable PD for ${count}: ${names}.`,
      ),
    ...deposits.warnings(charged),
    histories.endedEarlyWarning(charged),
  ]);
  const insured = { pd: pick(used, charged), deposits: pick(deposits.amounts, charged) };
  const leftOut = leftOutText(missed, inputs);
  return { histories, charged, insured, leftOut, historyColumns, notes };
}

type Statistics = Record<"mean" | "sd" | "min" | "max" | "count", Float64Array>;

function pdStatistics(
  histories: BankHistories,
  banks: readonly number[],
  pd: Float64Array,
): Statistics {
  const blank = (): Float64Array => blankNumbers(histories.bankCount);
  const statistics = { mean: blank(), sd: blank(), min: blank(), max: blank(), count: blank() };
  for (const bank of banks) {
    const values: number[] = [];
    for (const row of histories.rowsOf(bank)) if (!Number.isNaN(pd[row])) values.push(pd[row]);
    const { min, max } = extent(values);
    // At the digits that a sheet keeps, so that PDs which average exactly a cut fall on it.
    statistics.mean[bank] = min === max ? min : Number(mean(values).toPrecision(15));
    statistics.sd[bank] = sampleSd(values);
    statistics.min[bank] = min;
    statistics.max[bank] = max;
    statistics.count[bank] = values.length;
  }
  return statistics;
}
