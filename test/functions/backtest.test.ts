import { backtest } from "../../src/index";
import { CellError, column, refusal, worksheetFunction } from "../support/functions";

const auc = worksheetFunction("BACKTEST.AUC");
const compare = worksheetFunction("BACKTEST.COMPARE");
const binomial = worksheetFunction("BACKTEST.BINOMIAL");
const near = (value: number) => expect.closeTo(value, 7);

describe("BACKTEST.AUC", () => {
  // The failures' placement values are 2/3 and 1, and the survivors' 1, 1 and 1/2.
  const expected = [
    ["auc", near(5 / 6)],
    ["accuracyRatio", near(2 / 3)],
    ["stdError", near(Math.sqrt(1 / 36 + 1 / 36))],
    ["failures", 2],
    ["survivors", 3],
  ];

  test("reads outcomes in any spelling, and keeps a row of zeros", () => {
    expect(auc([[0, 1, 2, 3, 4]], column([0, false, true, "false", "1"]))).toEqual(expected);
  });

  test("drops a row with a blank on either side", () => {
    expect(auc(column([null, 0, 1, "", 2, 3, 9, 4]), column([null, 0, 0, 1, 1, 0, "", 1]))).toEqual(
      expected,
    );
  });

  test("one failure gives an area, and #N/A for its error alone", () => {
    const [area, , error] = auc([[1, 2, 3]], [[0, 1, 0]]);
    expect([area[1], error[1]]).toEqual([0.5, refusal("two failures", "#N/A")]);
    expect(backtest.auc({ scores: [1, 2, 3, null], failed: [false, true, 0, 1] })).toEqual({
      auc: 0.5,
      accuracyRatio: 0,
      stdError: null,
      failures: 1,
      survivors: 2,
    });
  });

  test.each([
    [[1, 2], [0, 0], "failed has 0 failure(s) and 2 survivor(s)"],
    [[1, 2], [0, 2], "failed (cell 2 of its range) is 2; it must be 1 or TRUE"],
    [[1, true], [0, 1], "scores (cell 2 of its range) is TRUE"],
    [[1, 2, 3], [0, 1], "scores has 3 cells but failed has 2"],
  ])("refuses %j with %j", (scores, failed, message) => {
    expect(auc([scores], [failed])).toEqual([[refusal(message)]]);
  });

  test("an error cell passes through", () => {
    const error = new CellError("#DIV/0!");
    expect(auc([[1, 2]], [[0, error]])).toEqual([[error]]);
  });
});

describe("BACKTEST.COMPARE", () => {
  const failed = [[0, 0, 1, 0, 1, 1]];

  test("uses the rows that have both scores", () => {
    // The placement values differ by 2/3 and 0, and by 1/2, 1/2 and 0: a variance of 1/9 + 1/36.
    // The p-value is erfc(√0.4).
    expect(compare([[1, 2, 3, 4, 5, 0]], [[3, 2, 1, 4, 5, ""]], failed)).toEqual([
      ["aucA", near(5 / 6)],
      ["aucB", 0.5],
      ["z", near(2 / Math.sqrt(5))],
      ["p", near(0.37109337)],
    ]);
  });

  test("scores that rank alike have no test", () => {
    const scores = [1, 2, 3, 4, 5, 6];
    expect(compare([scores], [scores], failed, "p")).toEqual([
      [refusal("rank the banks alike", "#N/A")],
    ]);
    expect(backtest.compare({ a: scores, b: scores, failed: failed[0] })).toMatchObject({
      z: null,
      p: null,
    });
  });
});

test("BACKTEST.BINOMIAL gives each group its own result", async () => {
  expect(
    await binomial(column([0.5, 0, 0.5, 5]), column([3, 0, 3, 3]), column([2, 0, 4, 1])),
  ).toEqual(
    column([near(0.5), "", refusal("failures is 4 but banks is 3"), refusal("Did you mean 5%?")]),
  );
});
