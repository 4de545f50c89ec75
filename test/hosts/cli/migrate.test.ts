import { existsSync, readFileSync } from "node:fs";
import { openFile } from "../../../src/hosts/files/open-file";
import { cellAddress } from "../../../src/table/address";
import { BASE, textbook, VOL_50 } from "../../migrate/support/models";
import { fileOf, type Sheet } from "../../migrate/support/workbooks";
import { expectClose } from "../../support/close";
import { scratch, solvent, words } from "./support";

const file = scratch();
const workbook = (...sheets: Sheet[]) => file("model.xlsx", fileOf({ sheets }));
const ONE_EQUATION = { adj: "B7:B8", opt: "B12", goal: 40 };

test("prints a row for each model", async () => {
  const { code, out, err, rows } = await solvent("migrate", workbook(textbook({ B2: 0.5 })));
  expect([code, err]).toEqual([0, "1 model: 1 differs.\n"]);
  expect(out.split(/\r?\n/)[0]).toBe(
    "sheet,cells,verdict,savedAssets,savedAssetVol,savedPd,assets,assetVol,pd,formula,note",
  );
  expect(rows).toMatchObject([
    {
      sheet: "Model",
      cells: "B7,B8",
      verdict: "differs",
      formula: 'MERTON.SOLVE(B1,B2,B3,B4,B5,B4,0,"assets")',
    },
  ]);
  expectClose(Number(rows[0].savedPd), BASE.pd, 1e-9);
  expectClose(Number(rows[0].pd), VOL_50.pd, 1e-9);
});

test("reads a workbook with macros, and one with no model is no error", async () => {
  const macros = file("model.xlsm", fileOf({ sheets: [textbook()] }, "xlsm"));
  expect((await solvent("migrate", macros)).rows).toMatchObject([{ verdict: "matches" }]);
  expect(await solvent("migrate", workbook(textbook({}, null)))).toMatchObject({
    code: 0,
    rows: [],
    err: expect.stringContaining("Point at a model with --changing and --equation."),
  });
});

test("the flags point at a model, or complete one", async () => {
  const pointed = await solvent(
    "migrate",
    workbook(textbook({}, null)),
    ...words("--changing B7,B8 --equation B12=B1 --equation B13=B2"),
  );
  expect(pointed.rows).toMatchObject([{ verdict: "matches" }]);
  const path = workbook(textbook({}, ONE_EQUATION), {
    ...textbook({}, ONE_EQUATION),
    name: "Other",
  });
  const { rows } = await solvent("migrate", path, ...words("--sheet other --equity-vol 50%"));
  expect(rows.map(({ verdict }) => verdict)).toEqual(["underdetermined", "differs"]);
  expectClose(Number(rows[1].assetVol), VOL_50.assetVol, 1e-9);
});

test("--out adds a live sheet and the audit to a copy, and the original is untouched", async () => {
  const summary = { name: "Summary", cells: { A1: "=Model!B15" } };
  const path = workbook(textbook({ B2: 0.5 }), summary);
  const before = readFileSync(path);
  const { code, err } = await solvent("migrate", path, "--out", file("live.xlsx"));
  expect(code).toBe(0);
  expect(err).toContain('Formulas on "Summary" go on reading "Model", not its copy.');
  expect(readFileSync(path)).toEqual(before);

  const { sheets } = (await openFile("live.xlsx", readFileSync(file("live.xlsx")))).book();
  const cell = (sheet: string, address: string) =>
    sheets.find(({ name }) => name === sheet)?.cells.find((one) => cellAddress(one) === address);
  expect(sheets.map(({ name }) => name).sort()).toEqual([
    "Migration audit",
    "Model",
    "Model live",
    "Summary",
  ]);
  expect(cell("Model", "B8")).toMatchObject({ value: BASE.assetVol });
  expect(cell("Model live", "B8")?.formula).toBe('MERTON.SOLVE(B1,B2,B3,B4,B5,B4,0,"assetVol")');
  expectClose(cell("Model live", "B8")?.value, VOL_50.assetVol, 1e-9);
  expect((await solvent("migrate", file("live.xlsx"))).err).toContain(
    "1 model already recalculates.",
  );
});

test("no copy is written when nothing can be replaced", async () => {
  const { code, err } = await solvent(
    "migrate",
    workbook(textbook({}, ONE_EQUATION)),
    "--out",
    file("live.xlsx"),
  );
  expect([code, existsSync(file("live.xlsx"))]).toEqual([1, false]);
  expect(err).toContain("No model can be replaced");
});

test.each([
  ["--changing B7,B8", 2, "--changing and --equation go together"],
  ["--equity-vol B2", 2, 'Say with --sheet which sheet the cells are on: "Model", "Notes"'],
  ["--sheet Model", 2, "every sheet is audited"],
  ["--sheet Nowhere --equity-vol B2", 1, 'There is no sheet "Nowhere"'],
  ["--sheet Notes --equity-vol B2", 1, '"Notes" has no Solver model'],
  ["--sheet Model --changing B7,B7 --equation B14", 1, "name one cell twice"],
  ["--sheet Model --changing Notes!A1 --equation B14", 1, 'must be on "Model"'],
  ["--sheet Model --changing B7,B8 --equation 1+1", 1, "is not a cell or a range"],
])("refuses %s", async (flags, code, message) => {
  const path = workbook(textbook(), { name: "Notes", cells: { A1: "text" } });
  expect(await solvent("migrate", path, ...words(flags))).toMatchObject({
    code,
    out: "",
    err: expect.stringContaining(message),
  });
});

test("refuses a CSV file", async () => {
  expect(await solvent("migrate", file("banks.csv", "a,b\n1,2\n"))).toMatchObject({
    code: 1,
    err: expect.stringContaining("has no formulas"),
  });
});
