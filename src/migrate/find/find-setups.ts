import { groupBy } from "../../math/groups";
import { ifPossible } from "../../models/errors";
import { type BookGraph, buildGraph, withChanging } from "../formulas/book-graph";
import type { BookIndex } from "../formulas/book-index";
import { type Formula, ifCalculable, referenceTo } from "../formulas/formula";
import { isLookUp } from "../formulas/look-ups";
import { cornerOf, keyOf, type Place, sizeOf } from "../formulas/places";
import type { Recogniser } from "../recognise/recogniser";
import { changingCellsOf, isTypedTarget, type Setup } from "../setup/setup";
import type { TimeSlicer } from "../time-slicer";
import { findShifts, type Pattern, patternOf, type Shift, shifted } from "./copies";
import { copySetups, withOwnEquityVols } from "./copy-setups";
import { splitByModel } from "./split";
import { findTargetColumn, linkTargetToCell } from "./targets";

/** From the saved or pointed set-ups, one for every bank and date in the book, in sheet order. */
export async function findSetups(
  index: BookIndex,
  given: readonly Setup[],
  recogniser: Recogniser,
  slicer: TimeSlicer,
): Promise<{ graph: BookGraph; setups: Setup[] }> {
  const graph = await buildGraph(index, changingCellsOf(given), slicer.part(0, 0.3));
  // A changing cell belongs to the first set-up that claims it.
  const claimed = new Set<number>();
  const claim = ({ changing }: Pick<Setup, "changing">): boolean => {
    const isFree = !changing.some((place) => claimed.has(keyOf(place)));
    if (isFree) for (const place of changing) claimed.add(keyOf(place));
    return isFree;
  };

  let parts: Setup[] = [];
  for (const [i, setup] of given.filter(claim).entries()) {
    const share = slicer.part(0.3, 0.6).part(i / given.length, (i + 1) / given.length);
    parts = parts.concat(await splitByModel(graph, withLookedUpObjective(graph, setup), share));
  }
  // Changing cells that no equation reads are free again.
  claimed.clear();
  parts.forEach(claim);

  const originals: Setup[] = [];
  const searches = new Map<string, { pattern: Pattern; shifts: Shift[] }>();
  await slicer.part(0.6, 0.9).each(parts, (found) => {
    // A set-up that cannot be traced is left for the audit to report.
    const setup = ifPossible(() => linkTargetToCell(graph, recogniser, found)) ?? found;
    originals.push(setup);
    const pattern = patternOf(graph, setup);
    if (!pattern) return;
    const key = [setup.sheet, ...pattern.cells.map((place) => index.structure(place))].join();
    if (!searches.has(key)) searches.set(key, { pattern, shifts: findShifts(graph, pattern) });
  });

  // A sheet's own model has the first claim on its rows.
  const copies: Setup[][] = [];
  for (const onOwnSheet of [true, false]) {
    await slicer.part(0.9, 1).each([...searches.values()], (search) => {
      const { setup } = search.pattern;
      if (!onOwnSheet && !appliesToOtherSheets(setup)) return;
      const free = search.shifts
        .filter((shift) => (shift.sheet === setup.sheet) === onOwnSheet)
        .filter((shift) => claim({ changing: setup.changing.map((cell) => shifted(cell, shift)) }));
      for (const shifts of groupBy(free, ({ sheet }) => sheet).values()) {
        if (onOwnSheet) {
          const linked = findTargetColumn(graph, setup, shifts);
          search.pattern = { ...search.pattern, setup: linked };
          originals[originals.indexOf(setup)] = linked;
        }
        copies.push(copySetups(index, search.pattern, shifts));
      }
    });
  }

  const setups = withOwnEquityVols(graph, [...originals, ...copies.flat()].sort(inBookOrder));
  return { graph: withChanging(graph, changingCellsOf(setups)), setups };
}

/** A number that was typed for one sheet says nothing about another. */
function appliesToOtherSheets({ conditions, equityVol }: Setup): boolean {
  return !conditions.some(isTypedTarget) && equityVol === undefined;
}

function inBookOrder(a: Setup, b: Setup): number {
  const first = ({ sheet, changing }: Setup): Place => changing[0] ?? { sheet, row: 0, column: 0 };
  return keyOf(first(a)) - keyOf(first(b));
}

/** How many cells may lie between the objective and its look-ups. */
const MAX_LOOK_UP_DEPTH = 3;
/** A set-up with more conditions than this has one for each row already. */
const MAX_CONDITIONS = 20;

/**
 * One objective cell often serves every row, by looking up the error of the row whose turn it is.
 * The set-up is then that of the row it picks now.
 */
function withLookedUpObjective(graph: BookGraph, setup: Setup): Setup {
  const { index, calculator, affected } = graph;
  const resolve = (formula: Formula, depth: number): Formula => {
    if (formula.kind === "cells") {
      const inner =
        depth < MAX_LOOK_UP_DEPTH && sizeOf(formula) === 1 && index.formula(cornerOf(formula));
      const resolved = inner && resolve(inner, depth + 1);
      return resolved && resolved !== inner ? resolved : formula;
    }
    if (formula.kind !== "call") return formula;
    if (isLookUp(formula.name)) {
      const place = calculator.pick(formula, setup.sheet);
      const isResult = place && affected.has(keyOf(place)) && !graph.changing.has(keyOf(place));
      return isResult ? referenceTo(place) : formula;
    }
    const args = formula.args.map((arg) => resolve(arg, depth));
    return args.every((arg, i) => arg === formula.args[i]) ? formula : { ...formula, args };
  };
  if (setup.conditions.length > MAX_CONDITIONS) return setup;
  // A look-up that cannot be calculated is reported by the audit, which meets it again.
  const conditions = ifCalculable(() =>
    setup.conditions.map((line) => ({ ...line, left: resolve(line.left, 0) })),
  );
  return conditions ? { ...setup, conditions } : setup;
}
