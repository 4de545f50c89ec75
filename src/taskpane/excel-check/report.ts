import { counted } from "../../table/wording";
import type { Engine } from "../engine/engine";

/** One way in which this Excel is not as Solvent expects. Both parts are whole sentences. */
export interface Difference {
  readonly found: string;
  /** What follows for the user, and what to do about it. */
  readonly meaning: string;
}

export const VERDICTS = { differs: "Differs", unchecked: "Could not check", works: "Works" };

export type Verdict = keyof typeof VERDICTS;

export interface CheckResult {
  readonly title: string;
  readonly verdict: Verdict;
  readonly differences: readonly Difference[];
  /** What was measured, or why nothing could be. */
  readonly detail?: string;
}

/** It holds nothing from the user's own sheets, not even their names. */
export interface CheckReport {
  readonly environment: readonly (readonly [label: string, value: string])[];
  readonly results: readonly CheckResult[];
  /** Names what was added to the workbook and could not be removed. */
  readonly leftBehind?: string;
}

export interface CheckTask {
  readonly signal?: AbortSignal;
  readonly onCheck?: (title: string, done: number) => void;
}

/** Given by a host that is Excel. After a cancel, the report has the checks that were made. */
export type CheckExcel = (engine: Engine, task: CheckTask) => Promise<CheckReport>;

export function resultsWith({ results }: CheckReport, verdict: Verdict): CheckResult[] {
  return results.filter((result) => result.verdict === verdict);
}

export function headlineOf(report: CheckReport): string {
  const [works, differs, unchecked] = (["works", "differs", "unchecked"] as const).map(
    (verdict) => resultsWith(report, verdict).length,
  );
  if (differs + unchecked === 0) return `All ${works} checks work.`;
  const counts = [
    counted(works, "works", "work"),
    differs > 0 && counted(differs, "differs", "differ"),
    unchecked > 0 && `${unchecked} could not be checked`,
  ];
  return `${counted(report.results.length, "check")}: ${counts.filter(Boolean).join(", ")}.`;
}

/** Each meaning once, with all that was found for it. */
export function byMeaning({ differences }: CheckResult): Difference[] {
  return Array.from(new Set(differences.map(({ meaning }) => meaning)), (meaning) => ({
    meaning,
    found: differences
      .filter((difference) => difference.meaning === meaning)
      .map(({ found }) => found)
      .join(" "),
  }));
}

/** As plain text, to paste into a message. */
export function reportText(report: CheckReport): string {
  const linesOf = (result: CheckResult): string[] => [
    `${VERDICTS[result.verdict]}: ${result.title}`,
    ...[...byMeaning(result).flatMap(({ found, meaning }) => [meaning, found]), result.detail]
      .filter(Boolean)
      .map((line) => `  ${line}`),
  ];
  return [
    "Solvent: Check this Excel",
    headlineOf(report),
    "",
    ...report.environment.map(([label, value]) => `${label}: ${value}`),
    "",
    ...(Object.keys(VERDICTS) as Verdict[]).flatMap((verdict) =>
      resultsWith(report, verdict).flatMap(linesOf),
    ),
    ...(report.leftBehind ? ["", report.leftBehind] : []),
  ].join("\n");
}
