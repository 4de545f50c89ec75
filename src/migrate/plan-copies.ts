import type { Cell } from "../table/grid";
import { counted } from "../table/wording";
import type { Audit } from "./audit-book";
import type { Finding } from "./audit/finding";
import type { CellEdit, SheetCopy } from "./book";
import { addTo } from "./formulas/dependents";
import { listCells, sheetOfKey } from "./formulas/places";
import { Pace, type Work } from "./pace";
import { type Replacement, replacementOf, SpareCells } from "./replace/edits";
import { type Draft, proveCopies } from "./replace/prove-copy";
import { recalculate } from "./replace/recalculate";
import { RoundTrips } from "./replace/round-trips";
import type { Survey } from "./trace/survey";

export interface PlannedCopy extends SheetCopy {
  readonly edits: readonly (CellEdit & { readonly before: Cell })[];
  readonly modelCount: number;
  /** A sentence on the formulas that lose small PDs, which the copy keeps as they are. */
  readonly lostTails?: string;
}

export interface Plan {
  readonly copies: readonly PlannedCopy[];
  /** What the copies will not do, in whole sentences. */
  readonly warnings: readonly string[];
}

/** Leaves room for " live", and for a host's number, in a sheet name's 31 characters. */
const NAME_LENGTH = 22;

/** A copy of each sheet that has proved models, with their changing cells turned into formulas. */
export async function planCopies({ findings, survey }: Audit, work: Work = {}): Promise<Plan> {
  if (!survey) return { copies: [], warnings: [] };
  const bySheet = new Map<number, Finding[]>();
  for (const finding of findings) addTo(bySheet, finding.setup.sheet, finding);

  const pace = new Pace(work);
  const drafts: Draft[] = [];
  for (const [sheet, models] of bySheet) {
    if (models.some(({ formula }) => formula))
      drafts.push(await draftOf(survey, sheet, models, pace.part(0, 0)));
  }
  if (drafts.length === 0) return { copies: [], warnings: [] };
  const failures = await proveCopies(survey.index.book, drafts, pace);

  const copies: PlannedCopy[] = [];
  const warnings: string[] = [];
  for (const draft of drafts) {
    const source = survey.index.sheetNames[draft.sheet];
    const byReason = new Map<string | undefined, Replacement[]>();
    for (const replacement of draft.replacements)
      addTo(byReason, failures.get(replacement), replacement);
    for (const [reason, failed] of byReason) {
      if (reason === undefined) continue;
      const cells = listCells(failed.flatMap(({ finding }) => finding.cells));
      warnings.push(`On "${source}", the model in ${cells} is not replaced: ${reason}.`);
    }
    const proved = { ...draft, replacements: byReason.get(undefined) ?? [] };
    if (proved.replacements.length === 0) continue;
    copies.push(await copyOf(survey, proved, pace.part(1, 1)));
    warnings.push(...warningsOf(survey, proved, bySheet.get(draft.sheet)?.length ?? 0));
  }
  return { copies, warnings };
}

async function draftOf(
  survey: Survey,
  sheet: number,
  models: readonly Finding[],
  pace: Pace,
): Promise<Draft> {
  const { index } = survey;
  const rows = new Set(models.map(({ cells }) => cells[0]?.row));
  const spare = new SpareCells(index.ends[sheet], models.length > 1 && rows.size === 1);
  const trips = new RoundTrips(survey, sheet);
  const replacements: Replacement[] = [];
  await pace.each(models, (finding) => {
    if (finding.proved && finding.formula)
      replacements.push(replacementOf(index, finding, finding.proved, spare, trips));
  });
  return {
    sheet,
    replacements,
    mended: trips.mend(replacements.flatMap(({ answers }) => answers)),
  };
}

async function copyOf(
  survey: Survey,
  { sheet, replacements, mended }: Draft,
  pace: Pace,
): Promise<PlannedCopy> {
  const { index } = survey;
  const source = index.sheetNames[sheet];
  const edits = [...replacements.flatMap(({ edits }) => edits), ...mended.edits];
  return {
    source,
    name: `${source.slice(0, NAME_LENGTH).trimEnd()} live`,
    edits: edits.map((edit) => ({
      ...edit,
      before: index.cell({ ...edit, sheet })?.value ?? null,
    })),
    recalculated: await recalculate(survey, sheet, edits, pace),
    modelCount: replacements.length,
    lostTails: describeLostTails(replacements, sheet),
  };
}

function warningsOf(
  { index, dependents }: Survey,
  { sheet, replacements, mended }: Draft,
  modelCount: number,
): string[] {
  const source = index.sheetNames[sheet];
  const kept = modelCount - replacements.length;
  const reached = dependents.reach(replacements.flatMap(({ finding }) => finding.cells));
  const readers = [...new Set([...reached].map(sheetOfKey))]
    .filter((other) => other !== sheet)
    .map((other) => `"${index.sheetNames[other]}"`);
  const takenIn = listCells(mended.edits.map((edit) => ({ ...edit, sheet })));
  return [
    kept > 0 &&
      `The copy of "${source}" keeps the saved values of ${counted(kept, "other model")}.`,
    readers.length > 0 &&
      `Formulas on ${readers.join(", ")} go on reading "${source}", not its copy${takenIn && `, so the copy spells out their calculation in ${takenIn}`}.`,
    mended.left.length > 0 &&
      `In the copy of "${source}", ${listCells(mended.left)} will still follow the original, by way of another sheet.`,
  ].filter((warning) => typeof warning === "string");
}

function describeLostTails(
  replacements: readonly Replacement[],
  sheet: number,
): string | undefined {
  const tails = replacements
    .flatMap(({ finding }) => finding.lostTails)
    .filter(({ place }) => place.sheet === sheet);
  if (tails.length === 0) return undefined;
  const [{ place, better }] = tails;
  const cells = listCells(tails.map((tail) => tail.place)).replaceAll(",", ", ");
  return `1 − N(x) in ${cells} loses small PDs, and is left as it is. In ${listCells([place])}, ${better} would keep them.`;
}
