import { InputError } from "../../models/errors";
import { check, type Rule } from "../../models/rules";

interface OptionBase {
  /** Distinct from the job's field keys. The command's flag is its kebab-case form. */
  readonly key: string;
  readonly label: string;
  readonly help: string;
  /** Rarely changed, so folded away in the pane. */
  readonly advanced?: boolean;
  /** Shown only while another option has one of these values. */
  readonly when?: { readonly option: string; readonly is: readonly OptionValue[] };
}

export interface ChoiceOption extends OptionBase {
  readonly kind: "choice";
  readonly choices: readonly { readonly value: string; readonly label: string }[];
  readonly default: string;
}

export interface NumberOption extends OptionBase {
  readonly kind: "number";
  /** With a `decimal` rule, the value is shown as a percentage. */
  readonly rule: Rule;
  /** Without a default it may be left empty. */
  readonly default?: number;
}

export interface SwitchOption extends OptionBase {
  readonly kind: "switch";
  readonly default: boolean;
}

export interface TextOption extends OptionBase {
  readonly kind: "text";
  readonly default?: string;
  /** The text may name a sheet or file, which the host then adds to the run's grids. */
  readonly namesTable?: boolean;
}

export type Option = ChoiceOption | NumberOption | SwitchOption | TextOption;
export type OptionValue = string | number | boolean;
/** By option key. One that is left out takes its default. */
export type OptionValues = Readonly<Record<string, OptionValue>>;

/** A job's options, checked, with their defaults filled in. */
export class Options {
  private readonly values = new Map<string, OptionValue | undefined>();

  constructor(declared: readonly Option[], given: OptionValues) {
    for (const option of declared) {
      const value = given[option.key] ?? option.default;
      if (value !== undefined) checkOption(option, value);
      this.values.set(option.key, value);
    }
    const unknown = Object.keys(given).find((key) => !this.values.has(key));
    if (unknown !== undefined) throw new InputError(`This job has no option "${unknown}"`);
  }

  value(key: string): OptionValue | undefined {
    if (!this.values.has(key)) throw new Error(`The option ${key} is not declared`);
    return this.values.get(key);
  }

  has(key: string): boolean {
    return this.value(key) !== undefined;
  }

  number(key: string): number {
    const value = this.value(key);
    if (typeof value !== "number") throw new InputError(`${key} needs a number`);
    return value;
  }

  /** The value of a choice or text option. */
  text(key: string): string {
    const value = this.value(key);
    if (typeof value !== "string") throw new InputError(`${key} needs a value`);
    return value;
  }

  isOn(key: string): boolean {
    return this.value(key) === true;
  }

  /** False while the option's `when` hides it. */
  applies({ when }: Option): boolean {
    return !when || when.is.some((value) => value === this.value(when.option));
  }
}

function checkOption(option: Option, value: OptionValue): void {
  const refuse = (expected: string): never => {
    throw new InputError(`${option.key} is ${JSON.stringify(value)}; it must be ${expected}`);
  };
  switch (option.kind) {
    case "choice": {
      const allowed = option.choices.map((choice) => choice.value);
      if (!allowed.some((choice) => choice === value)) refuse(`one of ${allowed.join(", ")}`);
      break;
    }
    case "number":
      if (typeof value === "number") check(option.key, value, option.rule);
      else refuse("a number");
      break;
    case "switch":
      if (typeof value !== "boolean") refuse("true or false");
      break;
    case "text":
      if (typeof value !== "string") refuse("text");
  }
}
