import { isAbsent } from "../../models/errors";
import type { Column, Inputs, NumberColumn } from "../../table/inputs";

export function optionalNumbers(inputs: Inputs, key: string): NumberColumn | undefined {
  return inputs.has(key) ? inputs.numbers(key) : undefined;
}

/** Whether the field comes from another table than the main one. */
export function isJoined(inputs: Inputs, key: string): boolean {
  const column = optionalNumbers(inputs, key);
  return (
    column !== undefined && column.constant === undefined && inputs.keyed(key).numbers !== column
  );
}

/** A blank is no observation, where a zero or a word is a bad one. */
export function isBlankAt(column: Column<Float64Array>, row: number): boolean {
  return Number.isNaN(column.values[row]) && isAbsent(column.fault(row));
}
