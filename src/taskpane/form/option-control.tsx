import { Checkbox, Input, Select } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { NumberOption, Option, OptionValue, OptionValues } from "../../jobs/frame/options";
import { type ControlProps, Labelled, selectOptions } from "../components/controls";
import { optionFault } from "../session/choices";
import { numberFault, numberOfText, textOfNumber } from "./number-text";

/** A label or a choice longer than this does not fit in its half of the pane. */
const SHORT_TEXT = 24;

interface OptionControlProps {
  readonly option: Option;
  readonly values: OptionValues;
  readonly sheetNames: readonly string[];
  readonly onChange: (value: OptionValue | undefined) => void;
}

export function OptionControl(props: OptionControlProps): ReactElement {
  const { option, values } = props;
  const fault = optionFault(option, values);
  return (
    <Labelled
      label={option.label}
      help={option.help}
      fault={fault && option.kind === "number" ? numberFault(option, values[option.key]) : fault}
      layout={layoutOf(option)}
    >
      {(control) => <Control {...props} control={control} />}
    </Labelled>
  );
}

function layoutOf(option: Option): "beside" | "stacked" | "tick" {
  if (option.kind === "switch") return "tick";
  return option.kind === "choice" && option.choices.some(({ label }) => label.length > SHORT_TEXT)
    ? "stacked"
    : "beside";
}

function Control(props: OptionControlProps & { control: ControlProps }): ReactElement {
  const { option, values, sheetNames, onChange, control } = props;
  const given = values[option.key] as OptionValue | undefined;
  const value = given ?? option.default;
  switch (option.kind) {
    case "choice":
      return (
        <Select
          {...control}
          size="small"
          value={String(value)}
          onChange={(_, data) => onChange(data.value)}
        >
          {!option.choices.some((choice) => choice.value === value) && (
            <option>{String(value)}</option>
          )}
          {selectOptions(option.choices)}
        </Select>
      );
    case "switch":
      return (
        <Checkbox
          {...control}
          checked={value === true}
          onChange={(_, { checked }) => onChange(checked === true)}
        />
      );
    case "number":
      return <NumberInput control={control} option={option} value={given} onChange={onChange} />;
    case "date":
      return (
        <Input
          {...control}
          size="small"
          placeholder="yyyy-mm-dd"
          value={String(given ?? "")}
          onChange={(_, data) => onChange(data.value || undefined)}
        />
      );
    case "text":
      return (
        <>
          <Input
            {...control}
            size="small"
            list={option.namesTable ? `${control.id}sheets` : undefined}
            placeholder={option.default || "Not set"}
            value={String(given ?? "")}
            onChange={(_, data) => onChange(data.value || undefined)}
          />
          {option.namesTable && (
            <datalist id={`${control.id}sheets`}>
              {sheetNames.map((name) => (
                <option key={name} value={name} />
              ))}
            </datalist>
          )}
        </>
      );
  }
}

interface NumberInputProps extends Pick<OptionControlProps, "onChange"> {
  readonly control: ControlProps;
  readonly option: NumberOption;
  readonly value: OptionValue | undefined;
}

function NumberInput({ control, option, value, onChange }: NumberInputProps): ReactElement {
  // While it is typed, "0.50" must not turn into "0.5", nor "" into the default.
  const [draft, setDraft] = useState<string>();
  return (
    <Input
      {...control}
      size="small"
      inputMode="decimal"
      contentAfter={{
        id: `${control.id}unit`,
        children: option.rule.decimal ? "%" : "",
        style: { fontSize: "inherit" },
      }}
      aria-labelledby={`${control["aria-labelledby"]} ${control.id}unit`}
      placeholder={textOfNumber(option, option.default) || "Not set"}
      value={draft ?? textOfNumber(option, value ?? option.default)}
      onChange={(_, data) => {
        setDraft(data.value);
        onChange(numberOfText(option, data.value));
      }}
      onBlur={() => setDraft(undefined)}
    />
  );
}
