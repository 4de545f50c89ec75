import type { Cell } from "../grid";
import { cellText, isBlank } from "../text/cells";
import { readDate } from "../text/date-cell";

/** "2014" and "Mar", "Q1", "IV" or "31 December" as one date, in either order. */
function periodOf(upper: Cell, lower: Cell): string | undefined {
  const [year, part] = (readDate(upper) ? [upper, lower] : [lower, upper]).map(cellText);
  if (readDate(year)?.precision !== "year" || !/\p{L}/u.test(part)) return undefined;
  // A revised or provisional figure is marked in its header: "Mar r)", "Des*".
  const bare = part.replace(/ ?(?:\*+\)?|\b[rp]\))$/, "");
  return [`${bare} ${year}`, `Q${bare} ${year}`].find((text) => readDate(text));
}

/**
 * Two rows of a header that hold a year and its months or quarters, as one row of dates. Undefined
 * for any other pair, though a bank among others may be called MAR.
 */
export function periodsOver(upper: readonly Cell[], lower: readonly Cell[]): Cell[] | undefined {
  const periods = lower.map((cell, at) => periodOf(upper[at] ?? null, cell));
  const paired = lower.filter(
    (cell, at) => !isBlank(cell) && !isBlank(upper[at]) && cell !== upper[at],
  );
  const count = periods.filter(Boolean).length;
  if (count < 2 || count * 2 <= paired.length) return undefined;
  return periods.map((period, at) => period ?? (isBlank(lower[at]) ? upper[at] : lower[at]));
}
