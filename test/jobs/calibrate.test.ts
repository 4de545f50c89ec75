import { calibrateJob } from "../../src/jobs/calibrate/job";
import { mainTable } from "../../src/jobs/frame/result";
import { runJob } from "../../src/jobs/frame/run";
import { ASSESSMENT } from "../../src/jobs/premiums/declaration";
import { premiumsJob } from "../../src/jobs/premiums/job";
import type { Cell, Grid } from "../../src/table/grid";
import { emptySetup } from "../../src/table/setup";
import { gridOfTable } from "../support/grid-of-table";
import { mainRows, tableRows } from "../support/job-rows";
import { grid, runExample, runOn } from "../support/jobs";
import { near, notesOf } from "../support/results";
import { bound } from "../support/studies";
import savedModel from "./calibration-version-1.json";

type Result = ReturnType<typeof runOn>;
const pds = (result: Result) => mainRows(result).map(({ pd }) => pd);
const modelOf = ({ sheets }: Result) => gridOfTable("Model", sheets[2].tables[0]);
const applied = (rows: Cell[][], model: Grid, options = {}) =>
  runJob(calibrateJob, [grid(rows), model], emptySetup, { model: model.name, ...options });

/**
 * Three kinds of bank, 40 of each, of which 20, 10 and 5 fail. A logit with three terms then has
 * those rates as its PDs, so the right answers need no other program.
 */
const KINDS = [
  { equity: 4, income: -2, failures: 20 },
  { equity: 4, income: 1, failures: 10 },
  { equity: 8, income: 1, failures: 5 },
];
const BANKS = KINDS.flatMap((kind, at) =>
  Array.from({ length: 40 }, (_, n) => ({
    ...kind,
    name: `B${40 * at + n}`,
    fails: n < kind.failures,
  })),
);
const HEADER = ["bank", "date", "assets", "bookEquity", "net income ytd"];
const on = (date: string, share: number): Cell[][] =>
  BANKS.map(({ name, equity, income }) => [name, date, 100, equity, income * share]);
const LIST: Cell[][] = [
  ["bank", "date"],
  ...BANKS.filter(({ fails }) => fails).map(({ name }) => [name, "2021-03-15"]),
];
const fitted = (rows: Cell[][], list = LIST, options = {}) => {
  const setup = {
    bindings: { failures: { kind: "column", table: "List", column: "date" } as const },
    answers: {},
  };
  return runJob(calibrateJob, [grid([HEADER, ...rows]), grid(list, "List")], setup, {
    asOf: "2021-12-31",
    ...options,
  });
};
const RATES = [0.5, 0.25, 0.125];
const ofKinds = (result: Result, first = 0) => [0, 40, 80].map((row) => pds(result)[first + row]);

describe("a logit", () => {
  const result = fitted([
    ...on("2020-06-30", 0.5),
    ["Thin", "2021-12-31", 100, 4, null],
    ["Bare", "2021-12-31", null, null, null],
  ]);

  test("gives each kind of bank its failure rate, on income made a year's", () => {
    expect(ofKinds(result)).toEqual(near(RATES));
    expect(mainRows(result)[0]).toMatchObject({
      equityRatio: 0.04,
      roa: -0.02,
      fit: null,
      fittedTo: "2021-06-30",
    });
    const [, equity, roa] = tableRows(result, "The logits");
    expect([equity.coefficient, roa.coefficient]).toEqual(
      near([Math.log(3 / 7) / 0.04, -Math.log(3) / 0.03]),
    );
  });

  test("scores a bank that lacks a predictor by a fit on the others, and marks it", () => {
    const [thin, bare] = mainRows(result).slice(-2);
    expect(thin).toMatchObject({
      pd: expect.closeTo(30 / 80, 8),
      status: "ok",
      fit: "without return on assets",
    });
    expect(bare).toMatchObject({
      pd: NaN,
      status: expect.stringContaining("lacks what a fit needs"),
    });
  });

  test("is changed by no failure after the date, and shows none", () => {
    const rows = [...on("2020-06-30", 0.5), ...on("2021-06-30", 0.5).slice(100)];
    const later = [...LIST, ["B119", "2022-01-01"], ["B118", "2022-05-01"]];
    const [short, long] = [LIST, later].map((list) => fitted(rows, list));
    expect(long.sheets.slice(0, 3)).toEqual(short.sheets.slice(0, 3));
    expect(ofKinds(fitted(rows, later, { asOf: "2022-06-30" }))[2]).toBeCloseTo(7 / 60, 8);
  });

  test("is tried on other banks, and on later dates where there are any", () => {
    // No bank fails in the second year, but a fit to the first expects them to at its rates.
    const survivors = on("2021-06-30", 0.5).filter((_, at) => !BANKS[at].fails);
    const both = fitted([...on("2020-06-30", 0.5), ...survivors], LIST, { asOf: "2022-06-30" });
    const [others, later, own] = tableRows(both, "How the fit performs");
    expect(later).toMatchObject({
      "tested on": "later dates, from 2021-06-30",
      rows: 85,
      failures: 0,
    });
    expect(later.expected).toBeCloseTo(20 * 0.5 + 30 * 0.25 + 35 * 0.125, 6);
    expect([others.rows, others.failures, own.expected]).toEqual([205, 35, expect.closeTo(35, 6)]);
    expect(notesOf(both, "warning")).toContain("did not carry over to later dates");
  });

  test("does worse on other banks where it has only fitted noise", () => {
    const noise = (bank: number, column: number) => Math.sin(1000 * (bank + 1) * (column + 1.5));
    const rows = Array.from({ length: 60 }, (_, bank) => [
      Number(bank < 25),
      ...[0, 1, 2, 3, 4].map((column) => noise(bank * bank, column)),
    ]);
    const predictors = [..."vwxyz"].map((letter) => `noise ${letter}`);
    const [others, own] = tableRows(
      runOn(calibrateJob, [["failed", ...predictors], ...rows], {}, bound({ predictors })),
      "How the fit",
    );
    expect(others.auc).toBeLessThan(own.auc - 0.05);
  });

  test("applies to a new quarter with no outcomes, from its sheet", () => {
    expect(ofKinds(applied([HEADER, ...on("2022-03-31", 0.25)], modelOf(result)))).toEqual(
      near(RATES),
    );
    const lacking = applied([HEADER.slice(0, 4), ["A", "2022-03-31", 100, 8]], modelOf(result), {
      minPd: 0.2,
    });
    expect(pds(lacking)).toEqual([0.2]);
    expect(notesOf(lacking, "warning")).toContain("The table lacks return on assets");
  });

  test("on the user's own columns finds them again by their headers", () => {
    const rows = [
      ["failed", "Texas ratio"],
      ...BANKS.map(({ fails, equity }) => [Number(fails), equity]),
    ];
    const own = runOn(calibrateJob, rows, {}, bound({ predictors: ["Texas ratio"] }));
    expect(
      pds(
        applied(
          [
            ["bank", "Texas ratio"],
            ["A", 4],
            ["B", 8],
          ],
          modelOf(own),
        ),
      ),
    ).toEqual(near([0.375, 0.125]));
    expect(() =>
      applied(
        [
          ["bank", "pd"],
          ["A", 0.1],
        ],
        modelOf(own),
      ),
    ).toThrow("none of the model's predictors: Texas ratio");
  });

  test("is refused on a predictor whose unit has changed, or with few banks warned of", () => {
    const rows = (scale: number) => [
      ["failed", "tier1"],
      ...BANKS.map(({ fails, equity }) => [Number(fails), scale * equity]),
    ];
    const model = modelOf(runOn(calibrateJob, rows(0.01), {}, bound({ predictors: ["tier1"] })));
    expect(() => applied(rows(1), model)).toThrow("tier1 is typically 4, but was 0.04");
    expect(notesOf(applied(rows(1).slice(0, 3), model), "warning")).toContain("same unit");
  });

  test("fitted on whole years takes a quarter's income to date as a quarter's", () => {
    const yearly = fitted([...on("2019-12-31", 1), ...on("2020-12-31", 1)]);
    expect(mainRows(applied([HEADER, ...on("2022-03-31", 0.25)], modelOf(yearly)))[0].roa).toBe(
      -0.02,
    );
  });

  test("on a PD alone keeps it as modelPd", () => {
    const rows = [
      ["pd", "failed"],
      ...BANKS.map(({ fails, equity }) => [equity === 4 ? 0.9 : 0.6, Number(fails)]),
    ];
    expect(mainRows(runOn(calibrateJob, rows))[0]).toMatchObject({
      modelPd: 0.9,
      pd: expect.closeTo(0.375, 8),
    });
  });

  test("from the accounts alone drops the alerts of the model, and keeps insolvency", () => {
    const rows = [
      [...HEADER, "status", "alert"],
      ["A", "2022-03-31", 100, 8, 1, "ok", "negative net worth: so; no equity: so"],
      ["B", "2022-03-31", 100, -1, 1, "ok", "jump: so"],
    ];
    expect(mainRows(applied(rows, modelOf(result))).map(({ alert }) => alert)).toEqual([
      "no equity: so",
      "insolvent: book equity is not above zero",
    ]);
  });

  test("warns where a predictor is missing for many of the failed banks", () => {
    const rows = on("2020-06-30", 0.5).map((row, at) =>
      at < 15 ? [...row.slice(0, 4), null] : row,
    );
    expect(notesOf(fitted(rows), "warning")).toContain("saw only 20 of the 35 failed banks");
  });

  test("is refused where the period of net income cannot be told", () => {
    const rows = [
      ["failed", "assets", "net income"],
      ...BANKS.map(({ fails, income }) => [Number(fails), 100, income]),
    ];
    expect(() => runOn(calibrateJob, rows)).toThrow('what period "net income" covers');
    expect(mainRows(runOn(calibrateJob, rows, { periodsPerYear: 4 }))[0].roa).toBe(-0.08);
  });
});

describe("with too few failures", () => {
  const rows = [
    ["bank", "pd"],
    ["A", 0.2],
    ["B", 0.5],
    ["C", null],
  ];

  test("a fit is refused, with Pluto and Tasche's bound from the table's history", () => {
    // With no failure in 120, the bound at 90% is 1 − 0.1^(1/120).
    expect(() => fitted(on("2020-06-30", 0.5), [LIST[0], ["B0", "2021-12-01"]])).toThrow(
      /too few failures to fit: 0.*--mean-pd.* 120 rows.* 1\.9%/,
    );
    expect(() => runOn(calibrateJob, rows)).toThrow("No failures were given");
  });

  test("a long-run rate scales the odds, now and in a later quarter", () => {
    const result = runOn(calibrateJob, rows, { meanPd: 0.65 });
    expect(pds(result)).toEqual(near([0.5, 0.8, NaN]));
    expect(pds(applied([["pd"], [0.1]], modelOf(result)))).toEqual(near([4 / 13]));
  });

  test("a table that is calibrated already is warned of", () => {
    const again = runOn(
      calibrateJob,
      [
        ["modelPd", "pd"],
        [0.5, 0.1],
      ],
      { meanPd: 0.01 },
    );
    expect(notesOf(again, "warning")).toContain("moved twice");
  });

  test("with an AUC the order alone is kept, and a later quarter is read off the same curve", () => {
    // Of two banks with PDs p < q and a mean of 50%, the expected AUC is 0.5 + (q − p)/2.
    const result = runOn(calibrateJob, rows, { meanPd: 0.5, auc: 0.7 });
    expect(pds(result)).toEqual(near([0.3, 0.7, NaN]));
    // Odds of 1/2 lie half-way between 1/4 and 1, in logarithms.
    const later = applied([["pd"], [0.01], [1 / 3], [0.5], [0.9]], modelOf(result));
    expect(pds(later)).toEqual(near([0.3, 0.5, 0.7, 0.7]));
    expect(mainRows(later).map(({ fit }) => fit)).toEqual([
      null,
      null,
      null,
      "riskier than any bank that was fitted",
    ]);
  });

  test.each([
    [{ auc: 0.8 }, "needs a long-run failure rate"],
    [{ meanPd: 0.1, model: "Model" }, "not both"],
    [{ model: "Model" }, "no such sheet"],
  ])("%j is refused", (options, cause) =>
    expect(() => runOn(calibrateJob, rows, options)).toThrow(cause),
  );
});

describe("a model of format version 1", () => {
  const rows = [HEADER, ["A", "2022-09-30", 100, 5, 0.25], ["B", "2022-09-30", 100, 5, null]];
  const changed = (from: string, to: string) =>
    grid(JSON.parse(JSON.stringify(savedModel).replace(from, to)), "Model");

  test("still opens", () => {
    // Its year ends in June, so September's income is a quarter's: z = 1 − 100·0.05 − 20·0.01, and 2 − 110·0.05.
    expect(pds(applied(rows, grid(savedModel, "Model")))).toEqual(
      near([1 / (1 + Math.exp(4.2)), 1 / (1 + Math.exp(3.5))]),
    );
  });

  test.each([
    ['"version",1', '"version",2', "a newer Solvent wrote it"],
    ["-100", '"lost"', 'equity over assets in fit 1 is "lost"'],
    ['"fit 1","intercept"', '"fit 1","constant"', "fit 1 must have an intercept"],
    ['"fit 2","intercept"', '"fix 2","intercept"', 'a row whose part is "fix 2"'],
    [',"version",1', "", "its version is"],
    ['"logit"', '"probit"', 'its method is "probit"'],
    ["Solvent calibration", "Notes", 'no row "Solvent calibration"'],
  ])("is refused with %s changed to %s", (from, to, cause) => {
    expect(() => applied(rows, changed(from, to))).toThrow(cause);
  });
});

test("the example is fitted, tried both ways, and feeds premiums", () => {
  const result = runExample(calibrateJob);
  expect(result.headline).toMatch(/On banks that it was not fitted on.* On later dates/);
  const billed = runJob(
    premiumsJob,
    [gridOfTable("PDs", mainTable(result))],
    emptySetup,
    ASSESSMENT.options,
  );
  expect(billed.reading.bindings.pd).toMatchObject({ column: "pd" });
  expect(billed.failures).toEqual([]);
});
