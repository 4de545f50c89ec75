import { extent } from "../../../math/summary";
import { pick } from "../../../math/vectors";
import { isoDate } from "../../../table/days";
import { codeKey } from "../../../table/text/bank-names";
import { PRECISIONS } from "../../../table/text/date-text";
import { counted, grouped, listed, quoted } from "../../../table/wording";
import type { Note } from "../../frame/result";
import { compact } from "../../frame/tables";
import { banksWarning, info, MOST_NAMED, warning } from "../notes";
import type { Outcomes } from "./outcomes";

export const NO_MATCH =
  "No listed failure is of a bank in the table; check that both name banks in the same way.";

/** How the outcomes were read, and what was left out. */
export function outcomeNotes(outcomes: Outcomes): Note[] {
  const { list, knownTo, inputs, statuses, failureDays, known } = outcomes;
  const { date, failures, failed } = inputs;
  const leftOut = statuses
    .failures()
    .map(({ cause, rows }) =>
      info(`${counted(rows.length, "row has", "rows have")} no outcome: ${cause}.`),
    );
  if (!list || !date || !failures) return leftOut;
  const banks = [...failureDays.keys()];
  const inTable = new Set(banks.map((bank) => codeKey(outcomes.nameOf(bank))));
  const unmatched = [...list].filter(([key]) => !inTable.has(key)).map(([, failure]) => failure);
  const [first, last] = [
    extent(pick(date.values, known)).min,
    extent(pick(outcomes.ends, known)).max,
  ];
  const isInPeriod = (day: number): boolean => day > first && day <= last;
  const unmatchedInPeriod = unmatched.filter(({ day }) => isInPeriod(day)).map(({ name }) => name);
  const seen = new Set(outcomes.failedBanks(known));
  return compact([
    info(
      `A row has failed if its bank fails after its date and within the horizon. Failures are taken to be complete to ${isoDate(knownTo)}.`,
    ),
    PRECISIONS.indexOf(failures.precision) > PRECISIONS.indexOf(date.precision) &&
      warning(
        `Each failure is dated only by its ${failures.precision}, and is taken to be on the last day of it. Rows that came within the horizon of the true date may count as survivors.`,
      ),
    outcomes.asOf === Infinity &&
      statuses.failures().some(({ code }) => code === "notYetKnown") &&
      warning(
        `The failures end on ${isoDate(knownTo)}, so rows whose horizon runs past it were left out. If no bank has failed since, give a later date under "Outcomes known to" (--as-of).`,
      ),
    ...leftOut,
    info(
      `Of ${counted(list.size, "listed failure")}, ${grouped(unmatched.length)} matched no bank in the table.`,
    ),
    unmatchedInPeriod.length > 0 &&
      warning(
        `${counted(unmatchedInPeriod.length, "listed failure")} within the period that is tested matched no bank: ${listed(unmatchedInPeriod)}. If the table has such a bank under another name, it counts as a survivor.`,
      ),
    banksWarning(
      banks
        .filter((bank) => isInPeriod(failureDays[bank]) && !seen.has(bank))
        .map((bank) => outcomes.nameOf(bank)),
      (count, names) =>
        `No row comes within the horizon before the failure of ${count}, so no PD could have caught them: ${names}.`,
      MOST_NAMED,
    ),
    failed && warning(`The failure dates were used, and not the column ${quoted(failed.header)}.`),
  ]);
}
