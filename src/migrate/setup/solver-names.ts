import type { DefinedName } from "../book";
import type { BookIndex } from "../formulas/book-index";
import {
  type Formula,
  FormulaError,
  mapReferences,
  referencesIn,
  unreadableIn,
} from "../formulas/formula";
import { keyOf, type Place } from "../formulas/places";
import {
  cellsOf,
  type Condition,
  conditionsOf,
  emptySetup,
  isBound,
  type Relation,
  rightSide,
  type Setup,
} from "./setup";

// Solver saves its dialog in hidden names: solver_adj has the changing cells, solver_opt the
// objective, and solver_lhs1, solver_rel1 and solver_rhs1 the first constraint.

/** By the codes in solver_rel1 and solver_typ. */
const RELATIONS = [undefined, "<=", "=", ">="] as const;
const GOALS = [undefined, "max", "min", "="] as const;

/** The model that Solver last saved on each sheet. */
export function solverSetups(index: BookIndex): Setup[] {
  const { sheets, names } = index.book;
  // Some programs move a sheet's names up to the workbook.
  const scopes = [...sheets.map((sheet) => sheet.names), names];
  const setups = scopes.map((scope, sheet) => readSetup(index, scope, sheet % sheets.length));
  // Names left over on another sheet must not take a model from the sheet that holds it.
  const own = setups.filter((setup, scope) => setup?.sheet === scope);
  return [...new Set([...own, ...setups])].filter((setup) => setup !== undefined);
}

function readSetup(
  index: BookIndex,
  names: readonly DefinedName[],
  owner: number,
): Setup | undefined {
  const saved = new Map(names.map(({ name, formula }) => [name.toLowerCase(), formula]));
  const changingNames = [...saved].filter(([name]) => /^solver_adj\d*$/.test(name));
  if (changingNames.length === 0) return undefined;
  const empty = emptySetup(owner);

  let changing: Place[];
  try {
    // LibreOffice may join the parts of a union with "~".
    const places = changingNames.flatMap(([, text]) =>
      cellsOf(index.read(text.replace(/(\d)~/g, "$1,"), owner)),
    );
    changing = [...new Map(places.map((place) => [keyOf(place), place])).values()];
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    const reason = error.reason("Solver's list of changing cells");
    return { ...empty, problem: `${reason}; point at the cells` };
  }

  const { sheet } = changing[0];
  const read = (name: string): Formula => index.read(saved.get(`solver_${name}`) ?? "#REF!", sheet);
  const number = (name: string): number => Number(saved.get(`solver_${name}`));
  const conditions: Condition[] = [];
  const unreadableParts: string[] = [];
  const add = (part: string, relation: Relation, left: Formula, right: Formula): void => {
    try {
      const reason = unreadableIn(right);
      if (reason) throw new FormulaError(reason);
      for (const condition of conditionsOf(left, relation, rightSide(index, right)))
        conditions.push(inOwnRow(index, condition, changing));
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
      if (!isBound({ relation })) unreadableParts.push(error.reason(part));
    }
  };

  if (saved.get("solver_opt")?.replaceAll('"', "")) {
    const goal = GOALS[number("typ")] ?? "max";
    const value = goal === "=" && saved.has("solver_val") ? read("val") : index.read("0", sheet);
    add("Solver's objective", goal, read("opt"), value);
  }
  // Solver leaves the names of deleted constraints behind, beyond its count.
  for (let n = 1; n <= number("num") && saved.has(`solver_lhs${n}`); n++) {
    const relation = RELATIONS[number(`rel${n}`)];
    if (!relation) {
      const problem = "Solver is asked for whole numbers, which Merton's equations are not";
      return { ...empty, sheet, changing, problem };
    }
    add(`Solver's constraint ${n}`, relation, read(`lhs${n}`), read(`rhs${n}`));
  }
  return { ...empty, sheet, changing, conditions, unreadableParts };
}

/**
 * The row of a reference without "$" in a name depends on where it is seen from: A1 in a file, the
 * active cell in Excel. In a model that fills one row, it means that row.
 */
function inOwnRow(index: BookIndex, condition: Condition, changing: readonly Place[]): Condition {
  const [{ sheet, top: row }] = referencesIn(condition.left);
  if (typeof condition.right === "number") return condition;
  const isOneRow = changing.every((place) => place.row === row);
  const right = mapReferences(condition.right, (cells) => {
    if (cells.fixedRow || cells.sheet !== sheet || cells.top !== cells.bottom) return cells;
    const meansOwnRow = isOneRow || cells.top === 0;
    const isFilled = index.cell({ sheet, row, column: cells.left }) !== undefined;
    return meansOwnRow && isFilled ? { ...cells, top: row, bottom: row } : cells;
  });
  return { ...condition, right };
}
