import { sum } from "../../math/summary";
import { pick } from "../../math/vectors";
import { expectedLoss } from "../../models/fund/portfolio";
import { counted, grouped, listed, quoted } from "../../table/wording";
import { compact } from "../frame/tables";
import { moneyText, rateText } from "../shared/insured/rates";
import { banksWarning, MOST_NAMED, warning } from "../shared/notes";
import type { Banks } from "./banks";
import type { Concern } from "./concern";
import type { FundOptions } from "./declaration";
import { aboutMoney } from "./wording";

/** Banks that have closed or are late reach the headline with this share of the exposure or expected loss. */
const MATERIAL = 0.05;

/** The banks that are not counted, or are counted on something other than their latest figures. */
export function bankConcerns(banks: Banks, { missingPd, insolventPd }: FundOptions): Concern[] {
  const { inputs, histories, statuses, alerts, pd, deposits, exposure, premium, loss } = banks;
  const about = (
    some: readonly number[],
    text: (count: string, names: string) => string,
    doubt?: string | false,
  ): Concern | false => {
    const largestFirst = [...some].sort((a, b) => (exposure[b] || 0) - (exposure[a] || 0));
    const note = banksWarning(largestFirst.map(banks.nameOf), text, MOST_NAMED);
    return note && { note, doubt };
  };
  const where = (holds: (bank: number) => boolean): number[] => banks.counted.filter(holds);
  const areOf = (some: readonly number[]): string => counted(some.length, "bank is", "banks are");
  const exposed = (some: readonly number[]): string => exposureText(banks, some);

  const lacksPd = new Set(banks.withoutPd);
  const leftOut = banks.live.filter((bank) => !statuses.isOk(bank));
  const needsPd = (bank: number): boolean => missingPd === undefined && lacksPd.has(bank);
  const [noPd, faulty] = [leftOut.filter(needsPd), leftOut.filter((bank) => !needsPd(bank))];
  const leftOutDoubt = `${areOf(leftOut)} left out (${exposed(leftOut)})`;
  const given = where((bank) => lacksPd.has(bank));
  const insolvent = where(
    (bank) => insolventPd === undefined && alerts.isInsolvent(bank) && pd[bank] < 1,
  );
  const closed = [...pd.keys()].filter((bank) => statuses.fault(bank)?.code === "closed");
  const closedExposure = sum(known(banks, closed));
  const late = where((bank) => histories.endsEarly(bank));
  const lateShare = sum(late.map((bank) => pd[bank] * loss[bank])) / expectedLoss(banks.portfolio);
  const lateNote = histories.endedEarlyWarning(late);

  return compact([
    about(
      noPd,
      (count, names) =>
        `Left out for having no usable PD: ${count} (${exposed(noPd)}): ${names}. The fund needs more than is shown. To count them, give a PD where there is none (--missing-pd).`,
      leftOutDoubt,
    ),
    about(
      faulty,
      (count, names) =>
        `Left out: ${count} (${exposed(faulty)}): ${names}. The status says why. The fund needs more than is shown.`,
      noPd.length === 0 && leftOutDoubt,
    ),
    about(
      given,
      (count, names) =>
        `Counted at the PD that you gave, or at an earlier one of their own that is higher: ${count} with no usable PD (${exposed(given)}): ${names}.`,
      `${areOf(given)} counted at an assumed PD (${exposed(given)})`,
    ),
    about(
      insolvent,
      (count, names) =>
        `Insolvent, but counted at a PD under 100%: ${count} (${names}). If all fail, the fund loses ${aboutMoney(sum(pick(loss, insolvent)), inputs)}. To count on that, give the least PD if insolvent (--insolvent-pd).`,
      `${counted(insolvent.length, "insolvent bank is", "insolvent banks are")} not taken to fail`,
    ),
    about(
      where(
        (bank) => alerts.textOf(bank) !== null && !alerts.isInsolvent(bank) && !lacksPd.has(bank),
      ),
      (count, names) => `An alert puts the PD in doubt for ${count}: ${names}.`,
    ),
    about(
      closed,
      (count, names) =>
        `Taken to be closed, and not counted: ${count} that stopped reporting, with a last exposure of ${moneyText(closedExposure, inputs.moneyUnit)} (${names}). If any is only late, add its figures or allow more days (--closed-after).`,
      closedExposure > MATERIAL * sum(known(banks, banks.live)) &&
        `${areOf(closed)} taken to be closed (last exposure of ${aboutMoney(closedExposure, inputs)})`,
    ),
    lateNote && {
      note: lateNote,
      doubt:
        lateShare > MATERIAL &&
        `${rateText(lateShare)} of the expected loss is from ${counted(late.length, "bank")} that may have closed`,
    },
    ...banks.others.flatMap(({ header, isOld, outside }) => [
      about(
        where(isOld),
        (count, names) =>
          `An old figure for ${quoted(header)} was used for ${count} with no later one: ${names}.`,
        `${quoted(header)} is out of date for ${counted(where(isOld).length, "bank")}`,
      ),
      outside.length > 0 && {
        note: warning(
          `Not counted: ${counted(outside.length, "bank")} that only the table of ${quoted(header)} has (${listed(outside, "and", MOST_NAMED)}).`,
        ),
        doubt: `${counted(outside.length, "bank is", "banks are")} only in the table of ${quoted(header)}`,
      },
    ]),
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

function known({ exposure }: Banks, some: readonly number[]): Float64Array {
  return pick(exposure, some).filter((amount) => amount >= 0);
}

/** The exposure of some banks, in money and as a share of that of all live banks. */
function exposureText(banks: Banks, some: readonly number[]): string {
  const amounts = known(banks, some);
  if (amounts.length === 0) return "exposure not known";
  const [amount, unknown] = [sum(amounts), some.length - amounts.length];
  const text = `exposure of ${moneyText(amount, banks.inputs.moneyUnit)}`;
  // A share would play down the banks whose size is not known, which may be the largest.
  return unknown > 0
    ? `${text} for ${grouped(amounts.length)}, and not known for ${grouped(unknown)}`
    : `${text}, ${rateText(amount / sum(known(banks, banks.live)) || 0)} of the total`;
}
