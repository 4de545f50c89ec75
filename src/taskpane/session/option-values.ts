import {
  applies,
  type Option,
  type OptionValue,
  type OptionValues,
  resolveOptions,
} from "../../jobs/frame/options";
import { errorText } from "../error-text";
import type { OptionChanges } from "../job-panel";

export function withChanges(values: OptionValues, changes: OptionChanges): OptionValues {
  const entries = Object.entries({ ...values, ...changes });
  return Object.fromEntries(
    entries.filter((entry): entry is [string, OptionValue] => entry[1] !== undefined),
  );
}

export function withDefaults(declared: readonly Option[], values: OptionValues): OptionValues {
  const entries = declared.map((option) => [option.key, values[option.key] ?? option.default]);
  return withChanges({}, Object.fromEntries(entries));
}

/** Why the job would refuse the option's value, if it would. */
export function optionFault(option: Option, values: OptionValues): string | undefined {
  try {
    resolveOptions([option], withChanges({}, { [option.key]: values[option.key] }));
    return undefined;
  } catch (error) {
    return errorText(error);
  }
}

/** The options that their `when` does not hide. */
export function shownOptions(declared: readonly Option[], values: OptionValues): Option[] {
  const sound = declared.filter((option) => !optionFault(option, values));
  const options = resolveOptions(declared, valuesOf(sound, values));
  return declared.filter((option) => applies(option, options));
}

/** A value that the form hides has no say in a run. */
export function valuesInForce(declared: readonly Option[], values: OptionValues): OptionValues {
  return valuesOf(shownOptions(declared, values), values);
}

function valuesOf(options: readonly Option[], values: OptionValues): OptionValues {
  return withChanges({}, Object.fromEntries(options.map(({ key }) => [key, values[key]])));
}
