import * as fields from "../../src/jobs/shared/fields";
import { vocabulary } from "../../src/jobs/shared/vocabulary";
import type { TableSpec } from "../../src/table/field";
import type { Cell, Grid } from "../../src/table/grid";
import type { DateColumn, Inputs, NumberInput } from "../../src/table/inputs";
import { readInputs } from "../../src/table/read-inputs";
import type { Binding } from "../../src/table/setup";
import { grid } from "../support/jobs";

export const SEED = 20_140_331;

/** The fields of a Merton solve, of which only equity is needed, so that tables can be small. */
export const merton: TableSpec = {
  fields: [
    fields.bank,
    fields.date,
    fields.equity,
    fields.equityVol,
    fields.debt,
    fields.rate,
    fields.horizon,
    fields.drift,
    fields.assetPayout,
    fields.pd,
  ],
  vocabulary,
  needs: [[["equity"]]],
};

export const joining: TableSpec = {
  fields: [
    fields.bank,
    fields.date,
    fields.equity,
    ...[fields.debt, fields.assets, fields.bookEquity, fields.deposits, fields.rate].map(
      (field) => ({ ...field, joinable: true }),
    ),
  ],
  vocabulary,
  needs: [[["equity"]]],
  wideField: "equity",
};

export function sheet(rows: Cell[][], extras: Partial<Grid> = {}): Grid {
  return { ...grid(rows), ...extras };
}

/** A text file, with its cells parted by "|". */
export function text(lines: string[], name = "data.csv", delimiter = ";"): Grid {
  return sheet(
    lines.map((line) => line.split("|")),
    { name, origin: "text", delimiter },
  );
}

interface Given {
  spec?: TableSpec;
  answers?: Record<string, string>;
  bindings?: Record<string, Binding>;
}

/** The inputs, with each field's columns typed as a test expects them. */
function byKind(inputs: Inputs) {
  return {
    ...inputs,
    has: (key: string) => inputs.columns(key).length > 0,
    numbers: (key: string) => inputs.columns(key)[0] as NumberInput,
    dates: (key: string) => inputs.columns(key)[0] as DateColumn,
  };
}

export function read(
  grids: Grid | Grid[],
  { spec = merton, answers = {}, bindings = {} }: Given = {},
) {
  const { reading, inputs } = readInputs([grids].flat(), spec, { answers, bindings });
  const open = reading.decisions.filter(({ chosen }) => chosen === undefined);
  const clean = () => {
    if (!inputs) throw new Error([...reading.problems, ...open].map((one) => one.text).join("\n"));
    return byKind(inputs);
  };
  const rows = () => Array.from({ length: clean().rowCount }, (_, row) => row);
  return {
    reading,
    isRefused: inputs === undefined,
    inputs: clean,
    questions: open.map(({ id }) => id),
    problems: reading.problems.map((problem) => problem.text),
    warnings: reading.warnings.join("\n"),
    said: (id: string) => reading.decisions.find((decision) => decision.id === id)?.text,
    column: (key: string) => (reading.bindings[key] as { column?: string }).column,
    numbers: (key: string) => Array.from(clean().numbers(key).values),
    faults: (key: string) => rows().map((row) => clean().numbers(key).fault(row)?.message),
    banks: () => clean().banks!.values,
    dates: () =>
      Array.from(clean().dates("date").values, (day) =>
        Number.isNaN(day) ? null : new Date(day * 864e5).toISOString().slice(0, 10),
      ),
    carried: () =>
      Object.fromEntries(
        clean()
          .carried()
          .map(({ header, values }) => [header, Array.from(values)]),
      ),
  };
}

/** One column beside a bank and an equity. */
export function withColumn(header: string, cells: Cell[], extras: Partial<Grid> = {}): Grid {
  return sheet(
    [["bank", "equity", header], ...cells.map((cell, row) => [`Bank ${row + 1}`, 100, cell])],
    extras,
  );
}
