import type { TableSpec } from "../../table/field";
import type {
  DateInput,
  Inputs,
  MainTable,
  NumberColumn,
  NumberInput,
  TextColumn,
} from "../../table/inputs";

type ColumnOf<Kind> = Kind extends "text"
  ? TextColumn
  : Kind extends "date"
    ? DateInput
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
  const { rowCount, moneyUnit, carried, sourceOf, placeOf } = inputs;
  const fields = spec.fields.map(({ key, many }) => {
    const columns = inputs.columns(key);
    return [key, many ? columns : columns.at(0)];
  });
  return { ...Object.fromEntries(fields), rowCount, moneyUnit, carried, sourceOf, placeOf };
}

/** For a field that the job's needs guarantee once their other ways have been ruled out. */
export function required<Input>(input: Input | undefined): Input {
  if (input === undefined) throw new Error("The job read a field that its needs do not guarantee");
  return input;
}
