import { InputError } from "../../models/errors";
import type { CellEdit } from "../book";
import { type Formula, type Reference, referencesIn, referenceTo } from "../formulas/formula";
import { isAggregate, isScalar } from "../formulas/operations";
import {
  cornerOf,
  keyOf,
  keyOfSpan,
  type Place,
  placesIn,
  sheetOfKey,
  sizeOf,
} from "../formulas/places";
import { Scenario } from "../trace/node";
import type { Survey } from "../trace/survey";
import { Tracer } from "../trace/tracer";
import type { Content } from "./contents";

/** Keeps a formula well inside Excel's 8,192 characters, and ends a circular reference. */
const MOST_TAKEN_IN = 100;

export interface Mended {
  readonly edits: readonly CellEdit[];
  /** The cells that keep their round trip. */
  readonly left: readonly Place[];
}

/**
 * Formulas that read another sheet, which in turn reads theirs. In a copy they would go on showing
 * the original's answers, so they take in the other sheet's formulas instead.
 */
export class RoundTrips {
  /** The keys of other sheets' cells that depend on this sheet. */
  private readonly away: ReadonlySet<number>;
  private readonly formulaCells: readonly Place[];
  private readonly spans = new Map<string, boolean>();

  constructor(
    private readonly survey: Survey,
    private readonly sheet: number,
  ) {
    const { sheets } = survey.index.book;
    const cells = sheets.length > 1 ? sheets[sheet].cells : [];
    const places = cells.map(({ row, column }) => ({ sheet, row, column }));
    const reached = [...survey.dependents.reach(places)];
    this.away = new Set(reached.filter((key) => sheetOfKey(key) !== sheet));
    this.formulaCells =
      this.away.size > 0 ? places.filter((_, i) => cells[i].formula !== undefined) : [];
  }

  /** The same calculation without its round trips, or the formula itself where that cannot be had. */
  shortened(formula: Formula): Formula {
    let count = 0;
    const takeIn = (part: Formula, takesRange = false): Formula | undefined => {
      if (part.kind === "constant") return part;
      if (part.kind === "cells") {
        if (!this.isAway(part)) return takesRange || sizeOf(part) === 1 ? part : undefined;
        const inner = sizeOf(part) === 1 && this.survey.index.formula(cornerOf(part));
        return inner && ++count <= MOST_TAKEN_IN ? takeIn(inner) : undefined;
      }
      if (part.kind !== "call" || !isPortable(part.name)) return undefined;
      const args = part.args.map((arg) => takeIn(arg, !isScalar(part.name)));
      return args.every((arg) => arg !== undefined) ? { ...part, args } : undefined;
    };
    return (this.isIn(formula) && takeIn(formula)) || formula;
  }

  /** Shortens the formulas that follow from these changing cells. */
  mend(answers: readonly Content[]): Mended {
    const { index, dependents } = this.survey;
    const trips = this.formulaCells.filter((place) => this.isIn(index.formula(place) as Formula));
    const edits: CellEdit[] = [];
    const left: Place[] = [];
    if (trips.length === 0) return { edits, left };

    const changing = answers.map(({ place }) => place);
    const [replaced, following] = [new Set(changing.map(keyOf)), dependents.reach(changing)];
    const tracer = new Tracer(this.survey, changing);
    const valueOf = new Scenario().at(tracer.unknowns.map((node, i) => [node, answers[i].value]));
    const newValue = (place: Place): number => {
      try {
        return valueOf(tracer.trace(referenceTo(place))[0]);
      } catch (error) {
        if (error instanceof InputError) return NaN;
        throw error;
      }
    };
    for (const place of trips.filter((trip) => !replaced.has(keyOf(trip)))) {
      const formula = this.shortened(index.formula(place) as Formula);
      const value = following.has(keyOf(place)) && !this.isIn(formula) ? newValue(place) : NaN;
      const { row, column } = place;
      if (Number.isNaN(value)) left.push(place);
      else edits.push({ row, column, value, formula: index.print(formula, this.sheet) });
    }
    return { edits, left };
  }

  private isIn(formula: Formula): boolean {
    return this.away.size > 0 && referencesIn(formula).some((cells) => this.isAway(cells));
  }

  private isAway(cells: Reference): boolean {
    if (cells.sheet === this.sheet) return false;
    const key = keyOfSpan(cells);
    const isAway =
      this.spans.get(key) ??
      placesIn(this.survey.index.filledPart(cells)).some((place) => this.away.has(keyOf(place)));
    this.spans.set(key, isAway);
    return isAway;
  }
}

/** Functions that mean the same in any cell. */
function isPortable(name: string): boolean {
  return isScalar(name) || isAggregate(name) || /^(?:IFERROR|SUMSQ|MERTON\..+)$/.test(name);
}
