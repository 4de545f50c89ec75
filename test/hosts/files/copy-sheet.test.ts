import { openFile } from "../../../src/hosts/files/open-file";
import { addToWorkbook } from "../../../src/hosts/files/write-workbook";
import type { CellEdit, SheetCopy } from "../../../src/migrate/book";
import { all, childNames, links, partsOf, soundParts, workbook, worksheet } from "./support";

const COPY = "xl/worksheets/sheet3.xml";
const rows =
  '<row r="1" spans="1:3"><c r="A1" s="4"><v>3</v></c><c r="B1"><f t="shared" ref="B1:B3" si="0">A1*2</f><v>6</v></c>' +
  '<c r="C1" t="str"><f>Model!A1+Other!A1+[1]Model!A1+SUM(Other:Model!A1)+SUM(Banks[x])&amp;"Model!A1"</f><v>old</v></c></row>' +
  '<row r="3"><c r="B3"><f t="shared" si="0"/><v>0</v></c><c r="E3"><f t="array" ref="E3:E4">A1:A2</f><v>3</v></c></row>';
const names = [
  '<definedName name="solver_adj" localSheetId="0" hidden="1">Model!$A$1</definedName>',
  '<definedName name="own" localSheetId="0" hidden="1">Model!$B$1</definedName>',
  '<definedName name="twice">equity*2</definedName>',
  '<definedName name="equity">Model!$A$1</definedName>',
  '<definedName name="elsewhere">Other!$A$1</definedName>',
];

function model({ after = "", kind = "table", calcPr = '<calcPr calcId="145621"/>' } = {}) {
  const before =
    '<sheetPr codeName="Sheet1"/><sheetViews><sheetView tabSelected="1" workbookViewId="0"/></sheetViews>';
  return workbook({
    sheets: {
      Model: worksheet(
        rows,
        before,
        `${after}<drawing r:id="rId1"/><tableParts count="1"><tablePart r:id="rId2"/></tableParts>`,
      ),
      Other: worksheet(""),
    },
    after: `<definedNames>${names.join("")}</definedNames>${calcPr}<extLst/>`,
    related: { calcChain: "<calcChain/>" },
    parts: {
      "xl/worksheets/_rels/sheet1.xml.rels": links(
        ["drawing", "../drawings/drawing1.xml"],
        [kind, "../tables/table1.xml"],
      ),
      "xl/drawings/drawing1.xml": "<drawing/>",
      "xl/drawings/_rels/drawing1.xml.rels": links(
        ["chart", "../charts/chart1.xml"],
        ["image", "../media/image1.png"],
      ),
      "xl/charts/chart1.xml": '<c:chartSpace xmlns:c="c"><c:f>Model!$A$1:$A$3</c:f></c:chartSpace>',
      "xl/media/image1.png": "picture",
      "xl/tables/table1.xml":
        '<table id="3" name="Banks" displayName="Banks" ref="G1:G3"><tableColumn name="x"><calculatedColumnFormula>ROWS(Banks[x])</calculatedColumnFormula></tableColumn></table>',
    },
  });
}

const written = (
  edits: CellEdit[],
  original = model(),
  recalculated: SheetCopy["recalculated"] = [],
) =>
  addToWorkbook("a.xlsx", original, {
    copies: [{ source: "Model", name: "Model live", edits, recalculated }],
  });
const copyOf = (...args: Parameters<typeof written>) => written(...args).bytes;
const cellsOfCopy = async (file: Uint8Array) => (await openFile("a", file)).book().sheets[2].cells;

const LIVE = { row: 0, column: 0, value: 4, formula: "MERTON.ASSETS(D2)" };
const edits = [LIVE, { row: 0, column: 1, value: 7 }, { row: 1, column: 3, value: "=text" }];
const bytes = copyOf(edits, model(), [{ row: 0, column: 2, value: null }]);
const parts = partsOf(bytes);

test("the copy has the edits, and loses only the saved values that they made wrong", async () => {
  expect(await cellsOfCopy(bytes)).toEqual([
    LIVE,
    { row: 0, column: 1, value: 7 },
    {
      row: 0,
      column: 2,
      value: null,
      formula: `'Model live'!A1+Other!A1+[1]Model!A1+SUM(Other:Model!A1)+SUM(Banks_2[x])&"Model!A1"`,
    },
    { row: 1, column: 3, value: "=text" },
    { row: 2, column: 1, value: 0, formula: "A3*2" },
    { row: 2, column: 4, value: 3, formula: "A1:A2" },
  ]);
  expect(parts[COPY]).toContain('<c r="A1" s="4" cm="1">');
  expect(parts[COPY]).not.toMatch(/t="shared"|codeName|tabSelected/);
});

test("a recalculated value takes the place of the saved one, in its own type", async () => {
  const recalculated = [
    { row: 0, column: 1, value: "<8>" },
    { row: 0, column: 2, value: 9 },
  ];
  expect((await cellsOfCopy(copyOf([LIVE], model(), recalculated))).slice(1, 3)).toMatchObject(
    recalculated,
  );
});

test("where the edits reach an array, whose later cells pass for constants, no formula keeps a value", async () => {
  const cells = await cellsOfCopy(copyOf([LIVE], model(), [{ row: 2, column: 4, value: 4 }]));
  expect(cells.map(({ value }) => value)).toEqual([4, null, null, null, null]);
});

test("the original is untouched, and nothing makes Excel calculate as it opens", () => {
  const before = partsOf(model());
  for (const path of Object.keys(before).filter((name) =>
    /sheet\d|chart|drawing|table/.test(name),
  )) {
    expect(parts[path]).toBe(before[path]);
  }
  expect(Object.keys(soundParts(bytes))).not.toContain("xl/calcChain.xml");
  expect(childNames(parts["xl/workbook.xml"], "workbook")).toEqual([
    "sheets",
    "definedNames",
    "calcPr",
    "extLst",
  ]);
  // Excel 2019 and later save this id, and recalculate a file that has a lower one.
  expect(parts["xl/workbook.xml"]).toContain('<calcPr calcId="191029"/>');
  expect(written([LIVE]).warnings).toEqual([]);
});

test.each(['<calcPr calcId="124519" fullCalcOnLoad="1"/>', '<calcPr forceFullCalc="1"/>', ""])(
  "an original that does not vouch for its values still has them calculated, with a warning: %s",
  (calcPr) => {
    const { bytes, warnings } = written([LIVE], model({ calcPr }));
    expect(partsOf(bytes)["xl/workbook.xml"]).toContain(`</definedNames>${calcPr}<extLst/>`);
    expect(warnings).toEqual([expect.stringContaining("#NAME?")]);
  },
);

test("formulas without a value, and manual calculation, are told of", () => {
  const original = model({ calcPr: '<calcPr calcId="191029" calcMode="manual"/>' });
  expect(written([LIVE], original, [{ row: 0, column: 2, value: null }]).warnings).toEqual([
    expect.stringContaining("manual calculation"),
    expect.stringContaining('On "Model live", 1 formula has no value'),
  ]);
});

test("names that lead to the source lead, on the copy, to the copy", () => {
  const own = all(parts["xl/workbook.xml"], "definedName").filter(
    (name) => name.getAttribute("localSheetId") === "2",
  );
  expect(
    own.map((name) => [name.getAttribute("name"), name.textContent, name.hasAttribute("hidden")]),
  ).toEqual([
    ["own", "'Model live'!$B$1", true],
    ["equity", "'Model live'!$A$1", false],
    ["twice", "equity*2", false],
  ]);
});

test("charts and Tables are copied and follow the copy, and pictures are shared", () => {
  expect(parts["xl/charts/chart2.xml"]).toContain("<c:f>'Model live'!$A$1:$A$3</c:f>");
  expect(parts["xl/tables/table2.xml"]).toMatch(
    /id="4" name="Banks_2" displayName="Banks_2".*ROWS\(Banks_2\[x\]\)/,
  );
  expect(parts["xl/drawings/_rels/drawing2.xml.rels"]).toMatch(/chart2\.xml.*image1\.png/);
});

test.each([
  [
    "a protected sheet",
    [],
    model({ after: '<sheetProtection sheet="1"/>' }),
    /"Model" is protected/,
  ],
  ["a PivotTable", [], model({ kind: "pivotTable" }), /has a PivotTable/],
  ["an edit inside an array", [{ row: 3, column: 4, value: 1 }], model(), /E4 cannot be changed/],
])("%s is refused", (_, edits, original, message) => {
  expect(() => copyOf(edits, original)).toThrow(message);
});
