import { type ReactElement, useState } from "react";
import type { Field } from "../../table/field";
import type { Reading } from "../../table/inputs";
import { type Binding, UNBOUND } from "../../table/setup";
import { SectionWithHelp } from "../components/controls";
import { Fold } from "../components/layout";
import { Message } from "../components/status";
import { sentence } from "../messages";
import type { FormProps } from "../session/job-session";
import { FieldControl } from "./field-control";
import { startsFolded } from "./field-sources";

/** Where each of the job's fields comes from. */
export function FieldsSection(props: FormProps & { reading: Reading }): ReactElement {
  const { session, state, reading } = props;
  const { job } = session;
  // A control stays on its side of the fold once it is used, so that it keeps the focus.
  const [keptFolded, setKeptFolded] = useState<Readonly<Record<string, boolean>>>({});
  const bindingOf = ({ key }: Pick<Field, "key">): Binding =>
    state.choices.setup.bindings[key] ?? reading.bindings[key] ?? UNBOUND;
  const isBound = (field: Pick<Field, "key">): boolean => bindingOf(field).kind !== "none";
  const folded = job.fields.filter(
    (field) => keptFolded[field.key] ?? startsFolded(field, job.needs, (key) => isBound({ key })),
  );
  const shown = job.fields.filter((field) => !folded.includes(field));

  // A problem is shown once: at the first field that it names, an unbound one if there is one.
  // That goes by the reading, or the problem would jump to the next field while it is corrected.
  const fieldFor = ({ fields }: Reading["problems"][number]): Field | undefined => {
    const named = fields.flatMap((key) => shown.filter((field) => field.key === key));
    return named.find(({ key }) => (reading.bindings[key]?.kind ?? "none") === "none") ?? named[0];
  };
  const problemsAt = (field: Field | undefined): string[] =>
    reading.problems.filter((problem) => fieldFor(problem) === field).map(({ text }) => text);

  const control = (field: Field): ReactElement => (
    <FieldControl
      key={field.key}
      job={job}
      field={field}
      binding={bindingOf(field)}
      tables={reading.tables}
      sheetNames={state.sheetNames}
      fault={
        unfinishedFault(bindingOf(field)) ??
        (problemsAt(field).map(sentence).join(" ") || undefined)
      }
      onChange={(binding) => {
        setKeptFolded({ ...keptFolded, [field.key]: folded.includes(field) });
        void session.bind(field.key, binding);
      }}
    />
  );
  const inUse = folded.filter(isBound).length;
  return (
    <SectionWithHelp title="Columns">
      {problemsAt(undefined).map((text) => (
        <div key={text} data-blocks-run tabIndex={-1}>
          <Message level="error">{text}</Message>
        </div>
      ))}
      {shown.map(control)}
      {folded.length > 0 && reading.tables.length > 0 && (
        <Fold title={`More columns${inUse > 0 ? ` (${inUse} in use)` : ""}`}>
          {folded.map(control)}
        </Fold>
      )}
    </SectionWithHelp>
  );
}

/** Replaces the reading's message for a half-made choice, which would name a column "". */
function unfinishedFault(binding: Binding): string | undefined {
  if (!Object.values(binding).includes("")) return undefined;
  if (binding.kind === "constant") return "Type the value.";
  return binding.kind === "defaultPoint" ? "Choose both columns." : "Choose the column.";
}
