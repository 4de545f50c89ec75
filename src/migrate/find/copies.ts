import { ifPossible } from "../../models/errors";
import { SHEET_COLUMNS, SHEET_ROWS } from "../../table/address";
import type { BookGraph } from "../formulas/book-graph";
import { referencesIn } from "../formulas/formula";
import { contains, keyOf, type Place } from "../formulas/places";
import { isBound, type Setup } from "../setup/setup";
import { nodesUnder } from "../trace/node";
import { MAX_CHANGING, traceSystem } from "../trace/system";

// Solver saves one model for each sheet. The other banks are found as copies of its formulas.

/** The offset from a model's cells to those of a copy of it, which is on `sheet`. */
export interface Shift {
  readonly sheet: number;
  readonly rows: number;
  readonly columns: number;
}

/** A model, and the formula cells between its changing cells and its equations. */
export interface Pattern {
  readonly setup: Setup;
  readonly cells: readonly Place[];
}

export function shifted({ row, column }: Place, { sheet, rows, columns }: Shift): Place {
  return { sheet, row: row + rows, column: column + columns };
}

/** Undefined for a model that is not worth looking for elsewhere: Merton's takes a logarithm. */
export function patternOf(graph: BookGraph, setup: Setup): Pattern | undefined {
  if (setup.problem || setup.changing.length > MAX_CHANGING) return undefined;
  const system = ifPossible(() => traceSystem(graph, setup));
  if (!system || system.tracer.unknowns.length > 2) return undefined;
  const sides = setup.conditions.flatMap(({ left }) => system.tracer.trace(left));
  const varying = nodesUnder([...system.residuals, ...sides]).filter((node) => node.varies);
  const cells = varying.flatMap(({ op, place }) =>
    op === "cell" && place && graph.index.structure(place) ? place : [],
  );
  const isLikeMerton = varying.some(({ op }) => /^(LN|LOG|NORM)/.test(op));
  const isOnOneSheet = cells.every((place) => place.sheet === setup.sheet);
  return isLikeMerton && isOnOneSheet ? { setup, cells } : undefined;
}

/** Where the pattern's formulas are repeated, on other changing cells. */
export function findShifts({ index, dependents }: BookGraph, { setup, cells }: Pattern): Shift[] {
  const structures = cells.map((place) => ({ place, structure: index.structure(place) ?? "" }));
  // A copy has at least half of the formulas, and so one of these. Long ones are rarely there by chance.
  const anchors = [...structures]
    .sort((a, b) => b.structure.length - a.structure.length)
    .slice(0, Math.floor(structures.length / 2) + 1);
  const shifts = new Map<string, Shift>();
  for (const { place, structure } of anchors) {
    for (const { sheet, row, column } of dependents.withStructure(structure)) {
      const shift = { sheet, rows: row - place.row, columns: column - place.column };
      shifts.set(Object.values(shift).join(), shift);
    }
  }
  const isOnSheet = ({ row, column }: Place): boolean =>
    row >= 0 && row < SHEET_ROWS && column >= 0 && column < SHEET_COLUMNS;
  const own = new Set(setup.changing.map(keyOf));

  const found = [...shifts.values()].filter((shift) => {
    const changing = setup.changing.map((place) => shifted(place, shift));
    if (!changing.every((place) => isOnSheet(place) && !own.has(keyOf(place)))) return false;
    const alike = structures.filter(({ place, structure }) => {
      const there = shifted(place, shift);
      return isOnSheet(there) && index.structure(there) === structure;
    });
    if (alike.length * 2 < structures.length) return false;
    const read = cells.flatMap((place) => index.references(shifted(place, shift)));
    return changing.every((place) => read.some((span) => contains(span, place)));
  });
  // A block that just values the equity from typed assets has the formulas but not the equations.
  const uncopied = structures.filter(
    ({ place, structure }) =>
      isInEquation(setup, place) &&
      !found.some((shift) => index.structure(shifted(place, shift)) === structure),
  );
  return found.filter((shift) =>
    uncopied.every(({ place }) => isOutsideModelLine(setup, place, shift)),
  );
}

function isInEquation({ conditions }: Setup, place: Place): boolean {
  return conditions.some(
    (condition) =>
      !isBound(condition) && referencesIn(condition.left).some((span) => contains(span, place)),
  );
}

/** Whether the cell lies off the one row, or column, that each model fills. */
function isOutsideModelLine({ changing }: Setup, place: Place, shift: Shift): boolean {
  const axis = shift.columns === 0 ? "row" : "column";
  const line = changing[0][axis];
  return changing.length > 1 && changing[1][axis] === line && place[axis] !== line;
}
