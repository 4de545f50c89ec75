import { sum } from "../../../math/summary";
import { FLAT_RATE } from "../../../models/insurance/schedule";
import * as rules from "../../../models/rules";
import type { MainTable } from "../../../table/inputs";
import { counted, grouped } from "../../../table/wording";
import type { Option } from "../../frame/options";
import type { Format, ResultSheet } from "../../frame/result";
import { formatCell, numberFormatOf } from "../../layout/formats";

/** No insurer charges this much a year, so such a rate is likely a percentage without its sign. */
export const UNLIKELY_RATE = 0.05;

export const flatRateOption = {
  kind: "number",
  key: "flatRate",
  label: "Flat rate",
  help: "The yearly rate on deposits that every bank pays now.",
  rule: rules.probability,
  default: FLAT_RATE,
  isHandedOver: true,
} as const satisfies Option;

export function moneyText(amount: number, unit: string | undefined): string {
  return [formatCell(amount, "money"), unit].filter(Boolean).join(" ");
}

/** A share in a sentence, to three digits. */
export function rateText(rate: number): string {
  return `${Number((rate * 100).toPrecision(3))}%`;
}

/** A scaled rate needs a third decimal, as does a fund that is just short of its target. */
export const RATE_FORMAT = "0.000%";

/** Two decimals of a percent, where they show every bound in full. */
export function boundFormat(bounds: readonly number[]): Format {
  return bounds.every((bound) => Number(bound.toFixed(4)) === bound) ? "percent" : "probability";
}

/** Gives all the sheet's money the decimals that suit amounts of this size, so that columns compare. */
export function withOneMoneyFormat(sheet: ResultSheet, size: number): ResultSheet {
  const numberFormat = numberFormatOf("money", size);
  const tables = sheet.tables.map((table) => ({
    ...table,
    columns: table.columns.map((column) =>
      column.format === "money" ? { ...column, numberFormat } : column,
    ),
  }));
  return { ...sheet, tables };
}

/**
 * The sentence that goes with every total: which banks it does not hold. `deposits` are theirs,
 * NaN where they are not known.
 */
export function leftOutText(deposits: readonly number[], { moneyUnit }: MainTable): string {
  if (deposits.length === 0) return "No bank was left out.";
  const known = deposits.filter((amount) => !Number.isNaN(amount));
  const unknown = deposits.length - known.length;
  if (known.length === 0)
    return `Left out: ${counted(unknown, "bank")}, whose deposits are not known.`;
  const [banks, total] = [counted(known.length, "bank"), moneyText(sum(known), moneyUnit)];
  return unknown === 0
    ? `Left out: ${banks} with deposits of ${total}.`
    : `Left out: ${banks} with deposits of ${total}, and ${grouped(unknown)} more whose deposits are not known.`;
}
