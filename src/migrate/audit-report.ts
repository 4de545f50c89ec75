import type { ResultSheet, SheetTable } from "../jobs/frame/result";
import { tableOfRows } from "../jobs/frame/tables";
import { counted } from "../table/wording";
import type { Audit } from "./audit-book";
import { type Finding, sentenceOf, type Verdict, VERDICTS } from "./audit/finding";
import { listCells } from "./formulas/places";

const COLUMNS = {
  sheet: "text",
  cells: "text",
  verdict: "text",
  savedAssets: "money",
  savedAssetVol: "percent",
  savedPd: "probability",
  assets: "money",
  assetVol: "percent",
  pd: "probability",
  formula: "text",
  note: "text",
} as const;

/** A row for each model. */
export function auditTable({ findings }: Audit): SheetTable {
  const rows = findings.map((finding) => {
    const { sheet, cells, verdict, saved, exact, formula } = finding;
    const figures = [saved, exact].flatMap(({ assets, assetVol, pd }) => [assets, assetVol, pd]);
    const note = finding.notes.map(sentenceOf).join(" ");
    return [sheet, listCells(cells), verdict, ...figures, formula, note];
  });
  return tableOfRows(COLUMNS, rows, { key: "migration-audit" });
}

export function auditSheet(audit: Audit): ResultSheet {
  return {
    name: "Migration audit",
    title: "Solver models: saved and exact answers",
    lines: [auditHeadline(audit)],
    tables: [auditTable(audit)],
  };
}

export function countOf(findings: readonly Finding[], verdict: Verdict): number {
  return findings.filter((finding) => finding.verdict === verdict).length;
}

const COUNT_LABELS: Readonly<Record<Verdict, readonly [one: string, many: string]>> = {
  matches: ["matches", "match"],
  differs: ["differs", "differ"],
  underdetermined: ["is underdetermined", "are underdetermined"],
  unsupported: ["is unsupported", "are unsupported"],
};

/** "11 models: 2 match, 5 differ, 4 are underdetermined." */
export function auditHeadline({ findings, alreadyLive }: Audit): string {
  const live = `${counted(alreadyLive, "model already recalculates", "models already recalculate")}.`;
  if (findings.length === 0)
    return alreadyLive > 0 ? live : "No Solver model is saved in this workbook.";
  const parts = VERDICTS.filter((verdict) => countOf(findings, verdict) > 0).map((verdict) =>
    counted(countOf(findings, verdict), ...COUNT_LABELS[verdict]),
  );
  return `${counted(findings.length, "model")}: ${parts.join(", ")}.${alreadyLive > 0 ? ` ${live}` : ""}`;
}
