import { bookJob } from "../../src/jobs/book/job";
import { fairJob } from "../../src/jobs/fair/job";
import { cashflowJob } from "../../src/jobs/cashflow/job";
import { gridOfTable } from "../support/grid-of-table";
import type { OptionValues } from "../../src/jobs/frame/options";
import { ASSESSMENT } from "../../src/jobs/premiums/declaration";
import { premiumsJob } from "../../src/jobs/premiums/job";
import { mainTable } from "../../src/jobs/frame/result";
import { runJob } from "../../src/jobs/frame/run";
import type { Cell } from "../../src/table/grid";
import { emptySetup } from "../../src/table/setup";
import { mainRows, tableRows } from "../support/job-rows";
import { runExample, runOn, typed } from "../support/jobs";
import { notesOf } from "../support/results";
import {
  callValue,
  logVolatility,
  periodEnds,
  simulatedBank,
  simulatedCashFlows,
} from "../support/simulated-banks";

const HEADER = ["bank", "date", "net income", "deposits", "liabilities"];

function bank(
  name: string,
  seed: number,
  { periods = 24, level = 0.003, shock = 0.0005, months = 3 } = {},
) {
  const deposits = simulatedBank(seed + 50, periods, 1000, 0.05, 4).assets;
  const flows = simulatedCashFlows(seed, periods, 0.6, level, shock);
  return periodEnds(periods, months).map((date, t): Cell[] => [
    name,
    date,
    flows[t] * deposits[t],
    deposits[t],
    1.1 * deposits[t],
  ]);
}

/** `opening` is the month in which a year's first period ends. */
function yearToDate(rows: Cell[][], opening = "03") {
  let total = 0;
  return rows.map(([name, date, income, ...rest]) => {
    total = (String(date).slice(5, 7) === opening ? 0 : total) + Number(income);
    return [name, date, total, ...rest];
  });
}

const [A, B] = [bank("A", 1), bank("B", 2, { level: 0.0015, shock: 0.0003 })];
const run = (rows: Cell[][], options: OptionValues = {}, rate = "5%", header = HEADER) =>
  runOn(cashflowJob, [header, ...rows], options, typed({ rate }));
const fitOf = (result: ReturnType<typeof run>) => ({
  rho: tableRows(result, "Panel fit")[0].value,
  banks: tableRows(result, "Fit by bank"),
});
const distances = (result: ReturnType<typeof run>) => mainRows(result).map((row) => row.dd);
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 8));
const PI = 1.05 ** 0.25;

test.each([false, true])(
  "simulated banks give back their parameters (weighted: %s)",
  (weighted) => {
    const rows = Array.from({ length: 12 }, (_, seed) =>
      bank(`Bank ${seed}`, seed + 1, { periods: 240 }),
    ).flat();
    const result = run(rows, { weighted });
    const { rho, banks } = fitOf(result);
    expect(Math.abs(rho - 0.6)).toBeLessThan(0.04);
    for (const { theta, residualSd } of banks) {
      expect(Math.abs(theta / (1 - rho) / 0.003 - 1)).toBeLessThan(0.1);
      expect(Math.abs(residualSd / 0.0005 - 1)).toBeLessThan(0.15);
    }
    expect(notesOf(result, "warning")).not.toContain("panel is short");
  },
);

test("the iterative route prices net worth as a call on assets that have the stated volatility", () => {
  const result = run([...A, ...B]);
  const { rho, banks } = fitOf(result);
  const rows = mainRows(result).slice(0, 24);
  expect(
    logVolatility(
      rows.map((row) => row.assets),
      4,
    ),
  ).toBeCloseTo(rows[0].assetVol, 10);
  for (const { cashFlowRatio, deposits, liabilities, netWorth, assets, assetVol, dd } of rows) {
    expect(netWorth / deposits).toBeCloseTo(
      (rho * cashFlowRatio + (banks[0].theta * PI) / (PI - 1)) / (PI - rho),
      10,
    );
    expect(callValue(assets, assetVol, liabilities, Math.log(1.05))).toBeCloseTo(netWorth, 7);
    expect(dd).toBeCloseTo(Math.log((1.05 * assets) / liabilities) / assetVol - assetVol / 2, 10);
  }
  expect(notesOf(result, "warning")).toContain("rho is biased down");
});

test("negative net worth points to the direct route, which values it", () => {
  const noisy = bank("Noisy", 5, { shock: 0.02, level: 0.001 });
  const rows = [...noisy, ...bank("Loser", 3, { level: -0.001 })];
  expect(mainRows(run(rows, { flows: "period" })).pop()).toMatchObject({
    pd: NaN,
    status: expect.stringContaining("use the direct route"),
  });
  const result = run(rows, { flows: "period", route: "direct" });
  expect(mainRows(result)[23].netWorth).toBeGreaterThan(0);
  const { rho, banks } = fitOf(result);
  const { netWorth, liabilities, deposits, assets, assetVol, pd } = mainRows(result).pop()!;
  expect(assets).toBe(netWorth + liabilities);
  expect(assetVol).toBeCloseTo(
    ((rho / (PI - rho)) * banks[1].residualSd * 2 * deposits) / assets,
    12,
  );
  expect(pd).toBeGreaterThan(0.5);
  expect(notesOf(result, "warning")).toContain("too good to believe");
});

test("income and expense are scaled to each bank's first balance sheet", () => {
  const rows = periodEnds(5, 12).map((date, t) => [
    date,
    [9, 11, 10, 12, 11][t],
    [6, 7, 7, 8, 8][t],
    100 + 20 * t,
    80 + 20 * t,
    10,
  ]);
  const [first, second] = mainRows(
    run(rows.reverse(), {}, "5%", [
      "date",
      "income",
      "expense",
      "assets",
      "deposits",
      "book equity",
    ]),
  ).reverse();
  expect([first.cashFlowRatio, second.cashFlowRatio]).toEqual(
    near([0.0375, (11 / 120) * 1.25 - 0.07]),
  );
  expect(second.liabilities).toBe(110);
});

describe("year-to-date figures", () => {
  const want = () => distances(run([...A, ...B]));

  test("are found, told and differenced", () => {
    const result = run([...yearToDate(A), ...yearToDate(B)]);
    expect(distances(result)).toEqual(near(want()));
    expect(notesOf(result, "info")).toContain(
      "year to date, in a year that ends in December, and was differenced",
    );
  });

  test("may be monthly, or of a year that ends in June", () => {
    const monthly = bank("A", 1, { months: 1, periods: 36 });
    expect(distances(run(yearToDate(monthly, "01")))).toEqual(near(distances(run(monthly))));
    const late = A.slice(2);
    expect(distances(run(yearToDate(late, "09")))).toEqual(near(distances(run(late))));
    expect(distances(run(yearToDate(late, "09"), { flows: "yearToDate", yearEnd: 6 }))).toEqual(
      near(distances(run(late))),
    );
  });

  test("may be of a year that ends in March", () => {
    const late = A.slice(1);
    expect(distances(run(yearToDate(late, "06")))).toEqual(near(distances(run(late))));
  });

  test("have no amount after a missing quarter", () => {
    const rows = mainRows(run(yearToDate(A).filter((_, t) => t !== 5)));
    expect(rows.slice(4, 7).map((row) => row.status)).toEqual([
      "ok",
      expect.stringContaining("the period before is missing"),
      "ok",
    ]);
  });

  test("are warned of when declared otherwise, and the other way round", () => {
    expect(notesOf(run(yearToDate(A), { flows: "period" }), "warning")).toContain(
      "looks as if it is year to date",
    );
    expect(
      notesOf(
        run(
          A.map(([name, date, income, ...rest], t) => [
            name,
            date,
            Number(income) + t / 10,
            ...rest,
          ]),
          { flows: "yearToDate" },
        ),
        "warning",
      ),
    ).toContain("looks as if it is for each period alone");
  });

  test("in one bank alone give that bank a status", () => {
    const rows = mainRows(
      run([...A, ...B, ...bank("C", 3), ...bank("D", 4), ...yearToDate(bank("E", 5))]),
    );
    expect(rows.filter((row) => row.status !== "ok").map((row) => row.bank)).toEqual(
      new Array(24).fill("E"),
    );
  });

  test("are asked about when the pattern is unclear", () => {
    const seasonal = A.map(([name, date, income, ...rest], t) => [
      name,
      date,
      Number(income) * [1, 1.3, 1.6, 2][t % 4],
      ...rest,
    ]);
    expect(() => run(seasonal)).toThrow("does not show whether it is year to date");
  });
});

test("no lag crosses a gap, and banks that cannot be fitted get a status and leave rho alone", () => {
  const gapped = A.filter((_, t) => t !== 10);
  const result = run(
    [...gapped, ...B, ...bank("Brief", 3, { periods: 2 }), ...bank("Yearly", 4, { months: 12 })],
    { weighted: true },
  );
  expect(fitOf(result).banks.map((row) => row.observations)).toEqual([21, 23]);
  expect(fitOf(result).rho).toBe(fitOf(run([...gapped, ...B], { weighted: true })).rho);
  expect(result.failures.map(({ cause, rows }) => [cause, rows.length])).toEqual([
    ["the bank reports at another frequency", 24],
    ["too short a history", 2],
  ]);
});

test("a cash flow that is already over deposits is refused as money, and taken as a ratio", () => {
  const ratios = A.map(([name, date, income, deposits, debt]) => [
    name,
    date,
    Number(income) / Number(deposits),
    deposits,
    debt,
  ]);
  expect(() => run(ratios)).toThrow("--cash-flow-ratio");
  const header = ["bank", "date", "cashFlowRatio", "deposits", "liabilities"];
  expect(distances(run(ratios, {}, "5%", header))).toEqual(near(distances(run(A))));
});

test("a market that moves twice as much as the assets gives a beta of a half, and its drift", () => {
  const plain = mainRows(run(A));
  let level = 100;
  const rows = A.map((row, t) => [
    ...row,
    (level *= t === 0 ? 1 : 2 * (plain[t].assets / plain[t - 1].assets) - 1),
  ]);
  const result = run(rows, { marketPremium: 0.08 }, "5%", [...HEADER, "market"]);
  expect(fitOf(result).banks[0].beta).toBeCloseTo(0.5, 10);
  expect(mainRows(result)[0].dd).toBeCloseTo(
    plain[0].dd + Math.log(1.09 / 1.05) / plain[0].assetVol,
    8,
  );
});

test("the table of rates matches runs at those rates, and leaves out rates at or below zero", () => {
  const [row] = tableRows(run([...A, ...B]), "Mean DD by bank");
  const meanAt = (rate: string) =>
    tableRows(run([...A, ...B], {}, rate), "Banks by mean PD").find((one) => one.bank === "A")![
      "mean DD"
    ];
  expect([row["−2 points"], row["+1 point"]]).toEqual(near([meanAt("3%"), meanAt("6%")]));
  expect(tableRows(run(A, {}, "2%"), "Effect of the rate").map((one) => one["mean rate"])).toEqual(
    near([0.01, 0.02, 0.03, 0.04]),
  );
});

test("one noisy bank that sets rho is named, unless banks are weighted", () => {
  const rows = [1, 2, 3, 4, 5].flatMap((seed) =>
    bank(`Bank ${seed}`, seed, seed === 5 ? { level: 0.01, shock: 0.002 } : {}),
  );
  expect(notesOf(run(rows), "warning")).toContain("One bank (Bank 5)");
  expect(notesOf(run(rows, { weighted: true }), "warning")).not.toContain("One bank");
});

test("the example is ranked from the safest, rated on Wijoyo's scale, and feeds premiums", () => {
  const result = runExample(cashflowJob);
  expect(result.failures).toEqual([]);
  const ranking = tableRows(result, "Banks by mean PD");
  const premiums = mainRows(
    runJob(premiumsJob, [gridOfTable("Cashflow", mainTable(result))], emptySetup, {}),
  );
  expect(premiums).toHaveLength(6);
  for (const { bank: name, rank, rating, pdUsed } of premiums) {
    expect(ranking[rank - 1]).toMatchObject({
      bank: name,
      rank,
      rating,
      "mean PD": expect.closeTo(pdUsed, 12),
    });
  }
});

describe("a job that is run on the result", () => {
  const result = runExample(cashflowJob);
  const rows = mainRows(result);
  const next = (job: typeof fairJob) =>
    mainRows(runJob(job, [gridOfTable("Results", mainTable(result))], emptySetup, {}));

  test("prices the put at the continuous rate that the PD used", () => {
    const { assets, assetVol, liabilities, netWorth } = rows[rows.length - 1];
    // By put-call parity, since net worth is the call.
    const discounted = liabilities / 1.06;
    expect(callValue(assets, assetVol, liabilities, Math.log(1.06))).toBeCloseTo(netWorth, 7);
    expect(next(fairJob).pop()!.mertonBp).toBeCloseTo(
      (1e4 * (netWorth + discounted - assets)) / discounted,
      6,
    );
  });

  test("takes the book assets, and not the model's, where it needs the accounts", () => {
    expect(next(bookJob)[0].assets).toBe(rows[0].bookAssets);
    expect(next(cashflowJob).map(({ dd }) => dd)).toEqual(near(rows.map(({ dd }) => dd)));
  });
});

describe("the reports", () => {
  const average = (values: number[]) => values.reduce((a, b) => a + b) / values.length;

  test("give the median of net worth over deposits, and Nickell's bias with its sign", () => {
    const result = run(A.slice(0, 23));
    const ratios = mainRows(result)
      .map(({ netWorth, deposits }) => netWorth / deposits)
      .sort((a, b) => a - b);
    expect(tableRows(result, "Effect of the rate")[2]["worth/deposits"]).toBeCloseTo(
      ratios[11],
      12,
    );
    const [rho, , bias] = tableRows(result, "Panel fit").map(({ value }) => value);
    expect(bias).toBeCloseTo(-(1 + rho) / 21, 12);
  });

  test("compare rates on the rows that have a result at every rate", () => {
    const rows = A.map((row, t) => [...row, t < 4 ? 0.015 : 0.05]);
    const result = runOn(cashflowJob, [[...HEADER, "rate"], ...rows], { route: "direct" });
    expect(tableRows(result, "Effect of the rate")[2]["mean rate"]).toBeCloseTo(0.05, 12);
    expect(tableRows(result, "Mean DD by bank")[0]["as given"]).toBeCloseTo(
      average(distances(result).slice(4)),
      10,
    );
  });

  test("list a bank with no PD once, last and with no rank", () => {
    const ranking = tableRows(run([...bank("Brief", 3, { periods: 3 }), ...A]), "Banks by mean PD");
    expect(ranking).toMatchObject([
      { bank: "A", rank: 1 },
      { bank: "Brief", dates: 0, rank: null },
    ]);
  });

  test("name the banks whose net worth passes 60% of liabilities on any date", () => {
    const thin = B.map((row, t) => (t === 5 ? [...row.slice(0, 4), 100] : row));
    expect(notesOf(run([...A, ...thin], { route: "direct" }), "warning")).toContain(
      "above 60% of liabilities for 1 bank (B)",
    );
  });
});

test("the iterative route refuses a bank whose horizon changes", () => {
  const rows = A.map((row, t) => [...row, t === 9 ? 2 : 1]);
  expect(mainRows(run(rows, {}, "5%", [...HEADER, "horizon"]))[0].status).toContain(
    "one horizon for all",
  );
});

test("beta rests on the dates that have a market index, and needs three periods", () => {
  const plain = mainRows(run(A));
  const withIndex = (dates: number) =>
    run(
      A.map((row, t) => [...row, t < dates ? plain[t].assets : null]),
      {},
      "5%",
      [...HEADER, "market"],
    );
  expect(fitOf(withIndex(12)).banks[0].beta).toBeCloseTo(1, 10);
  expect(mainRows(withIndex(3))[0].status).toContain("has no beta");
});

test("the iterative route's assets price net worth over the horizon given", () => {
  const rows = A.map((row) => [...row, 4]);
  const [{ assets, assetVol, liabilities, netWorth }] = mainRows(
    run(rows, {}, "5%", [...HEADER, "horizon"]),
  );
  // A call at four years is one at a year, with twice the volatility and four times the rate.
  expect(callValue(assets, 2 * assetVol, liabilities, 4 * Math.log(1.05))).toBeCloseTo(netWorth, 7);
});

describe("where the model is out of its depth", () => {
  const loser = bank("Loser", 3, { level: -0.001 });

  test("a bank that loses money has an alert, and the preset charges it the top rate", () => {
    const result = run([...A, ...bank("B", 4), ...loser], { flows: "period" });
    const alerted = mainRows(result).filter(({ alert }) => alert);
    expect(alerted.map(({ bank }) => bank)).toEqual(loser.map(() => "Loser"));
    expect(alerted[0].alert).toMatch(/^negative net worth: /);
    expect(result.headline).toContain("24 rows have an alert.");
    expect(result.highlights[0].footnotes![0]).toContain("an alert and no PD (Loser)");
    const grids = [gridOfTable("PDs", mainTable(result))];
    const billed = mainRows(runJob(premiumsJob, grids, emptySetup, ASSESSMENT.options));
    expect(billed[2]).toMatchObject({ bank: "Loser", group: 2, status: "ok" });
  });

  test("a direct route that gives every solvent bank the floor is warned of, and not suggested", () => {
    const direct = run([...A, ...loser], { flows: "period", route: "direct" });
    expect(mainRows(direct)[23].pd).toBe(1e-307);
    expect(notesOf(direct, "warning")).toContain("cannot tell them apart");
    expect(mainRows(run([...A, ...loser], { flows: "period" })).pop()!.status).not.toContain(
      "direct",
    );
  });

  test("rho of 1 or more is warned of", () => {
    const rows = periodEnds(24, 3).map((date, t) => [
      "N",
      date,
      3 * 1.004 ** t + 0.001 * (t % 2),
      1000,
      1100,
    ]);
    const result = run(rows, { flows: "period" });
    expect(fitOf(result).rho).toBeGreaterThan(1);
    expect(notesOf(result, "warning")).toContain("never return to a usual level");
  });

  test("rho below zero is warned of, since a loss then raises net worth", () => {
    const flows = simulatedCashFlows(7, 40, -0.6, 0.003, 0.002);
    const rows = periodEnds(40, 3).map((date, t) => ["N", date, 1000 * flows[t], 1000, 1100]);
    const result = run(rows, { flows: "period" });
    const byIncome = mainRows(result).sort((a, b) => a.cashFlowRatio - b.cashFlowRatio);
    expect(byIncome[0].netWorth).toBeGreaterThan(byIncome[39].netWorth);
    expect(notesOf(result, "warning")).toContain("a loss raises net worth and lowers the PD");
    expect(notesOf(run(A, { flows: "period" }), "warning")).not.toContain("below zero");
  });
});

test("each bank's mean assets, volatility and drift are listed, as in Wijoyo", () => {
  const result = run(A, { flows: "period" });
  const rows = mainRows(result);
  expect(tableRows(result, "Mean assets")).toEqual([
    {
      bank: "A",
      assets: expect.closeTo(rows.reduce((total, row) => total + row.assets, 0) / 24, 9),
      assetVol: expect.closeTo(rows[0].assetVol, 12),
      drift: expect.closeTo(Math.log1p(rows[0].rate), 12),
    },
  ]);
});
