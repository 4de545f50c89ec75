import { WIJOYO_CAVEAT } from "../../models/insurance/rating";
import type { Insured } from "../../models/insurance/revenue";
import { counted } from "../../table/wording";
import * as fields from "../shared/fields";
import { optionalNumbers } from "../shared/input-columns";
import type { Job, JobContext } from "../frame/job";
import { formatCell } from "../layout/formats";
import { horizonWarning, info, warning } from "../shared/notes";
import { bankTable } from "./bank-table";
import { leftOutText } from "../shared/insured/left-out";
import { premiumsExample } from "./example";
import { inOneMoneyFormat, moneyText } from "../shared/insured/formats";
import { fundSheet } from "./fund-sheet";
import { membersOf } from "./members";
import { premiumsOptions } from "./options";
import { payersSheet } from "./payers-sheet";
import { scheduleSheet } from "./schedule-sheet";
import { parseScheduleText } from "./schedule-text";
import { groupHighlight, summarySheet } from "./summary-sheet";
import {
  againstFlat,
  chooseSchedule,
  crowding,
  scheduleDoubts,
  type Tariff,
  tariffOf,
} from "./tariff";
import type { JobResult, Note } from "../frame/result";

/** What the schedule editor needs to try other schedules on the same banks. */
export interface ChargedBanks extends Insured {
  readonly moneyUnit: string | undefined;
  /** The sentence that goes with every total. */
  readonly leftOut: string;
}

export interface PremiumsResult extends JobResult {
  readonly banks: ChargedBanks;
}

export const premiumsJob: Job = {
  id: "premiums",
  title: "Set premiums by risk",
  summary:
    "From each bank's probability of default and deposits to its premium, the revenue against a flat rate, and the fund's outlook.",
  action: "Set premiums",
  fields: [
    { ...fields.bank, absent: "each row is a bank" },
    fields.date,
    fields.pd,
    { ...fields.deposits, joinable: true },
    {
      ...fields.horizon,
      help: "The years that the PDs cover. Any but 1 gives a warning.",
      constant: false,
      advanced: true,
    },
  ],
  needs: [[["pd"]], [["deposits"]]],
  wideField: "pd",
  options: premiumsOptions,
  next: ["fair"],
  example: premiumsExample,
  run: setPremiums,
};

function setPremiums({ inputs, options, grids, progress }: JobContext): PremiumsResult {
  const members = membersOf(inputs, options);
  const { insured, histories } = members;
  progress(0.4);
  const choice = parseScheduleText(
    options.text("schedule"),
    grids.map((grid) => grid.name),
  );
  const chosen = chooseSchedule(choice, insured.pd, grids);
  const tariff = tariffOf(insured, chosen, options.number("flatRate"), options.isOn("neutral"));
  const main = bankTable(members, tariff);
  progress(0.8);
  const payers = payersSheet(members, tariff, options.number("nearCut"));
  const fund = fundSheet(members, tariff, options);

  const leftOut = leftOutText(members.leftOut, inputs);
  const revenue = againstFlat(tariff, (amount) => moneyText(amount, inputs.moneyUnit));
  const headline = `${counted(members.charged.length, "bank pays", "banks pay")} ${revenue}. ${leftOut}`;
  const notes = [
    ...horizonWarning(optionalNumbers(inputs, "horizon")),
    ...scheduleNotes(tariff),
    ...members.notes,
  ];
  const summary = summarySheet(members, tariff, [headline, ...notes.map((note) => note.text)]);
  const sheets = [
    { name: "Premiums", tables: [main] },
    summary,
    payers.sheet,
    fund.sheet,
    scheduleSheet(tariff.schedule),
  ];
  const { total } = tariff.revenue;
  return {
    sheets: sheets.map((sheet) => inOneMoneyFormat(sheet, total.flatPremium / total.banks)),
    headline,
    notes: [...notes, info(WIJOYO_CAVEAT)],
    failures: histories.failures(),
    highlights: [groupHighlight(members, tariff), payers.highlight, fund.highlight],
    banks: { ...insured, moneyUnit: inputs.moneyUnit, leftOut },
  };
}

function scheduleNotes(tariff: Tariff): Note[] {
  const { chosen, neutralFactor } = tariff;
  const scaled =
    neutralFactor === undefined
      ? ""
      : `, with every rate multiplied by ${formatCell(neutralFactor, "coefficient")} to be revenue-neutral`;
  const notes: Note[] = [info(`The schedule is ${chosen.description}${scaled}.`)];
  const crowded = crowding(tariff);
  if (crowded) {
    const remedy = chosen.quantileGroups
      ? ""
      : ' For groups of equal number, choose the schedule "quantiles".';
    notes.push(warning(crowded + remedy));
  }
  return [...notes, ...scheduleDoubts(tariff)];
}
