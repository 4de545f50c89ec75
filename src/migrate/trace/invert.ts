import type { Formula } from "../formulas/formula";
import { isNormal } from "../formulas/operations";
import type { Place } from "../formulas/places";
import { apply, type Node, nodesUnder, numberNode, unknownsUnder, unwrap } from "./node";

// A changing cell need not hold the assets or their volatility as such: it may be in percent, in
// other units, a logarithm or a variance. Such a transformation is inverted here, step by step.

/** A step's varying argument, given its result. `other` is its fixed argument. */
type Inverse = (result: Node, other: Node, variesFirst: boolean) => Node | undefined;

const power: Inverse = (result, other, variesFirst) =>
  variesFirst ? apply("^", [result, apply("/", [numberNode(1), other])]) : undefined;

const INVERSES: Readonly<Record<string, Inverse>> = {
  cell: (result) => result,
  "+": (result, other) => apply("-", [result, other]),
  "-": (result, other, first) =>
    first ? apply("+", [result, other]) : apply("-", [other, result]),
  "*": (result, other) => apply("/", [result, other]),
  "/": (result, other, first) =>
    first ? apply("*", [result, other]) : apply("/", [other, result]),
  "%": (result) => apply("*", [result, numberNode(100)]),
  "^": power,
  POWER: power,
  SQRT: (result) => apply("^", [result, numberNode(2)]),
  EXP: (result) => apply("LN", [result]),
};

/**
 * Solves `node` = `wanted` for the changing cell under `node`: that cell, and what it must hold.
 * `hasUnknown` tells which argument of each step leads to the cell.
 */
export function invert(
  node: Node,
  wanted: Node,
  hasUnknown = (arg: Node): boolean => arg.varies,
): { unknown: Node; content: Node } | undefined {
  if (node.op === "unknown") return { unknown: node, content: wanted };
  const varying = node.args.filter(hasUnknown);
  if (varying.length !== 1 || !Object.hasOwn(INVERSES, node.op)) return undefined;
  const variesFirst = node.args[0] === varying[0];
  const argument = INVERSES[node.op](wanted, node.args[variesFirst ? 1 : 0], variesFirst);
  return argument && invert(varying[0], argument, hasUnknown);
}

// People who find the equations circular let Solver change d1 or d2 as well, and add an equation
// that says what it is. Solving that equation for the cell leaves Merton's two.

/** A changing cell that one equation can be solved for. */
export interface Definition {
  readonly place: Place;
  readonly formula: Formula;
  /** The position of that equation among the model's residuals. */
  readonly equation: number;
}

/** The first changing cell that is passed to the normal distribution and that an equation defines. */
export function findDefinition(
  residuals: readonly Node[],
  earlier: readonly Definition[],
): Definition | undefined {
  const distances = changingD1AndD2(residuals);
  for (const [equation, residual] of residuals.entries()) {
    if (earlier.some((other) => other.equation === equation)) continue;
    if (nodesUnder([residual]).some(isNormalOfUnknowns)) continue;
    for (const distance of distances) {
      const content = solveFor(distance, residual);
      if (content?.varies)
        return { place: distance.place as Place, formula: content.source, equation };
    }
  }
  return undefined;
}

/** The changing cells that are passed straight to the normal distribution. */
export function changingD1AndD2(residuals: readonly Node[]): Node[] {
  return nodesUnder(residuals)
    .filter(isNormalOfUnknowns)
    .map(({ args }) => withoutSign(args[0]))
    .filter(({ op }) => op === "unknown");
}

function isNormalOfUnknowns({ op, varies }: Node): boolean {
  return varies && isNormal(op);
}

function withoutSign(whole: Node): Node {
  const node = unwrap(whole);
  return node.op === "neg" ? withoutSign(node.args[0]) : node;
}

/** What the unknown must be for the residual to vanish, where it occurs there once. */
function solveFor(unknown: Node, residual: Node): Node | undefined {
  const hasUnknown = (node: Node): boolean => unknownsUnder([node]).includes(unknown);
  const { op, args } = unwrap(residual);
  if (op === "/") return solveFor(unknown, args[0]);
  const sides = op === "-" ? args : [residual, numberNode(0)];
  const [own, other] = hasUnknown(sides[0]) ? sides : [...sides].reverse();
  return hasUnknown(own) && !hasUnknown(other)
    ? invert(own, other, hasUnknown)?.content
    : undefined;
}
