import { type Node, unwrap } from "./node";

/** Something that must be zero. */
export interface Residual {
  readonly node: Node;
  /** The cells between the objective and the residual, outermost first. */
  readonly path: readonly Node[];
  /** It is in a total with other terms, such as other banks' errors. `path` starts below that total. */
  readonly isInTotal: boolean;
}

const TOTALS = ["+", "SUM", "AVERAGE"];

/** Whether the node is built so that it cannot be negative, as a sum of squared errors is. */
export function isErrorMeasure(whole: Node): boolean {
  const node = unwrap(whole);
  return errorInside(node) !== undefined || measuresInside(node) !== undefined;
}

/** For an objective that is maximised: the error measures that it subtracts from a constant. */
export function measuresSubtracted(whole: Node): Node[] | undefined {
  if (!whole.varies) return [];
  const { op, args } = unwrap(whole);
  const measure = args[args.length - 1];
  if ((op !== "neg" && op !== "-") || !isErrorMeasure(measure)) return undefined;
  const others = op === "-" ? measuresSubtracted(args[0]) : [];
  return others && [...others, measure];
}

/**
 * A sum of squared or absolute errors is zero just where each error is, so it stands for several
 * equations. Anything else is one.
 */
export function residualsOf(
  whole: Node,
  path: readonly Node[] = [],
  isInTotal = false,
): Residual[] {
  if (!whole.varies) return [];
  if (whole.op === "cell") return residualsOf(whole.args[0], [...path, whole], isInTotal);
  const inner = errorInside(whole) ?? (whole.op === "neg" ? whole.args[0] : undefined);
  const parts = inner ? [inner] : measuresInside(whole);
  if (!parts) return [{ node: whole, path, isInTotal }];
  const hasOthers = TOTALS.includes(whole.op) && parts.length < whole.args.length;
  return parts.flatMap((part) => residualsOf(part, hasOthers ? [] : path, isInTotal || hasOthers));
}

/** The x of x², x·x or |x|. */
function errorInside(node: Node): Node | undefined {
  const { op, args } = node;
  const [x, y] = args;
  if (op === "ABS") return x;
  if ((op === "^" || op === "POWER") && !y.varies && y.value > 0 && y.value % 2 === 0) return x;
  const factors = factorsOf(node);
  const varying = factors.filter((factor) => factor.varies);
  const isSquare = varying.length === 2 && isSame(varying[0], varying[1]);
  return isSquare && factors.every((factor) => factor.varies || factor.value > 0)
    ? varying[0]
    : undefined;
}

function factorsOf(node: Node): Node[] {
  return node.op === "*" || node.op === "PRODUCT" ? node.args.flatMap(factorsOf) : [node];
}

/** The error measures that the node adds up, scales or takes a root of, if that is all it does. */
function measuresInside({ op, args }: Node): readonly Node[] | undefined {
  const varying = args.filter((arg) => arg.varies);
  const fixed = args.filter((arg) => !arg.varies);
  const [x, y] = args;
  const measures = (nodes: readonly Node[], allowed: boolean): readonly Node[] | undefined =>
    allowed && nodes.every(isErrorMeasure) ? nodes : undefined;
  if (TOTALS.includes(op)) return measures(varying, !fixed.some((arg) => arg.value < 0));
  switch (op) {
    case "IF": {
      // A guard, which gives a penalty or a blank where the errors cannot be calculated.
      const branches = args.slice(1).filter((arg) => arg.varies);
      return measures(branches, branches.length === 1);
    }
    case "MAX":
      return measures(varying, !fixed.some((arg) => arg.value !== 0));
    case "*":
    case "PRODUCT":
      // A weight of zero takes its error out.
      if (varying.length === 1 && fixed.some((arg) => arg.value === 0))
        return measures(varying, true) && [];
      return measures(varying, varying.length === 1 && fixed.every((arg) => arg.value > 0));
    case "/":
      return measures([x], x.varies && !(y.value < 0));
    case "^":
    case "POWER":
      return measures([x], !y.varies && y.value > 0);
    case "SQRT":
    case "%":
      return measures([x], true);
    default:
      return undefined;
  }
}

function isSame(a: Node, b: Node): boolean {
  if (a === b) return true;
  if (a.op !== b.op || a.args.length !== b.args.length) return false;
  if (a.args.length === 0) return a.op === "number" && a.value === b.value;
  return a.args.every((arg, i) => isSame(arg, b.args[i]));
}
