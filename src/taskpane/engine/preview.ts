import type { Job, JobContext } from "../../jobs/frame/job";
import { mainTable, type ResultColumn, type ResultTable } from "../../jobs/frame/result";
import { withInputColumns } from "../../jobs/frame/tables";
import * as fields from "../../jobs/shared/fields";
import { ModelError } from "../../models/errors";
import type { Inputs, Reading } from "../../table/inputs";
import { shownHighlights } from "../messages";
import type { Preview } from "./protocol";

const SHOWN_ROWS = 5;
/** A job whose rows depend on each other is tried whole, within these bounds. */
const TRIAL = { rows: 20_000, milliseconds: 500 };

class TooSlow extends Error {}

/** The first results, or the first inputs where results would keep the user waiting. */
export function previewOf(
  job: Job,
  context: Omit<JobContext, "progress">,
  reading: Reading,
): Preview {
  if (!job.rowWise && context.inputs.rowCount > TRIAL.rows)
    return inputsPreview(context.inputs, reading);
  const inputs = job.rowWise ? context.inputs.head(SHOWN_ROWS) : context.inputs;
  const deadline = performance.now() + TRIAL.milliseconds;
  const progress = (): void => {
    if (performance.now() > deadline) throw new TooSlow();
  };
  try {
    const result = job.run({ ...context, inputs, progress });
    if (job.rowWise) return { kind: "results", table: addedColumns(mainTable(result), inputs) };
    const table = shownHighlights(result)[0] ?? firstRows(mainTable(result));
    return { kind: "results", headline: result.headline, notes: result.notes, table };
  } catch (error) {
    if (error instanceof TooSlow) return inputsPreview(inputs, reading);
    if (error instanceof ModelError) return { kind: "refusal", text: error.message };
    throw error;
  }
}

/** A row result repeats what was read or typed; of that the bank is enough to tell the rows apart. */
function addedColumns({ columns }: ResultTable, inputs: Inputs): ResultTable {
  const carried = inputs.carried();
  return {
    columns: columns.filter(({ isTyped }, at) =>
      at < carried.length ? carried[at].field === fields.bank.key : !isTyped,
    ),
  };
}

/** Joined columns are left out, since a job may match their dates in its own way. */
function inputsPreview(inputs: Inputs, { bindings, tables }: Reading): Preview {
  const head = inputs.head(SHOWN_ROWS);
  const carried = head.carried();
  const isOwn = (field = ""): boolean => {
    const binding = bindings[field];
    return binding !== undefined && "table" in binding && binding.table === tables[0].name;
  };
  const columns = withInputColumns(head, []).filter((_, at) => isOwn(carried[at].field));
  return { kind: "inputs", table: { columns } };
}

function firstRows({ columns }: ResultTable): ResultTable {
  const shorten = (column: ResultColumn): ResultColumn => ({
    ...column,
    values: Array.prototype.slice.call(column.values, 0, SHOWN_ROWS),
  });
  return { title: "The first rows", columns: columns.map(shorten) };
}
