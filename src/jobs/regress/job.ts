import { type ContextOf, defineJob } from "../frame/job";
import type { JobResult } from "../frame/result";
import { reportLines } from "../shared/notes";
import { regressionCharts } from "./charts";
import { declaration } from "./declaration";
import { readDesign } from "./design";
import { effectsSheet, estimatesSheet, highlightTable } from "./details";
import { regressExample } from "./example";
import { findings } from "./findings";
import { modelsTable } from "./models-table";
import { studyOf } from "./study";

export const regressJob = defineJob(declaration, regressExample, regress);

function regress({ inputs, options, progress }: ContextOf<typeof declaration>): JobResult {
  const design = readDesign(inputs, options);
  const study = studyOf(design, options, progress);
  const { headline, notes } = findings(study);
  return {
    sheets: [
      {
        name: "Regression",
        title: `Panel regression of ${design.panel.y.name}`,
        lines: reportLines(headline, notes),
        tables: [modelsTable(study)],
        charts: regressionCharts(study),
      },
      estimatesSheet(study),
      ...effectsSheet(study),
    ],
    headline,
    notes,
    failures: design.failures,
    highlights: [highlightTable(study)],
  };
}
