import { addTo, groupBy } from "../../math/groups";
import { InputError } from "../../models/errors";
import { affectedCellsIn, type BookGraph } from "../formulas/book-graph";
import { referencesIn, referenceTo, unreadableIn } from "../formulas/formula";
import { keyOf, listCells, type Place } from "../formulas/places";
import { cellKeyOf, type Condition, type Setup } from "../setup/setup";
import type { TimeSlicer } from "../time-slicer";
import { inputsUnder, type Node, placesOf, unknownsUnder } from "../trace/node";
import type { Residual } from "../trace/residuals";
import { conditionResiduals } from "../trace/system";
import { Tracer } from "../trace/tracer";

/** With more cells than this under its conditions, a set-up is traced in slices. */
const MANY_CELLS = 100;
/** How many levels of subtotals are looked through. */
const MAX_TOTAL_DEPTH = 4;

/** One set-up for each bank or date, where Solver was given many at once, or their total error. */
export async function splitByModel(
  graph: BookGraph,
  setup: Setup,
  slicer: TimeSlicer,
): Promise<Setup[]> {
  if (setup.problem) return [setup];
  try {
    const tracer = new Tracer(graph, setup.changing);
    // The tracer remembers each cell, so the total is then quick.
    await slicer
      .part(0, 0.7)
      .each(cellsInTotal(graph, setup), (place) => tracer.trace(referenceTo(place)));
    return await splitTraced(graph, tracer, setup, slicer.part(0.7, 1));
  } catch (error) {
    // The audit traces it again, and reports the reason.
    if (error instanceof InputError) return [setup];
    throw error;
  }
}

/** The cells that a total over many banks adds up; none for a small model. */
function cellsInTotal(graph: BookGraph, { changing, conditions }: Setup): Place[] {
  let formulas = changing.length > MANY_CELLS ? conditions.map(({ left }) => left) : [];
  for (let level = 0; level < MAX_TOTAL_DEPTH; level++) {
    const places = formulas.flatMap((formula) => affectedCellsIn(graph, formula));
    if (places.length > MANY_CELLS) return places;
    formulas = places.flatMap((place) => graph.index.formula(place) ?? []);
  }
  return [];
}

async function splitTraced(
  graph: BookGraph,
  tracer: Tracer,
  setup: Setup,
  slicer: TimeSlicer,
): Promise<Setup[]> {
  const onCell = groupBy(setup.conditions, cellKeyOf);
  const traced: { condition: Condition; residuals: Residual[] }[] = [];
  await slicer.part(0, 0.2).each(setup.conditions, (condition) => {
    const others = onCell.get(cellKeyOf(condition)) ?? [];
    traced.push({ condition, residuals: conditionResiduals(tracer, condition, others) ?? [] });
  });
  // Changing cells that share an equation form one group, and each group is a model.
  const groupOf = new Map<Node, Node[]>();
  const equations = traced.flatMap(({ residuals }) => residuals.map(({ node }) => node));
  await slicer.part(0.2, 0.6).each(equations, (node) => joinUnknowns(groupOf, node));
  const groups = [...new Set(groupOf.values())];
  const isTotal = (residuals: readonly Residual[]): boolean =>
    residuals.some(({ isInTotal }) => isInTotal);
  if (groups.length < 2 && !traced.some(({ residuals }) => isTotal(residuals)))
    return [withoutUnused(setup, placesOf(groups[0] ?? []))];
  const problem = equations.length === 1 && unreadableTerm(graph, tracer, setup, equations);
  if (problem) return [{ ...setup, problem }];

  // The group that a node depends on, unless it depends on several.
  const owners = new Map<Node, Node[] | undefined>();
  const ownerOf = (node: Node): Node[] | undefined => {
    if (!owners.has(node)) {
      const found = new Set(unknownsUnder([node]).map((unknown) => groupOf.get(unknown)));
      owners.set(node, found.size === 1 ? [...found][0] : undefined);
    }
    return owners.get(node);
  };

  const conditions = new Map<Node[] | undefined, Condition[]>();
  const totals: Residual[][] = [];
  await slicer.part(0.6, 0.8).each(traced, ({ condition, residuals }) => {
    const { left, right } = condition;
    const sides = [left, ...(typeof right === "number" ? [] : referencesIn(right))];
    const owner = sides
      .flatMap((side) => tracer.trace(side))
      .filter((node) => node.varies)
      .map(ownerOf)[0];
    if (owner && !isTotal(residuals)) addTo(conditions, owner, condition);
    else totals.push(residuals);
  });
  // In a total over all banks, a bank's term is the outermost cell that depends on it alone.
  const terms = new Set<Node>();
  await slicer.part(0.8, 1).each(totals.flat(), ({ node, path }) => {
    const term = path.find(ownerOf) ?? node;
    if (!terms.has(term))
      addTo(conditions, ownerOf(term), { left: term.source, relation: "=", right: 0 });
    terms.add(term);
  });
  return groups.map((group) => ({
    ...setup,
    changing: placesOf(group),
    conditions: conditions.get(group) ?? [],
  }));
}

/** A term of the total that cannot be read seems not to vary, and may be the missing equation. */
function unreadableTerm(
  { index }: BookGraph,
  tracer: Tracer,
  { conditions, sheet }: Setup,
  residuals: readonly Node[],
): string | undefined {
  const used = inputsUnder(residuals);
  return inputsUnder(conditions.flatMap(({ left }) => tracer.trace(left)))
    .filter((input) => !used.includes(input))
    .map(({ place, fault }) => {
      const formula = place && index.formula(place);
      const reason = formula && unreadableIn(formula);
      return reason ? reason(index.address(place, sheet)) : fault;
    })
    .find(Boolean);
}

/** Solver may change every row and look at one. The others are then found as its copies. */
function withoutUnused(setup: Setup, used: readonly Place[]): Setup {
  const keys = new Set(used.map(keyOf));
  const unused = setup.changing.filter((place) => !keys.has(keyOf(place)));
  if (used.length === 0 || unused.length === 0) return setup;
  const mayBeRows = setup.changing.length > 2 && unused.length >= used.length;
  const notes = mayBeRows ? [] : [`No equation reads ${listCells(unused)}, which is left as it is`];
  const changing = setup.changing.filter((place) => keys.has(keyOf(place)));
  return { ...setup, changing, notes: [...setup.notes, ...notes] };
}

/** Makes one group of all the changing cells that are solved together with the residual's. */
function joinUnknowns(groupOf: Map<Node, Node[]>, residual: Node): void {
  const joined = new Set(unknownsUnder([residual]).map((one) => groupOf.get(one) ?? [one]));
  const group = [...joined].flat();
  for (const unknown of group) groupOf.set(unknown, group);
}
