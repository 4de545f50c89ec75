import { ifPossible } from "../../models/errors";
import { type Terms, termsOf } from "../../models/merton/terms";
import * as rules from "../../models/rules";
import { invert } from "../trace/invert";
import { type Node, numberNode, type Scenario } from "../trace/node";
import { type Convention, type Point, solveAtVol, solveBoth } from "./dividends";

/** The nodes that hold Merton's two unknowns. */
export interface AssetNodes {
  readonly assets: Node;
  /** It does not vary where only the assets are solved for. */
  readonly assetVol: Node;
}

/** What d1 and d2 are made of. */
export interface DistanceInputs extends AssetNodes {
  readonly debt: Node;
  readonly rate: Node;
  readonly horizon: Node;
  readonly assetPayout?: Node;
}

/** Which part of a workbook is which part of Merton's model. */
export interface Mapping extends DistanceInputs, Convention {
  readonly equity: Node;
  readonly equityVol?: Node;
}

const RULES = {
  equity: rules.positive,
  equityVol: rules.volatility,
  assetVol: rules.volatility,
  debt: rules.positive,
  rate: rules.rate,
  horizon: rules.positive,
  assetPayout: rules.share,
};

export type Role = keyof typeof RULES;

export const ROLE_NAMES: Readonly<Record<Role, string>> = {
  equity: "Equity",
  equityVol: "Equity volatility",
  assetVol: "Asset volatility",
  debt: "Debt",
  rate: "Rate",
  horizon: "Horizon",
  assetPayout: "Payout",
};

/** The model's inputs, in the order of MERTON.SOLVE's arguments. */
export function rolesOf(mapping: Mapping): [Role, Node][] {
  return (Object.keys(RULES) as Role[]).flatMap((role): [Role, Node][] => {
    const node = mapping[role];
    return node && !node.varies ? [[role, node]] : [];
  });
}

export function roleNodes(mapping: Mapping): Node[] {
  return rolesOf(mapping).map(([, node]) => node);
}

/** The first input that Solvent's functions would refuse. */
export function refusedInput(
  mapping: Mapping,
  scenario: Scenario,
): { node: Node; message: string } | undefined {
  for (const [role, node] of rolesOf(mapping)) {
    const fault = rules.faultOf(role, scenario.value(node), RULES[role]);
    if (fault) return { node, message: fault.message };
  }
  return undefined;
}

/** The number that stands for equity times its volatility, where the second equation has one. */
export function typedProduct({ equity, equityVol }: Mapping): Node | undefined {
  const isQuotient = equityVol?.op === "/" && !equityVol.place && equityVol.args[1] === equity;
  return isQuotient ? equityVol.args[0] : undefined;
}

/** There are two changing cells and only one equation. */
export function isUnderdetermined({ assetVol, equityVol }: Mapping): boolean {
  return assetVol.varies && !equityVol;
}

export function termsIn(inputs: DistanceInputs, scenario: Scenario, drift?: number): Terms {
  const { debt, rate, horizon, assetPayout } = inputs;
  const valueOf = (node: Node): number => scenario.value(node);
  const payout = assetPayout ? valueOf(assetPayout) : 0;
  return termsOf(valueOf(debt), valueOf(rate), valueOf(horizon), drift, payout);
}

/** Throws a ModelError when there is none. `freeVol` picks one of an underdetermined model's answers. */
export function exactPoint(mapping: Mapping, scenario: Scenario, freeVol = NaN): Point {
  const terms = termsIn(mapping, scenario);
  const equity = scenario.value(mapping.equity);
  if (mapping.equityVol)
    return solveBoth(mapping, equity, scenario.value(mapping.equityVol), terms);
  const assetVol = mapping.assetVol.varies ? freeVol : scenario.value(mapping.assetVol);
  return solveAtVol(mapping, equity, assetVol, terms);
}

export function tryExactPoint(
  mapping: Mapping,
  scenario: Scenario,
  freeVol?: number,
): Point | undefined {
  return ifPossible(() => exactPoint(mapping, scenario, freeVol));
}

/** The changing cell under `node`, with what it must hold for `node` to have this value. */
export function assignmentFor(node: Node, value: number, scenario: Scenario): [Node, number][] {
  const inverted = node.varies ? invert(node, numberNode(value)) : undefined;
  return inverted ? [[inverted.unknown, scenario.value(inverted.content)]] : [];
}

/** The workbook's values with its changing cells set to give this point. */
export function valuesAt(
  { assets, assetVol }: AssetNodes,
  scenario: Scenario,
  point: Point,
): (node: Node) => number {
  return scenario.at([
    ...assignmentFor(assets, point.assets, scenario),
    ...assignmentFor(assetVol, point.assetVol, scenario),
  ]);
}
