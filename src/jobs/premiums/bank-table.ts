import { sorted } from "../../math/summary";
import { bandOf } from "../../models/insurance/bands";
import { ratingOf, WIJOYO_CAVEAT, WIJOYO_SCALE } from "../../models/insurance/rating";
import { excessOver } from "../../models/insurance/revenue";
import type { ResultTable } from "../frame/result";
import { blankNumbers, numberColumns } from "../frame/tables";
import { rateColumn } from "../shared/insured/formats";
import type { Members } from "./members";
import type { AppliedSchedule } from "./schedule";

/** The main table: a row for each bank. */
export function bankTable(
  { histories, charged, insured, historyColumns }: Members,
  { schedule, flatRate }: AppliedSchedule,
): ResultTable {
  const { inputs, bankCount } = histories;
  const [rank, group, rate, premium, flatPremium, difference] = Array.from({ length: 6 }, () =>
    blankNumbers(bankCount),
  );
  const rating = new Array<string | null>(bankCount).fill(null);
  // Sorted from the highest PD down, so that banks with equal PDs share the safer rank.
  const descending = sorted(Float64Array.from(insured.pd).map((pd) => -pd));
  charged.forEach((bank, member) => {
    const pd = insured.pd[member];
    const band = bandOf(pd, schedule.bounds);
    rank[bank] = charged.length - bandOf(-pd, descending);
    rating[bank] = ratingOf(pd, WIJOYO_SCALE);
    group[bank] = band + 1;
    rate[bank] = schedule.rates[band];
    premium[bank] = insured.deposits[member] * rate[bank];
    flatPremium[bank] = insured.deposits[member] * flatRate;
    difference[bank] = excessOver(flatPremium[bank], premium[bank]);
  });
  const columns = histories.columns([
    ...historyColumns,
    { header: "rank", values: rank, format: "integer" },
    { header: "rating", values: rating, format: "text" },
    { header: "group", values: group, format: "integer" },
    rateColumn("premiumRate", rate),
    ...numberColumns(inputs, [
      ["premium", premium, "money"],
      ["flatPremium", flatPremium, "money"],
      ["difference", difference, "money"],
    ]),
    histories.statuses.column(),
  ]);
  return {
    columns,
    footnotes: [histories.footnote(`${WIJOYO_CAVEAT} Rank 1 is the safest bank.`)],
  };
}
