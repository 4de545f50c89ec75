import { InputError } from "../../models/errors";
import { cellAddress } from "../../table/address";
import type { BookGraph } from "../formulas/book-graph";
import { isNormal } from "../formulas/operations";
import { cornerOf, includesPlace, keyOf, listCells, type Place } from "../formulas/places";
import { isAbout } from "../../math/summary";
import {
  exactPoint,
  isUnderdetermined,
  type Mapping,
  refusedInput,
  tryExactPoint,
} from "../recognise/mapping";
import type { Equations } from "../recognise/proof";
import { changesD2Alone, type Recogniser, traceModel } from "../recognise/recogniser";
import type { Condition, Setup } from "../setup/setup";
import { AS_SAVED, inputsUnder, type Node, nodesUnder, unknownsUnder } from "../trace/node";
import type { System } from "../trace/system";
import { formatNumber } from "./finding";
import { Names } from "./names";
import { isNear, savedPointOf } from "./verdict";

/** A recognised model, with all that is known of it. */
export interface RecognisedModel {
  readonly graph: BookGraph;
  readonly setup: Setup;
  readonly names: Names;
  readonly system: System;
  readonly mapping: Mapping;
  readonly equations: Equations;
  /** Its equity volatility is the one that the user gave to complete it. */
  readonly isCompleted: boolean;
}

/** Throws an InputError that says why the model is unsupported. */
export function recogniseModel(
  graph: BookGraph,
  recogniser: Recogniser,
  setup: Setup,
): RecognisedModel {
  if (setup.problem) throw new InputError(setup.problem);
  if (setup.original) checkIndependent(graph, setup);
  const names = new Names(graph.index, setup.sheet);
  const system = traceModel(graph, recogniser, setup);
  const { residuals, objective, equityVol } = system;
  const problem = systemProblem(graph, setup, system, names);
  if (problem) throw new InputError(problem);

  const recognition = recogniser.recognise(residuals);
  if ("diagnosis" in recognition) {
    const { diagnosis, today } = recognition;
    const sentences = [
      diagnosis.text(names.cells(...diagnosis.nodes)),
      today && answerForToday(today),
    ];
    throw new InputError(sentences.filter(Boolean).join(". "));
  }

  const lacksEquation = isUnderdetermined(recognition.mapping);
  const mapping =
    lacksEquation && equityVol ? { ...recognition.mapping, equityVol } : recognition.mapping;
  if (isUnderdetermined(mapping) && objective) {
    throw new InputError(
      `There is one equation, and Solver ${verbOf(objective)} ${names.formula(objective.left)}, which is no sum of squared or absolute errors`,
    );
  }
  const refused = refusedInput(mapping, AS_SAVED);
  if (refused) throw new InputError(`In ${names.input(refused.node)}, ${refused.message}`);
  const { equations } = recognition;
  const isCompleted =
    mapping.equityVol !== undefined &&
    mapping.equityVol.value === equityVol?.value &&
    (lacksEquation || !equations.intersectAt(mapping, exactPoint(mapping, AS_SAVED)));
  return { graph, setup, names, system, mapping, equations, isCompleted };
}

function checkIndependent({ index, affected }: BookGraph, { changing }: Setup): void {
  const isOtherAnswer = (read: Place): boolean =>
    affected.has(keyOf(read)) && !includesPlace(changing, read);
  const dependent = changing.find((cell) =>
    index.references(cell).map(cornerOf).some(isOtherAnswer),
  );
  if (!dependent) return;
  throw new InputError(
    `${cellAddress(dependent)} is worked out from another model's answer, so it may be a scenario that was never meant to be solved. If it was, point at its cells`,
  );
}

/** Why the system is not worth searching for Merton's equations, if it is not. */
function systemProblem(
  graph: BookGraph,
  setup: Setup,
  system: System,
  names: Names,
): string | undefined {
  const { residuals, objective, equityVol } = system;
  const count = unknownsUnder(residuals).length;
  if (count === 0) {
    return objective
      ? `This is not Merton's model: Solver ${verbOf(objective)} ${names.formula(objective.left)}, which is no sum of squared or absolute errors`
      : "No equation depends on the changing cells; point at the cells and their equations";
  }
  if (count > 2) {
    const problem = `This is not Merton's two equations: ${count} cells are solved together`;
    const advice = "For a series of equity values, use MERTON.ITERATE or MERTON.MLE";
    return nodesUnder(residuals).some(({ op }) => isNormal(op)) ? `${problem}. ${advice}` : problem;
  }
  const faulty = inputsUnder(residuals.concat(equityVol ?? [])).find(({ fault }) => fault);
  if (faulty) return faulty.fault;
  if (changesD2Alone(system))
    return `Solver changes ${listCells(setup.changing)} alone, but no two cells that follow from it are Merton's assets and their volatility. If it is meant for d2, give each of them a cell, and check their formulas`;
  // A look-up or a date inside an equation has no saved value, so our reading of it is checked.
  const calculated = inputsUnder(residuals).find(({ source }) => source.kind === "call");
  if (calculated && showsOtherValues(graph, residuals))
    return `Solvent does not get the values that the sheet shows. Recalculate it, or give ${names.input(calculated)} a cell of its own`;
  return undefined;
}

function verbOf({ relation }: Condition): string {
  return relation === "min" ? "minimises" : "maximises";
}

/** Whether the d1, d2 and N cells were saved with other values than we calculate for them. */
export function showsOtherValues({ index }: BookGraph, residuals: readonly Node[]): boolean {
  const nodes = nodesUnder(residuals).filter((node) => node.varies);
  const distances = nodes.filter(({ op }) => isNormal(op)).map(({ args }) => args[0]);
  return nodes.some((node) => {
    const isCompared =
      node.op === "cell" && (distances.includes(node) || isNormal(node.args[0].op));
    const shown = isCompared && node.place && index.cell(node.place)?.value;
    if (typeof shown !== "number" || shown === 0) return false;
    return !isAbout(shown, node.value) && Math.abs(shown - node.value) > 1e-4;
  });
}

function answerForToday(today: Mapping): string | undefined {
  const exact = refusedInput(today, AS_SAVED) ? undefined : tryExactPoint(today, AS_SAVED);
  if (!exact) return undefined;
  const [assets, assetVol] = [exact.assets, exact.assetVol].map(formatNumber);
  return isNear(savedPointOf(today), exact)
    ? `For today's inputs the assets are ${assets} and their volatility ${assetVol}; the saved values agree`
    : `For today's inputs the assets are ${assets} and their volatility ${assetVol}; the saved values do not agree`;
}
