import { fund } from "../../src/index";
import { column, refusal, worksheetFunction } from "../support/functions";

const loss = worksheetFunction("FUND.LOSS");
const shares = worksheetFunction("FUND.SHARES");
const near = (value: number) => expect.closeTo(value, 9);
// The losses 0, 50, 200 and 250 have the chances 0.882, 0.098, 0.018 and 0.002.
const TWO = [column([0.1, 0.02]), column([100, 400]), [[0.5]], [[0]]];

test("the chance of exhaustion comes only with a fund", async () => {
  const losses = [
    ["expectedLoss", near(9)],
    ["valueAtRisk", 200],
    ["expectedShortfall", near(210)],
  ];
  expect(await loss(...TWO)).toEqual(losses);
  expect(await loss(...TWO, null, [[0]])).toEqual([...losses, ["chanceOfExhaustion", 0.118]]);
  expect(await loss(...TWO, null, null, "chanceOfExhaustion")).toEqual([[refusal("needs fund")]]);
});

test.each([
  ["EXPECTEDLOSS", 9],
  ["valueAtRisk", 50],
  ["expectedShortfall", 81],
  ["chanceOfExhaustion", 0.02],
])("output %s", async (output, value) => {
  expect(await loss(...TWO, [[0.9]], [[60]], output)).toEqual([[near(value)]]);
});

test.each([null, "", 0])(
  "a row of %p is skipped, and keeps its place among the shares",
  async (blank) => {
    const banks = [
      [0.1, blank, 0.02, blank],
      [100, blank, 400, blank],
    ];
    const wanted = [near(10), "", near(200), ""];
    expect(await shares(...banks.map(column), [[0.5]], [[0]])).toEqual(column(wanted));
    expect(await shares(...banks.map((row) => [row]), [[0.5]], [[0]])).toEqual([wanted]);
  },
);

test.each([
  [{ 0: column([0.1, 0]) }, "In cell 2 of its range, pd is 0"],
  [{ 1: column([100, null]) }, "In cell 2 of its range, exposure is blank"],
  [{ 1: column([100, 0]) }, "exposure is 0"],
  [{ 1: column([1, 2, 3]) }, "select ranges of one size"],
  [{ 1: [[100, 400]] }, "must all be one column, or all one row"],
  [{ 1: [[1.7e308]] }, "too large to add up"],
  [{ 2: [[26]] }, "Did you mean 26%?"],
  [{ 3: null }, "correlation is blank"],
  [{ 3: [[1]] }, "correlation is 1"],
  [{ 4: [[1]] }, "confidence is 1"],
])("%j refuses the whole", async (change, message) => {
  const args = Object.assign([...TWO], change);
  expect([await loss(...args), await shares(...args)]).toEqual([
    [[refusal(message)]],
    [[refusal(message)]],
  ]);
});

test("long work lets other work run, and calls that overlap do not disturb each other", async () => {
  const exposure = Array.from({ length: 3000 }, (_, bank) => 1.002 ** bank);
  const call = (pd: number) =>
    loss([[pd]], column(exposure), [[1]], [[0.2]], null, null, "valueAtRisk");
  let now = 0;
  const clock = jest.spyOn(Date, "now").mockImplementation(() => (now += 20));
  let hasRun = false;
  setImmediate(() => (hasRun = true));
  const together = await Promise.all([call(0.01), call(0.002)]);
  clock.mockRestore();
  expect(hasRun).toBe(true);
  const alone = [0.01, 0.002].map(
    (pd) => fund.loss({ pd, exposure, lossRate: 1, correlation: 0.2 }).valueAtRisk,
  );
  expect(together.flat(2)).toEqual(alone);
});

test("the library takes a list or one number for each, and refuses lists of different lengths", () => {
  const banks = { pd: [0.1, 0.02], exposure: 400, lossRate: [0.125, 0.5], correlation: 0 };
  expect(fund.shares(banks)).toEqual([near(10), near(200)]);
  expect(() => fund.loss({ ...banks, lossRate: [0.5] })).toThrow(
    "lossRate has 1 values but pd has 2",
  );
});
