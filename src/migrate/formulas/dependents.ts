import type { Pace } from "../pace";
import type { BookIndex } from "./book-index";
import { referencesIn } from "./formula";
import { contains, keyOf, keyOfSpan, type Place, placesIn, sizeOf, type Span } from "./places";

/** A range up to this size is filed under each of its cells. */
const SMALL_RANGE = 16;

interface LargeRange {
  readonly span: Span;
  readonly readers: Place[];
}

/** Which formulas read which cells. */
export class Dependents {
  private readonly readers = new Map<number, Place[]>();
  private readonly ranges = new Map<string, LargeRange>();
  private readonly bySkeleton = new Map<string, Place[]>();

  static async of(index: BookIndex, pace: Pace): Promise<Dependents> {
    const dependents = new Dependents();
    const places = index.book.sheets.flatMap(({ cells }, sheet) =>
      cells.flatMap(({ row, column, formula }) =>
        formula === undefined ? [] : { sheet, row, column },
      ),
    );
    await pace.each(places, (place) => dependents.add(index, place));
    return dependents;
  }

  private add(index: BookIndex, reader: Place): void {
    const formula = index.formula(reader);
    if (!formula) return;
    addTo(this.bySkeleton, index.skeleton(reader), reader);
    for (const span of referencesIn(formula)) {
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

  /** The cells whose formulas differ from this skeleton only in their references and numbers. */
  withSkeleton(skeleton: string): readonly Place[] {
    return this.bySkeleton.get(skeleton) ?? [];
  }

  /** The keys of the cells themselves and of every cell that depends on them. */
  reach(starts: readonly Place[]): Set<number> {
    const reached = new Set<number>();
    const unreached = new Map<number, Set<LargeRange>>();
    const pending = [...starts];
    for (let place = pending.pop(); place; place = pending.pop()) {
      if (reached.has(keyOf(place))) continue;
      reached.add(keyOf(place));
      for (const reader of this.readers.get(keyOf(place)) ?? []) pending.push(reader);
      const top = { ...place, row: 0 };
      const ranges = unreached.get(keyOf(top)) ?? this.rangesOver(top);
      unreached.set(keyOf(top), ranges);
      for (const range of ranges) {
        if (!contains(range.span, place)) continue;
        ranges.delete(range);
        for (const reader of range.readers) pending.push(reader);
      }
    }
    return reached;
  }

  private rangesOver({ sheet, column }: Place): Set<LargeRange> {
    const over = ({ span }: LargeRange): boolean =>
      span.sheet === sheet && span.left <= column && column <= span.right;
    return new Set([...this.ranges.values()].filter(over));
  }

  /** The formulas that follow from these cells, nearest first, leaving out summaries of long ranges. */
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

export function addTo<Key, Value>(groups: Map<Key, Value[]>, key: Key, value: Value): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}
