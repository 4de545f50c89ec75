import { mean } from "../../math/summary";
import { InputError } from "../../models/errors";
import type { MainTable, NumberInput } from "../../table/inputs";
import { counted, grouped, listed } from "../../table/wording";
import { type ContextOf, defineJob } from "../frame/job";
import type { JobResult, Note, ResultSheet, ResultTable } from "../frame/result";
import { Statuses } from "../frame/statuses";
import { compact, dataSheet, numberColumns, tableOfRows, withInputColumns } from "../frame/tables";
import { info, warning, withNotes } from "../shared/notes";
import { averagesSheet } from "./averages";
import { declaration } from "./declaration";
import { indicatorsExample } from "./example";
import { type Measure, measuresOf } from "./measures";

export const indicatorsJob = defineJob(declaration, indicatorsExample, indicators);

function indicators({ inputs, options }: ContextOf<typeof declaration>): JobResult {
  const notes: Note[] = [];
  const measures = measuresOf(inputs, options, notes);
  if (measures.length === 0) throw new InputError(notes.map(({ text }) => text).join("\n"));
  const joined = [inputs.pd, inputs.dd].find((input) => input?.isJoined);
  const matching = joined && matchingOf(inputs, joined);

  const { rowCount, pd } = inputs;
  const statuses = new Statuses(rowCount);
  statuses.require(...measures.map(({ column }) => column), joined);
  const added = numberColumns(
    inputs,
    measures.map(({ column, format }) => [column.header, column.values, format]),
  );
  const columns = withInputColumns(inputs, [...added, statuses.column()]);
  const reported = compact<Measure>([
    ...measures,
    pd && {
      key: "probability-of-default",
      title: "Probability of default",
      format: "probability",
      column: pd,
    },
  ]);
  const averages = averagesSheet(inputs, reported, notes);

  const names = listed(compact([...added.map(({ header }) => header), joined?.key]), "and", 6);
  const rows = counted(rowCount, "row");
  const headline = compact([
    statuses.okCount === 1
      ? `1 of ${rows} has ${names}.`
      : `${grouped(statuses.okCount)} of ${rows} have ${names}.`,
    statuses.okCount < rowCount && "The others keep what could be calculated.",
  ]).join(" ");
  return {
    sheets: compact([
      dataSheet("indicators", "Indicators", { columns }),
      withNotes(averages, notes),
      matching?.sheet,
    ]),
    headline,
    notes: compact([matching?.note, ...notes]),
    failures: statuses.failures(),
    highlights: [overview(reported)],
  };
}

function overview(measures: readonly Measure[]): ResultTable {
  const known = measures.map(({ column }) => column.values.filter((value) => !Number.isNaN(value)));
  return {
    title: "All banks",
    columns: [
      { header: "indicator", format: "text", values: measures.map(({ title }) => title) },
      { header: "rows", format: "integer", values: known.map(({ length }) => length) },
      {
        header: "mean",
        format: "decimal",
        rowFormats: measures.map(({ format }) => format),
        values: known.map(mean),
      },
    ],
  };
}

/** The rows that were not matched, on both sides of the join. */
function matchingOf(inputs: MainTable, joined: NumberInput): { note: Note; sheet?: ResultSheet } {
  const without = [...joined.values.keys()].filter((row) => joined.fault(row));
  const unused = joined.unmatched();
  const matched = counted(inputs.rowCount - without.length, "row");
  if (without.length + unused.length === 0)
    return {
      note: info(`All ${matched} got a ${joined.key}, and no row of the PD table was left over.`),
    };

  const rows = [
    ...without.map((row) => [
      inputs.sourceOf(row).table,
      inputs.placeOf(row),
      joined.fault(row)?.message ?? null,
    ]),
    ...unused.map((label) => [
      "the PD table",
      label,
      `no row for it in ${inputs.sourceOf(0).table}`,
    ]),
  ];
  const sentences = compact([
    `${matched} got a ${joined.key} and ${counted(without.length, "row")} did not; ${counted(unused.length, "row")} of the PD table matched nothing. They are listed in "Not matched".`,
    without.length === inputs.rowCount &&
      "Check that both tables spell the banks alike and use the same dates.",
  ]);
  const table = tableOfRows({ table: "text", row: "text", reason: "text" }, rows, {
    key: "not-matched",
  });
  return { note: warning(sentences.join(" ")), sheet: { name: "Not matched", tables: [table] } };
}
