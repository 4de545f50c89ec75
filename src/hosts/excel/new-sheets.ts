import { freeSheetName } from "../../jobs/layout/sheet-names";
import { errorText } from "../../taskpane/messages";
import { WorkbookError } from "../../taskpane/workbook";
import { allSheets, explained, runAfterEdit } from "./batch";

/** A sheet that is being written. */
export interface Draft {
  /** One request to Excel, unless the work has been cancelled. */
  change<Result>(work: (sheet: Excel.Worksheet) => Result | Promise<Result>): Promise<Result>;
}

export interface Drafts {
  add(name: string): Promise<Draft>;
  copy(source: string, name: string): Promise<Draft>;
}

interface DraftSheet {
  readonly finalName: string;
  /** Until it is complete, its name says that it is unfinished, in case the pane is closed. */
  name: string;
  id?: string;
}

/** Work that failed, and whose sheets could not all be removed. */
export class LeftSheetsError extends WorkbookError {
  constructor(
    message: string,
    readonly sheets: readonly string[],
    options: ErrorOptions,
  ) {
    super(message, options);
  }
}

const UNFINISHED = "Unfinished, do not use";

/**
 * Keeps every sheet that `write` makes, or none. Resolves to their names. `unfinished` holds their
 * ids meanwhile.
 */
export async function withNewSheets(
  write: (drafts: Drafts) => Promise<void>,
  unfinished: Set<string>,
  signal?: AbortSignal,
): Promise<string[]> {
  const taken = await Excel.run(takenNames);
  const claimed = [...taken];
  const claim = (name: string): string => {
    const free = freeSheetName(name, claimed);
    claimed.push(free);
    return free;
  };
  const sheets: DraftSheet[] = [];

  const start = async (
    name: string,
    create: (all: Excel.WorksheetCollection, name: string) => Excel.Worksheet,
  ): Promise<Draft> => {
    signal?.throwIfAborted();
    const sheet: DraftSheet = { finalName: claim(name), name: claim(UNFINISHED) };
    sheets.push(sheet);
    const { id } = await runAfterEdit(async ({ workbook }) =>
      create(workbook.worksheets, sheet.name).load("id"),
    );
    sheet.id = id;
    unfinished.add(id);
    return {
      async change(work) {
        signal?.throwIfAborted();
        return runAfterEdit(async ({ workbook }) => work(workbook.worksheets.getItem(id)));
      },
    };
  };

  try {
    await write({
      add: (name) => start(name, (all, draftName) => all.add(draftName)),
      async copy(source, name) {
        const draft = await start(name, (all) =>
          all.getItem(source).copy("After", all.getItem(source)),
        );
        const draftName = sheets[sheets.length - 1].name;
        await draft.change((sheet) => sheet.set({ name: draftName, visibility: "Visible" }));
        return draft;
      },
    });
    signal?.throwIfAborted();
    await runAfterEdit(async ({ workbook }) => {
      for (const { id, name, finalName } of sheets)
        workbook.worksheets.getItem(id ?? name).name = finalName;
    });
  } catch (error) {
    throw failure(error, await removeDrafts(sheets, taken), signal);
  } finally {
    for (const { id } of sheets) if (id) unfinished.delete(id);
  }
  await showFirst(sheets);
  return sheets.map(({ finalName }) => finalName);
}

async function takenNames(context: Excel.RequestContext): Promise<string[]> {
  const protection = context.workbook.protection.load("protected");
  const worksheets = await allSheets(context);
  if (protection.protected) {
    throw new WorkbookError(
      "The workbook's structure is protected, so no sheet can be added. Turn off Review > Protect Workbook, then try again.",
    );
  }
  return worksheets.map(({ name }) => name);
}

/** Resolves to the names of those that are left. */
async function removeDrafts(
  drafts: readonly DraftSheet[],
  namesBefore: readonly string[],
): Promise<string[]> {
  const left: string[] = [];
  for (const draft of drafts) {
    let { name } = draft;
    await runAfterEdit(async (context) => {
      const items = await allSheets(context);
      // Without an id, the request that failed may yet have made the sheet.
      const sheet = items.find((item) => (draft.id ? item.id === draft.id : item.name === name));
      name = sheet?.name ?? name;
      sheet?.delete();
      // Excel on the web has been seen to ignore a deletion.
      if (sheet && (await allSheets(context)).some(({ id }) => id === sheet.id)) left.push(name);
      if (sheet || draft.id) return;
      // Excel names a copy itself. It cannot be told from the user's own, so it is only reported.
      const isCopy = (item: Excel.Worksheet): boolean =>
        / \(\d+\)$/.test(item.name) &&
        !namesBefore.includes(item.name) &&
        !drafts.some(({ id }) => id === item.id);
      left.push(...items.filter(isCopy).map((item) => item.name));
    }).catch(() => left.push(name));
  }
  return left;
}

function failure(error: unknown, left: readonly string[], signal?: AbortSignal): unknown {
  const wasCancelled = signal?.aborted && error === signal.reason;
  if (wasCancelled && left.length === 0) return error;
  const cause = wasCancelled ? "The run was cancelled." : errorText(explained(error));
  if (left.length === 0)
    return new WorkbookError(`${cause} Nothing was added to the workbook.`, { cause: error });
  const outcome = `What was half written could not be removed: delete "${left.join('" and "')}" yourself. Your own sheets are unchanged.`;
  return new LeftSheetsError(`${cause} ${outcome}`, left, { cause: error });
}

async function showFirst([first]: readonly DraftSheet[]): Promise<void> {
  if (!first) return;
  // Excel refuses when another workbook has the focus. The sheets are whole, so that is no failure.
  await Excel.run(async ({ workbook }) =>
    workbook.worksheets.getItem(first.finalName).activate(),
  ).catch(() => undefined);
}
