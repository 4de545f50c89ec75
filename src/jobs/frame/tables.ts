import type { Cell } from "../../table/grid";
import type { Inputs } from "../../table/inputs";
import type { Format, ResultColumn, ResultSheet, ResultTable } from "./result";

/** A table from rows, under headers given with their formats: { bank: "text", pd: "probability" }. */
export function tableOfRows(
  formats: Readonly<Record<string, Format>>,
  rows: readonly (readonly Cell[])[],
  extras: Omit<ResultTable, "columns"> = {},
): ResultTable {
  const columns = Object.entries(formats).map(([header, format], index) => ({
    header,
    format,
    values: rows.map((row) => row[index] ?? null),
  }));
  return { ...extras, columns };
}

/** The input's columns, then the job's. An input header that the job uses too is marked as such. */
export function withInputColumns(inputs: Inputs, added: readonly ResultColumn[]): ResultColumn[] {
  const taken = new Set(added.map((column) => column.header.toLowerCase()));
  const carried = inputs.carried().map((column): ResultColumn => {
    let header = column.header;
    const marked = header.startsWith("input ") ? header : `input ${header}`;
    for (let copy = 1; taken.has(header.toLowerCase()); copy++)
      header = copy > 1 ? `${marked} ${copy}` : marked;
    taken.add(header.toLowerCase());
    return {
      header,
      values: packed(column.values),
      format: column.isDate ? "date" : "general",
      numberFormat: column.isDate ? undefined : column.numberFormat,
    };
  });
  return [...carried, ...added];
}

/** A typed array leaves the worker as one block of memory, where a list is copied cell by cell. */
function packed(values: ArrayLike<Cell>): ArrayLike<Cell> {
  const numbers = new Float64Array(values.length);
  for (let row = 0; row < values.length; row++) {
    const cell = values[row];
    if (cell !== null && typeof cell !== "number") return values;
    numbers[row] = cell ?? NaN;
  }
  return numbers;
}

/** "assets", or "assets (bn)" when the input named its unit. */
export function moneyHeader(header: string, inputs: Inputs): string {
  return inputs.moneyUnit ? `${header} (${inputs.moneyUnit})` : header;
}

/** A column of blanks to be filled in. */
export function blankNumbers(rowCount: number): Float64Array {
  return new Float64Array(rowCount).fill(NaN);
}

/** An example's sheet. `source` credits the figures or says that they are synthetic. */
export function exampleSheet(
  name: string,
  source: string,
  formats: Readonly<Record<string, Format>>,
  rows: readonly (readonly Cell[])[],
): ResultSheet {
  return { name, tables: [tableOfRows(formats, rows, { footnotes: [source] })] };
}
