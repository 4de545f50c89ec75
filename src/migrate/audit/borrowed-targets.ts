import { groupBy } from "../../math/groups";
import { keyOf } from "../formulas/places";
import { isAbout } from "../../math/summary";
import { type Mapping, ROLE_NAMES } from "../recognise/mapping";
import { type Node, nodesUnder } from "../trace/node";
import { type Finding, formatNumber, NO_FIGURES } from "./finding";
import { impliedBy, isUsable } from "./verdict";

const ROLES = ["equity", "equityVol"] as const;

/** A copied row whose equity, or equity volatility, is a target that Solver saved for another row. */
interface BorrowedTarget {
  readonly finding: Finding;
  readonly mapping: Mapping;
  readonly role: (typeof ROLES)[number];
  /** What the row's saved values give for that role. */
  readonly implied: number;
  /** `implied` equals the borrowed target. */
  readonly isMet: boolean;
  /** Whether the saved values satisfy the other equation; undefined when that has a borrowed target too. */
  readonly meetsOther?: boolean;
}

/**
 * A target typed in Solver was saved for one row, and each of the others may have been solved for
 * its own. A copied row keeps its verdict only where the saved values show that the target is shared.
 */
export function checkBorrowedTargets(findings: readonly Finding[]): Finding[] {
  const all = findings.flatMap((finding) => borrowedTargetOf(finding) ?? []);
  const revised = new Map<Finding, Finding>();
  for (const [original, rows] of groupBy(all, ({ finding }) => finding.setup.original)) {
    const mostMeet = rows.filter(({ isMet }) => isMet).length * 2 > rows.length;
    const debt = findings.find(({ setup }) => setup === original)?.proved?.mapping.debt.value;
    for (const { finding, mapping, role, implied, isMet, meetsOther } of rows) {
      if (isMet) continue;
      const name = ROLE_NAMES[role].toLowerCase();
      const target = formatNumber(mapping[role]?.value ?? NaN);
      const isSameBank = meetsOther === false && mapping.debt.value === debt;
      if (meetsOther === false && (mostMeet || isSameBank)) {
        const note = `The ${name} of ${target} that Solver saved for another row is taken to apply here too`;
        revised.set(finding, { ...finding, notes: [...finding.notes, note] });
        continue;
      }
      const reason = Number.isFinite(implied)
        ? `This row's ${name} is not in the workbook: Solver's ${name} of ${target} is for another row, and the values saved here give ${formatNumber(implied)}. Type it in a cell of each row, then point at the equations`
        : `This row's ${name} is not in the workbook: Solver's ${name} of ${target} is for another row. Type it in a cell of each row, then point at the equations`;
      const unproved = { proved: undefined, formula: "", inputs: [], exact: NO_FIGURES };
      revised.set(finding, { ...finding, ...unproved, verdict: "unsupported", notes: [reason] });
    }
  }
  return findings.map((finding) => revised.get(finding) ?? finding);
}

function borrowedTargetOf(finding: Finding): BorrowedTarget | undefined {
  const { setup, proved, saved } = finding;
  if (!setup.original || !proved) return undefined;
  const { mapping } = proved;
  const isBorrowed = (node: Node): boolean =>
    node.inSolver === true ||
    (node.place !== undefined && setup.borrowed?.has(keyOf(node.place)) === true);
  // An equity volatility that the user gave to complete the model was never Solver's.
  const roles = ROLES.filter((role) => mapping[role] && (role === "equity" || !proved.isCompleted));
  const borrowed = roles.filter((role) => nodesUnder([mapping[role] as Node]).some(isBorrowed));
  if (borrowed.length === 0) return undefined;

  const implied = isUsable(saved) ? impliedBy(mapping, saved) : { equity: NaN, equityVol: NaN };
  const meets = (role: BorrowedTarget["role"]): boolean =>
    isAbout(implied[role], mapping[role]?.value ?? NaN);
  const role = borrowed.find((one) => !meets(one)) ?? borrowed[0];
  const other = roles.find((one) => !borrowed.includes(one));
  const meetsOther = other && meets(other);
  return { finding, mapping, role, implied: implied[role], isMet: meets(role), meetsOther };
}
