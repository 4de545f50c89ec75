import type { Fault } from "../../models/errors";
import { allows, anyNumber, faultOf, notNumberFault } from "../../models/rules";
import { sortOf, type Source } from "../bind/source";
import type { NumberColumn } from "../inputs";
import { createMemo } from "../memo";
import { cellText, missingFault } from "../text/cells";
import { type DecimalMark, readNumberText } from "../text/number-text";
import { allowsUnit, shift } from "../text/units";
import { quoted } from "../wording";
import type { WrittenNumbers } from "./written-numbers";

/** How a column's written numbers become the job's. */
interface Scaling {
  /** The power of ten of a bare number. */
  readonly places: number;
  /** The power of ten of the result: the run's money unit, or 0. */
  readonly target: number;
  /** 12 for months that are wanted as years. */
  readonly divisor: number;
}

export interface ReadNumbers extends Scaling {
  readonly source: Source;
  readonly mark: DecimalMark;
  readonly written: WrittenNumbers;
}

const scaledColumns = /* @__PURE__ */ createMemo<Float64Array>();

function scaledValues({ written, places, target, divisor }: ReadNumbers): Float64Array {
  if (places === 0 && target === 0 && divisor === 1) return written.values;
  return scaledColumns(written, `${places} ${target} ${divisor}`, () =>
    written.values.map(
      (value, row) => shift(value, (written.ownUnit?.[row] ? 0 : places) - target) / divisor,
    ),
  );
}

export function numberColumn(read: ReadNumbers): NumberColumn {
  const { source, written, places } = read;
  const { rule = anyNumber } = source.field;
  const scaled = scaledValues(read);
  // A copy, so that a job that sorts or fills it cannot spoil the next reading.
  const values = new Float64Array(scaled.length);
  for (let row = 0; row < values.length; row++)
    values[row] = allows(rule, scaled[row]) ? scaled[row] : NaN;
  return {
    header: source.column.header,
    values,
    fault: (row) => {
      if (allows(rule, scaled[row])) return undefined;
      if (Number.isNaN(scaled[row])) return unreadableFault(read, row);
      // "Did you mean 80%?" is no help with a figure that was read as a percentage.
      const isBare = places === 0 && !written.ownUnit?.[row];
      return faultOf(source.faultName, scaled[row], isBare ? rule : { ...rule, decimal: false });
    },
  };
}

function unreadableFault({ source, mark }: ReadNumbers, row: number): Fault {
  const { faultName: name, field, column } = source;
  const cell = column.cells[row];
  const missing = missingFault(name, cell);
  if (missing) return missing;
  const text = cellText(cell);
  const number = typeof cell === "string" ? readNumberText(text) : undefined;
  if (!number)
    return notNumberFault(name, typeof cell === "boolean" ? cell : quoted(text).slice(1, -1));
  return allowsUnit(sortOf(field), number.unit)
    ? {
        cause: `${name} has another decimal mark`,
        message: `${name} is ${quoted(text)}, but its column is read with a decimal ${mark}; write it like the others`,
      }
    : {
        cause: `${name} has the wrong unit`,
        message: `${name} is ${quoted(text)}; it must be ${field.kind === "money" ? "an amount of money" : "a decimal or a percentage"}`,
      };
}
