import { median, sorted } from "../../math/summary";
import { ordinaryLimit, type Source } from "../bind/source";
import type { Field } from "../field";
import type { Findings } from "../findings";
import type { NumberColumn } from "../inputs";
import type { Table, TableColumn } from "../shape/table";
import { cellText, isLabel, spread } from "../text/cells";
import type { DecimalMark } from "../text/number-text";
import { SCALE_NAMES, shift } from "../text/units";
import type { Names } from "../text/vocabulary";
import { counted, grouped, listed, quoted, rounded } from "../wording";
import { tableMark, writtenNumbers, type WrittenNumbers } from "./written-numbers";

/** The median of a sample of the values that are not NaN or zero; NaN if there are none. */
export function typicalOf(values: ArrayLike<number>): number {
  const sample = spread(values, 2000).filter((value) => Math.abs(value) > 0);
  return sample.length > 0 ? median(sample) : NaN;
}

/** A bank's equity is about a tenth of its debt; a slip of a thousand lands far outside these. */
export function isOutOfScale(equityOverDebt: number): boolean {
  return equityOverDebt < 0.003 || equityOverDebt > 3;
}

const percent = (value: number): string => `${rounded(value * 100)}%`;

/** Warns of figures that are possible but unlikely. `columnOf` gives a field on its own rows. */
export function warnOfUnlikely(
  fields: readonly Field[],
  columnOf: (key: string) => NumberColumn | undefined,
  findings: Findings,
): void {
  const typical = (key: string): number => typicalOf(columnOf(key)?.values ?? []);

  const ratio = typical("equity") / typical("debt");
  if (isOutOfScale(ratio)) {
    findings.warn(
      ratio < 1
        ? `Equity is typically 1/${grouped(Math.round(1 / ratio))} of debt. Check that both are in the same money unit, and that equity is the value of all shares and not the price of one.`
        : `Equity is typically ${grouped(Number(rounded(ratio)))} times debt, which is unlikely for a bank. Check that the columns are not swapped, and that both are in the same money unit.`,
    );
  }
  for (const key of ["deposits", "debt", "liabilities"]) {
    const share = typical(key) / typical("assets");
    if ((share > 2 || share < 0.003) && !(key === "debt" && columnOf("equity"))) {
      findings.warn(
        `The column of ${key} is typically ${rounded(share)} times assets. Check that both are in the same money unit.`,
      );
    }
  }
  const equityVol = typical("equityVol");
  if (equityVol < 0.06) {
    findings.warn(
      `Equity volatility is typically ${percent(equityVol)}, which looks like a daily figure. It must be annual: a daily ${percent(equityVol)} is ${percent(equityVol * Math.sqrt(252))} a year.`,
    );
  }
  const tiny =
    equityVol > 0.1 ? columnOf("equityVol")?.values.find((vol) => vol < 0.02) : undefined;
  if (tiny !== undefined) {
    findings.warn(
      `Equity volatility is typically ${percent(equityVol)}, but as low as ${percent(tiny)}. Check that its column does not mix decimals with percentages.`,
    );
  }
  const payout = columnOf("assetPayout");
  if (payout && (typical("assetPayout") > 0.01 || /yield/i.test(payout.header))) {
    findings.warn(
      `Asset payout is typically ${percent(typical("assetPayout"))}, which looks like a dividend yield. It must be dividends over assets: the yield times equity over assets.`,
    );
  }
  if (typical("horizon") > 30 || typical("horizon") === 12) {
    findings.warn(
      `The horizon is typically ${rounded(typical("horizon"))}, and is read as years. Check that it is not in months or days.`,
    );
  }
  const horizon = columnOf("horizon");
  if (
    horizon?.header === "t" &&
    horizon.values.length > 2 &&
    horizon.values.every((years, row) => !(years > 0) || years - row === horizon.values[1] - 1)
  ) {
    findings.warn(
      'The horizon is read from "t", which seems only to count the rows. If so, set Horizon to None.',
    );
  }
  for (const field of fields) warnOfStrays(field, columnOf(field.key), findings);
}

/** A data vendor's "Total debt" is a bank's borrowings alone, and gives a PD that is far too low. */
export function warnOfBorrowings(debts: readonly Source[], names: Names, findings: Findings): void {
  if (debts.length === 0) return;
  const [{ table, column }] = debts;
  const sizeOf = (one: TableColumn): number =>
    shift(
      typicalOf(writtenNumbers(one, tableMark(table) ?? "point", "money").values),
      one.heading.unit.scale ?? column.heading.unit.scale ?? 0,
    );
  const larger = table.columns.find(
    (other) =>
      (names.meaningsOf(other.heading).has("deposits") || /liab|kewajiban/i.test(other.header)) &&
      sizeOf(other) > 1.5 * debts.reduce((sum, debt) => sum + sizeOf(debt.column), 0),
  );
  if (larger) {
    findings.warn(
      `Debt is typically less than ${quoted(larger.header)}. It must be all the liabilities, deposits included, and not borrowings alone.`,
    );
  }
}

/** A rate of 0.5 among rates of 0.05 breaks no rule, so no row's status would tell of it. */
function warnOfStrays(field: Field, column: NumberColumn | undefined, findings: Findings): void {
  if (!column || (field.kind !== "volatility" && field.kind !== "rate")) return;
  const limit = ordinaryLimit(field);
  const strays =
    column.constant === undefined
      ? straysOf(column.values, limit)
      : [column.constant].filter((value) => Math.abs(value) > limit);
  if (strays.length === 0) return;
  const where =
    column.constant === undefined
      ? ` in ${counted(strays.length, "row")} of ${quoted(column.header)}`
      : "";
  findings.warn(
    `${field.label} is as high as ${percent(strays[0])}${where}. If ${rounded(strays[0])}% was meant, write it with its % sign.`,
  );
}

/** The values above the limit that stand well clear of all below them. */
function straysOf(values: Float64Array, limit: number): number[] {
  const large: number[] = [];
  let below = 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (Math.abs(value) > limit) large.push(Math.abs(value));
    else if (Math.abs(value) > below) below = Math.abs(value);
  }
  const ascending = sorted(large);
  const gap = ascending.findIndex(
    (value, index) => value > 4 * (ascending[index - 1] ?? (below || Infinity)),
  );
  return gap < 0 ? [] : Array.from(ascending.subarray(gap));
}

/** Cells of one column that cannot all have been meant the way they are read. */
export function warnOfMixedCells(
  { name, field, column }: Source,
  mark: DecimalMark,
  written: WrittenNumbers,
  findings: Findings,
): void {
  const { evidence, unit, bareCount } = written;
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
export function warnOfRowUnits({ columns }: Table, findings: Findings): void {
  for (const { header, cells } of columns) {
    if (!/^(?:currency|ccy|curr|mata uang|valuta|units?|satuan)$/i.test(header)) continue;
    const units = [...new Set(spread(cells, 20_000).filter(isLabel).map(cellText))];
    if (units.length > 1) {
      findings.warn(
        `${quoted(header)} has ${listed(units.map(quoted))}. Rows are not converted, so do not add up or compare their money.`,
      );
    }
  }
}
