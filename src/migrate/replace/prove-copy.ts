import { isAbout } from "../../math/summary";
import { ifPossible, InputError } from "../../models/errors";
import type { Book, BookCell, BookSheet, CellEdit } from "../book";
import { type BookGraph, buildGraph } from "../formulas/book-graph";
import { BookIndex } from "../formulas/book-index";
import type { Formula } from "../formulas/formula";
import { keyOf } from "../formulas/places";
import { Equations, perturbed } from "../recognise/proof";
import { mapConditions, type Setup } from "../setup/setup";
import type { TimeSlicer } from "../time-slicer";
import { AS_SAVED, inputsUnder, numberNode, placesOf, type Scenario } from "../trace/node";
import { traceSystem } from "../trace/system";
import type { Replacement } from "./edits";
import type { Inlined } from "./round-trips";

/** A sheet's copy before it is proved. */
export interface Draft {
  readonly sheet: number;
  readonly replacements: readonly Replacement[];
  readonly inlined: Inlined;
}

export function editsOf({ replacements, inlined }: Draft): CellEdit[] {
  return [...replacements.flatMap(({ edits }) => edits), ...inlined.edits];
}

/**
 * Copies the sheets as a spreadsheet would, makes the edits, and calculates each model in the copy.
 * Resolves to the replacements that fail, with the reason.
 */
export async function proveCopies(
  book: Book,
  drafts: readonly Draft[],
  slicer: TimeSlicer,
): Promise<Map<Replacement, string>> {
  const sheets = [...book.sheets];
  const sources = new Map<number, number>();
  const copied = drafts.flatMap((draft) => {
    const copy = sheets.length;
    sources.set(copy, draft.sheet);
    sheets.push(edited(book.sheets[draft.sheet], editsOf(draft)));
    return draft.replacements.map((replacement) => ({
      replacement,
      setup: onCopy(replacement.setup, copy),
    }));
  });
  const index = new BookIndex({ ...book, sheets }, sources);
  const changing = copied.flatMap(({ setup }) => setup.changing);
  const graph = await buildGraph(index, changing, slicer.part(0, 0.3));

  const failures = new Map<Replacement, string>();
  await slicer.part(0.3, 1).each(copied, ({ replacement, setup }) =>
    ifPossible(
      () => prove(graph, setup, replacement),
      (reason) => failures.set(replacement, reason),
    ),
  );
  return failures;
}

function edited(sheet: BookSheet, edits: readonly CellEdit[]): BookSheet {
  const cells = new Map<number, BookCell>();
  for (const cell of [...sheet.cells, ...edits])
    cells.set(keyOf({ sheet: 0, row: cell.row, column: cell.column }), cell);
  return { ...sheet, name: `copy of ${sheet.name}`, cells: [...cells.values()] };
}

function onCopy(setup: Setup, sheet: number): Setup {
  const changing = setup.changing.map((place) => ({ ...place, sheet }));
  const conditions = mapConditions(setup, (cells) =>
    cells.sheet === setup.sheet ? { ...cells, sheet } : cells,
  );
  return { ...setup, sheet, changing, conditions };
}

/** Throws an InputError unless the new formulas solve the copy's own equations, as saved and perturbed. */
function prove(graph: BookGraph, setup: Setup, { finding, edits }: Replacement): void {
  const { tracer, residuals } = traceSystem(graph, setup);
  const contents = placesOf(tracer.unknowns).flatMap((place) =>
    tracer.trace(graph.index.formula(place) as Formula),
  );
  if (contents.some((node) => node.varies)) throw new InputError("its formulas would be circular");
  if (!contents.every((node, i) => isAbout(node.value, Number(edits[i].value), 1e-9))) {
    throw new InputError("its inputs depend on another model's answer; migrate that one first");
  }

  const read = inputsUnder(contents);
  const constants = finding.proved?.hasConstants
    ? inputsUnder(residuals).filter((input) => !read.includes(input))
    : [];
  const equations = new Equations(residuals, new Set(constants));
  const [assets, assetVol = numberNode(1)] = tracer.unknowns;
  const holds = (scenario: Scenario): boolean => {
    const [first, second = 1] = contents.map((node) => scenario.value(node));
    return equations.vanishAt({ assets, assetVol }, scenario, { assets: first, assetVol: second });
  };
  const moved = perturbed([...residuals, ...contents], 21, 0.1, equations.constants);
  const isSolved = residuals.length >= (finding.proved?.isCompleted ? 1 : tracer.unknowns.length);
  if (!isSolved || !holds(AS_SAVED) || !holds(moved)) {
    throw new InputError(
      "its calculation runs through formulas on another sheet that the copy cannot take in",
    );
  }
}
