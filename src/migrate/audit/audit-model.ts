import { compact } from "../../jobs/frame/tables";
import { ModelError } from "../../models/errors";
import type { BookGraph } from "../formulas/book-graph";
import { exactPoint, isUnderdetermined, rolesOf } from "../recognise/mapping";
import type { Recogniser } from "../recognise/recogniser";
import type { Setup } from "../setup/setup";
import { AS_SAVED, placesOf, unknownsUnder } from "../trace/node";
import {
  driftNotes,
  findPdCells,
  findPrecisionLosses,
  noPdNotes,
  traceDownstream,
} from "./downstream";
import { type Finding, NO_FIGURES } from "./finding";
import { liveCellsOf } from "./live-cells";
import { labelOf } from "./names";
import { brokenBoundNotes, caveatsOf, typedTargetNotes, wrongRowNote } from "./notes";
import { type RecognisedModel, recogniseModel } from "./recognise-model";
import { onlyEquityEquation, onlyOtherEquation } from "./underdetermined";
import { agree, isUsable, savedPointOf, whyItDiffers, withPd } from "./verdict";

/** Whatever keeps a model from being proved makes it unsupported, with the reason. */
export function auditModel(graph: BookGraph, recogniser: Recogniser, setup: Setup): Finding {
  const blank: Finding = {
    setup,
    sheet: graph.index.sheetNames[setup.sheet],
    cells: setup.changing,
    label: labelOf(graph, setup),
    verdict: "unsupported",
    saved: NO_FIGURES,
    exact: NO_FIGURES,
    formula: "",
    notes: [],
    inputs: [],
    precisionLosses: [],
  };
  const wrongRow = wrongRowNote(graph, setup);
  try {
    const finding = { ...blank, ...compareAnswers(recogniseModel(graph, recogniser, setup)) };
    return { ...finding, notes: [...finding.notes, ...wrongRow] };
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    return { ...blank, notes: [error.message, ...wrongRow, ...setup.unreadableParts] };
  }
}

function compareAnswers(model: RecognisedModel): Partial<Finding> {
  const { graph, setup, names, system, mapping, equations, isCompleted } = model;
  const caveats = caveatsOf(model);
  const downstream = traceDownstream(model);
  const pdCells = findPdCells(model, downstream);
  const pdCell = pdCells.find(({ drift }) => drift === undefined) ?? pdCells[0];
  const savedPoint = savedPointOf(mapping);
  const computed = withPd(mapping, savedPoint, pdCell?.drift);
  const saved = pdCell && isUsable(savedPoint) ? { ...computed, pd: pdCell.saved } : computed;
  const unknowns = unknownsUnder([mapping.assets, mapping.assetVol]);
  const cells = system.derived.length > 0 ? setup.changing : placesOf(unknowns);
  const inputs = rolesOf(mapping).map(([role, node]) => ({
    role,
    where: names.input(node),
    value: node.value,
  }));
  const precisionLosses = findPrecisionLosses(graph, downstream);
  const described = { cells, saved, inputs, precisionLosses };
  const precisionNotes = precisionLosses.map(
    ({ place, better }) =>
      `${names.cells({ place })} uses 1 − N(x), which loses small PDs; ${better} keeps them`,
  );

  const missing = isUnderdetermined(mapping)
    ? onlyEquityEquation(model, downstream)
    : onlyOtherEquation(model);
  if (missing) {
    return {
      ...described,
      likelyEquityVol: missing.likelyEquityVol,
      inputs: inputs.filter(({ role }) => !missing.undetermined.includes(role)),
      verdict: "underdetermined",
      notes: [...missing.notes, ...caveats, ...precisionNotes],
    };
  }

  const point = exactPoint(mapping, AS_SAVED);
  const exact = withPd(mapping, point, pdCell?.drift);
  const liveCells = liveCellsOf(mapping, system, point);
  const matches = agree(saved, exact);
  const notes = compact([
    !matches && whyItDiffers(mapping, savedPoint, isCompleted),
    isCompleted
      ? "Solver had one equation; the equity volatility you gave completes it"
      : system.equityVol && "The model is complete without the equity volatility you gave",
    !mapping.assetVol.varies &&
      "The asset volatility is an input here, so only the assets are solved for",
    ...typedTargetNotes(model),
    ...brokenBoundNotes(model, point),
    ...(pdCell ? driftNotes(mapping, point, pdCell, pdCells) : noPdNotes(model, point, downstream)),
    ...caveats,
    ...precisionNotes,
  ]);
  return {
    ...described,
    verdict: matches ? "matches" : "differs",
    exact,
    // No function of Solvent's counts the dividends' own risk.
    formula: mapping.delta === "withDividends" ? "" : names.formula(liveCells[0].formula),
    notes,
    proved: { mapping, isCompleted, hasConstants: equations.constants.size > 0, liveCells },
  };
}
