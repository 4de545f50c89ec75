import { WIJOYO_CAVEAT } from "../../models/insurance/rating";
import type { Insured } from "../../models/insurance/revenue";
import { type ContextOf, defineJob } from "../frame/job";
import type { JobResult } from "../frame/result";
import { compact, dataSheet } from "../frame/tables";
import { withOneMoneyFormat } from "../shared/insured/formats";
import { horizonWarning, info, reportLines, warning } from "../shared/notes";
import { bankTable } from "./bank-table";
import { declaration } from "./declaration";
import { premiumsExample } from "./example";
import { fundSheet } from "./fund-sheet";
import { membersOf } from "./members";
import { crowdingText, revenueText, scheduleText, scheduleWarnings } from "./notes";
import { payersSheet } from "./payers-sheet";
import { applySchedule, chooseSchedule } from "./schedule";
import { scheduleSheet } from "./schedule-sheet";
import { parseScheduleText } from "./schedule-text";
import { groupHighlight, summarySheet } from "./summary-sheet";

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

function setPremiums({
  inputs,
  options,
  grids,
  progress,
}: ContextOf<typeof declaration>): PremiumsResult {
  const members = membersOf(inputs, options);
  const { insured, histories, leftOut } = members;
  progress(0.4);
  const choice = parseScheduleText(
    options.schedule,
    grids.map((grid) => grid.name),
  );
  const chosen = chooseSchedule(choice, insured.pd, grids);
  const applied = applySchedule(insured, chosen, options.flatRate, options.neutral);
  const main = bankTable(members, applied);
  progress(0.8);
  const payers = payersSheet(members, applied, options.nearCut);
  const fund = fundSheet(members, applied, options);

  const headline = `${revenueText(applied, inputs.moneyUnit)} ${leftOut}`;
  const crowded = crowdingText(applied);
  const notes = compact([
    horizonWarning(inputs.horizon),
    info(scheduleText(applied)),
    crowded !== undefined &&
      warning(
        chosen.quantileGroups
          ? crowded
          : `${crowded} For groups of equal number, choose the schedule "quantiles".`,
      ),
    ...scheduleWarnings(applied),
    ...members.notes,
  ]);
  const sheets = [
    dataSheet("premiums", "Premiums", main),
    summarySheet(members, applied, reportLines(headline, notes)),
    payers.sheet,
    fund.sheet,
    scheduleSheet(applied.schedule),
  ];
  const { total } = applied.revenue;
  return {
    sheets: sheets.map((sheet) => withOneMoneyFormat(sheet, total.flatPremium / total.banks)),
    headline,
    notes: [...notes, info(WIJOYO_CAVEAT)],
    failures: histories.failures(),
    highlights: [groupHighlight(members, applied), payers.highlight, fund.highlight],
    banks: { ...insured, moneyUnit: inputs.moneyUnit, leftOut },
  };
}
