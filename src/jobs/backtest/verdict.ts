import { normalQuantile } from "../../math/normal";
import { median } from "../../math/summary";
import { counted, grouped, listed } from "../../table/wording";
import { compact } from "../frame/tables";
import { formatCell } from "../layout/formats";
import { rateText } from "../shared/insured/rates";
import { pText } from "../shared/significance";
import type { Flags } from "./failures";
import type { Level } from "./levels";
import type { Comparison, Measured } from "./scores";

/** With fewer failed banks than this, an AUC's standard error cannot be trusted. */
const ENOUGH_FAILURES = 10;
/** By a common rule of thumb, a score ranks well from this AUC. */
const GOOD_AUC = 0.8;

const aucText = (auc: number): string => formatCell(auc, "decimal");

/** `failedBanks` are those with a PD on a failing row, and `failures` all the failing rows. */
export function rankingVerdict(
  { auc, stdError, failuresScored }: Measured,
  failedBanks: number,
  failures: number,
  significance: number,
): string {
  const margin = normalQuantile(1 - significance / 2) * stdError;
  const figures = `AUC ${aucText(auc)} ± ${aucText(margin)}`;
  let text = `The PD ranks banks no better than chance (${figures}).`;
  if (failedBanks < ENOUGH_FAILURES)
    text = `There are too few failures to tell whether the PD ranks banks: ${counted(failedBanks, "failed bank")} with a PD, where ${ENOUGH_FAILURES} are needed.`;
  else if (Number.isNaN(margin))
    text = "There are too few survivors to tell whether the PD ranks banks.";
  else if (auc + margin < 0.5) text = `The PD ranks banks the wrong way round (${figures}).`;
  else if (auc - margin > 0.5 && auc < GOOD_AUC)
    text = `The PD ranks banks, but weakly (${figures}).`;
  else if (auc - margin > 0.5) text = `The PD ranks banks well (${figures}).`;
  if (failuresScored === failures) return text;
  // It comes first, since the figures that follow leave those failures out.
  return `The PD is missing on ${grouped(failures - failuresScored)} of the ${counted(failures, "row")} that came before a failure, so this judges only the rows that have one. ${text}`;
}

export function levelVerdict(
  { meanPd, rows, failures, tested, atLeast, atMost }: Level,
  significance: number,
): string {
  const figures = `it averages ${rateText(meanPd)}, and ${rateText(failures / rows)} failed`;
  if (atLeast < significance / 2) return `Its level is too low: ${figures}.`;
  if (atMost < significance / 2) return `Its level is too high: ${figures}.`;
  return tested.failures < ENOUGH_FAILURES
    ? `There are too few failures to confirm its level: ${figures}.`
    : `Its level agrees with the failures: ${figures}.`;
}

export function comparisonVerdict(
  { score, test, failedBanks }: Comparison,
  significance: number,
): string {
  const { name } = score;
  if (failedBanks < ENOUGH_FAILURES || Number.isNaN(test.stdError))
    return `There are too few failures to tell whether it beats ${name}.`;
  const figures = `AUC ${aucText(test.aucA)} against ${aucText(test.aucB)} on the same rows`;
  // With no error at all, any difference is certain.
  const differs = test.stdError === 0 ? test.aucA !== test.aucB : test.p < significance;
  const evidence = test.stdError === 0 ? figures : `${figures}, ${pText(test.p)}`;
  if (!differs) return `It ranks neither better nor worse than ${name} (${evidence}).`;
  return test.aucA > test.aucB
    ? `It beats ${name} (${evidence}).`
    : `It ranks worse than ${name} (${evidence}).`;
}

export function flagsVerdict({ flagPd, failures }: Flags, hasDates: boolean): string | false {
  const [caught, missed] = [true, false].map((is) =>
    failures.filter(({ isCaught }) => isCaught === is),
  );
  const unscored = missed.filter(({ lastPd }) => Number.isNaN(lastPd)).length;
  const early = median(caught.map(({ monthsEarly }) => monthsEarly));
  return (
    failures.length > 0 &&
    flagPd <= 1 &&
    compact([
      `A PD of ${rateText(flagPd)} or more flagged ${grouped(caught.length)} of ${counted(failures.length, "failed bank")} at their last report.`,
      hasDates &&
        caught.length > 0 &&
        `The median warning was ${counted(Math.round(early), "month")}.`,
      missed.length > 0 && `Missed: ${listed(missed.map(({ name }) => name))}.`,
      unscored > 0 && `Of those, ${grouped(unscored)} had no PD.`,
    ]).join(" ")
  );
}
