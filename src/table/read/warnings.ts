import { median, sorted } from "../../math/summary";
import type { BoundTable, Source } from "../bind/source";
import { type Field, type Figures, largestDecimal } from "../field";
import type { Findings } from "../findings";
import type { NumberColumn } from "../inputs";
import type { Table, TableColumn } from "../shape/table";
import { cellText, isLabel, sampleOf } from "../text/cells";
import { SCALE_NAMES, shift } from "../text/units";
import { PERCENT, SAMPLE } from "../thresholds";
import { counted, listed, quoted, rounded } from "../wording";
import { type ParsedSource, parseNumbers, tableMark } from "./parse-numbers";

/** The median of a sample of the values that are not NaN or zero; NaN if there are none. */
export function typicalOf(values: ArrayLike<number>): number {
  return median(sampleOf(values, SAMPLE.median).filter((value) => Math.abs(value) > 0));
}

/** Warns of figures that are possible but unlikely. `column` gives a field on its own rows. */
export function warnOfUnlikely(
  { table, sources }: BoundTable,
  fields: readonly Field[],
  column: Figures["column"],
  findings: Findings,
): void {
  warnOfRowUnits(table, findings);
  const typical = (key: string): number => typicalOf(column(key)?.values ?? []);
  const figures: Figures = { column, typical, warn: (text) => findings.warn(text) };
  for (const term of table.vocabulary.terms.values()) term.check?.(figures);
  for (const field of fields) warnOfOutliers(field, column(field.key), findings);
  for (const field of fields) warnOfLargerPart(field, sources, findings);
}

/** A column that the field must include cannot be larger than it. */
function warnOfLargerPart(
  { key, includes }: Field,
  sources: readonly Source[],
  findings: Findings,
): void {
  const own = sources.filter(({ field }) => field.key === key);
  if (!includes || own.length === 0) return;
  const [{ table, column }] = own;
  const sizeOf = (one: TableColumn): number =>
    shift(
      typicalOf(parseNumbers(one, tableMark(table) ?? "point", "money").values),
      one.heading.unit.scale ?? column.heading.unit.scale ?? 0,
    );
  const isPart = ({ header, heading }: TableColumn): boolean =>
    includes.headers.test(header) ||
    includes.keys.some((part) => table.vocabulary.meaningsOf(heading).has(part));
  const total = (): number => own.reduce((sum, source) => sum + sizeOf(source.column), 0);
  const larger = table.columns.find(
    (one) => isPart(one) && sizeOf(one) > includes.factor * total(),
  );
  if (larger) findings.warn(includes.warning(larger.header));
}

/** A rate of 0.5 among rates of 0.05 breaks no rule, so no row's status would show it. */
function warnOfOutliers(field: Field, column: NumberColumn | undefined, findings: Findings): void {
  if (!column || (field.kind !== "volatility" && field.kind !== "rate")) return;
  const { values, constant, header } = column;
  const limit = largestDecimal(field);
  const outliers =
    constant === undefined
      ? outliersOf(values, limit)
      : [constant].filter((value) => Math.abs(value) > limit);
  if (outliers.length === 0) return;
  const [least] = outliers;
  const fact =
    constant === undefined
      ? `${field.label} is as high as ${rounded(least * 100)}% in ${counted(outliers.length, "row")} of ${quoted(header)}.`
      : `${field.label} is as high as ${rounded(least * 100)}%.`;
  findings.warn(`${fact} If ${rounded(least)}% was meant, write it with its % sign.`);
}

/** The values above the limit that stand well clear of all below them. */
function outliersOf(values: Float64Array, limit: number): number[] {
  const large: number[] = [];
  let below = 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (Math.abs(value) > limit) large.push(Math.abs(value));
    else if (Math.abs(value) > below) below = Math.abs(value);
  }
  const ascending = sorted(large);
  const gap = ascending.findIndex(
    (value, index) => value > PERCENT.outlierGap * (ascending[index - 1] ?? (below || Infinity)),
  );
  return gap < 0 ? [] : Array.from(ascending.subarray(gap));
}

/** Cells of one column that cannot all have been meant the way they are read. */
export function warnOfMixedCells({ source, mark, parsed }: ParsedSource, findings: Findings): void {
  const { name, field, column } = source;
  const { evidence, unit, bareCount } = parsed;
  if (field.kind === "number" && unit.scale && bareCount > 0) {
    findings.warn(
      `Some cells of ${name} give a unit (${SCALE_NAMES[unit.scale]}) and are multiplied by it; the others are read as they stand.`,
    );
  }
  // Opened with the wrong settings, "1.234.567" stays text while "1.234" becomes a small number.
  if (field.kind !== "money" || mark !== "comma" || !evidence.comma.example.includes(".")) return;
  const small = column.cells.find(
    (cell) => typeof cell === "number" && !Number.isInteger(cell) && Math.abs(cell) < 1000,
  );
  if (small !== undefined) {
    findings.warn(
      `${name} has text such as ${quoted(evidence.comma.example)} beside the number ${cellText(small)}. Check that its point was not meant to mark thousands.`,
    );
  }
}

/** A column such as "Currency" that changes from row to row, which no header's unit can express. */
function warnOfRowUnits({ columns }: Table, findings: Findings): void {
  for (const { header, cells } of columns) {
    if (!/^(?:currency|ccy|curr|mata uang|valuta|units?|satuan)$/i.test(header)) continue;
    const units = [...new Set(sampleOf(cells, SAMPLE.rowUnits).filter(isLabel).map(cellText))];
    if (units.length > 1) {
      findings.warn(
        `${quoted(header)} has ${listed(units.map(quoted))}. Rows are not converted, so do not add up or compare their money.`,
      );
    }
  }
}
