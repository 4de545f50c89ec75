import { layOut } from "../../src/jobs/layout/lay-out";
import { regressJob } from "../../src/jobs/regress/job";
import { type JobResult, mainTable } from "../../src/jobs/frame/result";
import { runExample, runOn, valuesOf } from "../support/jobs";
import { chartTitled, near, notesOf } from "../support/results";
import { bound, expectAllClose, panelRows, sheetOf } from "../support/studies";

// Expected values are from R's plm on the same rows.

function regress(
  rows: Parameters<typeof sheetOf>[0],
  columns: Record<string, string | string[]>,
  options = {},
) {
  return runOn(regressJob, sheetOf(rows), options, bound({ outcome: "y", ...columns }));
}

function rowOf(result: JobResult, term: string, figure: string) {
  const table = mainTable(result);
  const start = valuesOf(table, "term").indexOf(term);
  return start < 0 ? -1 : valuesOf(table, "figure").indexOf(figure, start);
}

const cell = (result: JobResult, model: string, term: string, figure = "coefficient") =>
  valuesOf(mainTable(result), model)[rowOf(result, term, figure)];
const BOTH = { regressors: ["x1", "x2"] };

describe("the journal table", () => {
  const result = regress(panelRows(), BOTH);

  test("has the four models side by side, at full precision", () => {
    const models = ["pooled", "fixed", "weighted", "random"];
    expectAllClose(
      models.map((model) => cell(result, model, "x1")),
      [0.396036035264, 0.529154854051, 0.556862152234, 0.490464538818],
    );
    expectAllClose(
      models.map((model) => cell(result, model, "x2", "std. error")),
      [0.139818924324, 0.133935020783, 0.101080197792, 0.127749826852],
    );
  });

  test("shows stars and brackets by number format", () => {
    const format = (column: number, term: string, figure: string) =>
      mainTable(result).columns[column].rowNumberFormats![rowOf(result, term, figure)];
    expect(format(2, "x1", "coefficient")).toBe('#,##0.000"**"_*');
    expect(format(3, "x1", "coefficient")).toBe('#,##0.000"***"');
    expect(format(3, "x2", "coefficient")).toBe("#,##0.000_*_*_*");
    expect(format(3, "x2", "std. error")).toBe('"("#,##0.000")"_*_*');
  });

  test("has the fit and the tests", () => {
    expectAllClose(
      [
        cell(result, "fixed", "sample", "observations"),
        cell(result, "fixed", "fit", "R²"),
        cell(result, "fixed", "all slopes zero", "F"),
        cell(result, "random", "all slopes zero", "Wald χ²"),
        cell(result, "fixed", "fixed against pooled", "p"),
        cell(result, "random", "random against pooled", "p"),
        cell(result, "random", "fixed against random", "p"),
      ],
      [
        42, 0.339214716822, 7.95693887953, 15.6596576718, 0.00128925193275, 0.00420549847686,
        0.1534680688,
      ],
    );
  });

  test("is followed by the estimates with their intervals, and the bank effects", () => {
    const [estimates, effects] = result.sheets.slice(1).map(({ tables }) => tables[0]);
    expectAllClose(
      [valuesOf(estimates, "upper 95%")[0]],
      [0.396036035264 + 2.02269092 * 0.150339676582],
      1e-7,
    );
    expectAllClose(
      [valuesOf(effects, "fixed")[1], valuesOf(effects, "random")[1]],
      [-1.33426844215, -0.878464532739],
    );
  });
});

test.each([
  [2, 0, "random effects", /^$/],
  [0.5, 0, "the pooled model", /below zero/],
  [0, 2, "fixed effects", /not positive definite.*Mundlak/],
])("effects of %p with a link of %p point to %s", (effects, link, model, warning) => {
  const result = regress(panelRows(effects, link), BOTH);
  expect(result.headline).toBe(`On 42 rows of 9 banks, the tests point to ${model}.`);
  expect(notesOf(result, "warning")).toMatch(warning);
  expect(cell(result, "random", "fixed against random", "positive definite")).toBe(
    link ? "no" : "yes",
  );
});

test("errors can be clustered", () => {
  const result = regress(panelRows(), BOTH, { errors: "cluster" });
  expectAllClose([cell(result, "fixed", "x1", "std. error")], [0.138098001492]);
  expect(notesOf(result, "warning")).toContain("only 9 banks");
});

test("with clustered errors and as many slopes as banks, the missing joint test is explained", () => {
  const rows = panelRows().filter(({ bank }) => ["B1", "B4"].includes(bank));
  const result = regress(rows, BOTH, { errors: "cluster" });
  expect(rowOf(result, "all slopes zero", "F")).toBe(-1);
  expect(notesOf(result, "info")).toContain("needs more banks than slopes");
});

describe("lags", () => {
  const gapped = panelRows()
    .filter(({ bank, year }) => bank !== "B1" || year !== 2013)
    .reverse();

  test("never cross a bank or a gap, in whatever order the rows come", () => {
    const result = regress(gapped, { regressors: ["x1"], lags: ["y"] });
    expectAllClose(
      [
        cell(result, "fixed", "y (lag 1)"),
        cell(result, "fixed", "x1"),
        cell(result, "fixed", "sample", "observations"),
      ],
      [-0.277457531274, 0.465332380053, 31],
    );
    expect(result.failures).toMatchObject([
      { cause: expect.stringContaining("earlier period"), rows: { length: 10 } },
    ]);
    expect(notesOf(result, "warning")).toContain("Nickell");
  });

  test("can go back several periods", () => {
    const result = regress(gapped, { lags: ["x1"] }, { lagCount: 2 });
    expectAllClose(
      [cell(result, "pooled", "x1 (lag 1)"), cell(result, "pooled", "x1 (lag 2)")],
      [-0.21500593728, -0.254981042521],
    );
  });

  test("come from a row whose own outcome is missing", () => {
    const rows = panelRows().map((row) => (row.year === 2011 ? { ...row, y: null } : row));
    expect(cell(regress(rows, { lags: ["x1"] }), "pooled", "sample", "observations")).toBe(33);
  });

  test("need a date", () => {
    expect(() =>
      regress(
        gapped.map(({ bank, x1, y }) => ({ bank, x1, y })),
        { lags: ["x1"] },
      ),
    ).toThrow("Lags need a date");
  });
});

describe("dummies", () => {
  const rows = panelRows().map((row) => ({
    ...row,
    owner: ["Foreign", "Joint", "Private", "State"][row.z],
  }));

  test("stay in the random model, and are named where fixed effects absorb them", () => {
    const result = regress(rows, { regressors: ["x1"], dummies: ["owner"] });
    expectAllClose(
      ["Joint", "Private", "State"].map((owner) => cell(result, "random", `owner: ${owner}`)),
      [-0.325149656237, -3.43231658923, -5.3204599627],
    );
    expect(cell(result, "fixed", "owner: State")).toBe("omitted");
    expect(notesOf(result, "warning")).toMatch(
      /Omitted from fixed and weighted: .*"owner: State".*never varies within a bank/,
    );
  });

  test("can be measured against another label", () => {
    expectAllClose(
      [
        cell(
          regress(rows, { regressors: ["x1"], dummies: ["owner"] }, { base: "state" }),
          "random",
          "owner: Foreign",
        ),
      ],
      [5.3204599627],
    );
  });

  test("alone leave the fixed model with nothing to estimate", () => {
    const result = regress(rows, { dummies: ["owner"] });
    expect(notesOf(result, "warning")).toContain("No regressor varies within a bank");
    expect(result.headline).not.toContain("fixed");
  });
});

describe("a square", () => {
  const curve = (centre: number) =>
    regress(
      panelRows().map((row) => ({ ...row, y: row.y + 0.4 * (row.x2 - centre) ** 2 })),
      { squares: ["x2"] },
    );

  test("gets its turning point, interval, test and plot", () => {
    const result = curve(5);
    expectAllClose(
      ["turning point", "95% interval from", "95% interval to", "Lind-Mehlum t"].map((figure) =>
        cell(result, "fixed", "curve in x2", figure),
      ),
      [5.07836787753, 4.31973993762, 5.58388314373, 5.45199163707],
      1e-7,
    );
    expect(result.headline).toContain(
      "The data show a U in x2, which turns at 5.0784 (95% interval",
    );
    const [b1, b2] = ["x2", "x2²"].map((term) => cell(result, "fixed", term) as number);
    const [end, slope] = ["data to", "slope at the end"].map(
      (figure) => cell(result, "fixed", "curve in x2", figure) as number,
    );
    expect(slope).toBeCloseTo(b1 + 2 * b2 * end, 10);
    expect(result.sheets[0].charts![0].series.map(({ name }) => name)).toContain("Turning point");
  });

  test("that is significant but turns outside the data is no U", () => {
    const result = curve(-6);
    expect(cell(result, "fixed", "x2²", "p")).toBeLessThan(0.001);
    expect(cell(result, "fixed", "curve in x2", "shape shown")).toBe("none");
    expect(result.headline).toMatch(
      /There is no U in x2: the curve turns at -\d.*outside the data/,
    );
  });
});

test("a perfect fit and a single bank give what they can, and say what they cannot", () => {
  const exact = regress(
    panelRows().map((row) => ({ ...row, y: row.x1 - row.x2 / 7 })),
    BOTH,
  );
  expectAllClose([cell(exact, "fixed", "x2")], [-1 / 7]);
  expect(notesOf(exact, "warning")).toMatch(
    /No weighted model[^]*No random model[^]*is fitted exactly/,
  );
  expect(regress(panelRows().slice(0, 6), BOTH).headline).toContain("no tests to choose a model");
});

test("the outcome cannot be a regressor", () => {
  expect(() => regress(panelRows(), { regressors: ["x1", "y"] })).toThrow("y is the outcome");
});

test("the example's interval covers the turning point that it was built with", () => {
  const result = runExample(regressJob);
  expect(cell(result, "random", "curve in focus", "95% interval from")).toBeLessThan(0.5);
  expect(cell(result, "random", "curve in focus", "95% interval to")).toBeGreaterThan(0.5);
  expect(layOut(result.sheets[0]).charts).toHaveLength(2);
});

describe("a cross-section", () => {
  const rows = [
    ["bank", "y", "owner"],
    ["A", 1, "Private"],
    ["B", 3, "private"],
    ["C", 6, "State"],
    ["D", 8, "STATE"],
  ];
  const result = runOn(
    regressJob,
    rows,
    { base: "state" },
    bound({ outcome: "y", dummies: ["owner"] }),
  );

  test("has one dummy for a label that is spelt in two ways", () => {
    expect(cell(result, "pooled", "owner: Private")).toBeCloseTo(2 - 7, 12);
    expect(notesOf(result, "warning")).toContain("are read as one label");
  });

  test("says once why there is only a pooled model", () => {
    expect(notesOf(result, "warning")).toContain("Every bank has one row");
    expect(notesOf(result, "warning")).not.toContain("too few");
  });
});

test("a column that is ticked as a lag or a dummy is still found as the outcome or the date", () => {
  const rows = ["A", "B", "C"].flatMap((bank, b) =>
    [2019, 2020, 2021, 2022].map((year, t) => [bank, year, 0.01 * (1 + (((b + 1) * t * t) % 7))]),
  );
  const { reading } = runOn(
    regressJob,
    [["bank", "year", "pd"], ...rows],
    {},
    bound({ lags: ["pd"], dummies: ["year"] }),
  );
  expect(reading.bindings).toMatchObject({ outcome: { column: "pd" }, date: { column: "year" } });
});

test("one bank gets the pooled model alone", () => {
  const rows = [
    ["bank", "year", "y", "x"],
    ["A", 2020, 2, 1],
    ["A", 2021, 4, 2],
    ["A", 2022, 3, 4],
  ];
  const result = runOn(regressJob, rows, {}, bound({ outcome: "y", regressors: ["x"] }));
  expect(cell(result, "pooled", "x")).toBeCloseTo(3 / 14, 12);
  expect(cell(result, "fixed", "x")).toBeNull();
  expect(notesOf(result, "warning")).toBe(
    "There is one bank, so only the pooled model can be fitted.",
  );
});

describe("the charts", () => {
  // y is the bank's level plus (x - 3) squared, so the curve is known.
  const levels = [-2, 0, 2];
  const xs = [5, -1, 7, 2, 1, 4];
  const exact = levels.flatMap((level, bank) =>
    xs.map((x) => ({ bank: `B${bank}`, x, y: level + (x - 3) ** 2 })),
  );

  test("draw the fitted curve across the data, through the rows less their banks' effects", () => {
    // The noise sums to zero within each bank and at each x, so it leaves the fit as it is.
    const rows = exact.map((row, at) => ({
      ...row,
      y: row.y + [1, -2, 1][Math.floor(at / 6)] * (at % 2 ? 0.01 : -0.01),
    }));
    const [points, curve, turn, interval] = chartTitled(
      regress(rows, { squares: ["x"] }),
      "y against x",
    ).series;
    expect([curve.x[0], curve.x[30], curve.x.at(-1)]).toEqual([-1, 3, 7]);
    expect(curve.y).toEqual(near(curve.x.map((x) => (x - 3) ** 2)));
    expect(points.x).toEqual([-1, 1, 2, 4, 5, 7].flatMap((x) => [x, x, x]));
    expect(points.y.slice(0, 3)).toEqual([16.01, 15.98, 16.01].map((y) => expect.closeTo(y, 3)));
    expect(turn.x).toEqual(near([3, 3]));
    expect(interval.x.map((end) => Math.sign(end - 3))).toEqual([-1, 1]);
    expect(interval.x).toEqual([expect.closeTo(3, 1), expect.closeTo(3, 1)]);
  });

  test("rank the six highest and six lowest bank effects", () => {
    const order = [7, 1, 13, 4, 10, 0, 9, 3, 12, 6, 2, 11, 5, 8];
    const rows = order.flatMap((level) =>
      [0, 1, 2].map((x) => ({
        bank: `B${level}`,
        x,
        y: 10 * level + x + ((level * x * x) % 3) / 10,
      })),
    );
    const result = regress(rows, { regressors: ["x"] });
    expect(chartTitled(result, "Highest and lowest").categories).toEqual(
      [13, 12, 11, 10, 9, 8, 5, 4, 3, 2, 1, 0].map((level) => `B${level}`),
    );
    expect(result.sheets[2].tables[0].columns.map(({ header }) => header)).not.toContain("pooled");
  });
});

test("the lower end of an interval, and the banks with few rows", () => {
  const result = regress(panelRows(), BOTH);
  expectAllClose(
    [valuesOf(result.sheets[1].tables[0], "lower 95%")[0]],
    [0.396036035264 - 2.02269092 * 0.150339676582],
    1e-6,
  );
  // The banks have 6, 5, 1, 6, 4, 6, 3, 5 and 6 rows.
  expect(notesOf(result, "info")).toMatch(/a single row \(1\)[^]*The weights of 2 banks/);
});

test("the sd of residuals under random effects is that of the fixed model", () => {
  const rows = panelRows();
  const result = regress(rows, BOTH);
  const [b1, b2] = ["x1", "x2"].map((term) => cell(result, "fixed", term) as number);
  const rest = rows.map(({ y, x1, x2 }) => y - b1 * x1 - b2 * x2);
  const squares = rest.map((value, at) => {
    const own = rest.filter((_, other) => rows[other].bank === rows[at].bank);
    return (value - own.reduce((a, b) => a + b) / own.length) ** 2;
  });
  expect(cell(result, "random", "fit", "sd of residuals")).toBeCloseTo(
    Math.sqrt(squares.reduce((a, b) => a + b) / (42 - 9 - 2)),
    10,
  );
});

test("a label that occurs only in a dropped row gets no dummy", () => {
  const rows = panelRows().map((row, at) => ({
    ...row,
    x1: at === 0 ? null : row.x1,
    kind: at === 0 ? "Odd" : `K${at % 2}`,
  }));
  const terms = valuesOf(mainTable(regress(rows, { ...BOTH, dummies: ["kind"] })), "term");
  expect(terms.filter((term) => String(term).startsWith("kind"))).toEqual(["kind: K1"]);
});

test("residuals that cancel within each bank are no sign of bank effects", () => {
  // The residuals add to zero in each of 20 banks of 4 rows, so Honda's z is -80/√(2·80·3).
  const rows = Array.from({ length: 80 }, (_, row) => {
    const [bank, t] = [row >> 2, row % 4];
    const x = bank + (t < 2 ? 1 : 0) * (1 + (bank % 3));
    return [`B${bank}`, 2020 + t, x, 2 * x + (t % 2 ? 1 : -1)];
  });
  const result = runOn(
    regressJob,
    [["bank", "year", "x", "y"], ...rows],
    {},
    bound({ outcome: "y", regressors: ["x"] }),
  );
  expect(cell(result, "random", "Breusch-Pagan, one-sided", "Honda z")).toBeCloseTo(
    -80 / Math.sqrt(480),
    9,
  );
  expect(cell(result, "random", "random against pooled", "p")).toBeLessThan(0.001);
  expect(notesOf(result, "info")).toContain("Breusch-Pagan finds no bank effects");
  expect(result.headline).toContain("the pooled model");
});
