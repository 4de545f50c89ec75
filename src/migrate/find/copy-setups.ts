import { groupBy } from "../../math/groups";
import { extent, sorted } from "../../math/summary";
import type { BookGraph } from "../formulas/book-graph";
import type { BookIndex } from "../formulas/book-index";
import {
  type Formula,
  mapReferences,
  type Reference,
  referencesIn,
  referenceTo,
} from "../formulas/formula";
import { contains, cornerOf, includesPlace, keyOf, type Place, sizeOf } from "../formulas/places";
import { mapConditions, type Setup } from "../setup/setup";
import { type Pattern, patternOf, type Shift, shifted } from "./copies";

/** What a reference in the original's set-up becomes in a copy's. */
type CopyRule =
  /** Each copy has a cell of its own. */
  | "moves"
  /** All copies' formulas read the same cell. */
  | "stays"
  /** It stays, but only Solver reads it, so it may be meant for the original alone. */
  | "borrowed"
  /** The cell has no copies, so its formula is moved instead. */
  | "inlined";

/** Enough copies to show how a sheet is laid out. */
export const SAMPLE_SIZE = 40;

/**
 * The set-up of each copy on one sheet. Solver writes every reference with "$", so whether one
 * belongs to the row or is shared by all has to be read off the sheet.
 */
export function copySetups(index: BookIndex, pattern: Pattern, shifts: readonly Shift[]): Setup[] {
  const { setup } = pattern;
  const rules = new Map<number, CopyRule>();
  const ruleOf = (place: Place): CopyRule => {
    const rule = rules.get(keyOf(place)) ?? copyRuleOf(index, pattern, shifts, place);
    rules.set(keyOf(place), rule);
    return rule;
  };

  return shifts.map((shift) => {
    const borrowed = new Set<number>();
    const move = (cells: Reference): Formula => {
      const place = cornerOf(cells);
      const rule = ruleOf(place);
      const inner = rule === "inlined" ? index.formula(place) : undefined;
      if (inner) return mapReferences(inner, move);
      const sheet = cells.sheet === setup.sheet ? shift.sheet : cells.sheet;
      if (rule === "borrowed") borrowed.add(keyOf({ ...place, sheet }));
      if (rule !== "moves") return { ...cells, sheet };
      const [top, bottom] = [cells.top + shift.rows, cells.bottom + shift.rows];
      const [left, right] = [cells.left + shift.columns, cells.right + shift.columns];
      return { ...cells, sheet, top, bottom, left, right, fixedRow: false, fixedColumn: false };
    };

    const changing = setup.changing.map((place) => shifted(place, shift));
    const conditions = mapConditions(setup, move);
    const copy = { sheet: shift.sheet, changing, conditions, borrowed };
    return { ...setup, ...copy, original: setup, notes: [] };
  });
}

function copyRuleOf(
  index: BookIndex,
  pattern: Pattern,
  shifts: readonly Shift[],
  place: Place,
): CopyRule {
  const { setup } = pattern;
  const sample = shifts.slice(0, SAMPLE_SIZE);
  if (includesPlace(setup.changing, place)) return "moves";
  // One objective cell may have been pointed at each row in turn, and so have no copies.
  const cells = pattern.cells.filter((cell) =>
    sample.some((shift) => index.structure(shifted(cell, shift)) === index.structure(cell)),
  );
  if (includesPlace(pattern.cells, place)) return includesPlace(cells, place) ? "moves" : "inlined";

  const inCopy = (shift: Shift): Place =>
    shifted(place, place.sheet === setup.sheet ? shift : { ...shift, sheet: place.sheet });
  const isRead = (target: Place, readers: readonly Place[]): boolean =>
    readers.some((reader) => index.references(reader).some((span) => contains(span, target)));
  if (isRead(place, cells)) {
    const cellsOf = (shift: Shift): Place[] => cells.map((cell) => shifted(cell, shift));
    const followsRow = sample.some((shift) => isRead(inCopy(shift), cellsOf(shift)));
    return followsRow ? "moves" : "stays";
  }
  const hasNumbers = sample.some(
    (shift) =>
      typeof index.cell(inCopy(shift))?.value === "number" || index.structure(inCopy(shift)),
  );
  // Its counterpart in a copy is a cell that the original reads, and so is no cell of the copy's own.
  const landsOnInput = sample.some((shift) => isRead(inCopy(shift), cells));
  return hasNumbers && !landsOnInput && isInBlock(place, { setup, cells }, shifts)
    ? "moves"
    : "borrowed";
}

/** Whether the cell is nearer to the original's formulas than one copy is to the next. */
function isInBlock(place: Place, { setup, cells }: Pattern, shifts: readonly Shift[]): boolean {
  const isWithin = (axis: "row" | "column"): boolean => {
    const own = shifts[0].sheet === setup.sheet ? [0] : [];
    const offsets = sorted([...new Set([...own, ...shifts.map((shift) => shift[`${axis}s`])])]);
    if (offsets.length < 2) return true;
    const spacing = extent(offsets.slice(1).map((offset, i) => offset - offsets[i])).min;
    const { min, max } = extent([...setup.changing, ...cells].map((cell) => cell[axis]));
    return place[axis] > max - spacing && place[axis] < min + spacing;
  };
  return isWithin("row") && isWithin("column");
}

/** An equity volatility that was pointed at in one model's row stands for each row's own. */
export function withOwnEquityVols(graph: BookGraph, setups: readonly Setup[]): Setup[] {
  const usable = setups.filter(({ problem }) => !problem);
  const updated = new Map<Setup, Setup>();
  for (const [equityVol, group] of groupBy(usable, (setup) => setup.equityVol)) {
    if (typeof equityVol !== "object" || group.length < 2) continue;
    const pointedAt = cornerOf(referencesIn(equityVol)[0]);
    const distance = ({ changing: [{ row, column }] }: Setup): number =>
      Math.abs(row - pointedAt.row) + Math.abs(column - pointedAt.column);
    const nearest = group.reduce((best, setup) =>
      distance(setup) < distance(best) ? setup : best,
    );
    const pattern = patternOf(graph, nearest) ?? { setup: nearest, cells: [] };
    const others = group.filter((setup) => setup !== nearest);
    const [from] = nearest.changing;
    const shifts = others.map(({ changing: [to] }) => ({
      sheet: to.sheet,
      rows: to.row - from.row,
      columns: to.column - from.column,
    }));
    const moving = referencesIn(equityVol).filter(
      (cells) =>
        sizeOf(cells) === 1 &&
        copyRuleOf(graph.index, pattern, shifts, cornerOf(cells)) === "moves",
    );
    others.forEach((setup, i) => {
      const own = mapReferences(equityVol, (cells) =>
        moving.includes(cells)
          ? referenceTo(shifted(cornerOf(cells), { ...shifts[i], sheet: cells.sheet }))
          : cells,
      );
      updated.set(setup, { ...setup, equityVol: own });
    });
  }
  return setups.map((setup) => updated.get(setup) ?? setup);
}
