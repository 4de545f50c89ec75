import { median, sum } from "../../math/summary";
import { pick } from "../../math/vectors";
import { counted, grouped, listed } from "../../table/wording";
import type { Note } from "../frame/result";
import { compact } from "../frame/tables";
import { moneyText, rateText, UNLIKELY_RATE } from "../shared/insured/rates";
import { banksWarning, info, MOST_NAMED, warning } from "../shared/notes";
import type { Banks } from "./banks";
import type { FundOptions } from "./declaration";
import type { OneYear } from "./one-year";
import { banksThatEmpty } from "./summary-sheet";
import { aboutMoney, chanceText, confidenceText } from "./wording";

/** Outside these shares of deposits, an amount is more likely in another unit than real. */
const LIKELY_FUND = { min: 0.0001, max: 0.25 };
const LOWEST_LIKELY_RATE = 0.00001;

/** The answer: what is needed, how the fund stands, and what puts those in doubt or else the outlook. */
export function headlineOf(
  banks: Banks,
  year: OneYear,
  options: FundOptions,
  { pdDoubt, outlook }: { pdDoubt?: string; outlook: string },
): string {
  const { inputs, totalDeposits } = banks;
  const { chosen, today, target } = year;
  const needed = `To cover a year's losses with ${confidenceText(chosen.confidence)} confidence, the fund needs ${aboutMoney(chosen.valueAtRisk, inputs)} (${rateText(chosen.valueAtRisk / totalDeposits)} of deposits); the expected loss is ${aboutMoney(year.expectedLoss, inputs)}.`;

  const { amount, chance } = today ?? target;
  const subject = today
    ? `Today's fund of ${moneyText(amount, inputs.moneyUnit)}`
    : `No opening fund was given, but one at the ${rateText(options.fundTarget)} target`;
  const gap = chosen.valueAtRisk - amount;
  const verdict = gap > 0 ? `falls short by ${aboutMoney(gap, inputs)}` : "covers that";
  const emptying = amount > 0 ? banksThatEmpty(banks, year).length : 0;
  const alone =
    emptying > 0
      ? `, and ${counted(emptying, "bank would", "banks would each")} empty it alone`
      : "";
  const standing = `${subject} ${verdict}: its chance of running out within a year is ${chanceText(chance)}${alone}.`;

  const [leftOut, underrated] = [leftOutBanks(banks), insolventBanks(banks, options)];
  const doubts = compact([
    pdDoubt,
    leftOut.length > 0 &&
      `${counted(leftOut.length, "bank is", "banks are")} left out (${exposureText(banks, leftOut)})`,
    underrated.length > 0 &&
      `${counted(underrated.length, "insolvent bank is", "insolvent banks are")} not taken to fail`,
  ]);
  const last = doubts.length > 0 ? `Take care: ${listed(doubts)}.` : today && outlook;
  return compact([needed, standing, last]).join(" ");
}

export function bankNotes(banks: Banks, options: FundOptions): Note[] {
  const { inputs, statuses, alerts, deposits, exposure, premium, loss } = banks;
  const { missingPd } = options;
  const about = (
    some: readonly number[],
    text: (count: string, names: string) => string,
  ): Note | false => {
    const largestFirst = [...some].sort((a, b) => (exposure[b] || 0) - (exposure[a] || 0));
    return banksWarning(largestFirst.map(banks.nameOf), text, MOST_NAMED);
  };
  const noPd = banks.withoutPd.filter((bank) => missingPd === undefined && !statuses.isOk(bank));
  const isNoPd = new Set(noPd);
  const faulty = leftOutBanks(banks).filter((bank) => !isNoPd.has(bank));
  const given = banks.withoutPd.filter((bank) => statuses.isOk(bank));
  const isGiven = new Set(given);
  const insolvent = insolventBanks(banks, options);
  const closed = [...deposits.keys()].filter((bank) => statuses.fault(bank)?.code === "closed");
  const where = (holds: (bank: number) => boolean): number[] => banks.counted.filter(holds);
  return compact([
    about(
      noPd,
      (count, names) =>
        `Left out for having no usable PD: ${count} (${exposureText(banks, noPd)}): ${names}. The fund needs more than is shown. To count them, give a PD where there is none (--missing-pd).`,
    ),
    about(
      faulty,
      (count, names) =>
        `Left out: ${count} (${exposureText(banks, faulty)}): ${names}. The status says why. The fund needs more than is shown.`,
    ),
    about(
      given,
      (count, names) =>
        `Counted at a PD that you gave, having none of their own: ${count} (${exposureText(banks, given)}): ${names}.`,
    ),
    about(
      insolvent,
      (count, names) =>
        `Insolvent, but counted at a PD under 100%: ${count} (${names}). If all fail, the fund loses ${aboutMoney(sum(pick(loss, insolvent)), inputs)}. To count on that, give the least PD if insolvent (--insolvent-pd).`,
    ),
    about(
      where(
        (bank) => alerts.textOf(bank) !== null && !alerts.isInsolvent(bank) && !isGiven.has(bank),
      ),
      (count, names) => `An alert puts the PD in doubt for ${count}: ${names}.`,
    ),
    about(
      closed,
      (count, names) =>
        `Taken to be closed, and not counted: ${count} that stopped reporting (${names}).`,
    ),
    about(
      where((bank) => exposure[bank] > deposits[bank]),
      (count, names) =>
        `Insured deposits are more than deposits for ${count}: ${names}. Check that both are in the same money unit.`,
    ),
    about(
      where((bank) => Number.isNaN(premium[bank])),
      (count, names) =>
        `Taken to pay nothing in the years ahead: ${count} with no usable premium (${names}).`,
    ),
  ]);
}

/** Figures that are possible but unlikely, and what was assumed. */
export function assumptionNotes(banks: Banks, options: FundOptions): Note[] {
  const { inputs, portfolio, totalDeposits } = banks;
  const { openingFund = 0, correlation, flatRate } = options;
  const ratio = openingFund / totalDeposits;
  const paidRate = median(portfolio.premium.map((paid, at) => paid / portfolio.deposits[at]));
  const lossRate =
    inputs.lossRate.constant === undefined
      ? "the bank's own share"
      : rateText(inputs.lossRate.constant);
  return compact([
    ratio > 0 &&
      (ratio < LIKELY_FUND.min || ratio > LIKELY_FUND.max) &&
      warning(
        `The opening fund is ${rateText(ratio)} of deposits. Check that it is an amount of money, in the deposits' unit.`,
      ),
    paidRate > 0 &&
      (paidRate < LOWEST_LIKELY_RATE || paidRate >= UNLIKELY_RATE) &&
      warning(
        `Premiums are typically ${rateText(paidRate)} of deposits. Check that they are amounts of money a year, in the deposits' unit.`,
      ),
    correlation === 0 &&
      warning(
        "With no correlation, banks never fail together but by chance, so the fund needed is likely too low.",
      ),
    info(
      `Counted: ${counted(banks.counted.length, "bank")} with deposits of ${moneyText(totalDeposits, inputs.moneyUnit)}, of which the target and the other shares are taken. A failure costs ${lossRate} of ${inputs.insuredDeposits ? "insured " : ""}deposits, and the correlation is ${rateText(correlation)}.`,
    ),
    !inputs.premium &&
      info(
        `The table has no premiums, so every bank is taken to pay ${rateText(flatRate)} of its deposits.`,
      ),
  ]);
}

function leftOutBanks({ live, statuses }: Banks): number[] {
  return live.filter((bank) => !statuses.isOk(bank));
}

/** The insolvent banks that may survive in the figures, unless the user has said at what PD. */
function insolventBanks(
  { counted: all, alerts, pd }: Banks,
  { insolventPd }: FundOptions,
): number[] {
  return all.filter(
    (bank) => insolventPd === undefined && alerts.isInsolvent(bank) && pd[bank] < 1,
  );
}

/** The exposure of some banks, in money and as a share of that of all live banks. */
function exposureText({ exposure, live, inputs }: Banks, some: readonly number[]): string {
  const knownOf = (banks: readonly number[]): Float64Array =>
    pick(exposure, banks).filter((amount) => amount >= 0);
  const known = knownOf(some);
  if (known.length === 0) return "exposure not known";
  const [amount, unknown] = [sum(known), some.length - known.length];
  const text = `exposure of ${moneyText(amount, inputs.moneyUnit)}`;
  // A share would play down the banks whose size is not known, which may be the largest.
  return unknown > 0
    ? `${text} for ${grouped(known.length)}, and not known for ${grouped(unknown)}`
    : `${text}, ${rateText(amount / sum(knownOf(live)) || 0)} of the total`;
}
