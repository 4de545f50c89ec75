import { backtestJob } from "../../src/jobs/backtest/job";
import { bookJob } from "../../src/jobs/book/job";
import { calibrateJob } from "../../src/jobs/calibrate/job";
import { cashflowJob } from "../../src/jobs/cashflow/job";
import type { Job } from "../../src/jobs/frame/job";
import { mainTable } from "../../src/jobs/frame/result";
import { runJob } from "../../src/jobs/frame/run";
import { marketJob } from "../../src/jobs/market/job";
import type { Cell } from "../../src/table/grid";
import { emptySetup } from "../../src/table/setup";
import { gridOfTable } from "../support/grid-of-table";
import { mainRows, rowsOf, tableRows } from "../support/job-rows";
import { grid, runExample, runOn } from "../support/jobs";
import { chartTitled, near, notesOf } from "../support/results";
import { bound } from "../support/studies";

const withList = (rows: Cell[][], list: Cell[][], options = {}) =>
  runJob(backtestJob, [grid(rows), grid(list, "Failures")], emptySetup, options);

describe("against a list of failures", () => {
  const rows: Cell[][] = [
    ["bank", "date", "pd", "bookEquity", "assets"],
    // It fails a year to the day after its second row.
    ["11", "2020-06-30", 0.02, 5, 100],
    ["11", "2020-12-31", 0.3, 3, 100],
    ["11", "2021-06-30", 0.6, 1, 100],
    ["11", "2021-12-31", 0.9, 0, 100],
    ["12", "2020-12-31", 0.02, 4, 100],
    ["13", "2020-12-31", null, 2, 100],
    ["14", "2020-12-31", 0.001, 9, 100],
    ["14", "2021-06-30", 0.1, 8, 100],
    ["14", "2021-12-31", 0.1, 8, 100],
  ];
  const list: Cell[][] = [
    ["CERT", "NAME", "FAILDATE", "Updated"],
    [11, "First", "2021-12-31", "2024-01-05"],
    [12, "Second", "2021-03-01", "2024-01-05"],
    [13, "Third", "2021-02-01", "2024-02-05"],
    [98, "Stranger", "2021-05-01", "2024-01-05"],
    [99, "Last", "2022-06-30", "2024-01-05"],
  ];
  const result = withList(rows, list, { flagPd: 0.25 });

  test("the PD comes first, and equity over assets is compared on the same rows", () => {
    const [pd, yardstick] = mainRows(result);
    // Failing PDs 0.3, 0.6 and 0.02 against 0.02, 0.001 and 0.1: 3 + 3 + 1.5 of 9 pairs.
    expect(pd).toMatchObject({
      score: "pd",
      rows: 6,
      failures: 4,
      failuresScored: 3,
      failureRate: 0.5,
    });
    expect([pd.auc, pd.meanPd]).toEqual(near([7.5 / 9, 1.041 / 6]));
    expect(yardstick).toMatchObject({
      score: "equity over assets",
      rows: 6,
      auc: 1,
      higherIs: "safer",
      ownFailures: 4,
      meanPd: null,
    });
    expect(result.headline).toMatch(
      /^The PD is missing on 1 of the 4 rows.* too few failures to tell/,
    );
  });

  test("what is left out is counted, and the list is matched by the column that holds these banks", () => {
    expect(notesOf(result, "info")).toMatch(
      /1 row has no outcome: the bank had already failed\.\n1 row has no outcome: the horizon runs past[^]*Of 5 listed failures, 2 matched no bank/,
    );
    expect(notesOf(result, "warning")).toMatch(
      /failures end on 2022-06-30[^]*2 listed failures within the period .*: 98 and 99/,
    );
    expect(result.failures).toMatchObject([{ cause: "pd is blank", rows: [5] }]);
    expect(mainRows(withList(rows, list, { asOf: "2022" }))[0].rows).toBe(7);
    expect(mainRows(withList(rows, list, { from: "2021-01-01" }))[0].rows).toBe(2);
  });

  test("each failure is caught or missed, and one with no PD is a miss", () => {
    expect(tableRows(result, "Failures missed").map(({ bank, why }) => [bank, why])).toEqual([
      ["13", "no PD"],
      ["12", "PD too low"],
    ]);
    expect(tableRows(result, "Failures caught")).toMatchObject([
      { bank: "11", "flagged from": "2020-12-31", "months early": expect.closeTo(12, 1) },
    ]);
    const [curve] = chartTitled(result, "Share of failures caught").series;
    // The two rows that are tied at 0.02 come in one step.
    expect(curve.x.map((share) => Math.round(7 * share))).toEqual([0, 1, 2, 3, 5, 6]);
    expect(curve.y).toEqual([0, 0.25, 0.5, 0.5, 0.75, 0.75]);
    expect(chartTitled(result, "Median PD").series[0]).toMatchObject({
      x: [-6, -5, -4, -3, -2, -1],
      y: [0.02, 0.02, 0.3, 0.3, 0.6, 0.6],
    });
  });

  test("the figures are given by date", () => {
    const dates = rowsOf(result.sheets[2].tables[0]);
    expect(dates.map(({ date, rows, failures, auc }) => [date, rows, failures, auc])).toEqual([
      ["2020-06-30", 1, 0, NaN],
      ["2020-12-31", 3, 3, 1],
      ["2021-06-30", 2, 1, 1],
    ]);
  });

  test("codes match whatever their padding, and a repeat matters only if it is of a bank here", () => {
    const padded = list.map((row, at) => (at > 0 ? [`000${row[0]}`, ...row.slice(1)] : row));
    const repeats = [
      ...padded,
      padded[1],
      [99, "Last", "2020-01-01", null],
      [11, "First", "2030-01-01", null],
    ];
    expect(mainRows(withList(rows, repeats, { asOf: "2022-06-30" }))).toEqual(mainRows(result));
    expect(() => withList(rows, repeats)).toThrow("two failure dates");
  });

  test("a list that matches no bank gives no verdict", () => {
    const strangers = withList(rows, [list[0], ...list.slice(4)]);
    expect(strangers.headline).toMatch(/^No listed failure is of a bank in the table[^.]*\.$/);
  });

  test("a bank that stopped reporting long before it failed is named, and so are coarse dates", () => {
    const gone = withList([...rows, ["98", "2020-01-31", 0.001, 9, 100]], list);
    expect(notesOf(gone, "warning")).toContain("no PD could have caught them: 98.");
    const years = withList(rows, [
      ["bank", "failure date"],
      ["11", 2021],
      ["12", 2022],
    ]);
    expect(notesOf(years, "warning")).toContain("dated only by its year");
  });

  test("flags do not reach back before the date to test from", () => {
    const late = withList(rows, list, { flagPd: 0.25, from: "2021-01-01" });
    expect(tableRows(late, "Failures caught")[0]["flagged from"]).toBe("2021-06-30");
  });

  test("a failure that cannot be dated stops the run, by name", () => {
    expect(() => withList(rows, [...list, [14, "Fourth", "soon", null]])).toThrow(
      "The failure of 14 cannot be dated",
    );
  });
});

describe("against a column of 0 and 1", () => {
  /** 100 banks with rising PDs, of which every third of the riskier half fails. */
  const banks = (scale: number): Cell[][] =>
    Array.from({ length: 100 }, (_, at) => [
      `B${at}`,
      (scale * (at + 1)) / 101,
      Number(at >= 49 && at % 3 === 1),
      100 - at,
    ]);
  const HEADER = ["bank", "pd", "failed", "capital"];

  test.each([
    [0.34, "Its level agrees", false],
    [1, "Its level is too high: it averages 50%, and 17% failed.", true],
    [0.1, "Its level is too low", true],
  ])("PDs scaled by %s: %s", (scale, verdict, isWarned) => {
    const result = runOn(backtestJob, [HEADER, ...banks(scale)]);
    expect(result.headline).toContain(verdict);
    expect(notesOf(result, "warning").includes("Do not read these PDs as probabilities")).toBe(
      isWarned,
    );
  });

  test("a rival's direction is shown, and can be set", () => {
    const rival = (options = {}) =>
      mainRows(runOn(backtestJob, [HEADER, ...banks(1)], options, bound({ scores: ["capital"] })));
    const [pd, guessed] = rival();
    expect(guessed).toMatchObject({ score: "capital", higherIs: "safer", auc: pd.auc });
    expect(rival({ higherIsRiskier: "Capital" })[1]).toMatchObject({
      higherIs: "riskier",
      auc: expect.closeTo(1 - pd.auc, 12),
    });
    expect(() => rival({ higherIsSafer: "size" })).toThrow('names "size"');
  });

  test("a bank's repeated rows add nothing to the errors or the tests", () => {
    const quarters = ["2020-03-31", "2020-06-30", "2020-09-30", "2020-12-31"];
    const once = runOn(backtestJob, [HEADER, ...banks(1)]);
    const repeated = runOn(backtestJob, [
      ["date", ...HEADER],
      ...quarters.flatMap((date) => banks(1).map((row) => [date, ...row])),
    ]);
    expect(mainRows(repeated)[0]).toMatchObject({
      rows: 400,
      stdError: expect.closeTo(mainRows(once)[0].stdError, 12),
    });
    const [one, four] = [once, repeated].map((result) => tableRows(result, "Predicted").pop()!);
    expect(four).toMatchObject({
      rows: 400,
      testedRows: 100,
      testedFailures: 17,
      binomialP: one.binomialP,
    });
  });

  test("failures that only a bank's later rows foresee reach the test of level", () => {
    const quarters = ["2020-03-31", "2020-06-30", "2020-09-30", "2020-12-31"];
    const rows = quarters.flatMap((date, t) =>
      banks(0.04).map(([bank, pd, failed]) => [date, bank, pd, t > 0 ? failed : 0]),
    );
    expect(runOn(backtestJob, [["date", "bank", "pd", "failed"], ...rows]).headline).toContain(
      "too low",
    );
  });

  test("a PD that was rounded to 0 is the safest, and not a missing one", () => {
    const result = runOn(backtestJob, [
      ["pd", "failed"],
      [0, 0],
      [0, 0],
      [0.1, 1],
      [0.2, 0],
    ]);
    expect(mainRows(result)[0]).toMatchObject({ rows: 4, auc: 2 / 3 });
  });

  test("groups get the binomial and Jeffreys tests", () => {
    const rows = [
      ["pd", "failed", "group"],
      [0.5, true, 2],
      [0.5, "yes", 2],
      [0.5, false, 2],
      [0.5, 1, 1],
      [0.5, 0, 1],
      [0.5, null, 1],
    ];
    const result = runOn(backtestJob, rows);
    const [first, second] = tableRows(result, "Predicted and observed, by group");
    // One or more heads in two tosses, two or more in three, and the middle of a symmetric beta.
    expect([first.binomialP, second.binomialP, first.jeffreysP]).toEqual(near([0.75, 0.5, 0.5]));
    expect(result.failures).toMatchObject([{ cause: "failed is blank", rows: [5] }]);
  });

  test("any other outcome is refused with its row", () => {
    expect(() =>
      runOn(backtestJob, [
        ["pd", "failed"],
        [0.1, 0],
        [0.2, 2],
      ]),
    ).toThrow('failed is "2" in row 3');
  });

  test("with no failure at all there is still a verdict", () => {
    const result = runOn(backtestJob, [HEADER, ...banks(1).map(([bank, pd]) => [bank, pd, 0, 1])]);
    expect(result.headline).toMatch(/too few failures to tell whether the PD ranks.* too high/);
  });
});

test.each([
  [bookJob, {}, "one asset volatility"],
  [bookJob, { window: 12 }, undefined],
  [cashflowJob, {}, "fitted on all dates"],
  [marketJob, {}, undefined],
  [marketJob, { debtFill: "linear" }, "straight line"],
  [marketJob, { winsorize: 0.05 }, "winsorised"],
  [calibrateJob, {}, "calibrated on failures after their date"],
] as [Job, Record<string, string | number>, string?][])(
  "later data behind the PDs of $id with %j",
  (job, options, sign) => {
    const grids = [
      gridOfTable("PDs", mainTable(runExample(job, options))),
      grid(
        [
          ["bank", "failure date"],
          ["Bank C", "2025-03-01"],
        ],
        "Failures",
      ),
    ];
    const warnings = notesOf(runJob(backtestJob, grids, emptySetup, { asOf: "2025" }), "warning");
    expect(/used later data.*/.exec(warnings)?.[0]).toEqual(sign && expect.stringContaining(sign));
  },
);

test("the example's PD ranks, is too high, and has its three charts", () => {
  const result = runExample(backtestJob);
  expect(result.headline).toMatch(/ranks banks well.* too high.* worse than equity over assets/);
  expect(result.sheets[0].charts).toHaveLength(3);
});
