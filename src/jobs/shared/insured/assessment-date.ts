import { InputError } from "../../../models/errors";
import { isoDate } from "../../../table/days";
import { bankKey } from "../../../table/text/bank-names";
import { readTypedDate } from "../../../table/text/typed-value";
import { counted, listed } from "../../../table/wording";
import type { Note } from "../../frame/result";
import { compact } from "../../frame/tables";
import { BankHistories } from "./bank-histories";
import { info, warning } from "../notes";
import { CLOSED_AFTER_DAYS } from "../timeline/stopped";
import type { InsuredInputs } from "./inputs";

/** The banks' rows up to the assessment date. */
export function historiesAsOf(inputs: InsuredInputs, typed: string | undefined): BankHistories {
  if (typed === undefined) return new BankHistories(inputs);
  if (!inputs.date)
    throw new InputError("An assessment date needs a column of dates; choose one, or give no date");
  const asOf = readTypedDate("asOf", typed);
  const histories = new BankHistories(inputs, { asOf });
  if (Number.isFinite(histories.lastDay)) return histories;
  throw new InputError(`The table has no row on or before the assessment date, ${isoDate(asOf)}`);
}

/** As it was typed, or else the table's last. -Infinity where the table has no dates. */
export function assessmentDay({ asOf, lastDay }: BankHistories): number {
  return Number.isFinite(asOf) ? asOf : lastDay;
}

export function dateNotes(histories: BankHistories): Note[] {
  const { inputs, asOf, lastDay, latest } = histories;
  if (!Number.isFinite(asOf)) return [];
  const laterRows = [...(inputs.date?.values.entries() ?? [])].filter(([, day]) => day > asOf);
  const known = new Set(Array.from(latest, (_, bank) => bankKey(histories.nameOf(bank))));
  const laterNames = new Set(laterRows.map(([row]) => inputs.bank?.values[row] ?? ""));
  const onlyLater = [...laterNames].filter((name) => name !== "" && !known.has(bankKey(name)));
  return compact([
    laterRows.length > 0 &&
      info(
        `${counted(laterRows.length, "row")} after ${isoDate(asOf)} played no part here. PDs that were fitted on all dates, as cashflow's are, still rest on them.`,
      ),
    onlyLater.length > 0 &&
      info(
        `Left out, with no row until later: ${counted(onlyLater.length, "bank")} (${listed(onlyLater)}).`,
      ),
    asOf - lastDay > CLOSED_AFTER_DAYS &&
      warning(
        `The last figures before the assessment date are those of ${isoDate(lastDay)}, so the PDs may be out of date.`,
      ),
  ]);
}
