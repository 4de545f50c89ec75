import { Arguments } from "../../functions/declare/parameter";
import type { Declaration } from "../../functions/declare/declaration";
import { isList, isObject, wrongKind } from "../../functions/declare/library-input";
import { OUT_OF_RANGE } from "../../functions/edge/cells";
import { InputError, NoSolutionError } from "../../models/errors";

export type Library<Functions> = {
  readonly [Name in keyof Functions]: Functions[Name] extends Declaration<infer Input, infer Result>
    ? (input: Input) => Result
    : never;
};

/** The functions of one prefix, each taking an object of named values. */
export function libraryOf<Functions extends Record<string, Declaration>>(prefix: {
  readonly functions: Functions;
}): Library<Functions> {
  const entries = Object.entries(prefix.functions).map(([name, declaration]) => [
    name,
    (input: unknown) => run(declaration, input),
  ]);
  return Object.freeze(Object.fromEntries(entries));
}

function run({ parameters, inLibrary }: Declaration, input: unknown): unknown {
  if (!isObject(input) || isList(input))
    throw wrongKind("The input", input, "an object of named values");
  const args = new Arguments(parameters, input);
  const result = inLibrary(args);
  // A misspelt name would otherwise leave a default in its place.
  for (const name of Object.keys(input)) {
    if (args.asked.includes(name)) continue;
    const names = [...new Set(args.asked)].join(", ");
    throw new InputError(`${name} is not an input here. The inputs are ${names}`);
  }
  if (!isAllFinite(result)) throw new NoSolutionError(OUT_OF_RANGE.message);
  return result;
}

function isAllFinite(result: unknown): boolean {
  if (typeof result === "number") return Number.isFinite(result);
  return !isObject(result) || Object.values(result).every(isAllFinite);
}
