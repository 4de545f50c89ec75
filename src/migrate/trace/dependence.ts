import { affectedCellsIn, type BookGraph } from "../formulas/book-graph";
import type { Formula } from "../formulas/formula";
import { keyOf, type Place } from "../formulas/places";

/** Which formulas depend on one model's changing cells. */
export class Dependence {
  private readonly varying: Set<number>;
  private readonly fixed = new Set<number>();

  constructor(
    private readonly graph: BookGraph,
    changing: readonly Place[],
  ) {
    this.varying = new Set(changing.map(keyOf));
  }

  varies(formula: Formula): boolean {
    return affectedCellsIn(this.graph, formula).some((place) => this.cellVaries(place));
  }

  cellVaries(start: Place): boolean {
    const seen = new Set<number>();
    const queue = [start];
    for (const place of queue) {
      const key = keyOf(place);
      if (this.varying.has(key)) {
        this.varying.add(keyOf(start));
        return true;
      }
      if (seen.has(key) || this.fixed.has(key) || !this.graph.affected.has(key)) continue;
      seen.add(key);
      const formula = this.graph.index.formula(place);
      for (const read of formula ? affectedCellsIn(this.graph, formula) : []) queue.push(read);
    }
    for (const key of seen) this.fixed.add(key);
    return false;
  }
}
