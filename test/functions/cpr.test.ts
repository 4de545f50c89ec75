import { column, refusal, worksheetFunction } from "../support/functions";

const cprCashFlow = worksheetFunction("CPR.CASHFLOW");
const cprFit = worksheetFunction("CPR.FIT");
const cprNetWorth = worksheetFunction("CPR.NETWORTH");
const cprVol = worksheetFunction("CPR.VOL");

const near = (value: number) => expect.closeTo(value, 12);

describe("CPR.CASHFLOW", () => {
  test("bases each bank on its own first row, and leaves blank rows blank", () => {
    const lines = [
      [0, 9, 5, 11, null],
      [0, 6, 3, 7, null],
      [0, 100, 60, 120, null],
      [0, 80, 40, 100, null],
      [0, "A", "B", "A", null],
    ];
    const want = ["", near(3 / 80), near(2 / 40), near((11 / 120) * 1.25 - 0.07), ""];
    const [a, b, c, d, e] = lines;
    expect(cprCashFlow(column(a), column(b), column(c), column(d), column(e))).toEqual(
      column(want),
    );
    expect(cprCashFlow([a], [b], [c], [d], [e])).toEqual([want]);
  });

  test("a bad cell spoils its own row, and a bad base its bank", () => {
    expect(cprCashFlow([["x", 9, 9]], [[6, 6, -6]], [[100]], [[80]])).toEqual([
      [refusal("income"), near(0.0375), refusal("expense is -6")],
    ]);
    expect(cprCashFlow([[9, 9]], [[6, 6]], [[-1, 100]], [[80]])).toEqual([
      [refusal("assets is -1"), refusal("first row")],
    ]);
  });
});

describe("CPR.FIT", () => {
  const FLOWS = [0.004, 0.005, 0.0052, 0.0047, 0.0041, 0.0039];

  test("one bank is numpy's straight line", () => {
    expect(cprFit(column([null, ...FLOWS, ""]))).toEqual([
      ["bank", "theta", "rho", "residualSd", "observations"],
      ["all", expect.closeTo(0.00312737, 8), expect.closeTo(6 / 19, 10), expect.any(Number), 5],
    ]);
  });

  test("a bank that is another shifted up shares its rho, and one with no pair gets #N/A", () => {
    const flows = [...FLOWS, ...FLOWS.map((value) => value + 0.019), 0.5, 0, 0];
    const banks = [...FLOWS.map(() => 628), ...FLOWS.map(() => "B"), "C", 0, 0];
    for (const weighted of [false, true, "true"]) {
      const [, first, second, third, ...rest] = cprFit(column(flows), column(banks), [[weighted]]);
      expect(first).toEqual([
        628,
        expect.closeTo(0.00312737, 8),
        near(6 / 19),
        expect.any(Number),
        5,
      ]);
      expect(second).toEqual([
        "B",
        expect.closeTo(0.01612737, 8),
        near(6 / 19),
        near(first[3] as number),
        5,
      ]);
      expect(third).toEqual([
        "C",
        refusal("no two", "#N/A"),
        near(6 / 19),
        refusal("no two", "#N/A"),
        0,
      ]);
      expect(rest).toEqual([]);
    }
  });

  test.each([["A"], [null]])(
    "a missing period breaks the lag, with a bank of %j beside it",
    (label) => {
      const table = cprFit([[...FLOWS, "", 0.9]], [[...FLOWS.map(() => "A"), label, "A"]]);
      expect(table[1]).toEqual(["A", expect.any(Number), near(6 / 19), expect.any(Number), 5]);
    },
  );

  test("zeros at the end are blank or real as the banks show, and without banks are refused", () => {
    const flows = [[...FLOWS, 0, 0]];
    const pairsWith = (label: unknown) =>
      cprFit(flows, [[...FLOWS.map(() => "A"), label, label]])[1][4];
    expect([pairsWith(0), pairsWith("A")]).toEqual([5, 7]);
    expect(cprFit(flows)).toEqual([[refusal("cashFlows ends in zeros")]]);
    expect(cprFit(flows, [["A"]])).toEqual([[refusal("give banks as a range")]]);
    expect(cprFit([[...FLOWS, 0]])[1][4]).toBe(6);
  });

  test("refuses a cash flow with no bank, ranges that differ and a word for weighted", () => {
    expect(cprFit([FLOWS], [["A", "A", "", "A", "A", "A"]])).toEqual([[refusal("banks (cell 3")]]);
    expect(cprFit([FLOWS], [["A", "A"]])).toEqual([[refusal("one length")]]);
    expect(cprFit([FLOWS], undefined, [["maybe"]])).toEqual([[refusal("weighted")]]);
  });
});

describe("CPR.NETWORTH and CPR.VOL", () => {
  function summed(cashFlow: number, theta: number, rho: number, rate: number, periods: number) {
    let total = 0;
    for (let t = 1; t < 20_000; t++)
      total += (cashFlow = theta + rho * cashFlow) / (1 + rate) ** (t / periods);
    return total;
  }

  test.each([
    [0.004, 0.002, 0.5, 0.05, 4],
    [0.01, -0.001, -0.3, 0.08, 12],
    [0.002, 0.0001, 1, 0.06, 1],
  ])(
    "are the discounted series and one shock's effect on it: %d, %d, %d",
    async (cashFlow, theta, rho, rate, periods) => {
      const worth = summed(cashFlow, theta, rho, rate, periods);
      const shock = Math.abs(summed(cashFlow + 0.001, theta, rho, rate, periods) - worth);
      expect(await cprNetWorth([[cashFlow]], [[theta]], [[rho]], [[rate]], [[periods]])).toEqual([
        [near(worth)],
      ]);
      expect(await cprVol([[0.001]], [[rho]], [[rate]], [[periods]])).toEqual([
        [near(shock * Math.sqrt(periods))],
      ]);
    },
  );

  test("refuse a rate of zero and an explosive rho, bank by bank", async () => {
    const cells = await cprNetWorth(
      [[0.01]],
      [[0.001]],
      column([0.8, 1.05, -1.2, 0]),
      column([0, 0.05, 0.05, 0.05]),
      [[1]],
    );
    expect(cells).toEqual(
      column([refusal("rate is 0"), refusal("rho is 1.05"), refusal("rho is -1.2"), near(0.02)]),
    );
  });
});

test("case does not make another bank", () => {
  const banks = column(["Bank A", "BANK A", "bank a", "Bank A"]);
  // The slope of 2, 4, 3 on 1, 2, 4.
  expect(cprFit(column([1, 2, 4, 3]), banks).slice(1)).toEqual([
    ["Bank A", near(2.5), near(3 / 14), expect.any(Number), 3],
  ]);
  const [income, expense, assets] = [
    [9, 11, 9, 9],
    [6, 7, 6, 6],
    [100, 120, 100, 100],
  ].map(column);
  expect(cprCashFlow(income, expense, assets, column([80, 100, 80, 80]), banks)[1]).toEqual([
    near((11 / 120) * 1.25 - 0.07),
  ]);
});
