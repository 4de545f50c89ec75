import { utils } from "@e965/xlsx";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { newWorkbook } from "../../src/hosts/files/write-workbook";
import { layOut } from "../../src/jobs/layout/lay-out";
import { links, MAIN } from "../hosts/files/support";
import { textbook } from "../migrate/support/models";

const SHEET = "xl/worksheets/sheet1.xml";
const SOLVER = { adj: "Model!$B$7:$B$8", opt: "Model!$B$14", typ: "2", num: "0" };
const TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";

/** A synthetic Solver model, on a sheet that has all the parts that a migrated copy must repeat. */
export function solverWorkbook(extension: "xlsx" | "xlsm", { hasName = true } = {}) {
  const axis = { title: "x", format: "general" } as const;
  const series = [{ name: "y", mark: "line" as const, x: [1, 2], y: [1, 2] }];
  const charted = layOut({
    name: "Model",
    tables: [],
    charts: [{ kind: "xy", title: "Chart", x: axis, y: axis, series }],
  });
  const cells = {
    ...textbook().cells,
    A18: "note",
    A19: "text",
    D1: hasName ? "=B7*riskFree" : "=B7*B4",
  };
  const contents = Object.entries(cells).map(([address, content]) => {
    const { r: row, c: column } = utils.decode_cell(address);
    const isFormula = String(content).startsWith("=");
    const cell = isFormula
      ? { formula: String(content).slice(1), value: 0 }
      : (content as number | string);
    return { row, column, rowCount: 1, columnCount: 1, cell: () => cell };
  });
  const parts = unzipSync(
    newWorkbook([{ ...charted, contents: [...charted.contents, ...contents] }]).bytes,
  );
  const add = (part: string, before: string, xml: string) =>
    (parts[part] = strToU8(strFromU8(parts[part]).replace(before, () => xml + before)));

  const names = Object.entries(SOLVER).map(
    ([name, formula]) =>
      `<definedName name="solver_${name}" localSheetId="0" hidden="1">${formula}</definedName>`,
  );
  if (hasName) names.push('<definedName name="riskFree">Model!$B$4</definedName>');
  add("xl/workbook.xml", "</definedNames>", names.join(""));
  parts["xl/tables/table1.xml"] = strToU8(
    `<table xmlns="${MAIN}" id="1" name="Notes" displayName="Notes" ref="A18:A19"><tableColumns count="1"><tableColumn id="1" name="note"/></tableColumns></table>`,
  );
  const link = /<Relationship .*\/>/
    .exec(links(["table", "../tables/table1.xml"]))![0]
    .replace("rId1", "rId9");
  add("xl/worksheets/_rels/sheet1.xml.rels", "</Relationships>", link);
  add(
    SHEET,
    "</worksheet>",
    '<tableParts count="1"><tablePart xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships" r:id="rId9"/></tableParts>',
  );
  add(
    "[Content_Types].xml",
    "</Types>",
    `<Override PartName="/xl/tables/table1.xml" ContentType="${TYPE}.table+xml"/>`,
  );
  if (extension === "xlsm") {
    const types = strFromU8(parts["[Content_Types].xml"]);
    parts["[Content_Types].xml"] = strToU8(
      types.replace(`${TYPE}.sheet.main`, "application/vnd.ms-excel.sheet.macroEnabled.main"),
    );
  }
  return zipSync(parts);
}
