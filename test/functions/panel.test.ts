import { CellError, column, refusal, worksheetFunction } from "../support/functions";
import { panelRows } from "../support/studies";

const panelFit = worksheetFunction("PANEL.FIT");
const panelTestsReport = worksheetFunction("PANEL.TESTS");

const rows = panelRows();
const y = rows.map((row): unknown[] => [row.y]);
const x = rows.map((row): unknown[] => [row.x1, row.x2]);
const banks = rows.map((row): unknown[] => [row.bank]);
const near = (value: number) => expect.closeTo(value, 9);
// From R's plm.
const FIXED_X1 = [
  near(0.529154854051),
  near(0.135027868844),
  near(0.529154854051 / 0.135027868844),
  near(0.000457492446584),
];
const terms = (table: unknown[][]) => table.map(([term]) => term);

describe("PANEL.FIT", () => {
  test("text banks are no header: the first row is data", () => {
    const table = panelFit(y, x, banks);
    expect(table[0]).toEqual(["term", "coefficient", "stdError", "statistic", "p"]);
    expect(terms(table)).toEqual(["term", "intercept", "x1", "x2"]);
    expect(table[2].slice(1)).toEqual(FIXED_X1);
  });

  test.each([
    [["pd"], ["npl", "ldr"], ["npl", "ldr"]],
    [["pd"], ["npl", 2015], ["npl", "2015"]],
    [["pd"], [null, "ldr"], ["x1", "ldr"]],
    [[""], ["npl", "ldr"], ["npl", "ldr"]],
  ])("the header %p %p names the terms", (yHeader, xHeader, names) => {
    const table = panelFit([yHeader, ...y], [xHeader, ...x], [["bank"], ...banks]);
    expect(terms(table).slice(2)).toEqual(names);
    expect(table[2].slice(1)).toEqual(FIXED_X1);
  });

  test.each([
    [["n/a"], [1, 2]],
    [["n/a"], ["n/a", "n/a"]],
    [[3], ["n/a", "n/a"]],
  ])("a first row of %p %p is bad data, not a header", (first, regressors) => {
    expect(panelFit([first, ...y], [regressors, ...x], [["B1"], ...banks])).toEqual([
      [refusal('(cell 1 of its range) is "n/a"')],
    ]);
  });

  test("numbers as text are data, and 7 and '7' are one bank", () => {
    const codes = rows.map(({ bank }, i) => (i % 2 ? bank.slice(1) : Number(bank.slice(1))));
    const asText = (cells: unknown[][]) => cells.map((row) => row.map(String));
    expect(panelFit(asText(y), asText(x), column(codes))[2].slice(1)).toEqual(FIXED_X1);
  });

  test("series may run along rows", () => {
    const across = (cells: unknown[][]) => cells[0].map((_, j) => cells.map((row) => row[j]));
    expect(panelFit(across(y), across(x), across(banks), "FIXED")[2].slice(1)).toEqual(FIXED_X1);
  });

  test("refusals name their cause, and an error cell passes through", () => {
    const error = new CellError("#REF!");
    expect(panelFit([["pd"], ...y], x, banks)).toEqual([[refusal("x has 42 rows but y has 43")]]);
    expect(panelFit(x, x, banks)).toEqual([[refusal("y is 42 × 2 cells")]]);
    expect(panelFit(y, x, banks, "within")).toEqual([[refusal("model")]]);
    expect(panelFit(y, x, banks, "fixed", "robust")).toEqual([[refusal("errors")]]);
    expect(
      panelFit(
        y,
        rows.map((row) => [row.x1, row.z]),
        banks,
      ),
    ).toEqual([[refusal("x2 never varies within a bank")]]);
    expect(panelFit([...y, [error]], [...x, [1, 1]], [...banks, ["B1"]])).toEqual([[error]]);
    expect(panelFit([[null]], [[null]], [[null]])).toEqual([[refusal("No row")]]);
  });

  test("a perfect fit gives its coefficients, and #N/A for their tests", () => {
    const none = refusal("perfect fit", "#N/A");
    expect(
      panelFit(
        rows.map((row) => [row.x1 / 3 + row.x2]),
        x,
        banks,
        "pooled",
      )[2],
    ).toEqual(["x1", near(1 / 3), 0, none, none]);
  });
});

describe("PANEL.TESTS", () => {
  test.each([null, "", 0])("counts dropped rows, but not rows of %p past the end", (blank) => {
    const report = panelTestsReport(
      [[""], ...y, [1], [1], [blank]],
      [[1, 1], ...x, [1, null], [1, 1], [blank, blank]],
      [["B1"], ...banks, ["B1"], [" "], [blank]],
    );
    expect(terms(report).join()).toBe(
      "f,fP,chiSquare,chiSquareP,hausman,hausmanP,breuschPagan,breuschPaganP,hausmanValid,observations,dropped,banks",
    );
    expect(Object.fromEntries(report)).toMatchObject({
      f: near(4.37087408505),
      hausmanP: near(0.1534680688),
      hausmanValid: true,
      observations: 42,
      dropped: 3,
      banks: 9,
    });
  });

  test("a test that cannot be made is #N/A in its own cells", () => {
    const report = Object.fromEntries(
      panelTestsReport(y.slice(0, 11), x.slice(0, 11), banks.slice(0, 11)),
    );
    expect(report).toMatchObject({
      f: expect.any(Number),
      hausman: refusal("more banks", "#N/A"),
      hausmanValid: false,
    });
  });

  test("one bank is refused", () => {
    expect(
      panelTestsReport(
        y,
        x,
        banks.map(() => ["A"]),
        "f",
      ),
    ).toEqual([[refusal("only one")]]);
  });
});

test("case and spacing do not make another bank", () => {
  const respelt = banks.map(([bank], row) => [
    row % 2 ? ` ${String(bank).toLowerCase()}` : String(bank).toUpperCase(),
  ]);
  expect(panelFit(y, x, respelt)[2].slice(1)).toEqual(FIXED_X1);
});
