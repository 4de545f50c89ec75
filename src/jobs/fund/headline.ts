import { counted, grouped, listed } from "../../table/wording";
import { compact } from "../frame/tables";
import { moneyText, rateText } from "../shared/insured/rates";
import type { Banks } from "./banks";
import type { FundOptions } from "./declaration";
import type { OneYear } from "./one-year";
import { banksThatEmpty } from "./summary-sheet";
import { aboutMoney, chanceText, confidenceText } from "./wording";

/** The answer: what is needed, how the fund stands, and what puts those in doubt or else the outlook. */
export function headlineOf(
  banks: Banks,
  year: OneYear,
  options: FundOptions,
  doubts: readonly string[],
  outlook: string,
): string {
  const { inputs, totalDeposits } = banks;
  const { confidence, valueAtRisk } = year.chosen;
  const hasFund = year.today !== undefined && year.today.amount >= 0;
  return compact([
    `To cover a year's losses with ${confidenceText(confidence)} confidence, the fund needs ${aboutMoney(valueAtRisk, inputs)} (${rateText(valueAtRisk / totalDeposits)} of deposits); the expected loss is ${aboutMoney(year.expectedLoss, inputs)}.`,
    standingText(banks, year, options),
    doubts.length > 0 ? `Take care: ${listed(doubts, "and", Infinity)}.` : hasFund && outlook,
  ]).join(" ");
}

function standingText(banks: Banks, year: OneYear, { fundTarget }: FundOptions): string {
  const { inputs, statuses } = banks;
  const { amount, chance } = year.today ?? year.target;
  const subject = year.today
    ? `Today's fund of ${moneyText(amount, inputs.moneyUnit)}`
    : `No opening fund was given, but one at the ${rateText(fundTarget)} target`;
  const gap = year.chosen.valueAtRisk - amount;
  const verdict = gap > 0 ? `falls short by ${aboutMoney(gap, inputs)}` : "covers that";
  if (amount < 0) return `${subject} has already run out, and ${verdict}.`;

  const emptying = banksThatEmpty(banks, year);
  const leftOut = emptying.filter((bank) => !statuses.isOk(bank)).length;
  const alone = compact([
    emptying.length > 0 &&
      `, and ${counted(emptying.length, "bank would", "banks would each")} empty it alone`,
    leftOut > 0 && ` (${grouped(leftOut)} left out of that chance)`,
  ]).join("");
  return `${subject} ${verdict}: before premiums, its chance of running out within a year is ${chanceText(chance)}${alone}.`;
}
