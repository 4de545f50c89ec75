import type { BookGraph } from "../formulas/book-graph";
import type { Place } from "../formulas/places";
import type { Setup } from "../setup/setup";
import { changingD1AndD2 } from "../trace/invert";
import {
  apply,
  AS_SAVED,
  inputsUnder,
  type Node,
  nodesUnder,
  type Scenario,
  unknownsUnder,
} from "../trace/node";
import { type System, traceSystem } from "../trace/system";
import { diagnose, type Diagnosis } from "./diagnosis";
import { type Mapping, refusedInput, roleNodes, tryExactPoint } from "./mapping";
import { Equations, perturbed, withOneRaised } from "./proof";
import { type PartialMatch, searchMappings } from "./search";

type Recognition =
  /** Proved, unless its inputs as saved are refused or have no solution. */
  | { readonly mapping: Mapping; readonly equations: Equations }
  /** `today` is a mapping that holds for the inputs as saved, but not once they change. */
  | { readonly diagnosis: Diagnosis; readonly today?: Mapping };

interface CacheEntry {
  readonly nodes: readonly Node[];
  readonly recognition: Recognition;
  readonly failures: number;
}

/** After this many rows of one shape have failed, the rest get the same reason without a search. */
const MAX_FAILURES = 3;
const MAX_MAPPINGS = 8;
/** A polynomial for the normal distribution has at least this many coefficients. */
const MIN_COEFFICIENTS = 3;

/** Searches once for each shape of model, and proves the mapping again for every row of that shape. */
export class Recogniser {
  private readonly cacheByShape = new Map<string, CacheEntry>();

  recognise(residuals: readonly Node[]): Recognition {
    const nodes = nodesUnder(residuals);
    const shape = shapeOf(nodes);
    const cached = this.cacheByShape.get(shape);
    const reused = cached && reuse(cached, nodes, residuals);
    if (reused) return reused;
    const recognition = searchAndProve(new Equations(residuals));
    // A row with a missing input says nothing about the others.
    const isTypical =
      nodes.filter(({ op, value }) => op === "input" && !value).length <= 1 &&
      !nodes.some(({ fault }) => fault);
    if ("mapping" in recognition || (isTypical && (!cached || cached.failures > 0))) {
      const failures = "mapping" in recognition ? 0 : (cached?.failures ?? 0) + 1;
      this.cacheByShape.set(shape, { nodes, recognition, failures });
    }
    return recognition;
  }
}

/** The same for rows whose calculations differ only in the values of their inputs. */
function shapeOf(nodes: readonly Node[]): string {
  const ids = new Map(nodes.map((node, id) => [node, id]));
  return nodes
    .map(({ op, args, value }) =>
      op === "number" ? value : op + args.map((arg) => ids.get(arg)).join(),
    )
    .join(" ");
}

/** The cached result, moved to this row's nodes. Undefined if the row needs a search of its own. */
function reuse(
  cached: CacheEntry,
  nodes: readonly Node[],
  residuals: readonly Node[],
): Recognition | undefined {
  const counterparts = new Map(cached.nodes.map((node, id) => [node, nodes[id]]));
  const counterpartOf = (node: Node): Node =>
    counterparts.get(node) ??
    (node.args.length === 0 ? node : apply(node.op, node.args.map(counterpartOf)));
  const { recognition, failures } = cached;
  if ("diagnosis" in recognition) {
    const { diagnosis } = recognition;
    return failures < MAX_FAILURES
      ? undefined
      : { diagnosis: { ...diagnosis, nodes: diagnosis.nodes.map(counterpartOf) } };
  }
  const parts = Object.entries(recognition.mapping).map(([role, part]) => [
    role,
    typeof part === "object" ? counterpartOf(part) : part,
  ]);
  const mapping = Object.fromEntries(parts) as Mapping;
  const constants = [...recognition.equations.constants].map(counterpartOf);
  const equations = new Equations(residuals, new Set(constants));
  return isAccepted(mapping, equations) ? { mapping, equations } : undefined;
}

/** Where the saved inputs cannot be solved there is nothing to prove: the audit says so. */
function isAccepted(mapping: Mapping, equations: Equations): boolean {
  const isSolvable = !refusedInput(mapping, AS_SAVED) && tryExactPoint(mapping, AS_SAVED, 0.2);
  return !isSolvable || equations.prove(mapping);
}

function* firstMappings(all: Iterable<Mapping>): Generator<Mapping> {
  let count = 0;
  for (const mapping of all) {
    yield mapping;
    if (++count === MAX_MAPPINGS) return;
  }
}

/** Searches with the inputs perturbed. If that fails, searches as saved, to learn why. */
function searchAndProve(equations: Equations): Recognition {
  const { residuals, constants } = equations;
  const scenarios = [1, 2].map((seed) => perturbed(residuals, seed, 0.15, constants));
  const whenPerturbed: PartialMatch = { distances: [] };
  for (const mapping of firstMappings(searchMappings(equations, scenarios, whenPerturbed))) {
    if (isAccepted(mapping, equations)) return { mapping, equations };
  }

  const whenSaved: PartialMatch = { distances: [] };
  const [closest] = [...firstMappings(searchMappings(equations, [AS_SAVED], whenSaved))]
    .map((today) => ({ today, breaking: breakingInputs(today, equations) }))
    .sort((a, b) => a.breaking.length - b.breaking.length);
  const furthest = whenPerturbed.distanceInputs ? whenPerturbed : whenSaved;
  if (!closest) return { diagnosis: diagnose(residuals, furthest) };

  const { today, breaking } = closest;
  if (constants.size === 0) {
    // Some of what was perturbed may be constants: the coefficients of a polynomial for N(x), or a
    // target such as the 100 of a ratio in percent.
    const distances = whenSaved.distances.map(({ node }) => node);
    const modelInputs = inputsUnder([...roleNodes(today), ...distances]);
    const others = inputsUnder(residuals).filter((input) => !modelInputs.includes(input));
    if (equations.approximatesNormal && others.length >= MIN_COEFFICIENTS)
      return searchAndProve(new Equations(residuals, new Set(others)));
    const targets = others.filter(({ inSolver }) => inSolver);
    if (targets.length > 0 && breaking.every((input) => targets.includes(input)))
      return searchAndProve(new Equations(residuals, new Set(targets)));
  }
  // A safe bank's equations can hold as saved with a mistake that the perturbed search has located.
  if (breaking.length === 0 && !whenPerturbed.equityEquation)
    return { diagnosis: diagnose(residuals, whenPerturbed), today };
  const text = (cells: string): string =>
    breaking.length > 0
      ? `The equations are Merton's only for today's inputs: they fail once ${cells} changes. Look for a formula that leaves it out, repeats it as a typed number or misplaces a bracket`
      : "The equations are Merton's only while default is remote: they fail at a higher volatility. Check which N is which";
  return { diagnosis: { nodes: breaking, text }, today };
}

/** The inputs that break the equations when each is changed alone. */
function breakingInputs(mapping: Mapping, equations: Equations): Node[] {
  const { residuals, constants } = equations;
  const fails = (scenario: Scenario): boolean =>
    !refusedInput(mapping, scenario) && equations.hold(mapping, scenario) === false;
  const breaks = (input: Node): boolean =>
    fails(withOneRaised(residuals, input)) ||
    (input.value === 0 && fails(AS_SAVED.with(input, mapping.debt.value / 10)));
  return inputsUnder(residuals).filter((input) => !constants.has(input) && breaks(input));
}

// Merton's two equations reduce to one in d2, from which the assets and their volatility follow.
// Treating those two cells as unknowns, each with its formula as an equation, restores the two.

/** Bounds the search, which tries every pair. */
const MAX_DERIVED_CELLS = 16;

/** Solver changes one cell, and it is passed to the normal distribution. */
export function changesD2Alone({ residuals, tracer }: System): boolean {
  return (
    tracer.definitions.length === 0 &&
    unknownsUnder(residuals).length === 1 &&
    changingD1AndD2(residuals).length > 0
  );
}

/** The set-up's system, in terms of the assets and their volatility if Solver changed d2 alone. */
export function traceModel(graph: BookGraph, recogniser: Recogniser, setup: Setup): System {
  const system = traceSystem(graph, setup);
  if (!changesD2Alone(system)) return system;
  const cells = nodesUnder(system.residuals)
    .filter((node) => node.op === "cell" && node.varies && node.source.kind === "cells")
    .map(({ place }) => place as Place)
    .slice(0, MAX_DERIVED_CELLS);
  for (const [i, first] of cells.entries()) {
    for (const second of cells.slice(i + 1)) {
      const restored = traceSystem(graph, setup, [first, second]);
      if (restored.tracer.definitions.length === 0) continue;
      const recognition = recogniser.recognise(restored.residuals);
      if ("mapping" in recognition && recognition.mapping.equityVol) return restored;
    }
  }
  return system;
}
