import type { Preset } from "../../jobs/frame/job";
import { type Binding, emptySetup, type Setup } from "../../table/setup";
import type { Choices, JobDescription } from "../engine/protocol";
import { valuesInForce, withChanges } from "./option-values";

export const noChoices: Choices = { setup: emptySetup, options: {} };

export function hasChoices({ setup, options }: Choices): boolean {
  return Object.keys({ ...setup.bindings, ...setup.answers, ...options }).length > 0;
}

/** What was answered about the field's old column, such as "percent", says nothing of the new. */
export function withBinding(choices: Choices, key: string, binding: Binding): Choices {
  const { setup } = choices;
  const bindings = { ...setup.bindings, [key]: binding };
  // Answers about a joined table go by its position, as in "table2.date", and that may have moved.
  const [before, after] = [setup.bindings, bindings].map(boundTables);
  const moved = before.some((table, at) => after[at] !== table);
  const answers = answersWithout(
    setup,
    (id) => id.startsWith(`${key}.`) || (moved && /^table\d/.test(id)),
  );
  return { ...choices, setup: { bindings, answers } };
}

/** An answer to "rate.column" changes the field's column, with the same effect. */
export function withAnswer(choices: Choices, id: string, value: string): Choices {
  const { setup } = choices;
  const answers = answersWithout(
    setup,
    (other) => id.endsWith(".column") && other.startsWith(id.slice(0, -"column".length)),
  );
  return { ...choices, setup: { ...setup, answers: { ...answers, [id]: value } } };
}

function answersWithout({ answers }: Setup, isVoid: (id: string) => boolean): Setup["answers"] {
  return Object.fromEntries(Object.entries(answers).filter(([id]) => !isVoid(id)));
}

function boundTables(bindings: Setup["bindings"]): string[] {
  return [
    ...new Set(
      Object.values(bindings).flatMap((binding) => ("table" in binding ? [binding.table] : [])),
    ),
  ];
}

export function withSheetRenamed({ setup, options }: Choices, from: string, to: string): Choices {
  const bindings = Object.entries(setup.bindings).map(([key, binding]) => [
    key,
    "table" in binding && binding.table === from ? { ...binding, table: to } : binding,
  ]);
  return { setup: { ...setup, bindings: Object.fromEntries(bindings) }, options };
}

export function withPreset(choices: Choices, preset: Preset): Choices {
  return Object.entries(preset.constants ?? {}).reduce(
    (soFar, [key, text]) => withBinding(soFar, key, { kind: "constant", text }),
    { ...choices, options: withChanges(choices.options, preset.options) },
  );
}

/** The names that the choices give for tables, the main one perhaps among them. */
export function tablesNamed(job: JobDescription, { setup, options }: Choices): string[] {
  const inForce = valuesInForce(job.options, options);
  return [
    ...boundTables(setup.bindings),
    ...job.options.flatMap((option) =>
      option.kind === "text" && option.namesTable && option.key in inForce
        ? [String(inForce[option.key])]
        : [],
    ),
  ];
}

/** The default options, without the values that a preset typed in. */
export function withoutPresets({ setup }: Choices, { presets = [] }: JobDescription): Choices {
  const bindings = Object.entries(setup.bindings).filter(
    ([key, binding]) =>
      binding.kind !== "constant" ||
      !presets.some(({ constants }) => constants?.[key] === binding.text),
  );
  return { setup: { ...setup, bindings: Object.fromEntries(bindings) }, options: {} };
}
