import type { OptionValues } from "../../../jobs/frame/options";
import { layOut } from "../../../jobs/layout/lay-out";
import { counted } from "../../../table/wording";
import type { JobDescription } from "../../../taskpane/engine/protocol";
import type { Check, CheckContext, Observation } from "./check";
import { FORMATTING_ADVICE, readBack } from "./read-back";

export function jobChecks(jobs: readonly JobDescription[]): Check[] {
  const live: Check = {
    title: "Live formulas from a job",
    needsFunctions: true,
    needsRecalculation: true,
    run: (context, seen) => runExample(context, seen, "solve", { write: "formulas" }),
  };
  const checkOf = ({ id, title }: JobDescription): Check => ({
    title: `Job: ${title}`,
    run: (context, seen) => runExample(context, seen, id),
  });
  return [...jobs.map(checkOf), live];
}

/** As a user would: inserts the example, reads it, runs the job and writes the result. */
async function runExample(
  context: CheckContext,
  seen: Observation,
  jobId: string,
  changes: OptionValues = {},
): Promise<void> {
  const { workbook, engine, scratch, signal } = context;
  const task = { warn: (found: string) => seen.expect(false, found, FORMATTING_ADVICE) };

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
  for (const [at, layout] of layouts.entries())
    unread.push(...(await readBack(context, seen, names[at], layout)));
  const charts = layouts.flatMap((layout) => layout.charts);
  seen.isIncomplete = unread.length > 0;
  seen.detail = seen.isIncomplete
    ? `The cells were read back, but Excel would not describe ${unread.join(" or ")}.`
    : `${counted(layouts.length, "sheet")} and ${counted(charts.length, "chart")} read back.`;
}
