import { excelWorkbook } from "../../../src/hosts/excel/excel-workbook";
import { umbrellaNamespace } from "../../../src/hosts/excel/namespace";
import { WorkbookError } from "../../../src/taskpane/workbook";
import { LOCALES, useExcelHost } from "../../support/excel-host";
import { area, series } from "./support";

const host = useExcelHost();
const workbook = excelWorkbook();
const rows = [
  ["bank", "equity", "rate"],
  ["A", 3, 0.05],
  ["B", 4, 0.06],
];

describe("finding the table", () => {
  const data = { name: "Data", at: "B3", rows, formats: { "A1:Z99": "0.0" } };
  const used = area("Data", 2, 1, 3, 3);

  test.each([
    ["one cell", "A1", "usedRange"],
    ["one column", "B3:B5", "usedRange"],
    ["several blocks", "B3:C4,D3:E9", "usedRange"],
    ["an empty block", "H20:K30", "usedRange"],
    ["a block that holds one cell", "A1:B3", "usedRange"],
    ["whole columns", "A:F", "selection"],
    ["whole rows", "1:9", "selection"],
  ])("with %s selected, it is the cells that hold something", async (_, selection, foundBy) => {
    host.open({ sheets: [data], selection });
    expect(await workbook.findArea()).toEqual({ ...used, foundBy });
  });

  test("a selected block comes first, then the Excel Table at the selection", async () => {
    host.open({
      sheets: [{ ...data, cells: { H9: "note" }, tables: { Banks: "B3:D5" } }],
      selection: "B3:C4",
    });
    expect(await workbook.findArea()).toEqual({
      ...area("Data", 2, 1, 2, 2),
      foundBy: "selection",
    });
    host.select("Data", "C4");
    expect(await workbook.findArea()).toEqual({ ...used, foundBy: "table", table: "Banks" });
  });

  test("a named Table is found wherever the selection is; one that is gone gives the used range", async () => {
    host.open({ sheets: [{ name: "Other" }, { ...data, tables: { Banks: "B3:C5" } }] });
    expect(await workbook.findArea("Data", "Banks")).toMatchObject({
      columnCount: 2,
      table: "Banks",
    });
    expect(await workbook.findArea("Data", "Gone")).toEqual({ ...used, foundBy: "usedRange" });
  });

  test("a Table's total row is no part of its data", async () => {
    const totalled = [...rows, ["Ergebnis", 7, 0.11]];
    host.open({
      sheets: [{ name: "Data", rows: totalled, tables: { Banks: "A1:C4" }, totalRows: ["Banks"] }],
    });
    expect(await workbook.findArea()).toMatchObject(area("Data", 0, 0, 3, 3));
  });

  test("an empty sheet has none, and a missing sheet is named", async () => {
    expect(await workbook.findArea()).toBeNull();
    await expect(workbook.findArea("Gone")).rejects.toThrow('There is no sheet named "Gone"');
  });

  test("hidden sheets are not listed", async () => {
    host.open({ sheets: [{ name: "A" }, { name: "B", hidden: true }, { name: "C" }] });
    expect(await workbook.sheetNames()).toEqual(["A", "C"]);
  });

  test("the selection is given as it is, and several blocks are refused", async () => {
    host.open({ selection: "B2:C9" });
    expect(await workbook.selection()).toEqual(area("Sheet1", 1, 1, 8, 2));
    host.select("Sheet1", "A1,C3");
    await expect(workbook.selection()).rejects.toThrow("Select one block of cells");
  });
});

describe("reading a grid", () => {
  test("blanks, errors and text that looks like either are told apart", async () => {
    const cells = [
      0,
      null,
      { formula: '=""', value: "" },
      { error: "#N/A" },
      "#N/A",
      "007",
      "=cmd",
      false,
      5.07e-181,
    ];
    host.open({ sheets: [{ name: "Bob's", at: "C2", rows: [cells], protected: true }] });
    expect(await workbook.read(area("Bob's", 1, 2, 1, 9))).toMatchObject({
      name: "Bob's",
      origin: "sheet",
      firstRow: 1,
      firstColumn: 2,
      rows: [[0, null, null, { error: "#N/A" }, "#N/A", "007", "=cmd", false, 5.07e-181]],
      date1904: false,
      hiddenRows: [],
    });
  });

  test("a data type is read as the name that it shows, and a formatted number as its number", async () => {
    const cells = [
      { entity: "BANK OF AMERICA (XNYS:BAC)" },
      { formatted: 0.35 },
      { error: "#VALUE!" },
    ];
    host.open({ sheets: [{ name: "Data", rows: [cells] }], excel: { locale: LOCALES.german } });
    expect((await workbook.read(area("Data", 0, 0, 1, 3))).rows).toEqual([
      ["BANK OF AMERICA (XNYS:BAC)", 0.35, { error: "#WERT!" }],
    ]);
  });

  test("a cell that is calculated while it is read is not taken for text", async () => {
    host.open({ sheets: [{ name: "Data", rows: [[{ error: "#BUSY!" }]] }] });
    host.distort("Range.Values", (values) => {
      host.setCell("Data", "A1", 0.25);
      return values;
    });
    expect((await workbook.read(area("Data", 0, 0, 1, 1))).rows).toEqual([[0.25]]);
  });

  test("whole columns are read as far as they hold anything", async () => {
    host.open({ sheets: [{ name: "Data", rows }] });
    expect((await workbook.read(area("Data", 0, 1, 1_048_576, 5))).rows).toEqual(
      rows.map((row) => row.slice(1)),
    );
  });

  test("a column's format is that of most of its numbers, not of its header or gaps", async () => {
    const cells = [
      ["bank", 2014, "debt"],
      ["A", 0.05, "n/a"],
      ["B", 0.06, "n/a"],
      ["C", 0.07, 9],
    ];
    host.open({
      sheets: [{ name: "Data", at: "B2", rows: cells, formats: { "C3:C5": "0.0%", D5: "#,##0" } }],
    });
    expect((await workbook.read(area("Data", 1, 1, 4, 3))).columnFormats).toEqual([
      null,
      "0.0%",
      "#,##0",
    ]);
  });

  test("the 1904 date system is detected", async () => {
    host.open({ sheets: [{ name: "Data", rows }], date1904: true });
    expect((await excelWorkbook().read(area("Data", 0, 0, 3, 3))).date1904).toBe(true);
  });

  test("reading again leaves the undo list alone", async () => {
    host.open({ sheets: [{ name: "Data", rows }] });
    const opened = excelWorkbook();
    await opened.read(area("Data", 0, 0, 3, 3));
    expect(host.useCount("write")).toBe(1);
    await opened.sheetNames();
    await opened.read((await opened.findArea())!);
    expect(host.useCount("write")).toBe(1);
  });

  test("hidden and filtered rows are read, and marked", async () => {
    const numbers = series(45_000, (row) => [row]);
    host.open({ sheets: [{ name: "Data", at: "A2", rows: numbers, hiddenRows: [1, 3, 45_001] }] });
    const grid = await workbook.read(area("Data", 1, 0, 45_000, 1));
    expect(grid.hiddenRows).toEqual([1, 44_999]);
    expect(JSON.stringify(grid.rows)).toBe(JSON.stringify(numbers));
  });

  test.each([
    ["many rows of long text", series(400, (row) => [row, `${row}`.padEnd(10_000, "銀")])],
    [
      "one row that is too large by itself",
      [series(170, (column) => `${column}`.padEnd(32_000, "x"))],
    ],
  ])("%s come whole under the payload limit", async (_, cells) => {
    host.open({ sheets: [{ name: "Data", rows: cells }] });
    const shares: number[] = [];
    const grid = await workbook.read(area("Data", 0, 0, cells.length, cells[0].length), {
      progress: (done) => shares.push(done),
    });
    expect(JSON.stringify(grid.rows) === JSON.stringify(cells)).toBe(true);
    expect(shares.at(-1)).toBe(1);
  });

  test("an area past the limit is refused before any of it is read", async () => {
    host.open({ sheets: [{ name: "Data", rows, cells: { XFD9999: "stray" } }] });
    const reading = workbook.read((await workbook.findArea())!);
    await expect(reading).rejects.toThrow(
      /A1:XFD9999 on "Data" has 163,823,616 cells; the limit is/,
    );
    expect(host.useCount("Range.Values")).toBe(0);
  });

  test("cancelling stops at the next chunk", async () => {
    host.open({ sheets: [{ name: "Data", rows: series(30_000, (row) => [row, row, row]) }] });
    const control = new AbortController();
    const task = { signal: control.signal, progress: () => control.abort("stop") };
    await expect(workbook.read(area("Data", 0, 0, 30_000, 3), task)).rejects.toBe("stop");
    expect(host.useCount("Range.Values")).toBe(1);
  });

  test("a cell being edited is explained", async () => {
    host.editCell(true);
    const error = await workbook.read(area("Sheet1", 0, 0, 1, 1)).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(WorkbookError);
    expect(error.message).toMatch(/A cell is being edited. Press Enter or Esc/);
  });
});

describe("reading a book", () => {
  test("it has every sheet's formulas, values, names and Tables", async () => {
    host.open({
      names: { rate: "=Model!$B$2" },
      sheets: [
        {
          name: "Model",
          cells: {
            B2: 0.05,
            C2: "=not a formula",
            B4: { formula: "=1/0", value: { error: "#DIV/0!" } },
          },
          formats: { B2: "0%" },
          names: {
            solver_adj: "=Model!$B$2,Model!$B$3",
            solver_typ: "=3",
            solver_lhs1: "=Model!#REF!",
          },
        },
        { name: "Empty", hidden: true },
        { name: "Data", rows, tables: { Banks: "A1:C3" } },
      ],
    });
    const { names, sheets } = await workbook.readBook();
    expect(names).toEqual([{ name: "rate", formula: "Model!$B$2" }]);
    expect(sheets[0].cells).toEqual([
      { row: 1, column: 1, value: 0.05, numberFormat: "0%" },
      { row: 1, column: 2, value: "=not a formula" },
      { row: 3, column: 1, value: { error: "#DIV/0!" }, formula: "1/0" },
    ]);
    expect(sheets[0].names).toEqual([
      { name: "solver_adj", formula: "Model!$B$2,Model!$B$3" },
      { name: "solver_typ", formula: "3" },
      { name: "solver_lhs1", formula: "Model!#REF!" },
    ]);
    expect(sheets[1]).toEqual({ name: "Empty", cells: [], names: [], tables: [] });
    expect(sheets[2].tables).toEqual([
      { name: "Banks", columns: rows[0], row: 1, column: 0, rowCount: 2, columnCount: 3 },
    ]);
  });

  describe.each([
    { locale: LOCALES.english },
    { locale: LOCALES.indonesian },
    { locale: LOCALES.swiss },
    { locale: LOCALES.german, englishSyntax: true },
  ])("in $locale.name, with English syntax $englishSyntax", (excel) => {
    test.each([
      ["'Q1; 1,5'!$B$1,'Q1; 1,5'!$B$3", "0.000001"],
      ["MAX(1,5)", "1.5E-07"],
      ['IF(Model!A1>0.5,"1,5; 2.5",OFFSET(Model!$A$1,0,1))'],
    ])("the names %s come in English", async (...formulas) => {
      const names = Object.fromEntries(formulas.map((formula, at) => [`name${at}`, `=${formula}`]));
      host.open({ names, excel });
      expect((await workbook.readBook()).names.map(({ formula }) => formula)).toEqual(formulas);
    });
  });

  test.each([
    ["PC", LOCALES.german, "LN(1.05)"],
    ["PC", LOCALES.english, "POWER(1,05)"],
    ["OfficeOnline", LOCALES.german, "POWER(1,05)"],
  ])(
    "a name that could be in either notation goes by the platform (%s) and its settings",
    async (platform, locale, formula) => {
      const office = Office;
      Object.assign(globalThis, {
        Office: Object.create(office, { context: { value: { platform } } }),
      });
      host.open({
        names: { rate: `=${formula}` },
        excel: { locale, englishSyntax: platform !== "PC" },
      });
      const { names } = await workbook
        .readBook()
        .finally(() => Object.assign(globalThis, { Office: office }));
      expect(names).toEqual([{ name: "rate", formula }]);
    },
  );

  test("a cancel does not wait for every sheet's names", async () => {
    host.open({ sheets: series(5, (at) => ({ name: `Sheet${at}` })) });
    await expect(workbook.readBook({ signal: AbortSignal.abort("stop") })).rejects.toBe("stop");
    expect(host.useCount("Worksheet.Names")).toBe(0);
  });

  test("the umbrella namespace is taken off", async () => {
    host.open({
      sheets: [{ name: "Model", cells: { A1: { formula: "=CREDIT.MERTON.PD(B1)", value: 0.1 } } }],
    });
    const { sheets } = await excelWorkbook(umbrellaNamespace("CREDIT", ["MERTON.PD"])).readBook();
    expect(sheets[0].cells[0].formula).toBe("MERTON.PD(B1)");
  });
});
