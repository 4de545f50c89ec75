import type { BookGraph } from "../formulas/book-graph";
import { constant, type Formula, ifCalculable, referenceTo } from "../formulas/formula";
import { cornerOf, keyOf, type Place, placesIn } from "../formulas/places";
import { isAbout } from "../../math/summary";
import { changesD2Alone, type Recogniser, traceModel } from "../recognise/recogniser";
import { type Condition, isTypedTarget, type Setup, type TypedTarget } from "../setup/setup";
import { type Node, nodesUnder } from "../trace/node";
import { traceSystem } from "../trace/system";
import { type Shift, shifted } from "./copies";
import { SAMPLE_SIZE } from "./copy-setups";

// Solver's "Value of" takes no reference, so people retype a number that is also in a cell.

function withRight(setup: Setup, target: Condition, right: Formula): Setup {
  const conditions = setup.conditions.map((line) => (line === target ? { ...line, right } : line));
  return { ...setup, conditions };
}

function withTargetCell(graph: BookGraph, setup: Setup, target: TypedTarget, place: Place): Setup {
  const cell = graph.index.address(place, setup.sheet);
  return {
    ...withRight(setup, target, referenceTo(place)),
    notes: [...setup.notes, `The target of ${target.right} is taken to stand for ${cell}`],
  };
}

/**
 * Where the second equation reads the equity from a cell, the target must be that same cell.
 * Undefined if there is nothing to change. Throws an InputError if the set-up cannot be traced.
 */
export function linkTargetToCell(
  graph: BookGraph,
  recogniser: Recogniser,
  setup: Setup,
): Setup | undefined {
  const targets = setup.conditions.filter(isTypedTarget);
  if (targets.length === 0 || setup.problem) return undefined;
  const system = traceSystem(graph, setup);
  const { residuals, tracer } = system;
  const hasBoth = changesD2Alone(system) || (tracer.unknowns.length === 2 && residuals.length > 1);
  const isMerton = (tried: Setup): boolean =>
    "mapping" in recogniser.recognise(traceModel(graph, recogniser, tried).residuals);
  if (!hasBoth || isMerton(setup)) return undefined;
  const nodes = nodesUnder(residuals);
  const cells = nodes.filter((node) => !node.varies && node.source.kind === "cells");
  const reads = (a: Node, b: Node): boolean => a !== b && nodesUnder([a]).includes(b);
  // The cell may have changed since the target was typed, so a wider search follows a narrow one.
  for (const maxRatio of [1.01, 3]) {
    const links = targets.flatMap((target) =>
      cells
        .filter(({ value }) => Math.abs(Math.log(value / target.right)) <= Math.log(maxRatio))
        .map((cell) => ({ cell, tried: withTargetCell(graph, setup, target, cell.place as Place) }))
        .filter(({ tried }) => isMerton(tried)),
    );
    // Where one such cell reads another, the two count as one.
    const outer = links.filter(({ cell }) => !links.some((other) => reads(other.cell, cell)));
    if (outer.length === 1) return outer[0].tried;
  }
  // Or the same number is typed in a formula, and the target is then a constant like it.
  return targets
    .filter(({ right }) => nodes.some(({ op, value }) => op === "number" && value === right))
    .map((target) => withRight(setup, target, constant(target.right)))
    .find(isMerton);
}

/** Where each row was solved for its own target, finds the column that the targets came from. */
export function findTargetColumn(
  graph: BookGraph,
  original: Setup,
  shifts: readonly Shift[],
): Setup {
  const { index, calculator, affected } = graph;
  const sample = shifts.slice(0, SAMPLE_SIZE);
  const numberAt = (place: Place): number => {
    const value = ifCalculable(() => calculator.cell(place));
    return typeof value === "number" ? value : NaN;
  };
  const inCopies = (place: Place): number[] =>
    sample.map((shift) => numberAt(shifted(place, shift)));

  return original.conditions.filter(isTypedTarget).reduce((setup, target) => {
    if (target.left.kind !== "cells") return setup;
    const { sheet, row, column } = cornerOf(target.left);
    const end = index.lastCells[sheet];
    const ownRowOrColumn = sample.every((shift) => shift.columns === 0)
      ? { sheet, top: row, bottom: row, left: 0, right: end.column }
      : { sheet, top: 0, bottom: end.row, left: column, right: column };
    const results = inCopies({ sheet, row, column });
    const columns = placesIn(ownRowOrColumn)
      .filter((place) => !affected.has(keyOf(place)) && !Number.isNaN(numberAt(place)))
      .map((place) => {
        const values = inCopies(place);
        const differs = (value: number): boolean => value > 0 && !isAbout(value, target.right);
        // The copies whose saved result is this column's value, and not the target.
        const hits = values.filter((value, i) => differs(value) && isAbout(results[i], value));
        const holdsTarget = isAbout(numberAt(place), target.right, 1e-4);
        return { place, hits: hits.length, varies: values.some(differs), holdsTarget };
      });
    const confirmed = columns.filter(
      ({ hits, holdsTarget }) => hits >= (holdsTarget ? 1 : Math.max(2, sample.length / 2)),
    );
    const anyMeetsTarget = results.some((result) => isAbout(result, target.right));
    const likely = columns.filter(
      ({ holdsTarget, varies }) => holdsTarget && varies && !anyMeetsTarget,
    );
    const found = confirmed.length > 0 ? confirmed : likely;
    return found.length === 1 ? withTargetCell(graph, setup, target, found[0].place) : setup;
  }, original);
}
