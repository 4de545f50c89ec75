import type { Cell } from "../grid";
import { bankKey } from "../keys";
import { createMemo } from "../memo";
import type { TableColumn } from "../shape/table";
import { cellText, isMissing } from "../text/cells";
import { Match, type Names } from "../text/vocabulary";
import { quoted } from "../wording";
import type { Candidate } from "./candidates";

const clashes = /* @__PURE__ */ createMemo<string | undefined>();

/**
 * The columns of codes that part a history into other banks than its names do: a bank changes its
 * name, and two banks may share one.
 */
export function rivalCodes(
  best: Candidate,
  others: readonly Candidate[],
  names: Names,
): { rival: Candidate; why: string }[] {
  const { table, column } = best;
  const isHistory = table.columns.some(({ heading }) => names.meaningsOf(heading).has("date"));
  // In a result of ours, "bank" is the answer that was given before.
  if (!column || !isHistory || best.score === Match.key) return [];
  return others.flatMap((rival) => {
    const codes = rival.column;
    if (!codes || rival.score !== Match.name - Match.tier || rival.score === best.score) return [];
    const why = clashes(codes, column.header, () => clash(codes, column) ?? clash(column, codes));
    return why ? [{ rival, why }] : [];
  });
}

/** The first value of one column that goes with two of the other, in words. */
function clash(one: TableColumn, other: TableColumn): string | undefined {
  const partners = new Map<Cell, Cell>();
  for (let row = 0; row < one.cells.length; row++) {
    const [cell, partner] = [one.cells[row], other.cells[row]];
    const known = partners.get(cell);
    if (known === partner || isMissing(cell) || isMissing(partner)) continue;
    if (known === undefined) partners.set(cell, partner);
    else if (bankKey(cellText(known)) !== bankKey(cellText(partner))) {
      const [own, first, second] = [cell, known, partner].map((some) => quoted(cellText(some)));
      return `They tell banks apart differently: ${own} goes with both ${first} and ${second}.`;
    }
  }
  return undefined;
}
