import type { Rule } from "../../models/rules";
import { type Argument, isLeftOut, readChoice, readScalar } from "../edge/ranges";
import { readSample, readSeries } from "../edge/series";
import {
  checkSameLength,
  choiceOf,
  isList,
  listOf,
  numberOf,
  type Numbers,
  numbersOf,
} from "./library-input";
import { type Arguments, Kind } from "./parameter";

// The kinds of parameter that functions of any prefix can use.

/** One number. In a row-wise function, a cell or a range with one for each bank. */
export function number(rule: Rule): Kind<number, number> {
  return new Kind({
    aligned: { as: "number", rule },
    fromCells: (name, args) => readScalar(name, args.get(name), rule),
    fromLibrary: (name, args) => numberOf(name, args.get(name), rule),
  });
}

/** One of a few words, and `omitted` if left out. A cell may have it in any letter case. */
export function choice<Choice extends string>(
  choices: readonly Choice[],
  omitted: NoInfer<Choice>,
): Kind<Choice | undefined, Choice> {
  return new Kind({
    isOptional: true,
    shownDefault: `"${omitted}"`,
    isText: true,
    fromCells: (name, args) => readChoice(name, args.get(name), choices, omitted),
    fromLibrary: (name, args) =>
      args.get(name) === undefined ? omitted : choiceOf(name, args.get(name), choices),
  });
}

/** True or false, and false if left out. A cell may also hold 1 or 0. */
export const flag = new Kind<boolean | undefined, boolean>({
  isOptional: true,
  shownDefault: "FALSE",
  fromCells: (name, args) =>
    ["TRUE", "1"].includes(readChoice(name, args.get(name), ["TRUE", "FALSE", "1", "0"], "FALSE")),
  fromLibrary: (name, args) =>
    args.get(name) !== undefined && choiceOf(name, args.get(name), [true, false]),
});

/** Numbers in no order. A range may have any shape, and its blanks are skipped. */
export function sample(rule: Rule): Kind<Numbers, Float64Array> {
  return new Kind({
    fromCells: (name, args) => readSample(name, args.get(name), rule),
    fromLibrary: (name, args) => numbersOf(name, args.get(name), rule),
  });
}

/** A number for each date, oldest first. All the series of a function cover the same dates. */
export function series(rule: Rule): Kind<Numbers, Float64Array> {
  return new Kind({
    aligned: { as: "series", rule },
    fromCells: (name, args) => args.once(readEverySeries)[name],
    fromLibrary: (name, args) => numbersOf(name, args.get(name), rule),
  });
}

/** A series as long as the function's first argument, or one number for all of its dates. */
export function seriesOrConstant(rule: Rule): Kind<Numbers | number, Float64Array> {
  return new Kind({
    aligned: { as: "series", rule },
    fromCells: (name, args) => args.once(readEverySeries)[name],
    fromLibrary: (name, args) => {
      const [firstName, first] = firstList(args);
      const value = args.get(name);
      if (!isList(value)) return new Float64Array(first.length).fill(numberOf(name, value, rule));
      const values = numbersOf(name, value, rule);
      checkSameLength({ [firstName]: first, [name]: values });
      return values;
    },
  });
}

/** The first argument given to the library, which sets the length of the lists beside it. */
export function firstList(args: Arguments<unknown>): [name: string, list: unknown[]] {
  const [name] = Object.keys(args.parameters);
  return [name, listOf(name, args.get(name))];
}

function readEverySeries(args: Arguments<Argument>): Record<string, Float64Array> {
  const ranges = Object.entries(args.parameters).flatMap(([name, { aligned, isOptional }]) => {
    if (aligned?.as !== "series" || (isOptional && isLeftOut(args.get(name)))) return [];
    return [[name, args.get(name), aligned.rule] as const];
  });
  return Object.fromEntries(readSeries(...ranges).map((values, i) => [ranges[i][0], values]));
}
