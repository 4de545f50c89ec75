import type { CellEdit, SheetCopy } from "../book";
import type { BookIndex } from "../formulas/book-index";
import { type Formula, referencesIn } from "../formulas/formula";
import { isAggregate, isArithmeticOnly, isOperation, operate } from "../formulas/operations";
import { cornerOf, keyOf, keyOfSpan, type Place, placesIn, sizeOf } from "../formulas/places";
import type { TimeSlicer } from "../time-slicer";
import type { BookGraph } from "../formulas/book-graph";

/** Besides the operations, these read no cells but those that they name. */
const DIRECT_READERS =
  /^(?:&|IFERROR|CHOOSE|INDEX|MATCH|[HVX]LOOKUP|SUMSQ|SUMPRODUCT|STDEV.*|TEXT|MERTON\..+)$/;
/** A residual is a difference of much larger numbers, so the tolerance has an absolute part. */
const TOLERANCE = { relative: 1e-9, absolute: 1e-12 };
/** A longer range is left to Excel: in every row of a table, it would be summed again and again. */
const MAX_RANGE = 100;
const MAX_DEPTH = 300;

/**
 * The formulas on a sheet that its edits may affect, with their values in the edited copy. A wrong
 * value would stay in the file, so only arithmetic on numbers is calculated here, and only where it
 * gives the value that Excel saved before the edits.
 */
export async function recalculate(
  { index, dependents }: BookGraph,
  sheet: number,
  edits: readonly CellEdit[],
  slicer: TimeSlicer,
): Promise<SheetCopy["recalculated"]> {
  const placeOf = ({ row, column }: Omit<Place, "sheet">): Place => ({ sheet, row, column });
  const values = new Map(edits.map((edit) => [keyOf(placeOf(edit)), numberIn(edit.value)]));
  const formulas = index.formulaCells(sheet).filter((place) => !values.has(keyOf(place)));

  // The new formulas' inputs keep their values, or Excel would calculate them as the file opens.
  const inputs = inputsOf(index, sheet, edits);
  const untraceable = formulas.filter(
    (place) => !inputs.has(keyOf(place)) && mayReadUnnamedCells(index.formula(place) as Formula),
  );
  const affected = dependents.affectedBy([...edits.map(placeOf), ...untraceable]);
  const outdated = formulas.filter((place) => affected.has(keyOf(place)));

  const saved = (place: Place): number => numberIn(index.cell(place)?.value);
  const inCopy = (place: Place, depth = 0): number => {
    const key = keyOf(place);
    if (values.has(key)) return values.get(key) as number;
    // Other sheets go on reading the original.
    if (place.sheet !== sheet || !affected.has(key)) return saved(place);
    if (depth > MAX_DEPTH) return NaN;
    // Set first, so that a circular reference ends in NaN.
    values.set(key, NaN);
    const formula = index.formula(place) as Formula;
    const deeper = (other: Place): number => inCopy(other, depth + 1);
    const error = Math.abs(evaluate(formula, saved) - saved(place));
    if (error <= TOLERANCE.absolute + TOLERANCE.relative * Math.abs(saved(place)))
      values.set(key, evaluate(formula, deeper));
    return values.get(key) as number;
  };
  const recalculated: SheetCopy["recalculated"][number][] = [];
  await slicer.each(outdated, ({ row, column }) => {
    const value = inCopy({ sheet, row, column });
    recalculated.push({ row, column, value: Number.isNaN(value) ? null : value });
  });
  return recalculated;
}

function numberIn(value: unknown): number {
  return typeof value === "number" ? value : NaN;
}

/** NaN unless it is arithmetic on numbers alone. */
function evaluate(formula: Formula, valueAt: (place: Place) => number): number {
  if (formula.kind === "constant") return numberIn(formula.value);
  if (formula.kind === "cells") return sizeOf(formula) === 1 ? valueAt(cornerOf(formula)) : NaN;
  if (formula.kind !== "call" || !isArithmeticOnly(formula.name)) return NaN;
  const args = formula.args.flatMap((arg) => {
    // As in NORM.S.DIST(x, TRUE).
    if (arg.kind === "constant" && typeof arg.value === "boolean") return Number(arg.value);
    const isRange = isAggregate(formula.name) && arg.kind === "cells" && sizeOf(arg) <= MAX_RANGE;
    return isRange ? placesIn(arg).map((place) => valueAt(place)) : evaluate(arg, valueAt);
  });
  return args.some(Number.isNaN) ? NaN : operate(formula.name, args);
}

/** INDIRECT does, and so may a macro, a LAMBDA, SUMIF or any function that is not known here. */
function mayReadUnnamedCells(formula: Formula): boolean {
  if (formula.kind !== "call") return formula.kind === "unreadable";
  const isKnown = isOperation(formula.name) || DIRECT_READERS.test(formula.name);
  return !isKnown || formula.args.some(mayReadUnnamedCells);
}

/** The keys of the sheet's cells that the edits' formulas read, directly or not. */
function inputsOf(index: BookIndex, sheet: number, edits: readonly CellEdit[]): Set<number> {
  const inputs = new Set<number>();
  const seen = new Set<string>();
  const pending = edits.flatMap(({ formula }) => (formula ? index.read(formula, sheet) : []));
  for (let formula = pending.pop(); formula; formula = pending.pop()) {
    for (const cells of referencesIn(formula)) {
      const span = keyOfSpan(cells);
      if (cells.sheet !== sheet || seen.has(span)) continue;
      seen.add(span);
      for (const place of index.cellsIn(cells)) {
        const own = inputs.has(keyOf(place)) ? undefined : index.formula(place);
        inputs.add(keyOf(place));
        if (own) pending.push(own);
      }
    }
  }
  return inputs;
}
