import { layOut } from "../../../jobs/layout/lay-out";
import type { OptionValues } from "../../../jobs/frame/options";
import { counted } from "../../../table/wording";
import type { JobDescription } from "../../../taskpane/engine/protocol";
import type { Difference } from "../../../taskpane/excel-check/report";
import type { Check, CheckContext, Observation } from "./check";
import { LOOKS, readBack } from "./read-back";

export function jobChecks(jobs: readonly JobDescription[]): Check[] {
  return [
    ...jobs.map(({ id, title }) => ({
      title: `Job: ${title}`,
      run: (context: CheckContext) => runExample(context, id),
    })),
    {
      title: "Live formulas from a job",
      needsFunctions: true,
      needsRecalculation: true,
      run: (context) => runExample(context, "solve", { write: "formulas" }),
    },
  ];
}

/** As a user would: inserts the example, reads it, runs the job and writes the result. */
async function runExample(
  context: CheckContext,
  jobId: string,
  changes: OptionValues = {},
): Promise<Observation> {
  const { workbook, engine, scratch, signal } = context;
  const differences: Difference[] = [];
  const task = { warn: (found: string) => differences.push({ found, meaning: LOOKS }) };

  const example = await engine.call("exampleSheet", { jobId }, { signal });
  const [table] = await scratch.addSheets([example], task);
  const area = await workbook.findArea(table);
  if (!area) throw new Error("The example was written, but its sheet is empty.");
  const grid = await workbook.read(area, { signal });
  const { setup, options } = await engine.call("exampleChoices", { jobId, table }, { signal });
  const request = { jobId, setup, options: { ...options, ...changes } };
  const { sheets } = await engine.call("run", request, { signal, grids: [grid] });
  const names = [table, ...(await scratch.addSheets(sheets, task))];

  const layouts = [example, ...sheets].map((sheet) => layOut(sheet, { date1904: grid.date1904 }));
  const unread: string[] = [];
  for (const [at, layout] of layouts.entries()) {
    const read = await readBack(context, names[at], layout);
    differences.push(...read.differences);
    unread.push(...read.unread);
  }
  if (unread.length > 0)
    return {
      differences,
      isIncomplete: true,
      detail: `The cells were read back, but Excel would not describe ${unread.join(" or ")}.`,
    };
  const charts = layouts.flatMap((layout) => layout.charts);
  return {
    differences,
    detail: `${counted(layouts.length, "sheet")} and ${counted(charts.length, "chart")} read back.`,
  };
}
