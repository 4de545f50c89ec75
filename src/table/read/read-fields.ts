import { type Fault, InputError } from "../../models/errors";
import { defaultPoint } from "../../models/merton/default-risk";
import { anyNumber, check, faultOf } from "../../models/rules";
import { dateColumn } from "../bind/date-column";
import { type BoundTable, type Source, textColumn } from "../bind/source";
import type { Field } from "../field";
import type { Findings } from "../findings";
import type { CarriedColumn, DateColumn, NumberColumn, TextColumn } from "../inputs";
import type { Setup } from "../setup";
import type { TableColumn } from "../shape/table";
import { readYears } from "../text/durations";
import { readTyped, readTypedNumber } from "../text/typed-value";
import { shift } from "../text/units";
import { quoted } from "../wording";
import { carriedScale, carryDates, carryNumbers, carryText } from "./carried";
import type { MoneyUnits } from "./money-units";
import { unitKindOf } from "./parse-numbers";
import { numberColumn, readNumbers, type ScaledSource } from "./read-numbers";

/** One column of a field's values, on the rows of its own table. */
export interface FieldColumn {
  readonly field: Field;
  /** The table that it comes from. */
  readonly bound: BoundTable;
  /** Undefined when the values are typed or derived. */
  readonly column?: TableColumn;
  /** It goes into a derived column, and is not itself the field. */
  readonly isPart?: boolean;
  readonly numbers?: NumberColumn;
  readonly dates?: DateColumn;
  readonly texts?: TextColumn;
  /** At least `rowCount` rows, as a result repeats them. Undefined for a typed value. */
  readonly carry?: (rowCount: number) => CarriedColumn;
  readonly carriedScale?: number;
}

export function readFields(
  tables: readonly BoundTable[],
  fields: readonly Field[],
  bindings: Setup["bindings"],
  findings: Findings,
): { columns: FieldColumn[]; moneyUnit?: string } {
  const sources = tables.flatMap((bound) => bound.sources);
  const { scaled, money } = readNumbers(sources, findings);
  const read = tables.flatMap((bound) =>
    bound.sources.map((source) => readSource(source, bound, scaled.get(source.id), findings)),
  );
  const columns = fields.flatMap((field): FieldColumn[] => {
    const binding = bindings[field.key];
    const own = read.filter((column) => column.field.key === field.key);
    if (binding.kind === "constant")
      return readConstant(field, binding.text, tables[0], money, findings);
    if (binding.kind !== "defaultPoint" || own.length < 2) return own;
    const parts = own.map((part) => ({ ...part, isPart: true }));
    return [...parts, deriveDefaultPoint(field, parts, money, findings)];
  });
  return { columns, moneyUnit: money.name };
}

function readSource(
  source: Source,
  bound: BoundTable,
  read: ScaledSource | undefined,
  findings: Findings,
): FieldColumn {
  const { field, column } = source;
  const base = { field, bound, column };
  if (read)
    return {
      ...base,
      numbers: numberColumn(read),
      carry: (rowCount) => carryNumbers(read, rowCount),
      carriedScale: carriedScale(read),
    };
  if (field.kind === "text") {
    const texts = field.role === "bank" ? bound.banks : textColumn(source);
    return { ...base, texts, carry: (rowCount) => carryText(column, field.key, rowCount) };
  }
  const dates = field.role === "date" ? bound.dates : dateColumn(source, findings);
  if (!dates) return base;
  return { ...base, dates, carry: (rowCount) => carryDates(column, dates, field.key, rowCount) };
}

function deriveDefaultPoint(
  field: Field,
  parts: readonly FieldColumn[],
  money: MoneyUnits,
  findings: Findings,
): FieldColumn {
  const [shortTerm, longTerm] = parts.map((part) => part.numbers as NumberColumn);
  const [short, long] = [shortTerm.header, longTerm.header].map(quoted);
  const weights = { half: 0.5, all: 1 };
  const chosen = findings.decide({
    id: `${field.key}.longTerm`,
    field: field.key,
    choices: { half: "Half of long-term debt (KMV)", all: "All of long-term debt" },
    proposed: "half",
    settled: (share) =>
      share === "half"
        ? `${field.label} read as the KMV default point: ${short} plus half of ${long}`
        : `${field.label} read as a sum: ${short} plus all of ${long}`,
  });
  const { rule = anyNumber } = field;
  const pointAt = (row: number): number =>
    Number.isNaN(shortTerm.values[row] + longTerm.values[row])
      ? NaN
      : defaultPoint(shortTerm.values[row], longTerm.values[row], weights[chosen ?? "half"]);
  const values = shortTerm.values.map((_, row) =>
    faultOf(field.key, pointAt(row), rule) ? NaN : pointAt(row),
  );
  const header = money.name ? `default point (${money.name})` : "default point";
  const fault = (row: number): Fault | undefined =>
    shortTerm.fault(row) ?? longTerm.fault(row) ?? faultOf(field.key, pointAt(row), rule);
  const carry = (): CarriedColumn => ({ header, values, isDate: false, field: field.key });
  return {
    field,
    bound: parts[0].bound,
    numbers: { header, values, fault },
    carry,
    carriedScale: 1,
  };
}

function readConstant(
  field: Field,
  text: string,
  bound: BoundTable,
  money: MoneyUnits,
  findings: Findings,
): FieldColumn[] {
  try {
    if (!field.constant) throw new InputError(`${field.label} needs a column, not one value`);
    const years = field.isDuration ? readYears(text) : undefined;
    const constant =
      field.kind === "money"
        ? typedMoney(field, text, money, findings)
        : readTypedNumber(field.key, String(years ?? text), field.rule);
    const values = new Float64Array(bound.table.sourceRows.length).fill(constant);
    const numbers = { header: field.key, values, constant, fault: () => undefined };
    return [{ field, bound, numbers }];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    findings.refuse(error.message, field.key);
    return [];
  }
}

function typedMoney(field: Field, text: string, money: MoneyUnits, findings: Findings): number {
  const { value, unit } = readTyped(field.key, text, unitKindOf(field));
  if (unit?.scale && !money.name && money.scales.size > 0) {
    throw new InputError(
      `${field.key} is ${quoted(text)}, but the table does not give its money unit; type the amount in the table's own unit`,
    );
  }
  if (unit?.scale === undefined && money.name) {
    findings.warn(
      `${field.label} is typed as ${text} with no unit, and is taken to be in the table's (${money.name}).`,
    );
  }
  const amount = shift(value, (unit?.scale ?? money.scale) - money.scale);
  return check(field.key, amount, field.rule ?? anyNumber);
}
