import { call, constant, type Formula } from "../formulas/formula";
import { operate } from "../formulas/operations";
import type { Place } from "../formulas/places";

/** One step of a calculation. Steps that two formulas share are one node. */
export interface Node {
  /**
   * An operation's name, or: "unknown", a changing cell; "input", a value that the user can change;
   * "number", one that is typed inside a formula; "cell", a cell or choice that gives its one argument.
   */
  readonly op: string;
  readonly args: readonly Node[];
  /** It depends on a changing cell. */
  readonly varies: boolean;
  /** With the workbook as it was saved. */
  readonly value: number;
  /** How to write it in a formula. */
  readonly source: Formula;
  /** The cell that it is, or whose formula it is part of. */
  readonly place?: Place;
  /** It is typed in Solver's dialog, and is in no cell. */
  readonly inSolver?: boolean;
  /** Why an input is no number. */
  readonly fault?: string;
}

export function numberNode(value: number): Node {
  return { op: "number", args: [], varies: false, value, source: constant(value) };
}

export function apply(op: string, args: readonly Node[], source?: Formula, place?: Place): Node {
  const values = args.map((arg) => arg.value);
  return {
    op,
    args,
    varies: args.some((arg) => arg.varies),
    value: op === "cell" ? values[0] : operate(op, values),
    source: source ?? call(op, ...args.map((arg) => arg.source)),
    place,
  };
}

/** Every node under the roots, once, each before its arguments where it is first met. */
export function nodesUnder(roots: readonly Node[]): Node[] {
  const seen = new Set<Node>();
  const pending = [...roots].reverse();
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (seen.has(node)) continue;
    seen.add(node);
    for (let i = node.args.length - 1; i >= 0; i--) pending.push(node.args[i]);
  }
  return [...seen];
}

export function inputsUnder(roots: readonly Node[]): Node[] {
  return nodesUnder(roots).filter((node) => node.op === "input");
}

export function unknownsUnder(roots: readonly Node[]): Node[] {
  return nodesUnder(roots).filter((node) => node.op === "unknown");
}

/** For nodes that are cells. */
export function placesOf(nodes: readonly Node[]): Place[] {
  return nodes.map(({ place }) => place as Place);
}

/** The calculation behind a cell, or behind a cell that only repeats another. */
export function unwrap(node: Node): Node {
  return node.op === "cell" ? unwrap(node.args[0]) : node;
}

/** The workbook with some of its inputs changed. */
export class Scenario {
  private readonly cache: Map<Node, number>;

  constructor(readonly changes: ReadonlyMap<Node, number> = new Map()) {
    this.cache = new Map(changes);
  }

  with(input: Node, value: number): Scenario {
    return new Scenario(new Map([...this.changes, [input, value]]));
  }

  /** For a node that does not vary. */
  value(node: Node): number {
    if (this.changes.size === 0) return node.value;
    return evaluate(node, this.cache, (arg) => this.value(arg));
  }

  /** The values of all nodes, with these numbers in the changing cells. */
  at(unknowns: Iterable<readonly [Node, number]>): (node: Node) => number {
    const cache = new Map(unknowns);
    const value = (node: Node): number =>
      node.varies ? evaluate(node, cache, value) : this.value(node);
    return value;
  }
}

export const AS_SAVED = new Scenario();

function evaluate(node: Node, cache: Map<Node, number>, valueOf: (arg: Node) => number): number {
  if (node.args.length === 0) return cache.get(node) ?? node.value;
  let value = cache.get(node);
  if (value === undefined) {
    value = node.op === "cell" ? valueOf(node.args[0]) : operate(node.op, node.args.map(valueOf));
    cache.set(node, value);
  }
  return value;
}
