import { typicalSize } from "../../jobs/layout/column-profile";
import { formatCell, numberFormatOf } from "../../jobs/layout/formats";
import type { ResultColumn } from "../../jobs/frame/result";

const FOUR_FIGURES = new Intl.NumberFormat("en-US", {
  minimumSignificantDigits: 4,
  maximumSignificantDigits: 4,
});

/** A column's cells as the pane shows them. */
export function textsOf(
  { values, rowFormats, format }: ResultColumn,
  rows: readonly number[],
): string[] {
  // As on the sheet, a column of large sums has no decimals, even in its small ones.
  const isWhole = format === "money" && !numberFormatOf(format, typicalSize(values)).includes(".");
  const usual = isWhole ? "integer" : format;
  return rows.map((row) => {
    const value = values[row] ?? null;
    const isSum = (rowFormats?.[row] ?? format) === "money" && typeof value === "number";
    return (isSum && shortSum(value)) || formatCell(value, rowFormats?.[row] ?? usual);
  });
}

/** In full, a sum in rupiah would push the columns after it out of the pane. */
function shortSum(sum: number): string | undefined {
  const size = Math.abs(sum);
  if (!Number.isFinite(size) || size < 1e9) return undefined;
  const [unit, suffix] = size < 1e12 ? [1e9, "bn"] : [1e12, "tn"];
  return FOUR_FIGURES.format(sum / unit) + suffix;
}
