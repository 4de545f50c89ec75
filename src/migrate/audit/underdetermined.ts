import { referencesIn } from "../formulas/formula";
import { isAbout } from "../../math/summary";
import { exactPoint, type Role, roleNodes } from "../recognise/mapping";
import { perturbed } from "../recognise/proof";
import { apply, AS_SAVED, inputsUnder, type Node, nodesUnder, numberNode } from "../trace/node";
import { type Finding, formatNumber } from "./finding";
import type { RecognisedModel } from "./recognise-model";
import { impliedBy, isNear, isUsable, savedPointOf } from "./verdict";

/** Why a model has many answers, and how to complete it. */
interface MissingEquation extends Pick<Finding, "notes" | "likelyEquityVol"> {
  /** The inputs that the one equation does not pin down. */
  readonly undetermined: readonly Role[];
}

/** Solver had the equity equation and no other. */
export function onlyEquityEquation(
  model: RecognisedModel,
  downstream: readonly Node[],
): MissingEquation {
  const { setup, names, mapping } = model;
  const saved = savedPointOf(mapping);
  const wanted = formatNumber(mapping.equity.value);
  const implied = isUsable(saved) ? impliedBy(mapping, saved) : undefined;
  const state = !implied
    ? "The changing cells hold no usable answer"
    : isAbout(implied.equity, mapping.equity.value, 1e-4)
      ? `The saved pair is one of them, and implies an equity volatility of ${formatNumber(implied.equityVol)}`
      : `The saved pair is not one of them: it gives an equity of ${formatNumber(implied.equity)}`;
  const notes = [`One equation for two unknowns: many pairs give an equity of ${wanted}`, state];
  if (setup.original && mapping.equity.inSolver)
    notes.push("That equity is the target that Solver saved for another row");
  const second = findSecondEquation(model, downstream);
  const likelyEquityVol = second ? names.input(second.equityVol) : "";
  const hint = second
    ? `Point at the equity volatility to complete the model: ${names.cells(second.cell)} takes ${likelyEquityVol} (${formatNumber(second.equityVol.value)}) for it, but Solver does not use that cell`
    : "Point at the equity volatility to complete the model";
  return { undetermined: [], notes: [...notes, hint], likelyEquityVol };
}

/** Solver had the volatility equation alone, or a sum of the two. Undefined for a complete model. */
export function onlyOtherEquation(model: RecognisedModel): MissingEquation | undefined {
  const { names, mapping, equations, isCompleted } = model;
  const { equity, equityVol } = mapping;
  const point = exactPoint(mapping, AS_SAVED);
  if (!equityVol || equations.intersectAt(mapping, point)) return undefined;

  // The second equation holds for any equity, or for any with the same product with its volatility.
  const doubled = { ...mapping, equity: numberNode(equity.value * 2) };
  const isSecond = [equityVol.value, equityVol.value / 2].some((vol) =>
    equations.hold({ ...doubled, equityVol: numberNode(vol) }, AS_SAVED),
  );
  if (isCompleted && !isSecond) return undefined;

  const isInCells = !isSecond && referencesIn(equityVol.source).length > 0;
  const likelyEquityVol = isInCells ? names.input(equityVol) : undefined;
  const notes = [
    isSecond
      ? "One equation for two unknowns: Solver has the equation for the equity volatility, but not the one for the equity"
      : "One equation for two unknowns: Merton's two are added up, so their errors can cancel",
    ...(isNear(savedPointOf(mapping), point) ? ["The saved pair happens to solve both"] : []),
    likelyEquityVol
      ? `Point at the equity volatility to complete the model: it seems to be ${likelyEquityVol}`
      : "Point at the changing cells and both equations to complete the model",
  ];
  return { undetermined: ["equity", "equityVol"], notes, likelyEquityVol };
}

/** A cell that amounts to the second equation although Solver does not use it, and its volatility. */
function findSecondEquation(
  { mapping, equations }: RecognisedModel,
  cells: readonly Node[],
): { cell: Node; equityVol: Node } | undefined {
  const { residuals, constants } = equations;
  const used = inputsUnder([...residuals, ...roleNodes(mapping)]);
  const isNew = (node: Node): boolean => inputsUnder([node]).some((input) => !used.includes(input));
  for (const cell of cells) {
    const vols = nodesUnder([cell]).filter(
      (node) => !node.varies && node.value > 0 && node.value < 10 && isNew(node),
    );
    for (const equityVol of vols) {
      const scenarios = [AS_SAVED, perturbed([cell, ...residuals], 3, 0.1, constants)];
      // The cell may be the residual itself, or the equation solved for one of the unknowns.
      const forms = [mapping.assetVol, mapping.assets].map((unknown) =>
        apply("-", [cell, unknown]),
      );
      const isSecond = (form: Node): boolean =>
        !equations.hold(mapping, AS_SAVED, [form]) &&
        scenarios.every((scenario) => equations.hold({ ...mapping, equityVol }, scenario, [form]));
      if ([cell, ...forms].some(isSecond)) return { cell, equityVol };
    }
  }
  return undefined;
}
