import { sum } from "../../../math/summary";
import { isoDate } from "../../../table/days";
import type { Inputs } from "../../../table/inputs";
import { counted, grouped } from "../../../table/wording";
import { banksWarning } from "../notes";
import type { Note } from "../../frame/result";
import { moneyText } from "./formats";
import type { Histories } from "./bank-histories";

/** The banks that a total does not hold. */
export interface LeftOut {
  readonly banks: number;
  /** Of those whose deposits are known. */
  readonly deposits: number;
  readonly withoutDeposits: number;
}

/** From the deposits of the banks that were left out, NaN where they are not known. */
export function leftOutOf(deposits: readonly number[]): LeftOut {
  const known = deposits.filter((amount) => !Number.isNaN(amount));
  return {
    banks: deposits.length,
    deposits: sum(known),
    withoutDeposits: deposits.length - known.length,
  };
}

/** The sentence that goes with every total. */
export function leftOutText({ banks, deposits, withoutDeposits }: LeftOut, inputs: Inputs): string {
  if (banks === 0) return "No bank was left out.";
  if (withoutDeposits === banks)
    return `Left out: ${counted(banks, "bank")}, whose deposits are not known.`;
  const held = `with deposits of ${moneyText(deposits, inputs.moneyUnit)}`;
  if (withoutDeposits === 0) return `Left out: ${counted(banks, "bank")} ${held}.`;
  return `Left out: ${counted(banks - withoutDeposits, "bank")} ${held}, and ${grouped(withoutDeposits)} more whose deposits are not known.`;
}

/** Warns of priced banks whose rows stop early: they may have closed or merged since. */
export function endedEarlyWarning(histories: Histories, priced: readonly number[]): Note[] {
  const days = histories.dates?.values;
  if (!days) return [];
  const last = days.reduce((latest, day) => (day > latest ? day : latest), -Infinity);
  const early = priced.filter((bank) => days[histories.latest[bank]] < last);
  return banksWarning(
    histories.namesOf(early),
    (count, names) =>
      `Older figures were used for ${count} with no row at ${isoDate(last)}, the table's last date; remove any that has closed: ${names}`,
  );
}
