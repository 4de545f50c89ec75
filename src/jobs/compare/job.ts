import { type ContextOf, defineJob } from "../frame/job";
import type { JobResult, ResultSheet } from "../frame/result";
import { compact } from "../frame/tables";
import { reportLines } from "../shared/notes";
import { distributionCharts, medianCharts } from "./charts";
import { declaration } from "./declaration";
import { compareExample } from "./example";
import { findings } from "./findings";
import { studyOf } from "./study";
import { bankTable, highlightTables, pairsTable, statisticsTable } from "./tables";

export const compareJob = defineJob(declaration, compareExample, compare);

function compare({ inputs, options }: ContextOf<typeof declaration>): JobResult {
  const study = studyOf(inputs, options);
  const { headline, notes } = findings(study);
  return {
    sheets: compact<ResultSheet>([
      {
        name: "Comparison",
        title: `${study.measure} by ${study.groupedBy}`,
        lines: reportLines(headline, notes),
        tables: [statisticsTable(study)],
        charts: distributionCharts(study),
      },
      study.groups.length > 2 && {
        name: "Comparison of pairs",
        title: "Each pair of groups",
        tables: [pairsTable(study)],
      },
      inputs.bank && {
        name: "Comparison by bank",
        tables: [bankTable(study)],
        charts: medianCharts(study),
      },
    ]),
    headline,
    notes,
    failures: study.failures,
    highlights: highlightTables(study),
  };
}
