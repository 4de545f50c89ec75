import { extent, mean, sampleSd } from "../../math/summary";
import { InputError } from "../../models/errors";
import type { Insured } from "../../models/insurance/revenue";
import type { Inputs } from "../../table/inputs";
import { banksWarning, info } from "../shared/notes";
import type { Options } from "../frame/options";
import type { Note, ResultColumn } from "../frame/result";
import { blankNumbers, moneyHeader } from "../frame/tables";
import { endedEarlyWarning, type LeftOut, leftOutOf } from "../shared/insured/left-out";
import { Histories } from "../shared/insured/bank-histories";
import { latestDeposits } from "../shared/insured/latest-deposits";

/** The banks of a table, each with the one PD and the deposits that it is charged on. */
export interface Members {
  readonly histories: Histories;
  /** The banks that can be charged, in the order of `insured`. */
  readonly charged: readonly number[];
  readonly insured: Insured;
  readonly leftOut: LeftOut;
  /** With several dates a bank: what was used, and the spread of its PD. */
  readonly historyColumns: readonly ResultColumn[];
  readonly notes: readonly Note[];
}

export function membersOf(inputs: Inputs, options: Options): Members {
  const histories = new Histories(inputs);
  const { bankCount, statuses, latest, overTime } = histories;
  const column = inputs.numbers("pd");
  const useEarlier = options.isOn("useEarlierPd");
  const isUsable = (row: number): boolean => !Number.isNaN(column.values[row]);
  const pd = blankNumbers(bankCount);
  for (let bank = 0; bank < bankCount; bank++) {
    const row = useEarlier ? histories.lastRowWhere(bank, isUsable) : latest[bank];
    if (row >= 0) pd[bank] = column.values[row];
    if (Number.isNaN(pd[bank])) statuses.fail(bank, histories.latestFault(bank, column));
  }
  const deposits = latestDeposits(histories);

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

  const notes: Note[] = [];
  const historyColumns: ResultColumn[] = [];
  if (overTime) {
    const spread = spreadOf(histories, charged, column.values);
    const byMean = options.text("pdBasis") === "mean";
    const used = blankNumbers(bankCount);
    for (const bank of charged) used[bank] = pd[bank] = byMean ? spread.mean[bank] : pd[bank];
    historyColumns.push(
      { header: "pdUsed", values: used, format: "probability" },
      { header: "pdSd", values: spread.sd, format: "probability" },
      { header: "pdMin", values: spread.min, format: "probability" },
      { header: "pdMax", values: spread.max, format: "probability" },
      { header: "pdCount", values: spread.count, format: "integer" },
    );
    const stale = charged.filter((bank) => !isUsable(latest[bank]));
    const gapped = byMean
      ? charged.filter((bank) => spread.count[bank] < histories.rowsOf(bank).length)
      : [];
    notes.push(
      info(
        `Each bank is charged on its ${byMean ? "mean PD over its dates" : "latest PD"} (pdUsed) and its latest deposits.`,
      ),
      ...banksWarning(
        histories.namesOf(stale),
        (count, names) =>
          `Earlier PDs were used for ${count} with none at the latest date: ${names}`,
      ),
      ...banksWarning(
        histories.namesOf(gapped),
        (count, names) => `The mean leaves out dates with no usable PD for ${count}: ${names}`,
      ),
    );
  }
  if (deposits.chosen)
    historyColumns.push({
      header: moneyHeader("depositsUsed", inputs),
      values: deposits.amounts,
      format: "money",
    });
  notes.push(...deposits.notes(charged), ...endedEarlyWarning(histories, charged));

  const insured = {
    pd: new Float64Array(charged.length),
    deposits: new Float64Array(charged.length),
  };
  charged.forEach((bank, place) => {
    insured.pd[place] = pd[bank];
    insured.deposits[place] = deposits.amounts[bank];
  });
  return { histories, charged, insured, leftOut: leftOutOf(missed), historyColumns, notes };
}

type Spread = Record<"mean" | "sd" | "min" | "max" | "count", Float64Array>;

function spreadOf(histories: Histories, banks: readonly number[], pd: Float64Array): Spread {
  const blank = (): Float64Array => blankNumbers(histories.bankCount);
  const spread = { mean: blank(), sd: blank(), min: blank(), max: blank(), count: blank() };
  for (const bank of banks) {
    const values: number[] = [];
    for (const row of histories.rowsOf(bank)) if (!Number.isNaN(pd[row])) values.push(pd[row]);
    const { min, max } = extent(values);
    // At the digits that a sheet keeps, so that PDs which average exactly a cut fall on it.
    spread.mean[bank] = min === max ? min : Number(mean(values).toPrecision(15));
    spread.sd[bank] = sampleSd(values);
    spread.min[bank] = min;
    spread.max[bank] = max;
    spread.count[bank] = values.length;
  }
  return spread;
}
