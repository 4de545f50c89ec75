import { type Field, identifiesRow, type Need } from "../../table/field";
import type { TableOutline } from "../../table/inputs";
import { type Binding, UNBOUND } from "../../table/setup";

/** An entry in a field's list: where its values could come from. */
interface FieldSource {
  readonly value: string;
  readonly label: string;
  readonly binding: Binding;
}

export interface SourceGroup {
  readonly label?: string;
  readonly sources: readonly FieldSource[];
}

export const WHOLE_TABLE = "The whole table";

/** What the job does without the field, if that is too long to be said inside its list. */
export function longAbsentText({ absent = "" }: Field): string | undefined {
  return absent.length > 18 ? absent : undefined;
}

/** Unbound, and either rarely needed or part of a way to meet needs that are met already. */
export function startsFolded(
  field: Field,
  needs: readonly Need[],
  isBound: (key: string) => boolean,
): boolean {
  if (isBound(field.key)) return false;
  const served = needs.filter((need) => need.flat().includes(field.key));
  const areMet =
    served.length > 0 && served.every((need) => need.some((way) => way.every(isBound)));
  return field.advanced === true || (areMet && !field.many);
}

/** The entry of the first list that stands for the binding. */
export function sourceValue(binding: Binding, main: string): string {
  if ("table" in binding && binding.table !== main) return `sheet:${binding.table}`;
  return valueInTable(binding);
}

/** The entry that stands for the binding among those of its own table. */
export function valueInTable(binding: Binding): string {
  return binding.kind === "column" ? `column:${binding.column}` : binding.kind;
}

/** A table's columns, and under `wholeLabel` the table as a whole, where it may hold one field. */
export function sourcesInTable(table: TableOutline, wholeLabel?: string): FieldSource[] {
  const { name } = table;
  return [
    ...(wholeLabel ? [source(wholeLabel, { kind: "wide", table: name })] : []),
    ...table.headers.map((column) => source(column, { kind: "column", table: name, column })),
  ];
}

/** Everything that the field could be bound to, its present binding always among it. */
export function sourceGroups(
  field: Field,
  binding: Binding,
  offered: { main: TableOutline; sheetNames: readonly string[]; mayBeWhole: boolean },
): SourceGroup[] {
  const { main, sheetNames, mayBeWhole } = offered;
  const table = main.name;
  const present = sourceValue(binding, table);
  const namesDefault = field.absent && field.absent !== "none" && !longAbsentText(field);
  const general = [source(namesDefault ? `None (${field.absent})` : "None", UNBOUND)];
  if (field.constant) general.push(source("Type a value", { kind: "constant", text: "" }));
  if (field.parts) {
    const pair: Binding = { kind: "defaultPoint", table, shortTerm: "", longTerm: "" };
    general.push(source("Short- and long-term debt", pair));
  }
  const others = field.joinable ? sheetNames.filter((name) => name !== table) : [];
  // Where the table is one field, the banks and the dates are along its top and its side.
  const whole = identifiesRow(field) ? "The table's headings" : WHOLE_TABLE;
  const offersWhole = mayBeWhole || present === "wide";
  const groups = [
    { sources: general },
    { label: "On this sheet", sources: sourcesInTable(main, offersWhole ? whole : undefined) },
    {
      label: "From another sheet",
      sources: others.map((name): FieldSource => ({
        value: `sheet:${name}`,
        label: `Sheet “${name}”`,
        binding: { kind: "column", table: name, column: "" },
      })),
    },
  ];
  if (!groups.some(({ sources }) => sources.some(({ value }) => value === present))) {
    general.push({ value: present, label: `${nameOf(binding, table)} (not found)`, binding });
  }
  return groups.filter(({ sources }) => sources.length > 0);
}

function source(label: string, binding: Binding): FieldSource {
  return { value: valueInTable(binding), label, binding };
}

function nameOf(binding: Binding, main: string): string {
  if ("table" in binding && binding.table !== main) return `Sheet “${binding.table}”`;
  return binding.kind === "column" ? binding.column : "The saved choice";
}
