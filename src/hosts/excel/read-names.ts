import type { DefinedName } from "../../migrate/book";
import { type DecimalMark, englishFormula, provenDecimalMark } from "./local-formula";
import { separatorsOf } from "./separators";

/** The workbook's names and each sheet's, hidden ones included, with their formulas in English notation. */
export async function readNames(
  context: Excel.RequestContext,
  sheets: readonly Excel.Worksheet[],
  signal?: AbortSignal,
): Promise<{ ofWorkbook: DefinedName[]; ofSheets: DefinedName[][] }> {
  const scopes = [await namesIn(context.workbook.names, "Workbook")];
  for (const sheet of sheets) {
    signal?.throwIfAborted();
    scopes.push(await namesIn(sheet.names, "Worksheet"));
  }
  const mark = await decimalMarkOf(context, scopes.flat());
  const [ofWorkbook, ...ofSheets] = scopes.map((names) =>
    names.map(({ name, formula }) => ({ name, formula: englishFormula(formula, mark) })),
  );
  return { ofWorkbook, ofSheets };
}

async function namesIn(
  names: Excel.NamedItemCollection,
  scope: "Workbook" | "Worksheet",
): Promise<DefinedName[]> {
  names.load("items/name, items/formula, items/scope");
  await names.context.sync();
  // Some builds list the workbook's names among a sheet's.
  return names.items
    .filter((item) => item.scope === scope)
    .map(({ name, formula }) => ({
      name: name.slice(name.lastIndexOf("!") + 1),
      formula: String(formula).replace(/^=/, ""),
    }));
}

/** All names come in one notation, so any one may show it, as Solver's precision always does. */
async function decimalMarkOf(
  context: Excel.RequestContext,
  names: readonly DefinedName[],
): Promise<DecimalMark> {
  const proven = names.map(({ formula }) => provenDecimalMark(formula)).find(Boolean);
  if (proven) return proven;
  if (Office.context.platform === Office.PlatformType.OfficeOnline) return ".";
  return (await separatorsOf(context)).decimal === "," ? "," : ".";
}
