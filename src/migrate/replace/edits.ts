import type { Position } from "../../table/address";
import type { Finding, LiveCell } from "../audit/finding";
import type { CellEdit } from "../book";
import type { BookIndex } from "../formulas/book-index";
import { type Formula, referenceTo } from "../formulas/formula";
import { keyOf, type Place } from "../formulas/places";
import { ROLE_NAMES, rolesOf, typedProduct } from "../recognise/mapping";
import type { Condition, Setup } from "../setup/setup";
import { type Node, nodesUnder } from "../trace/node";
import type { RoundTripInliner } from "./round-trips";

/** One model's edits, and the set-up that the edited sheet must then satisfy. */
export interface Replacement {
  readonly finding: Finding;
  readonly liveCells: readonly LiveCell[];
  readonly edits: readonly CellEdit[];
  readonly setup: Setup;
}

/** Hands out empty cells beyond everything on a sheet, in line with the model that needs them. */
export class FreeCells {
  private readonly taken = new Set<number>();

  constructor(
    private readonly end: Position,
    /** The sheet has a model in each column. */
    private readonly across: boolean,
  ) {}

  /** A cell for a label, and one for a value. */
  pairFor({ sheet, row, column }: Place): [Place, Place] {
    const at = (step: number): Place =>
      this.across
        ? { sheet, row: this.end.row + step, column }
        : { sheet, row, column: this.end.column + step };
    // A label beside its value needs an empty cell to overflow into.
    const gap = this.across ? 1 : 2;
    let step = 2;
    while (this.taken.has(keyOf(at(step)))) step += gap + 1;
    this.taken.add(keyOf(at(step)));
    return [at(step), at(step + gap)];
  }
}

/** The formulas for the changing cells, and a labelled input cell for each number typed in Solver. */
export function replacementOf(
  index: BookIndex,
  finding: Finding,
  { mapping, liveCells }: NonNullable<Finding["proved"]>,
  freeCells: FreeCells,
  inliner: RoundTripInliner,
): Replacement {
  const { setup } = finding;
  const edits: CellEdit[] = [];
  const inputCells = new Map<Node, Formula>();
  for (const [role, whole] of rolesOf(mapping)) {
    for (const node of nodesUnder([whole])) {
      const isTarget = node.inSolver && (node.op === "input" || node === whole);
      if (!isTarget || inputCells.has(node)) continue;
      const [label, cell] = freeCells.pairFor(finding.cells[0]);
      const part = node === typedProduct(mapping) ? "Equity × volatility" : "Solver target";
      const name = node === whole ? ROLE_NAMES[role] : part;
      edits.push(
        { row: label.row, column: label.column, value: name },
        { row: cell.row, column: cell.column, value: node.value },
      );
      inputCells.set(node, referenceTo(cell));
    }
  }

  const targets = [...inputCells];
  const withCells = (formula: Formula): Formula =>
    targets.find(([node]) => node.source === formula)?.[1] ??
    (formula.kind === "call" ? { ...formula, args: formula.args.map(withCells) } : formula);
  const rightOf = ({ relation, right }: Condition): Formula | number => {
    if (typeof right !== "number") return withCells(right);
    return (relation === "=" && targets.find(([node]) => node.value === right)?.[1]) || right;
  };
  const formulas = liveCells.map(({ place: { row, column }, formula, value }) => {
    const text = index.print(inliner.inlined(withCells(formula)), setup.sheet);
    return { row, column, value, formula: text };
  });
  const changing = liveCells.map(({ place }) => place);
  const conditions = setup.conditions.map((line) => ({ ...line, right: rightOf(line) }));
  const edited = { ...setup, changing, conditions, equityVol: undefined };
  return { finding, liveCells, edits: [...formulas, ...edits], setup: edited };
}
