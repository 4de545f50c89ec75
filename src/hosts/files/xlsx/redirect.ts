import { tokenize, tokenTypes } from "@borgar/fx/xlsx";
import { quoteSheet } from "../../../table/address";
import type { StoredName } from "../data-file";

/** Changes a formula's references to a sheet, or to the Tables on it, into references to their copies. */
export type Redirect = (formula: string) => string;

const SPLIT = { mergeRefs: false };

/** `tables` gives each copied Table's name by the lower-case name of its original. */
export function redirector(
  source: string,
  copy: string,
  tables: ReadonlyMap<string, string>,
): Redirect {
  const spellings = [source, quoteSheet(source)].map((name) => name.toLowerCase());
  return (formula) => {
    if (tables.size === 0 && !formula.includes("!")) return formula;
    const tokens = tokenize(formula, SPLIT);
    const redirected = tokens.map(({ type, value }, index) => {
      const [twoBack, before] = [tokens[index - 2], tokens[index - 1]];
      if (type === tokenTypes.REF_NAMED) {
        return (before?.value !== "!" && tables.get(value.toLowerCase())) || value;
      }
      const endsSpanOfSheets = before?.value === ":" && twoBack?.type === tokenTypes.REF_NAMED;
      const isSource = tokens[index + 1]?.value === "!" && spellings.includes(value.toLowerCase());
      return isSource && !endsSpanOfSheets ? quoteSheet(copy) : value;
    });
    return redirected.join("");
  };
}

/**
 * The names that a copy needs as its own: the source's, and the workbook's that lead to the
 * source, directly or through another name. Solver's model is left behind, as the copy has no
 * cells for it to change.
 */
export function namesForCopy(
  names: readonly StoredName[],
  source: number,
  redirect: Redirect,
): StoredName[] {
  const own = names.filter(({ scope, name }) => scope === source && !/^solver_/i.test(name));
  const has = (name: string): boolean =>
    own.some((other) => other.name.toLowerCase() === name.toLowerCase());
  const leadsToSource = ({ name, formula, scope }: StoredName): boolean =>
    scope === undefined &&
    !has(name) &&
    (redirect(formula) !== formula ||
      tokenize(formula, SPLIT).some(
        ({ type, value }) => type === tokenTypes.REF_NAMED && has(value),
      ));
  for (let next = names.find(leadsToSource); next; next = names.find(leadsToSource)) own.push(next);
  return own.map((name) => ({ ...name, formula: redirect(name.formula) }));
}
