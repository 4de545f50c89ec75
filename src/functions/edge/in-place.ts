import { allows, type Rule } from "../../models/rules";
import { errorCell, isBlank, readNumber, type ResultCell, unwrapped } from "./cells";
import { type Argument, cellsOf } from "./ranges";

/**
 * Puts what `transform` makes of a range's numbers in their places. A blank stays blank, and a bad
 * cell gives its own error; neither is passed on. A 0 is a blank where the rule forbids it.
 */
export function transformInPlace(
  name: string,
  argument: Argument,
  rule: Rule,
  transform: (values: Float64Array) => ArrayLike<number>,
): ResultCell[][] {
  const numberOrError = (cell: unknown): ResultCell => {
    try {
      if (isBlank(cell) || (unwrapped(cell) === 0 && !allows(rule, 0))) return "";
      return readNumber(name, cell, rule);
    } catch (error) {
      return errorCell(error);
    }
  };
  const rows = cellsOf(argument).map((row) => row.map(numberOrError));
  const values = new Float64Array(rows.flat().filter((cell) => typeof cell === "number"));
  if (values.length === 0) return rows;
  const results = transform(values);
  let next = 0;
  return rows.map((row) => row.map((cell) => (typeof cell === "number" ? results[next++] : cell)));
}
