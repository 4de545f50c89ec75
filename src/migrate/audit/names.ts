import type { BookGraph } from "../formulas/book-graph";
import type { BookIndex } from "../formulas/book-index";
import { type Formula, withoutDollars } from "../formulas/formula";
import { keyOf, type Place } from "../formulas/places";
import type { Setup } from "../setup/setup";
import type { Node } from "../trace/node";

const MAX_LABEL_LENGTH = 40;
/** How many cells are searched for a label, which may come after a blank column and a row number. */
const LABEL_CELLS = 4;

/** The first text in the row of a model that fills one, or in the column of one among several. */
export function labelOf(
  { index, changing: all }: BookGraph,
  { changing }: Setup,
): string | undefined {
  const [first, second = first] = changing;
  if (first === undefined) return undefined;
  const hasNeighbour = (axis: "row" | "column"): boolean =>
    [-1, 1].some((step) => {
      const key = keyOf({ ...first, [axis]: first[axis] + step });
      return all.has(key) && key !== keyOf(second);
    });
  const fillsRow = first === second ? hasNeighbour("row") : first.row === second.row;
  if (!fillsRow && !hasNeighbour("column")) return undefined;
  const axis = fillsRow ? "column" : "row";
  const label = Array.from({ length: Math.min(first[axis], LABEL_CELLS) })
    .map((_, at) => index.cell({ ...first, [axis]: at })?.value)
    .find((value) => typeof value === "string");
  return label !== undefined && label.length <= MAX_LABEL_LENGTH ? label : undefined;
}

/** Writes a model's cells and formulas for a note, as they would be typed on its sheet. */
export class Names {
  constructor(
    private readonly index: BookIndex,
    private readonly sheet: number,
  ) {}

  /** The cells that these nodes are in, as "B10 or B11". */
  cells(...nodes: readonly { place?: Place }[]): string {
    const named = nodes.map(({ place }) =>
      place ? this.index.address(place, this.sheet) : "Solver's target",
    );
    return [...new Set(named)].slice(0, 3).join(" or ");
  }

  /** An input as the user would name it: "B4/100". */
  input({ inSolver, op, source }: Node): string {
    if (inSolver) return "the set-up";
    return op === "number" ? "the formulas" : this.formula(withoutDollars(source));
  }

  formula(formula: Formula): string {
    return this.index.print(formula, this.sheet);
  }
}
