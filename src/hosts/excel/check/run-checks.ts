import { errorText } from "../../../taskpane/error-text";
import type { CheckReport, CheckResult, CheckTask } from "../../../taskpane/excel-check/report";
import { sentence } from "../../../taskpane/sentence";
import { WorkbookError } from "../../../taskpane/workbook";
import { excelErrorCode, explained, patientRun } from "../batch";
import type { Namespace } from "../namespace";
import { takenNames } from "../new-sheets";
import { CannotCheck, type Check, type CheckContext } from "./check";
import { describeExcel } from "./environment";
import { Formulas } from "./formulas";
import { FUNCTION_CHECKS, functionsCalculate } from "./function-checks";
import { jobChecks } from "./job-checks";
import { MIGRATE_CHECKS } from "./migrate-checks";
import { Scratch } from "./scratch";
import { SHEET_CHECKS } from "./sheet-checks";
import { SPEED_CHECKS } from "./speed-checks";

const CANCELLED = "The checks were cancelled.";
const PATIENCE_MS = 30_000;
/** The user's doing, which says nothing of this Excel. */
const INTERRUPTIONS = ["InvalidOperationInCellEditMode", "InactiveWorkbook"];

interface Setting extends Pick<CheckContext, "workbook" | "engine" | "functions"> {
  readonly namespace: Namespace;
  readonly patienceMs?: number;
  /** Which of the checks to make: all, unless given. */
  readonly only?: (check: Check) => boolean;
}

/** Rejects, with nothing added, where no sheet can be added at all. */
export async function runChecks(
  setting: Setting,
  { signal, onCheck }: CheckTask = {},
): Promise<CheckReport> {
  const {
    workbook,
    engine,
    functions,
    namespace,
    patienceMs = PATIENCE_MS,
    only = () => true,
  } = setting;
  const scratch = new Scratch(workbook, signal);
  const formulas = new Formulas(scratch, namespace, patienceMs, signal);
  const context = { workbook, engine, functions, scratch, formulas, signal };
  const checks = [
    functionsCalculate,
    ...FUNCTION_CHECKS,
    ...SHEET_CHECKS,
    ...MIGRATE_CHECKS,
    ...jobChecks(await engine.catalog()),
    ...SPEED_CHECKS,
  ].filter(only);

  const environment = await describeExcel(namespace);
  const home = await start().catch((error: unknown) => Promise.reject(explained(error)));
  const results: CheckResult[] = [];
  let functionsWork = true;
  let leftBehind: string | undefined;
  for (const [done, check] of checks.entries()) {
    const obstacle = signal?.aborted
      ? CANCELLED
      : leftBehind
        ? "The checks stopped, so as to leave no more sheets behind."
        : check.needsFunctions && !functionsWork
          ? "It needs Solvent's functions."
          : undefined;
    if (obstacle) {
      results.push(unchecked(check, obstacle));
      continue;
    }
    onCheck?.(check.title, done / checks.length);
    const result = await resultOf(check, context);
    results.push(result);
    if (check === functionsCalculate) functionsWork = result.verdict === "works";
    leftBehind = await scratch.clear();
  }
  // Which sheet is shown is no part of the workbook's content, so a refusal is no failure.
  await patientRun(async ({ workbook }) => workbook.worksheets.getItem(home).activate()).catch(
    () => undefined,
  );
  return { environment, results, leftBehind: leftBehind && (await scratch.clear()) };
}

/** Resolves to the id of the sheet that the user is on. */
function start(): Promise<string> {
  return Excel.run(async (context) => {
    const sheet = context.workbook.worksheets.getActiveWorksheet().load("id");
    await takenNames(context);
    return sheet.id;
  });
}

function unchecked({ title }: Check, detail: string): CheckResult {
  return { title, verdict: "unchecked", differences: [], detail };
}

/** Never rejects, so that the scratch sheets are always cleared after it. */
async function resultOf(check: Check, context: CheckContext): Promise<CheckResult> {
  const { title } = check;
  try {
    const observed = await check.run(context);
    return { title, verdict: observed.differences.length > 0 ? "differs" : "works", ...observed };
  } catch (error) {
    const { signal } = context;
    if (signal?.aborted && error === signal.reason) return unchecked(check, CANCELLED);
    const found = sentence(errorText(explained(error)));
    const code = error instanceof WorkbookError ? excelErrorCode(error.cause) : undefined;
    // Solvent's own steps explain Excel's errors. A bare one comes from setting the check up.
    const isSetUp = error instanceof CannotCheck || excelErrorCode(error) !== undefined;
    if (isSetUp || INTERRUPTIONS.includes(code ?? "")) return unchecked(check, found);
    const meaning =
      "Expect the same failure in your own work. The solvent command does not depend on Excel.";
    return { title, verdict: "differs", differences: [{ found, meaning }] };
  }
}
