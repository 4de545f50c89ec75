import { type Command, InvalidArgumentError, Option as Flag } from "commander";
import type { Job } from "../../jobs/frame/job";
import {
  isRequired,
  type Option,
  type OptionValue,
  type OptionValues,
} from "../../jobs/frame/options";
import { formatCell } from "../../jobs/layout/formats";
import type { Field, Need } from "../../table/field";
import { readTypedDate, readTypedNumber } from "../../table/text/typed-value";
import { checkNamespace } from "../excel/deployment";
import { asArgument } from "./errors";

/** What the flags that come from a job's declaration were given. */
export interface JobFlags {
  /** By field key. Only a `many` field has more than one text. */
  readonly fields: Readonly<Record<string, readonly string[]>>;
  readonly options: OptionValues;
}

export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

export function flagWith(key: string, value: OptionValue): string {
  if (typeof value !== "boolean") return `${flagOf(key)} ${quoteArgument(String(value))}`;
  return value ? flagOf(key) : flagOf(key).replace("--", "--no-");
}

export function collect(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

function fieldFlag(field: Field): Flag {
  const takes = field.many ? "columns" : field.constant ? "column|value" : "column";
  const absent = field.absent === undefined ? "" : ` Without it: ${field.absent}.`;
  const flag = new Flag(`${flagOf(field.key)} <${takes}>`, field.help + absent);
  return flag.helpGroup("Inputs:").argParser((text, earlier?: string[]) => {
    if (earlier && !field.many) throw new InvalidArgumentError("It is given twice.");
    return collect(text, earlier);
  });
}

function optionHelp(option: Option): string {
  const sentences = isRequired(option) ? ["Required.", option.help] : [option.help];
  if (option.kind === "choice") {
    sentences.push(`${option.choices.map(({ value, label }) => `${value}: ${label}`).join("; ")}.`);
  }
  if (option.when) {
    const { option: other, is: values } = option.when;
    sentences.push(`Only with ${values.map((value) => flagWith(other, value)).join(" or ")}.`);
  }
  if (option.default !== undefined && option.kind !== "switch") {
    const isShare = option.kind === "number" && option.rule.decimal;
    const shown = isShare
      ? `${formatCell(Number(option.default) * 100, "general")}%`
      : option.default;
    sentences.push(`Default: ${shown}.`);
  }
  return sentences.join(" ");
}

function optionFlags(option: Option): Flag[] {
  const name = flagOf(option.key);
  const help = optionHelp(option);
  switch (option.kind) {
    case "switch": {
      const off = new Flag(flagWith(option.key, false), `Turns off ${name}.`);
      return [
        new Flag(name, option.default ? `${help} On by default.` : help),
        off.hideHelp(!option.default),
      ];
    }
    case "text":
      return [new Flag(`${name} <${option.namesTable ? "text|file|sheet" : "text"}>`, help)];
    case "date":
      return [
        new Flag(`${name} <date>`, help).argParser((text) => {
          asArgument(() => readTypedDate(name, text));
          return text;
        }),
      ];
    case "choice":
      return [
        new Flag(`${name} <choice>`, help).argParser((text) => {
          const values = option.choices.map(({ value }) => value);
          const chosen = values.find((value) => value.toLowerCase() === text.toLowerCase());
          if (chosen !== undefined) return chosen;
          throw new InvalidArgumentError(`It must be one of ${values.join(", ")}.`);
        }),
      ];
    case "number":
      return [
        new Flag(`${name} <number>`, help).argParser((text) =>
          asArgument(() => readTypedNumber(flagOf(option.key), text, option.rule)),
        ),
      ];
  }
}

/** Gives the command a flag for each field and option. Returns a way to read them once parsed. */
export function addJobFlags(command: Command, job: Job): () => JobFlags {
  const fields = job.fields.map((field) => ({ key: field.key, flags: [fieldFlag(field)] }));
  const options = job.options.map((option) => ({
    key: option.key,
    flags: optionFlags(option).map((flag) => flag.helpGroup("Method:")),
  }));
  for (const { flags } of [...fields, ...options]) flags.forEach((flag) => command.addOption(flag));

  const given = <Value>(declared: typeof fields): Record<string, Value> =>
    Object.fromEntries(
      declared
        .map(({ key, flags }) => [key, command.getOptionValue(flags[0].attributeName())])
        .filter(([, value]) => value !== undefined),
    );
  return () => ({ fields: given(fields), options: given(options) });
}

export function describeNeed(need: Need): string {
  return need.map((keys) => keys.map(flagOf).join(" and ")).join(", or ");
}

/** Text as it can be pasted into a command line. Double quotes suit the most shells. */
export function quoteArgument(text: string): string {
  if (/^[\w./:=%+-]+$/.test(text)) return text;
  return /["$`\\!]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
}

export function namespaceFlag(
  help = "The umbrella namespace that the add-in was deployed with, if any, for live formulas.",
): Flag {
  return new Flag("--namespace <name>", help).argParser((name) => {
    asArgument(() => checkNamespace(name));
    return name;
  });
}
