import type { Field } from "../../table/field";
import type { Reading } from "../../table/inputs";
import type { Binding } from "../../table/setup";
import { counted } from "../../table/wording";
import type { Job } from "./job";
import type { Option, Options } from "./options";
import type { JobResult, ResultSheet } from "./result";
import { tableOfRows } from "./tables";
import { VERSION } from "./version";

/** The sheet that records how a result was made, so that it can be checked and made again. */
export function auditSheet(
  job: Job,
  reading: Reading,
  options: Options,
  result: JobResult,
): ResultSheet {
  const section = (title: string, rows: readonly (readonly string[])[]): ResultSheet["tables"] =>
    rows.length > 0 ? [tableOfRows({ item: "text", setting: "text" }, rows, { title })] : [];
  const inputs = job.fields.flatMap((field) => {
    const source = describeBinding(field, reading.bindings[field.key]);
    return source === undefined ? [] : [[field.key, source]];
  });
  const settings = job.options
    .filter((option) => options.applies(option) && options.has(option.key))
    .map((option) => [option.key, describeOption(option, options)]);

  return {
    name: `${job.id[0].toUpperCase()}${job.id.slice(1)} record`,
    title: `${job.title}: record of the run`,
    lines: [result.headline, ...result.notes.map((note) => note.text)],
    tables: [
      ...section("Run", [
        ["Solvent version", VERSION],
        ["job", job.id],
        ["time", `${new Date().toISOString().slice(0, 16).replace("T", " ")} UTC`],
        ...reading.tables.map((table) => [
          "table",
          `${table.name}, ${counted(table.rowCount, "row")}`,
        ]),
      ]),
      ...section("Inputs", inputs),
      ...section("Options", settings),
      ...section("How the tables were read", [
        ...reading.decisions.map(({ id, chosen, text }) => [`${id}=${chosen}`, text]),
        ...reading.warnings.map((warning) => ["warning", warning]),
      ]),
      ...section(
        "Rows that failed",
        result.failures.map(({ cause, rows }) => [counted(rows.length, "row"), cause]),
      ),
    ],
  };
}

export function describeBinding(field: Field, binding: Binding | undefined): string | undefined {
  switch (binding?.kind) {
    case "column":
      return `column "${binding.column}" of ${binding.table}`;
    case "columns":
      return `columns ${binding.columns.map((column) => `"${column}"`).join(", ")} of ${binding.table}`;
    case "wide":
      return `all of ${binding.table}`;
    case "defaultPoint":
      return `"${binding.shortTerm}" plus half of "${binding.longTerm}" of ${binding.table}`;
    case "constant":
      return `typed as ${binding.text}`;
    default:
      return field.absent === undefined ? undefined : `not given: ${field.absent}`;
  }
}

function describeOption(option: Option, options: Options): string {
  const value = options.value(option.key);
  if (option.kind === "switch") return value ? "on" : "off";
  const label =
    option.kind === "choice" && option.choices.find((choice) => choice.value === value)?.label;
  return label ? `${String(value)}: ${label}` : String(value);
}
