import { InputError } from "../../models/errors";
import type { BookIndex } from "../formulas/book-index";
import { type Formula, FormulaError, unreadableIn } from "../formulas/formula";
import { keyOf, listCells, type Place } from "../formulas/places";
import { cellsOf, type Condition, conditionsOf, emptySetup, rightSide, type Setup } from "./setup";

/** What the user says of one sheet's model. References are as they would be typed on that sheet. */
export interface Pointing {
  readonly sheet: string;
  /** Such as "B9,B10" or "J16:K16". Left out, the sheet's Solver model is meant. */
  readonly changing?: string;
  /** Each is a cell that must be zero, such as "K5", or an equation, such as "I12=B3" or "I12=3". */
  readonly equations?: readonly string[];
  /** A cell, a formula or a number. */
  readonly equityVol?: string;
}

/** Adds the user's set-up, in place of Solver's for the same cells. Throws an InputError if it is invalid. */
export function withPointing(
  index: BookIndex,
  setups: readonly Setup[],
  pointing: Pointing,
): Setup[] {
  const sheet = index.sheetNamed(pointing.sheet);
  if (sheet < 0) {
    const names = index.sheetNames.map((name) => `"${name}"`).join(", ");
    throw new InputError(`There is no sheet "${pointing.sheet}"; the sheets are ${names}`);
  }
  const read = <Part>(field: string, text: string, convert: (formula: Formula) => Part): Part => {
    try {
      const formula = index.read(text.trim().replace(/^=/, ""), sheet);
      if (unreadableIn(formula))
        throw new FormulaError((entry) => `${entry} cannot be read; write a cell as B9`);
      return convert(formula);
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
      throw new InputError(error.reason(`${field} "${text}"`));
    }
  };
  const { changing: changingText, equations = [], equityVol: volText } = pointing;
  const equityVol = volText
    ? read("The equity volatility", volText, (vol) => rightSide(index, vol))
    : undefined;

  if (!changingText) {
    if (equations.length > 0) throw new InputError("Point at the changing cells too");
    const isOnSheet = (setup: Setup): boolean => setup.sheet === sheet;
    if (!setups.some(isOnSheet)) {
      throw new InputError(
        `"${pointing.sheet}" has no Solver model; point at its changing cells and equations`,
      );
    }
    return setups.map((setup) => (isOnSheet(setup) ? { ...setup, equityVol } : setup));
  }

  const changing = read("The list of changing cells", changingText.replaceAll(";", ","), cellsOf);
  if (changing.some((place) => place.sheet !== sheet)) {
    throw new InputError(`The changing cells must be on "${pointing.sheet}"`);
  }
  if (new Set(changing.map(keyOf)).size < changing.length) {
    throw new InputError(`The changing cells "${changingText}" name one cell twice`);
  }
  if (equations.length === 0) {
    throw new InputError(`Point at the equations that ${listCells(changing)} must satisfy`);
  }
  const conditions = equations.flatMap((text) =>
    read("The equation", text, (equation) => conditionsIn(index, equation)),
  );
  const pointed = { ...emptySetup(sheet), changing, conditions, equityVol };
  return [pointed, ...setups.filter((setup) => !isReplacedBy(setup, changing))];
}

function conditionsIn(index: BookIndex, equation: Formula): Condition[] {
  if (equation.kind !== "call" || equation.name !== "=") return conditionsOf(equation, "=", 0);
  const [left, right] = equation.args;
  return conditionsOf(left, "=", rightSide(index, right));
}

function isReplacedBy(setup: Setup, changing: readonly Place[]): boolean {
  if (setup.changing.length === 0) return setup.sheet === changing[0].sheet;
  const keys = new Set(changing.map(keyOf));
  return setup.changing.some((place) => keys.has(keyOf(place)));
}
