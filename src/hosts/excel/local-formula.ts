// Desktop Excel gives a name's formula as the user would type it, such as =MAX(A1;0,5) in Germany
// or Indonesia. Excel on the web gives it in English, as it does a cell's.

/** Text, a sheet's name, a Table's column, a name or reference, a number, an array, or one mark. */
const TOKEN =
  /"[^"]*"|'[^']*'|\[(?:'.|[^[\]'])*\]|[\p{L}_$\\][\p{L}\p{N}_.$]*|\d+(?:[.,]\d+)?|\{(?:"[^"]*"|[^}"])*\}|./gsu;
const WITH_COMMA = /^\d+,\d+$/;
const WITH_POINT = /^\d+\.\d+$/;

export type DecimalMark = "." | ",";

/** The mark that the formula can only have been written with. MAX(1,5) could have either. */
export function provenDecimalMark(formula: string): DecimalMark | undefined {
  const tokens: string[] = formula.match(TOKEN) ?? [];
  if (tokens.some((token) => token === "," || WITH_POINT.test(token))) return ".";
  const hasSemicolon = tokens.includes(";");
  let depth = 0;
  for (const token of tokens) {
    depth += Number(token === "(") - Number(token === ")");
    if (WITH_COMMA.test(token) && (hasSemicolon || depth === 0)) return ",";
  }
  return undefined;
}

/** With English separators. The names of functions stay in the user's language. */
export function englishFormula(formula: string, decimalMark: DecimalMark): string {
  return formula.replace(TOKEN, (token) => {
    if (token === ";") return ",";
    if (decimalMark === ".") return token;
    if (WITH_COMMA.test(token)) return token.replace(",", ".");
    return token.startsWith("{") ? englishArray(token) : token;
  });
}

/** Beside decimal commas, "." or "\" parts an array's columns. */
function englishArray(array: string): string {
  return array.replace(/"[^"]*"|[,.\\]/g, (mark) => {
    if (mark.startsWith('"')) return mark;
    return mark === "," ? "." : ",";
  });
}
