import { jobs } from "../../src/jobs/catalog";
import { gridOfTable } from "../support/grid-of-table";
import type { Job } from "../../src/jobs/frame/job";
import { mainTable } from "../../src/jobs/frame/result";
import { runJob } from "../../src/jobs/frame/run";
import type { Cell, Grid } from "../../src/table/grid";
import { readInputs } from "../../src/table/read-inputs";
import { emptySetup } from "../../src/table/setup";
import { cleanForm, type Column, type Form, messyForms } from "./messy-forms";
import { sheet } from "./support";

function prepare(job: Job) {
  const example = job.example();
  const [table] = example.sheet.tables;
  const setup = example.setup?.("Data") ?? emptySetup;
  const carried = readInputs([gridOfTable("Data", table)], job, setup).inputs!.carried();
  const columns = table.columns.map(({ header, values, format }, index): Column => {
    const order = job.fields.findIndex(({ key }) => key === carried[index].field);
    const field = order < 0 ? undefined : { ...job.fields[order], order };
    return { header, cells: Array.from(values), isDate: format === "date", field };
  });
  // Columns that the example's own setup names keep their headers.
  const named = JSON.stringify(setup.bindings);
  const gridOf = (form: Form): Grid => {
    const isRenaming = /names|symbols/.test(form.name);
    const given = columns.map((column) =>
      isRenaming && named.includes(`"${column.header}"`) ? { ...column, field: undefined } : column,
    );
    const { rows, ...extras } = form.write(given);
    return sheet(rows as Cell[][], extras);
  };
  const inputsOf = (grid: Grid) => {
    const { reading, inputs } = readInputs([grid], job, setup);
    if (!inputs) return [...reading.problems, ...reading.decisions.filter(({ chosen }) => !chosen)];
    return job.fields
      .filter(({ key }) => inputs.columns(key).length > 0)
      .map(({ key }) => [key, ...inputs.columns(key).map(({ values }) => values.join())].sort());
  };
  const run = (grid: Grid) => runJob(job, [grid], setup, example.options ?? {});
  return { columns, gridOf, inputsOf, run };
}

describe.each(jobs.map((job) => [job.id, job] as const))("the example of %s", (_, job) => {
  const { columns, gridOf, inputsOf, run } = prepare(job);
  const clean = gridOf(cleanForm);
  const expected = inputsOf(clean);

  test.each(messyForms.map((form) => [form.name, form] as const))(
    "reads the same with %s",
    (_name, form) => {
      expect(inputsOf(gridOf(form))).toEqual(expected);
    },
  );

  test("gives the same result from a text file with decimal commas", () => {
    const figures = (grid: Grid) =>
      mainTable(run(grid)).columns.map(({ values }) => Array.from(values).join());
    expect(
      figures(gridOf(messyForms.find(({ name }) => name.startsWith("decimal commas"))!)),
    ).toEqual(figures(clean));
  });

  const fraction = columns.findIndex(({ field }) => field?.key === "rate" || field?.key === "roa");
  if (fraction < 0) return;
  test("names the cause when percentages do not say so", () => {
    const rows = clean.rows.map((row, index) =>
      row.map((cell, at) => (index > 0 && at === fraction ? (cell as number) * 100 : cell)),
    );
    expect(() => run({ ...clean, rows })).toThrow("looks like percentages");
  });
});
