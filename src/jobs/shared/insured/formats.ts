import type { Cell } from "../../../table/grid";
import { formatCell, numberFormatOf } from "../../layout/formats";
import type { Format, ResultColumn, ResultSheet } from "../../frame/result";

export function moneyText(amount: number, unit: string | undefined): string {
  return [formatCell(amount, "money"), unit].filter(Boolean).join(" ");
}

/** A share in a sentence, to three digits. */
export function rateText(rate: number): string {
  return `${Number((rate * 100).toPrecision(3))}%`;
}

/** A scaled rate needs a third decimal, as does a fund that is just short of its target. */
export function rateColumn(header: string, values: ArrayLike<Cell>): ResultColumn {
  return { header, values, format: "probability", numberFormat: "0.000%" };
}

/** Two decimals of a percent, where they show every bound in full. */
export function boundFormat(bounds: readonly number[]): Format {
  return bounds.every((bound) => Number(bound.toFixed(4)) === bound) ? "percent" : "probability";
}

/** Gives all the sheet's money the decimals that suit amounts of this size, so that columns compare. */
export function inOneMoneyFormat(sheet: ResultSheet, size: number): ResultSheet {
  const numberFormat = numberFormatOf("money", size);
  const tables = sheet.tables.map((table) => ({
    ...table,
    columns: table.columns.map((column) =>
      column.format === "money" ? { ...column, numberFormat } : column,
    ),
  }));
  return { ...sheet, tables };
}
