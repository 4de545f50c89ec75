import { mean, median } from "../../math/summary";
import { counted, listed } from "../../table/wording";
import { formatCell } from "../layout/formats";
import { info, warning } from "../shared/notes";
import type { Note } from "../frame/result";
import { levelText, pText } from "../shared/significance";
import { type Comparison, decidingTest, type Pair, type Study } from "./comparison";

/** Below this many values in a group, the normal approximation to a rank test is rough. */
const SMALL_GROUP = 8;

/** The outcome in words. */
export function findings(study: Study): { headline: string; notes: Note[] } {
  const { byRow, byBank, level } = study;
  const notes: Note[] = [info(choiceOfTest(study))];
  let headline = finding(study, byRow);
  if (byBank) {
    const agrees = finding(study, byBank, false) === finding(study, byRow, false);
    const verdict =
      byBank.p < level
        ? agrees
          ? "this holds too"
          : finding(study, byBank, false)
        : `there is no significant difference${agrees ? " either" : ""}`;
    headline += ` ${agrees ? "Between" : "But between"} the medians of the ${counted(study.bankCount, "bank")}, ${verdict} (${evidence(byBank)}).`;
    notes.push(
      warning(
        `The ${counted(study.all.length, "row")} come from ${counted(study.bankCount, "bank")}, so they are not independent and their p-value is likely to be too small. Rely on the test of the banks' medians, which counts each bank once.`,
      ),
    );
  }
  const [{ statistic, student }] = byRow.pairs;
  if (byRow.pairs.length === 1 && byRow.p < level && statistic * student.statistic < 0) {
    const { name } = study.groups[student.statistic > 0 ? 0 : 1];
    notes.push(
      warning(
        `The means point the other way: that of ${name} is the higher, though its rows rank lower.`,
      ),
    );
  }
  const { normal, samples, pairs } = byBank ?? byRow;
  if (!normal && samples.some((sample) => sample.length < SMALL_GROUP)) {
    notes.push(
      warning(
        `A group has fewer than ${SMALL_GROUP} ${byBank ? "banks" : "rows"}, so the rank test's p-value is only approximate.`,
      ),
    );
  }
  if (normal && pairs.some(({ student, welch }) => student.p < level !== welch.p < level)) {
    notes.push(
      warning(
        "Welch's t-test, which lets the groups' variances differ, reaches the other conclusion.",
      ),
    );
  }
  return { headline, notes: [...notes, ...study.notes] };
}

function finding(study: Study, comparison: Comparison, withEvidence = true): string {
  const { measure, groups, level, format } = study;
  const { pairs, samples, normal, p } = comparison;
  const centres = samples.map((sample) => formatCell((normal ? mean : median)(sample), format));
  const ranked = ({ first, second, statistic }: Pair): number[] =>
    statistic > 0 ? [first, second] : [second, first];
  const two = groups.length === 2;
  const shown = two
    ? `${normal ? "means" : "medians"} ${(p < level ? ranked(pairs[0]) : [0, 1]).map((i) => centres[i]).join(" and ")}; `
    : "";
  const tail = withEvidence ? ` (${shown}${evidence(comparison)}).` : "";

  const names = listed(groups.map(({ name }) => name));
  if (!(p < level)) return `${measure} does not differ significantly between ${names}${tail}`;
  const differences = pairs
    .filter((pair) => pair.p < level)
    .map(
      (pair) =>
        `for ${ranked(pair)
          .map((i) => groups[i].name)
          .join(" than for ")}`,
    );
  if (two) return `${measure} is significantly higher ${differences.join("")}${tail}`;
  const detail =
    differences.length > 0
      ? `it is higher ${listed(differences, "and", 4)}`
      : "no one pair stands out";
  return `${measure} differs significantly between the ${groups.length} groups: ${detail}${tail}`;
}

function evidence(comparison: Comparison): string {
  const { normal, pairs, p, anova, kruskalWallis } = comparison;
  if (Number.isNaN(p)) return "they are all the same";
  const [symbol, statistic] =
    pairs.length === 1
      ? [normal ? "t" : "z", pairs[0].statistic]
      : normal
        ? ["F", anova.statistic]
        : ["H", kruskalWallis.statistic];
  return `${decidingTest(comparison)} ${symbol} = ${formatCell(statistic, "decimal")}, ${pText(p)}`;
}

function choiceOfTest({ byRow, groups, level }: Study): string {
  const names = (keep: (place: number) => boolean): string =>
    listed(groups.filter((_, i) => keep(i)).map(({ name }) => name));
  const decides = `so the test of ${byRow.normal ? "means" : "ranks"} (${decidingTest(byRow)}) decides.`;
  if (byRow.normal)
    return `Shapiro-Francia does not reject normality in any group at ${levelText(level)}, ${decides}`;
  const rejected = names((i) => (byRow.normality[i]?.p ?? 1) < level);
  if (rejected)
    return `Shapiro-Francia rejects normality for ${rejected} at ${levelText(level)}, ${decides}`;
  return `Shapiro-Francia needs 5 to 5,000 values that are not all the same, and cannot test ${names((i) => !byRow.normality[i])}, ${decides}`;
}
