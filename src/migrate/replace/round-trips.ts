import { ifPossible } from "../../models/errors";
import type { LiveCell } from "../audit/finding";
import type { CellEdit } from "../book";
import type { BookGraph } from "../formulas/book-graph";
import { type Formula, type Reference, referencesIn, referenceTo } from "../formulas/formula";
import { isAggregate, isScalar } from "../formulas/operations";
import { cornerOf, keyOf, keyOfSpan, type Place, sheetOfKey, sizeOf } from "../formulas/places";
import { AS_SAVED } from "../trace/node";
import { Tracer } from "../trace/tracer";

/** Keeps a formula well inside Excel's 8,192 characters, and ends a circular reference. */
const MAX_INLINED = 100;

export interface Inlined {
  readonly edits: readonly CellEdit[];
  /** The cells whose round trip could not be inlined. */
  readonly notInlined: readonly Place[];
}

/**
 * A round trip is a formula that reads another sheet, which in turn reads the formula's own. In a
 * copy it would go on showing the original's answers, so the other sheet's formulas are inlined.
 */
export class RoundTripInliner {
  /** The keys of other sheets' cells that depend on this sheet. */
  private readonly dependentsElsewhere: ReadonlySet<number>;

  private readonly readsBackCache = new Map<string, boolean>();

  constructor(
    private readonly graph: BookGraph,
    private readonly sheet: number,
  ) {
    const { sheets } = graph.index.book;
    const cells = sheets.length > 1 ? sheets[sheet].cells : [];
    const places = cells.map(({ row, column }) => ({ sheet, row, column }));
    const affected = [...graph.dependents.affectedBy(places)];
    this.dependentsElsewhere = new Set(affected.filter((key) => sheetOfKey(key) !== sheet));
  }

  /** The same calculation without its round trips, or the formula itself if they cannot be inlined. */
  inlined(formula: Formula): Formula {
    let count = 0;
    const inline = (part: Formula, takesRange = false): Formula | undefined => {
      if (part.kind === "constant") return part;
      if (part.kind === "cells") {
        if (!this.readsBack(part)) return takesRange || sizeOf(part) === 1 ? part : undefined;
        const inner = sizeOf(part) === 1 && this.graph.index.formula(cornerOf(part));
        return inner && ++count <= MAX_INLINED ? inline(inner) : undefined;
      }
      if (part.kind !== "call" || !isPortable(part.name)) return undefined;
      const args = part.args.map((arg) => inline(arg, !isScalar(part.name)));
      return args.every((arg) => arg !== undefined) ? { ...part, args } : undefined;
    };
    return (this.hasRoundTrip(formula) && inline(formula)) || formula;
  }

  /** Inlines the round trips in the formulas that depend on these changing cells. */
  inlineAll(liveCells: readonly LiveCell[]): Inlined {
    const { index, dependents } = this.graph;
    const formulaAt = (place: Place): Formula => index.formula(place) as Formula;
    const cells = this.dependentsElsewhere.size > 0 ? index.formulaCells(this.sheet) : [];
    const trips = cells.filter((place) => this.hasRoundTrip(formulaAt(place)));
    const edits: CellEdit[] = [];
    const notInlined: Place[] = [];
    if (trips.length === 0) return { edits, notInlined };

    const changing = liveCells.map(({ place }) => place);
    const replaced = new Set(changing.map(keyOf));
    const affected = dependents.affectedBy(changing);
    const tracer = new Tracer(this.graph, changing);
    const valueOf = AS_SAVED.at(tracer.unknowns.map((node, i) => [node, liveCells[i].value]));
    const newValue = (place: Place): number =>
      ifPossible(() => valueOf(tracer.trace(referenceTo(place))[0])) ?? NaN;
    for (const place of trips.filter((trip) => !replaced.has(keyOf(trip)))) {
      const formula = this.inlined(formulaAt(place));
      const value =
        affected.has(keyOf(place)) && !this.hasRoundTrip(formula) ? newValue(place) : NaN;
      const { row, column } = place;
      if (Number.isNaN(value)) notInlined.push(place);
      else edits.push({ row, column, value, formula: index.print(formula, this.sheet) });
    }
    return { edits, notInlined };
  }

  private hasRoundTrip(formula: Formula): boolean {
    if (this.dependentsElsewhere.size === 0) return false;
    return referencesIn(formula).some((cells) => this.readsBack(cells));
  }

  /** Whether these cells are on another sheet and depend on this one. */
  private readsBack(cells: Reference): boolean {
    if (cells.sheet === this.sheet) return false;
    const key = keyOfSpan(cells);
    const readsBack =
      this.readsBackCache.get(key) ??
      this.graph.index.cellsIn(cells).some((place) => this.dependentsElsewhere.has(keyOf(place)));
    this.readsBackCache.set(key, readsBack);
    return readsBack;
  }
}

/** Functions that mean the same in any cell. */
function isPortable(name: string): boolean {
  return isScalar(name) || isAggregate(name) || /^(?:IFERROR|SUMSQ|MERTON\..+)$/.test(name);
}
