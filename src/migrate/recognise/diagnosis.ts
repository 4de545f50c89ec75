import { isNormal } from "../formulas/operations";
import { type Node, nodesUnder, unknownsUnder } from "../trace/node";
import type { PartialMatch } from "./search";

/** Why a model is unsupported. `text` gets the cells of `nodes`, as a list. */
export interface Diagnosis {
  readonly nodes: readonly Node[];
  text(cells: string): string;
}

/** Says where the equations, as saved, depart from Merton's. */
export function diagnose(
  residuals: readonly Node[],
  { distances, distanceInputs, equityEquation }: PartialMatch,
): Diagnosis {
  const varying = nodesUnder(residuals).filter((node) => node.varies);
  const rounded = varying.filter((node) => node.op === "ROUND");
  if (rounded.length > 0) {
    return {
      nodes: rounded,
      text: (cells) =>
        `The rounding in ${cells} keeps the equations from holding exactly; remove it`,
    };
  }
  if (equityEquation) {
    return {
      nodes: residuals.filter((residual) => !equityEquation.residuals.includes(residual)),
      text: (cells) =>
        equityEquation.mapping.assetVol.varies
          ? `The equity equation is Merton's, but the other one, in ${cells}, is not equity volatility × equity = N(d1) × asset volatility × assets`
          : `The equity equation is Merton's, but with one changing cell the one in ${cells} cannot hold as well`,
    };
  }

  const normals = varying.filter((node) => isNormal(node.op));
  if (distances.length === 0 && normals.length === 0) {
    return {
      nodes: [],
      text: () => "This is not Merton's model: its equations use no normal distribution",
    };
  }
  const known = new Set(distances.map(({ node }) => node));
  const unrecognised = normals.flatMap(({ op, args }) =>
    op.startsWith("NORM") && !known.has(args[0]) ? args[0] : [],
  );
  // With the wrong sign on σ²/2, d1 passes for d2, and it is the d2 made from it that stands out.
  const falseD1s = nodesUnder(unrecognised).filter(
    (node) => node.op === "cell" && distances.some((one) => one.node === node && !one.isD1),
  );
  if (unrecognised.length > 0 || distances.length === 0) {
    return {
      nodes: unrecognised.length > 0 ? [...falseD1s, ...unrecognised] : normals,
      text: (cells) =>
        unknownsUnder(residuals).length === 1
          ? `The one changing cell does not act as the assets in Merton's d1 and d2 at a given volatility. It may be an implied volatility, the volatility may be worked out from it, or ${cells} may have a mistake`
          : `What ${cells} passes to the normal distribution is not Merton's d1 = (ln(V/D) + (r + σ²/2)·T) / (σ·√T) or d2 = d1 − σ·√T; check its brackets and signs`,
    };
  }
  if (!distanceInputs) {
    return {
      nodes: [distances[0].node],
      text: (cells) => `Solvent cannot tell the debt, rate and horizon apart in ${cells}`,
    };
  }
  return {
    nodes: residuals,
    text: (cells) =>
      `No equation in ${cells} says that equity = V·N(d1) − D·exp(−r·T)·N(d2) with the debt, rate and horizon of its d1 and d2; check the discounting, and which N is which`,
  };
}
