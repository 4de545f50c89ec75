import { addTo } from "../../math/groups";
import type { TimeSlicer } from "../time-slicer";
import type { BookIndex } from "./book-index";
import { Calculator } from "./calculator";
import { type Formula, referencesIn } from "./formula";
import { contains, keyOf, keyOfSpan, type Place, placesIn, sizeOf, type Span } from "./places";

/** A range up to this size is indexed under each of its cells. */
const SMALL_RANGE = 16;

interface LargeRange {
  readonly span: Span;
  readonly readers: Place[];
}

/** Which formulas read which cells. */
class Dependents {
  private readonly readers = new Map<number, Place[]>();
  private readonly ranges = new Map<string, LargeRange>();
  private readonly byStructure = new Map<string, Place[]>();

  add(index: BookIndex, reader: Place): void {
    addTo(this.byStructure, index.structure(reader), reader);
    for (const span of index.references(reader)) {
      if (sizeOf(span) <= SMALL_RANGE) {
        for (const place of placesIn(span)) addTo(this.readers, keyOf(place), reader);
        continue;
      }
      const key = keyOfSpan(span);
      const range = this.ranges.get(key) ?? { span, readers: [] };
      range.readers.push(reader);
      this.ranges.set(key, range);
    }
  }

  /** The cells whose formulas have this structure: see `BookIndex.structure`. */
  withStructure(structure: string): readonly Place[] {
    return this.byStructure.get(structure) ?? [];
  }

  /** The keys of the cells themselves and of every cell that depends on them. */
  affectedBy(starts: readonly Place[]): Set<number> {
    const found = new Set<number>();
    // By column, so that each large range is followed once.
    const unvisitedRanges = new Map<number, Set<LargeRange>>();
    const pending = [...starts];
    for (let place = pending.pop(); place; place = pending.pop()) {
      if (found.has(keyOf(place))) continue;
      found.add(keyOf(place));
      for (const reader of this.readers.get(keyOf(place)) ?? []) pending.push(reader);
      const top = { ...place, row: 0 };
      const ranges = unvisitedRanges.get(keyOf(top)) ?? this.rangesInColumn(top);
      unvisitedRanges.set(keyOf(top), ranges);
      for (const range of ranges) {
        if (!contains(range.span, place)) continue;
        ranges.delete(range);
        for (const reader of range.readers) pending.push(reader);
      }
    }
    return found;
  }

  private rangesInColumn({ sheet, column }: Place): Set<LargeRange> {
    const over = ({ span }: LargeRange): boolean =>
      span.sheet === sheet && span.left <= column && column <= span.right;
    return new Set([...this.ranges.values()].filter(over));
  }

  /** The cells that depend on these, nearest first, without those that read them in a large range. */
  near(starts: readonly Place[], limit: number, stopsAt: ReadonlySet<number>): Place[] {
    const seen = new Set(starts.map(keyOf));
    const queue = [...starts];
    for (let next = 0; next < queue.length && queue.length < limit; next++) {
      for (const reader of this.readers.get(keyOf(queue[next])) ?? []) {
        if (seen.has(keyOf(reader)) || stopsAt.has(keyOf(reader))) continue;
        seen.add(keyOf(reader));
        queue.push(reader);
      }
    }
    return queue.slice(starts.length, limit);
  }
}

/** A book's cells, values and dependencies, and the part of it that Solver affects. */
export interface BookGraph {
  readonly index: BookIndex;
  readonly calculator: Calculator;
  readonly dependents: Dependents;
  /** The keys of all models' changing cells. */
  readonly changing: ReadonlySet<number>;
  /** Those, and the keys of every cell that depends on one. */
  readonly affected: ReadonlySet<number>;
}

export async function buildGraph(
  index: BookIndex,
  changing: readonly Place[],
  slicer: TimeSlicer,
): Promise<BookGraph> {
  const dependents = new Dependents();
  const places = index.sheetNames.flatMap((_, sheet) => index.formulaCells(sheet));
  await slicer.each(places, (place) => dependents.add(index, place));
  return withChanging({ index, calculator: new Calculator(index), dependents }, changing);
}

export function withChanging(
  graph: Omit<BookGraph, "changing" | "affected">,
  changing: readonly Place[],
): BookGraph {
  const affected = graph.dependents.affectedBy(changing);
  return { ...graph, changing: new Set(changing.map(keyOf)), affected };
}

/** The cells that the formula reads and that depend on some model's changing cells. */
export function affectedCellsIn({ index, affected }: BookGraph, formula: Formula): Place[] {
  return referencesIn(formula)
    .flatMap((span) => index.cellsIn(span))
    .filter((place) => affected.has(keyOf(place)));
}
