import type { Printing } from "../../../jobs/layout/printing";
import { fixedAddress } from "../../../jobs/layout/sheet-layout";
import type { DefinedName } from "../../../migrate/book";
import { quoteSheet } from "../../../table/address";
import type { StoredName } from "../data-file";
import { appendInside, element, escapeText, tag } from "./xml";

/** The workbook part's children that the format puts after its names. */
const LATER_CHILDREN = [
  "calcPr",
  "oleSize",
  "customWorkbookViews",
  "pivotCaches",
  "smartTagPr",
  "smartTagTypes",
  "webPublishing",
  "fileRecoveryPr",
  "webPublishObjects",
  "extLst",
];

/** The workbook part with a list of names, which is added in its place if it is missing. */
function withNameList(xml: string): string {
  if (element(xml, "definedNames")) return xml;
  const later = LATER_CHILDREN.join("|");
  const next = new RegExp(String.raw`(?<=</sheets>[\s\S]*)<(?:${later}|/workbook)[\s/>]`);
  return xml.replace(next, "<definedNames/>$&");
}

/** The workbook part with names that belong to the tab at `index`. */
export function withSheetNames(xml: string, index: number, names: readonly StoredName[]): string {
  if (names.length === 0) return xml;
  const tags = names.map(({ name, hidden, formula }) => {
    const attributes = { name, localSheetId: index, hidden: hidden ? 1 : undefined };
    return tag("definedName", attributes, escapeText(formula));
  });
  return appendInside(withNameList(xml), "definedNames", tags.join(""));
}

/** A file keeps a sheet's print areas and title rows as names. */
export function printNames(sheet: string, { areas, titleRows }: Printing): DefinedName[] {
  const on = (address: string): string => `${quoteSheet(sheet)}!${address}`;
  return [
    { name: "_xlnm.Print_Area", formula: areas.map((area) => on(fixedAddress(area))).join(",") },
    { name: "_xlnm.Print_Titles", formula: titleRows > 0 ? on(`$1:$${titleRows}`) : "" },
  ].filter(({ formula }) => formula !== "");
}
