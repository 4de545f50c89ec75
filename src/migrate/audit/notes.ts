import { compact } from "../../jobs/frame/tables";
import { formatCell } from "../../jobs/layout/formats";
import { cellAddress } from "../../table/address";
import type { BookGraph } from "../formulas/book-graph";
import { cornerOf, keyOf, listCells, type Place, sizeOf } from "../formulas/places";
import { isAbout } from "../../math/summary";
import type { Point } from "../recognise/dividends";
import {
  type Mapping,
  type Role,
  ROLE_NAMES,
  rolesOf,
  typedProduct,
  valuesAt,
} from "../recognise/mapping";
import type { Setup } from "../setup/setup";
import { AS_SAVED, nodesUnder } from "../trace/node";
import { formatNumber } from "./finding";
import { type RecognisedModel, showsOtherValues } from "./recognise-model";

/** What a model has where its formulas leave these out. */
const DEFAULTS: Partial<Record<Role, number>> = { horizon: 1, rate: 0 };

const DELTA_NOTES = {
  undiscounted:
    "The volatility equation here does not discount N(d1) for the dividends, and the formula allows for that",
  withDividends:
    "The volatility equation here counts the dividends' own risk, which MERTON.SOLVE does not. The exact figures follow the workbook, and the model is not replaced",
};

/** What a reader must know about how the workbook was understood. */
export function caveatsOf(model: RecognisedModel): string[] {
  const { graph, setup, names, system, mapping, equations } = model;
  const { tracer, residuals, derived } = system;
  const typed = rolesOf(mapping).filter(
    ([role, { op, inSolver, value }]) => op === "number" && !inSolver && value !== DEFAULTS[role],
  );
  const guesses = setup.changing.filter((place) => graph.index.cell(place)?.formula !== undefined);
  return compact([
    ...setup.notes,
    guesses.length > 0 &&
      `Solver leaves numbers, so the formula in ${listCells(guesses)} is taken for a first guess`,
    ...setup.unreadableParts.map((reason) => `${reason}, and is left out`),
    typed.length > 0 &&
      `Typed inside the formulas: ${typed.map(([role, { value }]) => `${ROLE_NAMES[role].toLowerCase()} ${formatNumber(value)}`).join(", ")}`,
    hidesHorizon(mapping) &&
      `The rate and horizon act only through ${names.input(mapping.debt)}, so the volatilities are for the whole horizon, not for a year`,
    mapping.horizon.value > 50 &&
      `The horizon is ${formatNumber(mapping.horizon.value)} periods, so the rate and volatilities are per period`,
    mapping.callOnly &&
      "Equity here leaves out the dividends paid before the horizon, and the formula allows for that",
    mapping.delta && DELTA_NOTES[mapping.delta],
    mapping.assets.op !== "unknown" &&
      derived.length === 0 &&
      `The assets shown are ${names.input(mapping.assets)}, not the changing cell itself`,
    ...tracer.definitions.map(({ place, formula }) =>
      derived.length > 0
        ? `Solver changes ${cellAddress(place)} alone; the assets in ${names.cells(mapping.assets)} and their volatility in ${names.cells(mapping.assetVol)} follow from it`
        : `${cellAddress(place)} is a changing cell too, and its equation sets it to ${names.formula(formula)}`,
    ),
    equations.approximatesNormal &&
      "The workbook approximates the normal distribution; the exact one is used here",
    tracer.calls.rounded.length > 0 &&
      `The rounding in ${listCells(tracer.calls.rounded)} is ignored`,
    tracer.calls.switches.length > 0 &&
      `This holds for the choice that ${listCells(tracer.calls.switches)} makes now`,
    showsOtherValues(graph, residuals) &&
      "The values that the sheet shows are older than its inputs; recalculate it",
  ]);
}

/** The debt comes discounted, and the equations take no horizon beside it. */
function hidesHorizon({ debt, rate, horizon }: Mapping): boolean {
  const isUnstated =
    [rate, horizon].every(({ op }) => op === "number") && rate.value === 0 && horizon.value === 1;
  return isUnstated && nodesUnder([debt]).some(({ op }) => op === "EXP");
}

/**
 * An equal number in a cell is no proof that the target came from there, so the copy does not read
 * that cell. The note warns a user who would change that cell and expect a new answer.
 */
export function typedTargetNotes({ graph, setup, system, mapping }: RecognisedModel): string[] {
  if (setup.original) return [];
  const { cells } = graph.index.book.sheets[setup.sheet];
  const used = new Set(
    nodesUnder(system.residuals).flatMap(({ place }) => (place ? keyOf(place) : [])),
  );
  return rolesOf(mapping).flatMap(([role, whole]) => {
    const product = role === "equityVol" ? typedProduct(mapping) : undefined;
    const [name, value] = [ROLE_NAMES[role].toLowerCase(), formatNumber(whole.value)];
    const productNote =
      product &&
      `The ${formatNumber(product.value)} is taken for equity × its volatility, which makes that volatility ${value}`;
    const parts = product ? [product] : nodesUnder([whole]);
    if (!parts.some(({ inSolver }) => inSolver)) return productNote ?? [];
    const equalCells = cells
      .filter((cell) => typeof cell.value === "number" && isAbout(cell.value, whole.value, 1e-5))
      .map(({ row, column }) => ({ sheet: setup.sheet, row, column }))
      .filter((place) => !used.has(keyOf(place)) && !graph.affected.has(keyOf(place)));
    const note = productNote
      ? `${productNote}. It is typed in the set-up, so a copy gets a new cell for it`
      : `The ${name} of ${value} is typed in the set-up, so a copy gets a new cell for it`;
    return equalCells.length === 1
      ? `${note}; changing ${listCells(equalCells)}, which holds ${value}, will have no effect`
      : note;
  });
}

/** Solver could never have reached an answer that its own bounds exclude. */
export function brokenBoundNotes(model: RecognisedModel, exact: Point): string[] {
  const { names, system, mapping } = model;
  const valueOf = valuesAt(mapping, AS_SAVED, exact);
  return system.bounds
    .filter(({ slack }) => valueOf(slack) < -1e-9 * Math.abs(valueOf(slack.args[0])) - 1e-12)
    .map(({ condition: { left, relation, right } }) => {
      const bound = typeof right === "number" ? formatCell(right, "general") : names.formula(right);
      return `Solver's constraint ${names.formula(left)} ${relation} ${bound} excludes the exact answer`;
    });
}

const MAX_CELLS_COMPARED = 40;

/**
 * A note on the first formula of a copied row that reads a neighbour's cell where the solved row
 * reads its own. The equations may well be Merton's still, but for another bank's input.
 */
export function wrongRowNote(graph: BookGraph, { changing, original, sheet }: Setup): string[] {
  if (original?.sheet !== sheet) return [];
  const { index, dependents } = graph;
  const [own, solved] = [changing[0], original.changing[0]];
  const [axis, across] =
    own.row === solved.row ? (["column", "row"] as const) : (["row", "column"] as const);
  const reads = (place: Place): Place[] =>
    index.references(place).flatMap((cells) => (sizeOf(cells) === 1 ? cornerOf(cells) : []));

  for (const place of dependents.near(changing, MAX_CELLS_COMPARED, graph.changing)) {
    const counterpart = { ...place, [axis]: solved[axis] };
    if (place[axis] !== own[axis] || index.structure(place) !== index.structure(counterpart))
      continue;
    const solvedReads = reads(counterpart);
    const wrong = reads(place).find((read, i) => {
      const expected = solvedReads[i];
      const solvedReadsOwn = expected?.sheet === sheet && expected[axis] === solved[axis];
      // A cell in the solved row may be an input that all rows share.
      const isElsewhere = read[axis] !== own[axis] && read[axis] !== solved[axis];
      return (
        solvedReadsOwn && isElsewhere && read.sheet === sheet && read[across] === expected[across]
      );
    });
    if (!wrong) continue;
    const [cell, read, solvedCell] = [place, wrong, counterpart].map((at) =>
      index.address(at, sheet),
    );
    return [`${cell} reads ${read}, where ${solvedCell} reads its own ${axis}`];
  }
  return [];
}
