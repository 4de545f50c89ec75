import { type Cell, isErrorCell } from "../../table/grid";
import type { CellEdit, SheetCopy } from "../book";
import { BookIndex } from "../formulas/book-index";
import { Calculator, NotCalculable } from "../formulas/calculator";
import type { Formula } from "../formulas/formula";
import { keyOf, type Place } from "../formulas/places";
import type { Pace } from "../pace";
import type { Survey } from "../trace/survey";
import { editedSheet } from "./edited-sheet";

/** A residual is what is left of much larger figures, so the tolerance has a floor. */
const TOLERANCE = { relative: 1e-9, absolute: 1e-12 };

/**
 * The formulas on a sheet that its edits affect, with their values in the edited copy. Our
 * calculator knows only part of Excel, so it is trusted with a formula only where it gives the
 * value that Excel saved for it.
 */
export async function recalculate(
  survey: Survey,
  sheet: number,
  edits: readonly CellEdit[],
  pace: Pace,
): Promise<SheetCopy["recalculated"]> {
  const { index, dependents, calculator } = survey;
  const { book } = index;
  const placeOf = ({ row, column }: Omit<Place, "sheet">): Place => ({ sheet, row, column });
  const edited = new Set(edits.map((edit) => keyOf(placeOf(edit))));
  const formulas = book.sheets[sheet].cells
    .filter((cell) => cell.formula !== undefined && !edited.has(keyOf(placeOf(cell))))
    .map((cell) => ({
      cell,
      place: placeOf(cell),
      formula: index.formula(placeOf(cell)) as Formula,
    }));

  const opaque = formulas
    .filter(({ formula }) => hidesReferences(formula))
    .map(({ place }) => place);
  const reached = dependents.reach([...edits.map(placeOf), ...opaque]);
  const affected = formulas.filter(({ place }) => reached.has(keyOf(place)));
  const untrusted = [...opaque];
  await pace.each(affected, ({ cell, place, formula }) => {
    if (
      !agree(
        orNull(() => calculator.single(formula)),
        cell.value,
      )
    )
      untrusted.push(place);
  });
  // The edits have values of their own, so doubt does not pass through them.
  const unknown = dependents.reach(untrusted, edited);

  const copy = book.sheets.length;
  const cleared = affected.map(({ cell }) => ({ ...cell, value: null }));
  const sheets = [...book.sheets, editedSheet(book.sheets[sheet], [...cleared, ...edits])];
  const inCopy = new Calculator(new BookIndex({ ...book, sheets }, new Map([[copy, sheet]])));
  const recalculated: SheetCopy["recalculated"][number][] = [];
  await pace.each(affected, ({ place, cell: { row, column } }) => {
    const value = unknown.has(keyOf(place))
      ? null
      : orNull(() => inCopy.cell({ sheet: copy, row, column }));
    // The calculator does not tell one error from another.
    recalculated.push({ row, column, value: isErrorCell(value) ? null : value });
  });
  return recalculated;
}

/** Whether it may read cells that it does not name. */
function hidesReferences(formula: Formula): boolean {
  if (formula.kind === "unreadable") return !formula.isLink;
  if (formula.kind !== "call") return false;
  return ["INDIRECT", "OFFSET"].includes(formula.name) || formula.args.some(hidesReferences);
}

function orNull(calculate: () => Cell): Cell {
  try {
    return calculate();
  } catch (error) {
    if (error instanceof NotCalculable) return null;
    throw error;
  }
}

function agree(ours: Cell, saved: Cell): boolean {
  if (typeof ours !== "number" || typeof saved !== "number") return ours !== null && ours === saved;
  return Math.abs(ours - saved) <= TOLERANCE.absolute + TOLERANCE.relative * Math.abs(saved);
}
