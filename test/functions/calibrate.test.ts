import { bank, calibrate } from "../../src/index";
import { column, refusal, worksheetFunction } from "../support/functions";

const logit = worksheetFunction("CALIBRATE.LOGIT");
const shift = worksheetFunction("CALIBRATE.SHIFT");
const ranks = worksheetFunction("CALIBRATE.RANKS");
const near = (value: number) => expect.closeTo(value, 7);

describe("CALIBRATE.LOGIT", () => {
  // One of three fails where x is 0, and two of three where it is 1. The p-values are math.erfc's.
  const [failed, x] = [
    [0, 0, 1, 1, 1, 0],
    [0, 0, 0, 1, 1, 1],
  ];
  const table = (term: string) => [
    ["term", "coefficient", "stdError", "statistic", "p"],
    ["intercept", ...[-Math.LN2, Math.sqrt(1.5), -Math.LN2 / Math.sqrt(1.5), 0.5714262].map(near)],
    [term, ...[Math.log(4), Math.sqrt(3), Math.log(4) / Math.sqrt(3), 0.42349216].map(near)],
  ];

  test("keeps rows of zeros, down columns or along rows", () => {
    expect(logit(column(failed), column(x))).toEqual(table("x1"));
    expect(logit([failed.map(Boolean)], [x])).toEqual(table("x1"));
  });

  test("names terms by their headers, and drops rows with a blank", () => {
    expect(
      logit(
        column([null, "Closed", ...failed, 1, "", null]),
        column([null, "Rural", ...x, "", 5, null]),
      ),
    ).toEqual(table("Rural"));
  });

  test("the library counts its rows, and its coefficients suit bank.logit", () => {
    const fit = calibrate.logit({ failed: [...failed, 1], x: { rural: [...x, null] } });
    expect(fit).toMatchObject({ failures: 3, survivors: 3, dropped: 1 });
    const coefficients = fit.terms.map(({ coefficient }) => coefficient);
    expect(bank.logit({ ratios: [1], coefficients })).toEqual(near(2 / 3));
  });

  test.each([
    [failed, failed, refusal("Complete separation", "#N/A")],
    [failed, [1, 2], refusal("x has 2 rows but failed has 6")],
    [[0, "yes", 1], [1, 2, 3], refusal('failed (cell 2 of its range) is "yes"')],
    [[null], [null], refusal("failed has 0 failure(s)")],
  ])("refuses %j on %j", (outcomes, values, error) => {
    expect(logit(column(outcomes), column(values))).toEqual([[error]]);
  });
});

test("CALIBRATE.SHIFT keeps the shape, and leaves blanks and bad cells out of the mean", () => {
  const pd = [
    [0.2, 0, 5],
    ["", "50%", null],
  ];
  expect(shift(pd, [[0.65]])).toEqual([
    [near(0.5), "", refusal("pd is 5")],
    ["", near(0.8), ""],
  ]);
  expect(shift([["", 0]], [[0.65]])).toEqual([["", ""]]);
  expect(shift(pd, [[65]])).toEqual([[refusal("meanPd is 65")]]);
});

test("CALIBRATE.RANKS keeps the shape, and ranks a score of 0", () => {
  // PDs of 1% and 19%: (0.19 × 0.99 + (0.01 × 0.99 + 0.19 × 0.81)/2)/(0.2 × 1.8) is 0.75.
  expect(ranks([[7, "", "n/a", 0]], [[0.1]], [[0.75]])).toEqual([
    [near(0.19), "", refusal("scores"), near(0.01)],
  ]);
  expect(ranks([[7, 0]], [[0.1]], [[0.9]])).toEqual([[refusal("auc is 0.9", "#N/A")]]);
});
