import type { BookTable } from "../../../migrate/book";
import type { SheetEntry, StoredName } from "../data-file";
import type { Package } from "./package";
import { positionOf } from "./sheet-cells";
import { attribute, element, elements, isSet, unescapeCodes, unescapeText } from "./xml";
import { damaged } from "./zip";

export interface SheetPart extends SheetEntry {
  readonly path: string;
  /** Its place among all tabs, chart sheets included, by which names refer to it. */
  readonly index: number;
}

export interface WorkbookPart {
  readonly path: string;
  /** Only those that hold cells. */
  readonly sheets: readonly SheetPart[];
  readonly names: readonly StoredName[];
  readonly date1904: boolean;
  /** Its writer asks Excel to calculate it on opening, so its saved values may be wrong. */
  readonly awaitsCalculation: boolean;
}

export function readWorkbookPart(parts: Package): WorkbookPart {
  const path = parts.related("", "officeDocument");
  if (path === undefined) throw damaged(parts.name, "it has no workbook part");
  const xml = parts.text(path);
  const links = new Map(parts.relationships(path).map((link) => [link.id, link]));

  const sheets = elements(xml, "sheet").flatMap((found, index) => {
    const link = links.get(attribute(found, String.raw`\w+:id`) ?? "");
    if (link?.kind !== "worksheet" || link.path === undefined) return [];
    const name = attribute(found, "name") ?? "";
    const hidden = (attribute(found, "state") ?? "visible") !== "visible";
    return [{ name, hidden, path: link.path, index }];
  });
  const names = elements(xml, "definedName").map((found) => {
    const scope = attribute(found, "localSheetId");
    return {
      name: attribute(found, "name") ?? "",
      formula: unescapeText(found.inner),
      scope: scope === undefined ? undefined : Number(scope),
      hidden: isSet(found, "hidden"),
    };
  });
  const date1904 = isSet(element(xml, "workbookPr"), "date1904");
  const awaitsCalculation = isSet(element(xml, "calcPr"), "fullCalcOnLoad");
  return { path, sheets, names, date1904, awaitsCalculation };
}

/** The Excel Tables on a sheet. */
export function tablesOn(parts: Package, sheetPath: string): (BookTable & { id: number })[] {
  return parts.relationships(sheetPath).flatMap(({ kind, path }) => {
    if (kind !== "table" || path === undefined) return [];
    const xml = parts.text(path);
    const table = element(xml, "table");
    const [first, last = first] = (attribute(table, "ref") ?? "A1").split(":").map(positionOf);
    const row = first.row + Number(attribute(table, "headerRowCount") ?? 1);
    return {
      id: Number(attribute(table, "id")),
      name: attribute(table, "displayName") ?? "",
      columns: elements(xml, "tableColumn").map((found) =>
        unescapeCodes(attribute(found, "name") ?? ""),
      ),
      row,
      column: first.column,
      rowCount: last.row + 1 - row - Number(attribute(table, "totalsRowCount") ?? 0),
      columnCount: last.column + 1 - first.column,
    };
  });
}
