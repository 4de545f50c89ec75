import type { Field, TableSpec } from "../../table/field";
import type {
  Column,
  DateColumn,
  Inputs,
  KeyedColumn,
  NumberColumn,
  TextColumn,
} from "../../table/inputs";

/** A field of numbers, on the main table's rows. */
export interface NumberInput extends NumberColumn {
  readonly key: string;
  /** It comes from another table than the main one. */
  readonly isJoined: boolean;
  /** The same field on its own table's rows, for a job that matches dates itself. */
  readonly source: KeyedColumn;
  /** The rows of its own table that matched no main row, as "bank, date". */
  unmatched(): string[];
}

/** What every job's inputs have, whatever its fields. */
export type MainTable = Pick<Inputs, "rowCount" | "moneyUnit" | "carried" | "sourceOf" | "placeOf">;

type ColumnOf<Kind> = Kind extends "text"
  ? TextColumn
  : Kind extends "date"
    ? DateColumn
    : NumberInput;

/** The keys of the needs that can be met in one way only. */
type RequiredKey<Need> = Need extends readonly [readonly (infer Key)[]] ? Key : never;

/** A property for each declared field. It is undefined where the user left the field out. */
export type InputsOf<Spec extends TableSpec> = MainTable & {
  readonly [One in Spec["fields"][number] as One["key"]]: One extends { many: true }
    ? readonly (One["kind"] extends "text" ? TextColumn : NumberColumn)[]
    : | ColumnOf<One["kind"]>
      | (One["key"] extends RequiredKey<Spec["needs"][number]> ? never : undefined);
};

export function inputsOf<Spec extends TableSpec>(spec: Spec, inputs: Inputs): InputsOf<Spec> {
  const table: MainTable = {
    rowCount: inputs.rowCount,
    moneyUnit: inputs.moneyUnit,
    carried: () => inputs.carried(),
    sourceOf: (row) => inputs.sourceOf(row),
    placeOf: (row) => inputs.placeOf(row),
  };
  const columns = spec.fields.map((field) => [field.key, columnFor(field, inputs)]);
  return { ...Object.fromEntries(columns), ...table };
}

function columnFor(
  { key, kind, many }: Field,
  inputs: Inputs,
): Column<unknown> | Column<unknown>[] | NumberInput | undefined {
  if (many) return kind === "text" ? inputs.manyTexts(key) : inputs.manyNumbers(key);
  if (!inputs.has(key)) return undefined;
  if (kind === "text") return inputs.texts(key);
  if (kind === "date") return inputs.dates(key);
  const [column, source] = [inputs.numbers(key), inputs.keyed(key)];
  const isJoined = column.constant === undefined && source.numbers !== column;
  return { ...column, key, isJoined, source, unmatched: () => inputs.unmatched(key) };
}

/** For a field that the job's needs guarantee once their other ways have been ruled out. */
export function required<Input>(input: Input | undefined): Input {
  if (input === undefined) throw new Error("The job read a field that its needs do not guarantee");
  return input;
}
