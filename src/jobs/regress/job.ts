import * as fields from "../shared/fields";
import type { Job, JobContext } from "../frame/job";
import { effectsSheet, estimatesSheet, highlightTables } from "./details";
import { regressionCharts } from "./charts";
import { readDesign } from "./design";
import { regressExample } from "./example";
import { findings } from "./findings";
import { journalTable } from "./journal";
import { studyOf } from "./study";
import type { JobResult } from "../frame/result";
import { significanceOption } from "../shared/significance";

export const regressJob: Job = {
  id: "regress",
  title: "Run a panel regression",
  summary:
    "What explains PDs, or any other outcome: pooled, fixed, weighted and random effects side by side.",
  action: "Regress",
  fields: [
    {
      key: "outcome",
      label: "Outcome",
      help: "The figure to explain, such as the PD.",
      kind: "number",
      aliases: ["pd", "probability of default", "y", "dependent variable"],
    },
    {
      key: "regressors",
      label: "Regressors",
      help: "The columns that may explain it.",
      kind: "number",
      many: true,
    },
    {
      key: "squares",
      label: "Regressors with squares",
      help: "Each enters with its square, and is tested for a U shape.",
      kind: "number",
      many: true,
    },
    {
      key: "lags",
      label: "Lagged regressors",
      help: "Each enters with its value of the period before. The outcome may be one. Needs a date.",
      kind: "number",
      many: true,
      shared: true,
    },
    {
      key: "dummies",
      label: "Dummies",
      help: "Columns of labels, such as ownership or year. Every label but the first gets a dummy.",
      kind: "text",
      many: true,
      shared: true,
    },
    fields.bank,
    fields.date,
  ],
  needs: [[["outcome"]], [["regressors"], ["squares"], ["lags"], ["dummies"]], [["bank"]]],
  options: [
    {
      kind: "choice",
      key: "errors",
      label: "Standard errors",
      help: "Clustered errors allow for a bank's errors being alike from date to date, and need many banks.",
      choices: [
        { value: "classic", label: "Classic" },
        { value: "cluster", label: "Clustered by bank" },
        { value: "pcse", label: "A variance for each bank (PCSE)" },
      ],
      default: "classic",
    },
    {
      kind: "number",
      key: "lagCount",
      label: "Number of lags",
      help: "With 2, each lagged column enters at one period back and at two.",
      rule: { min: 1, max: 24, whole: true, expected: "a whole number from 1 to 24" },
      default: 1,
      advanced: true,
    },
    {
      kind: "text",
      key: "base",
      label: "Base labels",
      help: "The label that a column's dummies are measured against, if not the first in alphabetical order.",
      advanced: true,
    },
    significanceOption,
  ],
  example: regressExample,
  run: regress,
};

function regress({ inputs, options, progress }: JobContext): JobResult {
  const design = readDesign(inputs, options);
  const study = studyOf(design, options, progress);
  const { headline, notes } = findings(study);
  return {
    sheets: [
      {
        name: "Regression",
        title: `Panel regression of ${design.panel.y.name}`,
        lines: [headline, ...notes.map(({ text }) => text)],
        tables: [journalTable(study)],
        charts: regressionCharts(study),
      },
      estimatesSheet(study),
      ...effectsSheet(study),
    ],
    headline,
    notes,
    failures: design.failures,
    highlights: highlightTables(study),
  };
}
