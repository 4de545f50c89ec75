import { sorted } from "../../math/summary";
import { bandOf } from "../../models/insurance/bands";
import { ratingOf, WIJOYO_CAVEAT, WIJOYO_SCALE } from "../../models/insurance/rating";
import { excessOver, type Insured } from "../../models/insurance/revenue";
import { type ContextOf, defineJob } from "../frame/job";
import type { JobResult, ResultTable } from "../frame/result";
import { blankNumbers, compact, dataSheet, numberColumns } from "../frame/tables";
import { RATE_FORMAT, withOneMoneyFormat } from "../shared/insured/rates";
import { horizonWarning, info, reportLines } from "../shared/notes";
import { declaration } from "./declaration";
import { premiumsExample } from "./example";
import { fundSheet } from "./fund-sheet";
import { type Members, membersOf } from "./members";
import { crowdingWarning, revenueText, scheduleText, scheduleWarnings } from "./notes";
import { payersSheet } from "./payers-sheet";
import { type AppliedSchedule, applySchedule, chooseSchedule } from "./schedule";
import { scheduleSheet } from "./schedule-sheet";
import { parseScheduleText } from "./schedule-text";
import { groupTable, summarySheet } from "./summary-sheet";

/** What the schedule editor needs to try other schedules on the same banks. */
export interface ChargedBanks extends Insured {
  readonly moneyUnit: string | undefined;
  /** The sentence that goes with every total. */
  readonly leftOut: string;
}

export interface PremiumsResult extends JobResult {
  readonly banks: ChargedBanks;
}

export const premiumsJob = defineJob(declaration, premiumsExample, setPremiums);

function setPremiums(context: ContextOf<typeof declaration>): PremiumsResult {
  const { inputs, options, grids, progress } = context;
  const members = membersOf(inputs, options);
  const { insured, histories, leftOut } = members;
  progress(0.4);
  const tableNames = grids.map((grid) => grid.name);
  const chosen = chooseSchedule(parseScheduleText(options.schedule, tableNames), insured.pd, grids);
  const applied = applySchedule(insured, chosen, options.flatRate, options.neutral);
  const main = bankTable(members, applied);
  progress(0.8);
  const payers = payersSheet(members, applied, options.nearCut);
  const fund = fundSheet(members, applied, options);

  const headline = `${revenueText(applied, inputs.moneyUnit)} ${leftOut}`;
  const notes = compact([
    horizonWarning(inputs.horizon),
    info(scheduleText(applied)),
    crowdingWarning(applied),
    ...scheduleWarnings(applied),
    ...members.notes,
  ]);
  const sheets = [
    dataSheet("premiums", "Premiums", main),
    summarySheet(members, applied, reportLines(headline, notes)),
    payers,
    fund,
    scheduleSheet(applied.schedule),
  ];
  const { total } = applied.revenue;
  return {
    sheets: sheets.map((sheet) => withOneMoneyFormat(sheet, total.flatPremium / total.banks)),
    headline,
    notes: [...notes, info(WIJOYO_CAVEAT)],
    failures: histories.failures(),
    highlights: [groupTable(members, applied, true), payers.tables[0], fund.tables[0]],
    banks: { ...insured, moneyUnit: inputs.moneyUnit, leftOut },
  };
}

/** The main table: a row for each bank. */
function bankTable(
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
    ...numberColumns(inputs, [
      ["premiumRate", rate, "probability", { numberFormat: RATE_FORMAT }],
      ["premium", premium, "money"],
      ["flatPremium", flatPremium, "money"],
      ["difference", difference, "money"],
    ]),
    histories.statuses.column(),
  ]);
  const footnotes = [histories.footnote(`${WIJOYO_CAVEAT} Rank 1 is the safest bank.`)];
  return { columns, footnotes };
}
