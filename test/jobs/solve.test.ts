import { mainTable } from "../../src/jobs/frame/result";
import { solveJob } from "../../src/jobs/solve/job";
import { hasUsableRow } from "../../src/jobs/frame/statuses";
import { VERSION } from "../../src/jobs/frame/version";
import { expectClose } from "../support/close";
import { runExample, runOn, typed, valuesOf } from "../support/jobs";

// From mpmath: Hull's example, and assets of 140 at 25% against a debt of 100.
const HULL_PD = 0.12697124106279664;
const FIRM_PD = 0.0776745234577646;
const HEADER = ["bank", "equity", "equityVol", "debt", "rate"];
const headers = (result) => mainTable(result).columns.map((column) => column.header);

test("keeps the input's columns, and gives a bad row a status without stopping the rest", () => {
  const result = runOn(solveJob, [
    HEADER,
    ["007", 3, 0.8, 10, 0.05],
    ["=cmd", -2, 0.8, 10, 0.05],
    ["C", 45.6336337095747, 0.7306450094667434, 100, 0.05],
    ["D", -5, 0.8, 10, 0.05],
    ["E", 3, 0.8, 10, null],
  ]);
  const table = mainTable(result);
  expect(headers(result)).toEqual([...HEADER, "assets", "assetVol", "dd", "pd", "status", "alert"]);
  expect(valuesOf(table, "bank").slice(0, 2)).toEqual(["007", "=cmd"]);
  expect(valuesOf(table, "pd")).toEqual([
    expect.closeTo(HULL_PD, 12),
    NaN,
    expect.closeTo(FIRM_PD, 12),
    NaN,
    NaN,
  ]);
  expect(valuesOf(table, "status")[1]).toBe("equity is -2; it must be above zero");
  expect(result.headline).toBe("2 of 5 rows solved. 2 rows have an alert.");
  expect(result.failures.map(({ cause, sourceRows }) => [cause, sourceRows])).toEqual([
    ["equity must be above zero", [2, 4]],
    ["rate is blank", [5]],
  ]);
  expect(valuesOf(result.highlights[0], "bank")).toEqual(["007", "C"]);
});

test("assets and their volatility go straight to DD and PD", () => {
  const rows = [
    ["bank", "assets", "assetVol", "debt"],
    ["A", 140, 0.25, 100],
  ];
  const result = runOn(solveJob, rows, { write: "formulas" }, typed({ rate: "5%" }));
  expect(headers(result)).toEqual([...rows[0], "rate", "dd", "pd", "status", "alert"]);
  expectClose(valuesOf(mainTable(result), "pd")[0], FIRM_PD);
  expect(mainTable(result).columns[6].formula).toBe(
    "MERTON.PD(B{row},C{row},D{row},E{row},1,E{row},0)",
  );
});

test("live formulas follow the header's unit, and are not written where an input is blank", () => {
  const rows = [
    ["bank", "equity", "equityVol (%)", "debt", "rate"],
    ["A", 3, 80, 10, 0.05],
    ["B", 3, 80, 10, null],
  ];
  const table = mainTable(runOn(solveJob, rows, { write: "formulas" }, typed({ drift: "6%" })));
  expect(table.columns[5]).toMatchObject({ header: "drift", values: Float64Array.of(0.06, 0.06) });
  expect(table.columns[9].formula).toBe(
    'MERTON.SOLVE(B{row},C{row}/100,D{row},E{row},1,F{row},0,"pd")',
  );
  expect(table.columns[10].formula).toContain("ISNUMBER(J{row})");
  expect([...table.live!]).toEqual([1, 0]);
});

test("an input column is not mistaken for the result of the same name", () => {
  const result = runOn(solveJob, [
    [...HEADER, "pd"],
    ["A", 3, 0.8, 10, 0.05, 0.5],
  ]);
  expect(valuesOf(mainTable(result), "input pd")).toEqual([0.5]);
  expectClose(valuesOf(mainTable(result), "pd")[0], HULL_PD);
});

test("a bank is ranked once, at its latest date, and again at its worst", () => {
  const result = runOn(solveJob, [
    ["date", ...HEADER],
    ["2020-02-29", "A", 3, 0.5, 10, 0.05],
    ["2020-01-31", "A", 3, 0.9, 10, 0.05],
    ["2020-02-29", "B", 3, 0.8, 10, 0.05],
  ]);
  const [now, worst] = [result.highlights[0], result.sheets[1].tables[1]];
  const [aNow, aBefore] = valuesOf(mainTable(result), "pd") as number[];
  expect(valuesOf(now, "bank")).toEqual(["B", "A"]);
  expect(valuesOf(now, "latest PD")).toEqual([expect.closeTo(HULL_PD, 12), aNow]);
  expect(valuesOf(now, "mean PD")[1]).toBeCloseTo((aNow + aBefore) / 2, 12);
  expect(valuesOf(worst, "bank")).toEqual(["A", "B"]);
  expect(valuesOf(worst, "date")).toEqual(["2020-01-31", "2020-02-29"]);
});

test("the run is recorded with its version, inputs and options", () => {
  const record = runExample(solveJob).sheets.at(-1)!;
  const items = record.tables.flatMap((table) =>
    valuesOf(table, "item").map((item, row) => [item, valuesOf(table, "setting")[row]]),
  );
  expect(Object.fromEntries(items)).toMatchObject({
    "Solvent version": VERSION,
    debt: 'column "debt" of Example banks',
    horizon: "not given: 1 year",
    write: "values: Values",
  });
});

test("a missing column and an unknown choice are refused by name", () => {
  expect(() => runOn(solveJob, [HEADER.slice(0, 4), ["A", 3, 0.8, 10]])).toThrow(/rate/i);
  expect(() => runExample(solveJob, { write: "both" })).toThrow("one of values, formulas");
});

test("a result in which every row failed is nothing to hand on", () => {
  const solved = (equity: number) =>
    mainTable(runOn(solveJob, [HEADER, ["A", -1, 0.8, 10, 0.05], ["B", equity, 0.8, 10, 0.05]]));
  expect([hasUsableRow(solved(3)), hasUsableRow(solved(-3))]).toEqual([true, false]);
});

test("a live status tells of a cleared input, which the function would take as left out", () => {
  const rows = [
    ["equity", "equityVol", "debt", "rate", "horizon"],
    [3, 0.8, 10, 0.05, 2],
  ];
  const { columns } = mainTable(runOn(solveJob, rows, { write: "formulas" }));
  expect(columns.at(-2)!.formula).toBe(
    'IF(OR(D{row}="",E{row}=""),"an input is blank",IF(ISNUMBER(I{row}),"ok","see pd"))',
  );
});

test("the riskiest ten are ranked from the highest PD, wherever they stand in the table", () => {
  // With equity and debt alike, the PD rises with the volatility.
  const vols = [45, 90, 35, 70, 40, 60, 85, 30, 50, 75, 65, 55, 95, 80];
  const result = runOn(solveJob, [
    HEADER,
    ...vols.map((vol) => [`B${vol}`, 3, vol / 100, 10, 0.05]),
  ]);
  expect(valuesOf(result.highlights[0], "bank")).toEqual(
    [95, 90, 85, 80, 75, 70, 65, 60, 55, 50].map((vol) => `B${vol}`),
  );
  const unnamed = runOn(solveJob, [
    HEADER.slice(1),
    ...vols.slice(0, 3).map((vol) => [3, vol / 100, 10, 0.05]),
  ]);
  expect(valuesOf(unnamed.highlights[0], "bank")).toEqual(["row 3", "row 2", "row 4"]);
});

describe("alerts", () => {
  const keywords = (result: ReturnType<typeof runOn>) =>
    valuesOf(mainTable(result), "alert").map((alert) => alert && String(alert).split(":")[0]);

  test("from equity: thin capital beside a tiny PD, no equity, and none in the accounts", () => {
    const result = runOn(solveJob, [
      [...HEADER, "Total equity (bn)"],
      ["Thin and calm", 2, 0.2, 100, 0.05, 5],
      ["Thin and wild", 2, 0.9, 100, 0.05, 5],
      ["Sound", 4, 0.2, 100, 0.05, null],
      ["Wiped out", 0, 0.2, 100, 0.05, 5],
      ["Blank", null, 0.2, 100, 0.05, 5],
      ["Hollow", 9, 0.1, 100, 0.05, -1],
    ]);
    expect(keywords(result)).toEqual(["thin capital", null, null, "no equity", null, "insolvent"]);
    expect(valuesOf(result.highlights[0], "bank").slice(0, 2)).toEqual(["Hollow", "Thin and wild"]);
    expect(headers(result)).toContain("assets");
  });

  test("from assets: those that are not above debt", () => {
    const rows = [99, 102, 110].map((assets) => [assets, 0.004, 100, 0.06]);
    const result = runOn(solveJob, [["assets", "assetVol", "debt", "rate"], ...rows]);
    expect(keywords(result)).toEqual(["insolvent", "thin capital", null]);
  });

  test.each([
    ["equity", "equityVol", [2, 0.2], [2, 0.9], [4, 0.2], [0, 0.2]],
    ["assets", "assetVol", [99, 0.004], [102, 0.004], [102, 0.2], [110, 0.004]],
  ])("the live formula gives the same, from %s", (amount, vol, ...figures) => {
    const rows = [5, -1, null].flatMap((book) => figures.map((two) => [...two, 100, 0.06, book]));
    const header = [amount, vol, "debt", "rate", "bookEquity"];
    const { columns } = mainTable(runOn(solveJob, [header, ...rows], { write: "formulas" }));
    const { formula, values } = columns.at(-1)!;
    // The formula is JavaScript too, once its cells are an array's items.
    const code = formula!.replace(
      /([A-Z])\{row\}/g,
      (_, letter) => `row[${letter.charCodeAt(0) - 65}]`,
    );
    const calculate = new Function("IF", "AND", "ISNUMBER", "row", `return ${code}`);
    const calculated = rows.map((_, row) =>
      calculate(
        (holds: boolean, yes: unknown, no: unknown) => (holds ? yes : no),
        (a: boolean, b: boolean) => a && b,
        Number.isFinite,
        columns.map((column) => column.values[row]),
      ),
    );
    expect(calculated).toEqual(Array.from(values, (text) => text ?? ""));
    expect(new Set(calculated).size).toBe(4);
  });

  test("two columns that could be book equity ask no question", () => {
    const result = runOn(solveJob, [
      [...HEADER, "Total equity", "Shareholders equity"],
      ["A", 3, 0.8, 10, 0.05, 1, 2],
    ]);
    expect(result.reading.bindings.bookEquity).toEqual({ kind: "none" });
  });
});
