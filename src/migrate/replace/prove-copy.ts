import { InputError } from "../../models/errors";
import type { Book, BookCell, BookSheet, CellEdit } from "../book";
import type { Setup } from "../find/setup";
import { isAbout } from "../find/targets";
import { BookIndex } from "../formulas/book-index";
import { type Formula, mapReferences } from "../formulas/formula";
import { keyOf, type Place } from "../formulas/places";
import type { Pace } from "../pace";
import { Equations } from "../recognise/proof";
import { AS_SAVED, perturbed } from "../recognise/scenarios";
import { inputsUnder, numberNode, type Scenario } from "../trace/node";
import { type Survey, surveyBook } from "../trace/survey";
import { traceSystem } from "../trace/system";
import type { Replacement } from "./edits";
import type { Mended } from "./round-trips";

/** A sheet's copy before it is proved. */
export interface Draft {
  readonly sheet: number;
  readonly replacements: readonly Replacement[];
  readonly mended: Mended;
}

/**
 * Copies the sheets as a spreadsheet would, makes the edits, and calculates each model in the copy.
 * Resolves to the replacements that fail, with the reason.
 */
export async function proveCopies(
  book: Book,
  drafts: readonly Draft[],
  pace: Pace,
): Promise<Map<Replacement, string>> {
  const sheets = [...book.sheets];
  const sources = new Map<number, number>();
  const copied = drafts.flatMap(({ sheet: source, replacements, mended }) => {
    const copy = sheets.length;
    sources.set(copy, source);
    sheets.push(
      edited(book.sheets[source], [...replacements.flatMap(({ edits }) => edits), ...mended.edits]),
    );
    return replacements.map((replacement) => ({
      replacement,
      setup: onCopy(replacement.setup, copy),
    }));
  });
  const index = new BookIndex({ ...book, sheets }, sources);
  const survey = await surveyBook(
    index,
    copied.flatMap(({ setup }) => setup.changing),
    pace.part(0, 0.3),
  );

  const failures = new Map<Replacement, string>();
  await pace.part(0.3, 1).each(copied, ({ replacement, setup }) => {
    try {
      prove(survey, setup, replacement);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failures.set(replacement, error.message);
    }
  });
  return failures;
}

function edited(sheet: BookSheet, edits: readonly CellEdit[]): BookSheet {
  const cells = new Map<number, BookCell>();
  for (const cell of [...sheet.cells, ...edits])
    cells.set(keyOf({ sheet: 0, row: cell.row, column: cell.column }), cell);
  return { ...sheet, name: `copy of ${sheet.name}`, cells: [...cells.values()] };
}

function onCopy(setup: Setup, sheet: number): Setup {
  const move = (formula: Formula): Formula =>
    mapReferences(formula, (cells) => (cells.sheet === setup.sheet ? { ...cells, sheet } : cells));
  return {
    ...setup,
    sheet,
    changing: setup.changing.map((place) => ({ ...place, sheet })),
    conditions: setup.conditions.map(({ left, relation, right }) => ({
      left: move(left),
      relation,
      right: typeof right === "number" ? right : move(right),
    })),
  };
}

function prove(survey: Survey, setup: Setup, { finding, edits }: Replacement): void {
  const { tracer, residuals } = traceSystem(survey, setup);
  const contents = tracer.unknowns.flatMap(({ place }) =>
    tracer.trace(survey.index.formula(place as Place) as Formula),
  );
  if (contents.some((node) => node.varies)) throw new InputError("its formulas would be circular");
  if (!contents.every((node, i) => isAbout(node.value, Number(edits[i].value), 1e-9))) {
    throw new InputError("its inputs depend on another model's answer; migrate that one first");
  }

  const read = inputsUnder(contents);
  const constants = finding.proved?.holdsConstants
    ? inputsUnder(residuals).filter((input) => !read.includes(input))
    : [];
  const equations = new Equations(residuals, new Set(constants));
  const [assets, assetVol = numberNode(1)] = tracer.unknowns;
  const holds = (scenario: Scenario): boolean => {
    const [first, second = 1] = contents.map((node) => scenario.value(node));
    return equations.vanishAt({ assets, assetVol }, scenario, { assets: first, assetVol: second });
  };
  const moved = perturbed([...residuals, ...contents], 21, 0.1, equations.held);
  const isSolved = residuals.length >= (finding.proved?.isCompleted ? 1 : tracer.unknowns.length);
  if (!isSolved || !holds(AS_SAVED) || !holds(moved)) {
    throw new InputError(
      "its calculation runs through formulas on another sheet that the copy cannot take in",
    );
  }
}
