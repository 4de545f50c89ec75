import { marketJob } from "../../../src/jobs/market/job";
import type { OptionValues } from "../../../src/jobs/frame/options";
import { runJob } from "../../../src/jobs/frame/run";
import type { Cell } from "../../../src/table/grid";
import type { Setup } from "../../../src/table/setup";
import { mainRows } from "../../support/job-rows";
import { grid, runOn, typed } from "../../support/jobs";
import { notesOf } from "../../support/results";
import { simulatedBank, weekdays } from "../../support/simulated-banks";

const DATES = weekdays(330);
const { equity } = simulatedBank(3, 330, 112, 0.05);
const REPORTS: Record<string, number> = {
  "2023-01-02": 100,
  "2023-03-31": 102,
  "2023-06-30": 111.1,
  "2023-09-29": 105,
};
const latest = (date: string) =>
  Object.entries(REPORTS)
    .filter(([day]) => day <= date)
    .pop()![1];

function run(debtOn: (date: string) => Cell, options: OptionValues = {}) {
  const rows = [
    ["date", "equity", "debt"],
    ...DATES.map((date, t) => [date, equity[t], debtOn(date)]),
  ];
  const result = runOn(
    marketJob,
    rows,
    { window: 20, reporting: "daily", ...options },
    typed({ rate: "3%" }),
  );
  const byDate = new Map(mainRows(result).map((row) => [row.date, row]));
  return { result, on: (date: string) => byDate.get(date)! };
}

describe.each([
  ["blank between reports", (date: string) => REPORTS[date] ?? null],
  ["repeated every day", latest],
  [
    "repeated, then zero after a failure",
    (date: string) => (date > "2023-07-14" ? 0 : latest(date)),
  ],
])("debt that is %s", (_, debtOn) => {
  test("is the latest reported by default", () => {
    const { on } = run(debtOn);
    expect(["2023-03-30", "2023-03-31", "2023-06-29"].map((date) => on(date).debt)).toEqual([
      100, 102, 102,
    ]);
  });

  test("waits for the publication lag", () => {
    const { on } = run(debtOn, { lag: 45 });
    expect(["2023-05-12", "2023-05-15"].map((date) => on(date).debt)).toEqual([100, 102]);
    expect(on("2023-02-15").status).toBe("debt is not known until 2023-02-16");
  });

  test("runs in a straight line when asked, with a warning", () => {
    const { on, result } = run(debtOn, { debtFill: "linear" });
    expect(on("2023-04-10").debt).toBeCloseTo(103, 10);
    expect(notesOf(result, "warning")).toContain("uses later data");
  });
});

test("a report expires after two of the usual steps, or when told, and is never extrapolated", () => {
  const sparse = (date: string) => REPORTS[date] ?? null;
  const { on } = run(sparse, { debtFill: "linear" });
  expect(on("2024-03-29")).toMatchObject({ debt: 105, status: "ok" });
  expect(on("2024-04-01")).toMatchObject({
    debt: NaN,
    pd: NaN,
    status: expect.stringContaining("last reported on 2023-09-29"),
  });
  expect(run(sparse, { staleAfter: 30 }).on("2023-05-01").status).toContain("used for 30 days");
});

test("a bad report is not skipped over, and spoils a series fit for a whole window", () => {
  const debtOn = (date: string) => (date === "2023-03-31" ? 0 : (REPORTS[date] ?? null));
  expect(run(debtOn).on("2023-05-01").status).toBe(
    "On 2023-03-31, debt is 0; it must be above zero",
  );
  expect(run(debtOn).on("2023-07-03").status).toBe("ok");
  const { on } = run(debtOn, { method: "iterative" });
  expect(on("2023-07-27").status).toContain("The window is incomplete. On 2023-03-31");
  expect(on("2023-07-28").status).toBe("ok");
});

describe("separate tables with a bank a column", () => {
  const quarterly = (name: string, rows: Cell[][]) =>
    grid([["Date", "ALPHA", "beta"], ...rows], name);
  const grids = [
    grid(
      [["Date", "Alpha", "Beta"], ...DATES.map((date, t) => [date, equity[t] / 2, equity[t]])],
      "Prices",
    ),
    quarterly("Shares", [
      ["Q4 2022", 2, 3],
      ["Q1 2023", 2, 3],
      ["Q2 2023", 2, 4],
    ]),
    quarterly("Assets", [
      ["Q4 2022", 110, 330],
      ["Q1 2023", 115, 340],
      ["Q2 2023", 118, 350],
    ]),
    quarterly("Equity", [
      ["Q4 2022", 10, 30],
      ["Q1 2023", 13, null],
      ["Q2 2023", 14, 35],
    ]),
    grid(
      [
        ["month", "rate"],
        ["Apr 2023", 0.03],
        ["May 2023", 0.035],
        ["Jun 2023", 0.04],
        ["Jul 2023", 0.045],
      ],
      "Rates",
    ),
  ];
  const wide = (table: string) => ({ kind: "wide", table }) as const;
  const setup: Setup = {
    bindings: {
      equity: { kind: "none" },
      price: wide("Prices"),
      shares: wide("Shares"),
      assets: wide("Assets"),
      bookEquity: wide("Equity"),
      rate: { kind: "column", table: "Rates", column: "rate" },
    },
    answers: {},
  };
  const on = (bank: string, date: string) =>
    mainRows(runJob(marketJob, grids, setup, { window: 20 })).find(
      (row) => row.bank === bank && row.date === date,
    );

  test("join daily prices, quarterly accounts and a monthly rate without looking ahead", () => {
    const t = DATES.indexOf("2023-04-28");
    expect(on("Alpha", "2023-04-28")).toMatchObject({
      equity: equity[t],
      debt: 102,
      rate: 0.03,
      status: "ok",
    });
    expect(on("Beta", "2023-07-31")).toMatchObject({
      equity: 4 * equity[DATES.indexOf("2023-07-31")],
      debt: 315,
      rate: 0.045,
    });
  });

  test("never take assets and book equity from different quarters", () => {
    expect(on("Beta", "2023-05-31")?.debt).toBe(300);
  });

  test("give a status where the rate has not begun or has run out", () => {
    expect(on("Alpha", "2023-03-31")?.status).toBe("rate is not known until 2023-04-01");
    expect(on("Alpha", "2023-10-31")?.status).toContain("rate was last reported on 2023-07-31");
  });
});

describe("accounts in a table of their own", () => {
  const lastRow = (accounts: Cell[][]) => {
    const prices = grid([["date", "equity"], ...DATES.map((date, t) => [date, equity[t]])]);
    const table = grid([["date", "assets", "book equity"], ...accounts], "Accounts");
    const setup = { ...typed({ rate: "3%" }), answers: { "table2.repeats": "all" } };
    return mainRows(runJob(marketJob, [prices, table], setup, { window: 20 })).pop()!;
  };

  test("are used by date, in whatever order they come", () => {
    expect(
      lastRow([
        ["2023-12-29", 120, 12],
        ["2023-06-30", 110, 10],
        ["2023-09-29", 115, 11],
      ]).debt,
    ).toBe(108);
  });

  test("give no debt where book equity exceeds assets", () => {
    expect(
      lastRow([
        ["2023-09-29", 115, 11],
        ["2023-12-29", 120, 130],
      ]).status,
    ).toContain("assets less book equity is -10");
  });
});
