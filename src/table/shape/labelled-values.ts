import type { Cell } from "../grid";
import { cellText, isBlank, isValue } from "../text/cells";
import { isUnitOfValue } from "../text/heading";
import { filledColumns, type Row } from "./rows";

/** A value with its label, such as "Risk-free rate: 5%". */
export interface LabelledValue {
  readonly label: string;
  readonly value: Cell;
  /** The columns that hold nothing else. A sentence that mentions the value has none. */
  readonly columns: readonly number[];
  /** The column of the label. */
  readonly column: number;
}

/** Each text with what follows it: after a colon or an equals sign, or else in the next cell. */
export function labelledValuesIn(row: Row): LabelledValue[] {
  const filled = filledColumns(row);
  return filled.flatMap((column, at): LabelledValue[] => {
    if (typeof row[column] !== "string") return [];
    const text = cellText(row[column]);
    if (/[:=]./.test(text)) return withinText(text, column);
    const [value, unit] = [row[filled[at + 1]], cellText(row[filled[at + 2]])];
    if (isBlank(value) || isValue(text) || !isValue(value)) return [];
    const label = text.replace(/\s*[:=]$/, "");
    // In "Rate | 5% | T | 2", the T is the next label and not trillions.
    const hasUnit = isUnitOfValue(unit) && !isValue(row[filled[at + 3]]);
    const columns = filled.slice(at, at + (hasUnit ? 3 : 2));
    return [{ label: hasUnit ? `${label} (${unit})` : label, value, column, columns }];
  });
}

/** "Horizon: 2", or "Note: rate = 5%, horizon = 2 years." */
function withinText(text: string, column: number): LabelledValue[] {
  const clauses = text.replace(/\.$/, "").split(/;|[,.] (?=[^:=]*[:=])| and /);
  return clauses.flatMap((clause) => {
    const parts = clause.split(/[:=]/).map((part) => part.trim());
    const [label, value] = parts.slice(-2);
    const isWhole = clauses.length === 1 && parts.length === 2;
    return isValue(value) ? [{ label, value, column, columns: isWhole ? [column] : [] }] : [];
  });
}
