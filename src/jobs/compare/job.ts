import { compareExample } from "./example";
import { distributionCharts, medianCharts } from "./charts";
import { comparisonOf } from "./comparison";
import { findings } from "./findings";
import { readGroups } from "./samples";
import { bankTable, figuresTable, highlightTables, pairsTable } from "./tables";
import * as fields from "../shared/fields";
import { group } from "../shared/groups";
import type { Job, JobContext } from "../frame/job";
import type { JobResult, ResultSheet } from "../frame/result";
import { significanceOption } from "../shared/significance";

export const compareJob: Job = {
  id: "compare",
  title: "Compare groups of banks",
  summary:
    "Whether PDs, or any other measure, differ between groups such as Islamic and conventional banks.",
  action: "Compare",
  fields: [
    {
      key: "measure",
      label: "Measure",
      help: "The figure to compare, such as the PD.",
      kind: "number",
      aliases: ["pd", "pod", "probability of default", "default probability"],
    },
    group,
    { ...fields.bank, absent: "the rows are taken to be independent" },
    {
      ...fields.date,
      help: "Tells a bank's rows apart, so that one entered twice is noticed.",
      advanced: true,
    },
  ],
  needs: [[["measure"]], [["group"]]],
  options: [
    {
      kind: "text",
      key: "groups",
      label: "Groups to compare",
      help: "Their names in order, between commas. Leave it empty for all, in alphabetical order.",
    },
    {
      kind: "choice",
      key: "scale",
      label: "Scale of the charts",
      help: "It changes the charts alone, not the tests.",
      choices: [
        { value: "auto", label: "Logarithmic for PDs" },
        { value: "log", label: "Logarithmic" },
        { value: "linear", label: "Linear" },
      ],
      default: "auto",
      advanced: true,
    },
    significanceOption,
  ],
  example: compareExample,
  run: compare,
};

function compare({ inputs, options }: JobContext): JobResult {
  const data = readGroups(inputs, options);
  const level = options.number("significance");
  const byRow = comparisonOf(
    data.groups.map(({ values }) => values),
    level,
  );
  const byBank = data.repeated
    ? comparisonOf(
        data.groups.map(({ medians }) => medians),
        level,
      )
    : undefined;
  const study = { ...data, level, byRow, byBank };
  const { headline, notes } = findings(study);

  const sheets: ResultSheet[] = [
    {
      name: "Comparison",
      title: `${data.measure} by ${data.groupedBy}`,
      lines: [headline, ...notes.map(({ text }) => text)],
      tables: [figuresTable(study)],
      charts: distributionCharts(data),
    },
  ];
  if (data.groups.length > 2)
    sheets.push({
      name: "Comparison of pairs",
      title: "Each pair of groups",
      tables: [pairsTable(study)],
    });
  if (inputs.has("bank"))
    sheets.push({
      name: "Comparison by bank",
      tables: [bankTable(data)],
      charts: medianCharts(data),
    });
  return {
    sheets,
    headline,
    notes,
    failures: data.failures,
    highlights: highlightTables(study),
  };
}
