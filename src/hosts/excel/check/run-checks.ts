import type { CheckReport, CheckResult, CheckTask } from "../../../taskpane/excel-check/report";
import { errorText, sentence } from "../../../taskpane/messages";
import { WorkbookError } from "../../../taskpane/workbook";
import { excelErrorCode, explained, explaining, isCalculationManual, runAfterEdit } from "../batch";
import type { Namespace } from "../namespace";
import { type Check, type CheckContext, Observation } from "./check";
import { describeExcel } from "./environment";
import { CalculationTimeout, Formulas } from "./formulas";
import { FUNCTION_CHECKS, functionsCalculate } from "./function-checks";
import { jobChecks } from "./job-checks";
import { MIGRATE_CHECKS } from "./migrate-checks";
import { Scratch } from "./scratch";
import { SHEET_CHECKS } from "./sheet-checks";
import { SPEED_CHECKS } from "./speed-checks";

const CANCELLED = "The checks were cancelled.";
const TIMEOUT_MS = 30_000;
/** Errors that the user causes, which say nothing of this Excel. */
const INTERRUPTIONS = ["InvalidOperationInCellEditMode", "InactiveWorkbook"];

interface CheckOptions extends Pick<CheckContext, "workbook" | "engine" | "functions"> {
  readonly namespace: Namespace;
  readonly timeoutMs?: number;
  /** Which of the checks to make: all, unless given. */
  readonly only?: (check: Check) => boolean;
}

/** Rejects, with nothing added, where no sheet can be added at all. */
export async function runChecks(
  options: CheckOptions,
  { signal, onCheck }: CheckTask = {},
): Promise<CheckReport> {
  const { workbook, engine, functions, namespace } = options;
  const { timeoutMs = TIMEOUT_MS, only = () => true } = options;
  const scratch = new Scratch(workbook, signal);
  const formulas = new Formulas(scratch, namespace, timeoutMs, signal);
  const context = { workbook, engine, functions, scratch, formulas, signal };
  const checks = [
    functionsCalculate,
    ...FUNCTION_CHECKS,
    ...SHEET_CHECKS,
    ...MIGRATE_CHECKS,
    ...jobChecks(await engine.catalog()),
    ...SPEED_CHECKS,
  ].filter(only);

  const { home, isManual } = await explaining(start(scratch));
  const clear = async (): Promise<string | undefined> => {
    // Leave the scratch sheets before deleting them. Excel refuses if another workbook has the focus.
    await runAfterEdit(async ({ workbook }) => workbook.worksheets.getItem(home).activate()).catch(
      () => undefined,
    );
    // On the web, a deletion can fail while another request runs, so it gets a second try.
    return (await scratch.clear()) && scratch.clear();
  };
  const results: CheckResult[] = [];
  let functionsWork = true;
  let leftBehind = await clear();
  const environment = await describeExcel(namespace, isManual);
  const reasonToSkip = (check: Check): string | undefined => {
    if (signal?.aborted) return CANCELLED;
    if (leftBehind) return "The checks stopped, so as to leave no more sheets behind.";
    if (check.needsFunctions && !functionsWork) return "It needs Solvent's functions.";
    return check.needsRecalculation && isManual ? "Calculation is set to manual." : undefined;
  };
  for (const [done, check] of checks.entries()) {
    const skipReason = reasonToSkip(check);
    if (skipReason) {
      results.push(unchecked(check, skipReason));
      continue;
    }
    onCheck?.(check.title, done / checks.length);
    const result = await resultOf(check, context);
    results.push(result);
    if (check === functionsCalculate) functionsWork = result.verdict === "works";
    leftBehind = await clear();
  }
  return { environment, results, leftBehind };
}

/** Adds a first sheet, to learn whether that is allowed. `home` is the id of the user's sheet. */
async function start(scratch: Scratch): Promise<{ home: string; isManual: boolean }> {
  const { id } = await Excel.run(async ({ workbook }) =>
    workbook.worksheets.getActiveWorksheet().load("id"),
  );
  const isManual = await isCalculationManual();
  await scratch.addBlank();
  return { home: id, isManual };
}

function unchecked({ title }: Check, detail: string): CheckResult {
  return { title, verdict: "unchecked", differences: [], detail };
}

/** Never rejects, so that the scratch sheets are always cleared after it. */
async function resultOf(check: Check, context: CheckContext): Promise<CheckResult> {
  const { title } = check;
  try {
    const seen = new Observation();
    await check.run(context, seen);
    const { differences, detail, isIncomplete } = seen;
    const verdict = differences.length > 0 ? "differs" : isIncomplete ? "unchecked" : "works";
    return { title, verdict, differences, detail };
  } catch (error) {
    const { signal } = context;
    if (signal?.aborted && error === signal.reason) return unchecked(check, CANCELLED);
    const found = sentence(errorText(explained(error)));
    const code = error instanceof WorkbookError ? excelErrorCode(error.cause) : undefined;
    // Solvent's own steps explain Excel's errors. A bare one comes from setting the check up.
    if (excelErrorCode(error) !== undefined || INTERRUPTIONS.includes(code ?? ""))
      return unchecked(check, found);
    const meaning =
      error instanceof CalculationTimeout
        ? "Formulas may be slow here, or never finish. Run tables through the pane, and write values."
        : "Expect the same failure in your own work. The solvent command does not depend on Excel.";
    return { title, verdict: "differs", differences: [{ found, meaning }] };
  }
}
