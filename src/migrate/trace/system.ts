import { InputError } from "../../models/errors";
import type { BookGraph } from "../formulas/book-graph";
import type { Formula } from "../formulas/formula";
import type { Place } from "../formulas/places";
import { cellKeyOf, type Condition, isBound, type Setup } from "../setup/setup";
import { type Definition, findDefinition } from "./invert";
import { apply, type Node, numberNode, unknownsUnder, unwrap } from "./node";
import { isErrorMeasure, measuresSubtracted, type Residual, residualsOf } from "./residuals";
import { Tracer } from "./tracer";

/** A set-up as a system of equations and inequalities. */
export interface System {
  readonly tracer: Tracer;
  /** Each must be zero. */
  readonly residuals: readonly Node[];
  /** Each `slack` must be zero or more. */
  readonly bounds: readonly { readonly condition: Condition; readonly slack: Node }[];
  /** An objective that is no sum of errors, and so says nothing of the equations. */
  readonly objective?: Condition;
  readonly equityVol?: Node;
  /** Formula cells that are treated as unknowns, each with its formula as an equation. */
  readonly derived: readonly Place[];
}

/** A target up to this size means zero, which Solver cannot reach exactly. */
const NEARLY_ZERO = 1e-3;

/** The assets and their volatility, and perhaps d1 and d2. */
export const MAX_CHANGING = 4;

export function traceSystem(
  graph: BookGraph,
  setup: Setup,
  derived: readonly Place[] = [],
  definitions: readonly Definition[] = [],
): System {
  const tracer = new Tracer(graph, [...setup.changing, ...derived], definitions);
  const residuals = derived.map((place) => tracer.residualOfCell(place));
  const bounds: System["bounds"][number][] = [];
  let objective: Condition | undefined;
  for (const condition of setup.conditions) {
    const found = conditionResiduals(tracer, condition, setup.conditions);
    if (found) residuals.push(...found.map(({ node }) => node));
    else if (isBound(condition)) {
      bounds.push({ condition, slack: slackOf(tracer, condition) });
    } else if (
      traceSide(tracer, condition.left).varies &&
      !setup.conditions.some((other) => other.relation === "=" && isSameCell(condition, other))
    ) {
      objective = condition;
    }
  }
  // Minimising an error that must be at least 0 drives it to 0, so that bound is an equation.
  const binding = bounds.find(({ condition }) => objective && isBindingOn(objective, condition));
  if (binding && unknownsUnder([binding.slack]).length > Math.max(1, residuals.length)) {
    residuals.push(binding.slack);
    objective = undefined;
  }
  const hasExtraUnknowns = tracer.unknowns.length > 2 && setup.changing.length <= MAX_CHANGING;
  const definition = hasExtraUnknowns && findDefinition(residuals, definitions);
  if (definition) return traceSystem(graph, setup, derived, [...definitions, definition]);

  const equityVol = setup.equityVol === undefined ? undefined : traceSide(tracer, setup.equityVol);
  if (equityVol?.varies) {
    throw new InputError(
      "The equity volatility depends on the changing cells; point at the observed one",
    );
  }
  const used = definitions.map(({ equation }) => residuals[equation]);
  const remaining = [...new Set(residuals)].filter((residual) => !used.includes(residual));
  return { tracer, residuals: remaining, bounds, objective, equityVol, derived };
}

/** Undefined for a condition that is no equation. */
export function conditionResiduals(
  tracer: Tracer,
  condition: Condition,
  others: readonly Condition[],
): Residual[] | undefined {
  const { relation, right } = condition;
  const left = traceSide(tracer, condition.left);
  if (relation === "min")
    return left.varies && isErrorMeasure(left) ? residualsOf(left) : undefined;
  if (relation === "max")
    return left.varies ? measuresSubtracted(left)?.flatMap((part) => residualsOf(part)) : undefined;
  const isSmall = typeof right === "number" && Math.abs(right) <= NEARLY_ZERO;
  if (isSmall && relation !== ">=" && isErrorMeasure(left)) return residualsOf(left);
  const isEquation = relation === "=" || others.some((other) => formEquation(condition, other));
  if (!isEquation) return undefined;
  if (right === 0 || (isSmall && relation !== "=")) return residualsOf(left);
  // In a ratio set to 1, the 1 is a constant. In a difference set to 1, it may be the equity.
  const isRatio = right === 1 && unwrap(left).op !== "-";
  const target = isRatio ? { ...numberNode(1), inSolver: true } : traceSide(tracer, right);
  return residualsOf(apply("-", [left, target], undefined, left.place));
}

function isSameCell(a: Condition, b: Condition): boolean {
  return cellKeyOf(a) === cellKeyOf(b);
}

function isBindingOn(objective: Condition, bound: Condition): boolean {
  const opposing = objective.relation === "min" ? ">=" : "<=";
  return bound.relation === opposing && isSameCell(objective, bound);
}

/** Whether two opposite inequalities leave so little room that they amount to an equation. */
function formEquation(a: Condition, b: Condition): boolean {
  const areOpposite = [a.relation, b.relation].sort().join() === "<=,>=";
  if (!areOpposite || !isSameCell(a, b)) return false;
  if (typeof a.right === "number" && -a.right === b.right) return Math.abs(a.right) <= NEARLY_ZERO;
  return typeof a.right !== "number" && JSON.stringify(a.right) === JSON.stringify(b.right);
}

function slackOf(tracer: Tracer, { left, relation, right }: Condition): Node {
  const sides = [traceSide(tracer, left), traceSide(tracer, right)];
  return apply("-", relation === ">=" ? sides : sides.reverse());
}

function traceSide(tracer: Tracer, formula: Formula | number): Node {
  // The user would change a number in Solver's dialog as readily as a cell, so it is an input.
  if (typeof formula === "number") return { ...numberNode(formula), op: "input", inSolver: true };
  if (formula.kind === "constant") return numberNode(Number(formula.value));
  const nodes = tracer.trace(formula);
  if (nodes.length !== 1) throw new InputError("A range stands where one cell is needed");
  return nodes[0];
}
