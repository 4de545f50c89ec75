const FEWEST_DECIMALS = 2;
const MOST_DECIMALS = 8;

/** A spreadsheet format that shows three digits of a figure of this size, and as many of others. */
export function digitsFor(size: number): string {
  const decimals = size > 0 ? 2 - Math.floor(Math.log10(size)) : 4;
  if (decimals > MOST_DECIMALS || size >= 1e7) return "0.000E+00";
  return `#,##0.${"0".repeat(Math.max(FEWEST_DECIMALS, decimals))}`;
}

/** Puts marks such as stars or brackets round a format, with room for three so that digits line up. */
export function withMarks(format: string, before = "", after = ""): string {
  const literal = (text: string): string => (text ? `"${text}"` : "");
  // LibreOffice misplaces padding that follows an exponent.
  const padding = format.includes("E") ? "" : "_*".repeat(3 - after.length);
  return literal(before) + format + literal(after) + padding;
}
