import { pick } from "../../../math/vectors";
import type { Inputs } from "../../../table/inputs";
import type { Format, ResultColumn } from "../../frame/result";
import { moneyHeader, withInputColumns } from "../../frame/tables";
import type { Timelines } from "./timelines";

type NumberColumnMaker = (
  header: string,
  values: Float64Array | undefined,
  format: Format,
) => ResultColumn[];

/** Makes a column, or none where there are no values. Money gets its unit in the header. */
export function columnMaker(inputs: Inputs): NumberColumnMaker {
  return (header, values, format) =>
    values
      ? [{ header: format === "money" ? moneyHeader(header, inputs) : header, values, format }]
      : [];
}

/**
 * `bank` and `date`, the input's other columns, then the job's. The columns of the `restated` fields
 * are left out, so that the next job finds each figure once. `rows` picks from the input's rows.
 */
export function datedColumns(
  inputs: Inputs,
  { names, days }: Timelines,
  restated: readonly string[],
  added: readonly ResultColumn[],
  rows?: readonly number[],
): ResultColumn[] {
  const keys: ResultColumn[] = [
    { header: "bank", values: rows ? rows.map((row) => names[row]) : names, format: "text" },
    { header: "date", values: rows ? pick(days, rows) : days, format: "date" },
  ];
  const all = withInputColumns(inputs, [...keys, ...added]);
  const kept = inputs.carried().flatMap(({ field, values }, index) => {
    if (field !== undefined && ["bank", "date", ...restated].includes(field)) return [];
    return [rows ? { ...all[index], values: rows.map((row) => values[row]) } : all[index]];
  });
  return [...keys, ...kept, ...added];
}
