import { extent, mean, sampleSd } from "../../math/summary";
import { monthsAfter } from "../../table/days";
import { blankColumns } from "../frame/tables";
import { assessmentDay } from "../shared/insured/assessment-date";
import type { BankHistories } from "../shared/insured/bank-histories";

const FIGURES = ["mean", "yearMean", "sd", "min", "max", "count"] as const;

/** By bank, of its usable PDs. `yearMean` is of those in the year that ends on the assessment date. */
export type PdStatistics = Record<(typeof FIGURES)[number], Float64Array>;

export function pdStatistics(
  histories: BankHistories,
  banks: readonly number[],
  pd: Float64Array,
  size: number,
): PdStatistics {
  const statistics = blankColumns(FIGURES, size);
  const yearBefore = monthsAfter(assessmentDay(histories), -12);
  const days = histories.inputs.date?.values ?? [];
  for (const bank of banks) {
    const rows = Array.from(histories.rowsOf(bank)).filter((row) => pd[row] > 0);
    const values = rows.map((row) => pd[row]);
    const { min, max } = extent(values);
    statistics.mean[bank] = sheetMean(values);
    statistics.yearMean[bank] = sheetMean(values.filter((_, at) => days[rows[at]] > yearBefore));
    statistics.sd[bank] = sampleSd(values);
    statistics.min[bank] = min;
    statistics.max[bank] = max;
    statistics.count[bank] = values.length;
  }
  return statistics;
}

/** At the digits that a sheet keeps, so that PDs which average exactly a cut fall on it. */
function sheetMean(values: readonly number[]): number {
  const { min, max } = extent(values);
  return min === max ? min : Number(mean(values).toPrecision(15));
}

/** Whether a date after the bank's first PD has none. Every history begins before its first full window. */
export function hasGap(histories: BankHistories, bank: number, pd: Float64Array): boolean {
  const usable = Array.from(histories.rowsOf(bank), (row) => pd[row] > 0);
  return usable.includes(true) && usable.includes(false, usable.indexOf(true));
}
