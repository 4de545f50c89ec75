import { Checkbox, Input, makeStyles, Select, tokens } from "@fluentui/react-components";
import type { ComponentProps, ReactElement } from "react";
import type { Field } from "../../table/field";
import type { TableOutline } from "../../table/inputs";
import { type Binding, headersOf, UNBOUND } from "../../table/setup";
import { type ControlProps, Labelled, selectOptions } from "../components/controls";
import { Caption, Fold } from "../components/layout";
import type { JobDescription } from "../engine/protocol";
import {
  longAbsentText,
  type SourceGroup,
  sourceGroups,
  sourcesInTable,
  sourceValue,
  valueInTable,
  WHOLE_TABLE,
} from "./field-sources";

const useStyles = makeStyles({
  checkboxes: {
    position: "relative",
    display: "grid",
    gridTemplateColumns: "repeat(auto-fill, minmax(128px, 1fr))",
    maxHeight: "184px",
    overflowY: "auto",
    border: `1px solid ${tokens.colorNeutralStroke1}`,
    borderRadius: tokens.borderRadiusMedium,
    padding: "2px 0",
    "& input + div": { margin: "4px 8px" },
    "& label": { padding: "4px 0", fontSize: tokens.fontSizeBase200, overflowWrap: "anywhere" },
  },
});

const PLACEHOLDERS: Partial<Record<Field["kind"], string>> = {
  rate: "such as 4%",
  volatility: "such as 30%",
  probability: "such as 1%",
};

interface FieldControlProps {
  readonly job: JobDescription;
  readonly field: Field;
  readonly binding: Binding;
  /** The main table first. */
  readonly tables: readonly TableOutline[];
  readonly sheetNames: readonly string[];
  readonly fault?: string;
  readonly onChange: (binding: Binding) => void;
}

export function FieldControl(props: FieldControlProps): ReactElement | null {
  const { job, field, binding, tables, sheetNames, fault, onChange } = props;
  const [main] = tables as readonly (TableOutline | undefined)[];
  if (!main) return null;
  const mayBeWhole = job.wideField === field.key;
  const groups = sourceGroups(field, binding, { main, sheetNames, mayBeWhole });
  return (
    <Labelled
      label={field.label}
      help={field.help}
      fault={fault}
      layout={field.many ? "stacked" : "beside"}
    >
      {(control) =>
        field.many ? (
          <ColumnCheckboxes {...props} control={control} main={main} />
        ) : (
          <>
            <SourceSelect
              {...control}
              aria-invalid={control["aria-invalid"] && binding.kind !== "constant"}
              groups={groups}
              value={sourceValue(binding, main.name)}
              onPick={onChange}
            />
            <Details {...props} control={control} main={main} />
          </>
        )
      }
    </Labelled>
  );
}

type PartProps = FieldControlProps & {
  readonly control: ControlProps;
  readonly main: TableOutline;
};

/** The further controls that the entry chosen in the first list needs. */
function Details(props: PartProps): ReactElement | null {
  const { field, binding, tables, main, control, onChange } = props;
  const absence = longAbsentText(field);
  if (binding.kind === "none" && absence) return <Caption>Without it: {absence}</Caption>;
  if (binding.kind === "constant") {
    return (
      <Input
        size="small"
        aria-label={`${field.label} value`}
        aria-describedby={control["aria-describedby"]}
        aria-invalid={control["aria-invalid"]}
        placeholder={PLACEHOLDERS[field.kind]}
        value={binding.text}
        onChange={(_, { value }) => onChange({ kind: "constant", text: value })}
      />
    );
  }
  const table = "table" in binding ? tables.find(({ name }) => name === binding.table) : undefined;
  if (!table) return null;
  if (binding.kind === "defaultPoint") {
    const part = (key: "shortTerm" | "longTerm", label: string): ReactElement => (
      <Select
        size="small"
        aria-label={label}
        value={table.headers.includes(binding[key]) ? binding[key] : ""}
        onChange={(_, { value }) => onChange({ ...binding, [key]: value })}
      >
        <option value="" disabled>
          {label}…
        </option>
        {selectOptions(table.headers)}
      </Select>
    );
    return (
      <>
        {part("shortTerm", "Short-term debt")}
        {part("longTerm", "Long-term debt")}
      </>
    );
  }
  if (table === main) return null;
  return (
    <SourceSelect
      aria-label={`${field.label} in “${table.name}”`}
      groups={[{ sources: sourcesInTable(table, WHOLE_TABLE) }]}
      value={valueInTable(binding)}
      onPick={onChange}
    />
  );
}

type SourceSelectProps = ComponentProps<typeof Select> & {
  readonly groups: readonly SourceGroup[];
  readonly onPick: (binding: Binding) => void;
};

function SourceSelect({ groups, onPick, ...select }: SourceSelectProps): ReactElement {
  const all = groups.flatMap(({ sources }) => sources);
  const pick = (picked: string): void => {
    const source = all.find(({ value }) => value === picked);
    if (source) onPick(source.binding);
  };
  return (
    <Select {...select} size="small" onChange={(_, { value }) => pick(value)}>
      {!all.some(({ value }) => value === select.value) && (
        <option value={select.value}>Choose a column…</option>
      )}
      {groups.map(({ label, sources }) =>
        label ? (
          <optgroup key={label} label={label}>
            {selectOptions(sources)}
          </optgroup>
        ) : (
          selectOptions(sources)
        ),
      )}
    </Select>
  );
}

/**
 * Any number of columns, folded under the names of those ticked. One that is ticked but gone stays
 * listed, so that it can be unticked.
 */
function ColumnCheckboxes(props: PartProps): ReactElement {
  const { field, binding, tables, sheetNames, main, fault, control, onChange } = props;
  const table = "table" in binding ? binding.table : main.name;
  const ticked = headersOf(binding);
  const headers = [
    ...new Set([...(tables.find(({ name }) => name === table)?.headers ?? []), ...ticked]),
  ];
  const bind = (to: string, columns: readonly string[]): void =>
    onChange(
      columns.length === 0 && to === main.name ? UNBOUND : { kind: "columns", table: to, columns },
    );
  return (
    <Fold
      title={ticked.join(", ") || "None: choose columns"}
      label={field.label}
      keepOpen={fault !== undefined}
    >
      {field.joinable && sheetNames.length > 1 && (
        <Select
          size="small"
          aria-label={`Sheet of ${field.label}`}
          value={table}
          onChange={(_, { value }) => bind(value, [])}
        >
          {[...new Set([main.name, table, ...sheetNames])].map((name) => (
            <option key={name} value={name}>
              {name === main.name ? "On this sheet" : `From sheet “${name}”`}
            </option>
          ))}
        </Select>
      )}
      <div
        role="group"
        aria-labelledby={control["aria-labelledby"]}
        aria-describedby={control["aria-describedby"]}
        className={useStyles().checkboxes}
      >
        {headers.map((header) => (
          <Checkbox
            key={header}
            label={header}
            checked={ticked.includes(header)}
            onChange={(_, { checked }) =>
              bind(
                table,
                headers.filter((other) => (other === header ? checked : ticked.includes(other))),
              )
            }
          />
        ))}
      </div>
    </Fold>
  );
}
