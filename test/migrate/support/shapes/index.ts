import type { Pointing } from "../../../../src/migrate/setup/pointing";
import { DETOURS } from "./detours";
import { DIVIDENDS } from "./dividends";
import { INPUTS } from "./inputs";
import { MANY } from "./many";
import { OBJECTIVES, SETUPS } from "./setups";
import type { Shape } from "./shape";
import { REFUSALS, VERDICTS } from "./verdicts";

export type { Shape };

/** Workbooks as people build them, with what an audit of each must say. */
export const SHAPES: Shape[] = [
  ...SETUPS,
  ...OBJECTIVES,
  ...INPUTS,
  ...DIVIDENDS,
  ...DETOURS,
  ...VERDICTS,
  ...REFUSALS,
  ...MANY,
];

export const pointingsOf = ({ pointing }: Shape): Pointing[] =>
  pointing ? [{ sheet: "Model", ...pointing }] : [];

/** Those in which a host could make a difference: by its names, Tables, errors, sheets or edits. */
export const HOST_SHAPES: Shape[] = [
  ...SETUPS,
  ...MANY.filter(({ title }) =>
    /last row|row-relative|Table|column|one target|one sum/.test(title),
  ),
  ...[...INPUTS, ...VERDICTS, ...REFUSALS].filter(({ title }) =>
    /kept as|debt as|names|macro|errors or|changed since|completed|^one equation$|product mix/.test(
      title,
    ),
  ),
];
