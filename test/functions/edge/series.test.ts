import { readScalar } from "../../../src/functions/edge/ranges";
import { readSample, readSeries } from "../../../src/functions/edge/series";
import { spillReport } from "../../../src/functions/edge/spill";
import { anyNumber, positive, rate } from "../../../src/models/rules";
import { column, refusal } from "../../support/functions";

const read = (equity: unknown[][], rates: unknown[][]) =>
  readSeries(["equity", equity, positive], ["rate", rates, rate]).map((values) => [...values]);

test.each([null, "", 0])(
  "blank rows (%j) at the ends are dropped, and one cell is a constant",
  (blank) => {
    expect(read(column([blank, 5, 6, blank]), [[0.02]])).toEqual([
      [5, 6],
      [0.02, 0.02],
    ]);
    expect(read([[5, 6, blank]], column([0, 0, blank]))).toEqual([
      [5, 6],
      [0, 0],
    ]);
  },
);

test("a hole inside a series, a block and unequal lengths are refused by name", () => {
  expect(() => read(column([5, null, 6]), [[0]])).toThrow("equity (cell 2 of its range) is blank");
  expect(() =>
    read(
      [
        [1, 2],
        [3, 4],
      ],
      [[0]],
    ),
  ).toThrow("one column or one row");
  expect(() => read([[1, 2]], [[0, 0, 0]])).toThrow("rate has 3 cells but equity has 2");
  expect(() => readScalar("horizon", [[1, 2]], positive)).toThrow("it must be one cell");
});

test("a sample skips blanks but keeps zeros", () => {
  expect([
    ...readSample(
      "a",
      [
        [1, null],
        ["", 0],
      ],
      anyNumber,
    ),
  ]).toEqual([1, 0]);
});

test("a report lets no NaN or denormal out", () => {
  const work = () => ({ a: NaN, b: 1e-310, c: true });
  expect(spillReport(["a", "b", "c"], null, work)).toEqual([
    ["a", refusal("", "#N/A")],
    ["b", 0],
    ["c", true],
  ]);
  expect(spillReport(["a", "b", "c"], "C", work)).toEqual([[true]]);
});
