import { normalQuantile } from "../../../src/math/normal";
import { seededRandom } from "../../../src/math/random";
import { mean } from "../../../src/math/summary";
import { NoSolutionError } from "../../../src/models/errors";
import { calibrateRanks } from "../../../src/models/validation/calibrate-ranks";
import { shiftOdds } from "../../../src/models/validation/shift-odds";
import { expectClose } from "../../support/close";

const random = seededRandom(2);

describe("the odds shift", () => {
  test("odds of 1/4 and 1, times 4, have a mean PD of 65%", () => {
    const { pd, factor, logFactor } = shiftOdds([0.2, 0.5], 0.65);
    [0.5, 0.8].forEach((expected, i) => expectClose(pd[i], expected));
    expectClose(factor, 4);
    expectClose(logFactor, Math.log(4));
  });

  test.each([0.001, 0.3, 0.999])("70,000 PDs from the floor to 1 reach a mean of %d", (meanPd) => {
    const given = [1e-307, 1, ...Array.from({ length: 69_998 }, () => 1e-300 ** random.uniform())];
    const { pd } = shiftOdds(given, meanPd);
    expectClose(mean(pd), meanPd, 1e-10);
    expect([pd[1], pd.every((each) => each >= 1e-307 && each <= 1)]).toEqual([1, true]);
  });

  test("tiny PDs keep their ratios, down to the floor", () => {
    const { pd } = shiftOdds([1e-10, 3e-10, 1e-307], 4e-200 / 3);
    expectClose(pd[0], 1e-200, 1e-9);
    expectClose(pd[1], 3e-200, 1e-9);
    expect(pd[2]).toBe(1e-307);
  });

  test("PDs of 1 can put the mean out of reach", () => {
    expect(() => shiftOdds([1, 0.1], 0.5)).toThrow("pd is 1 for 1 of 2 banks");
    expect(() => shiftOdds([1, 1], 0.5)).toThrow(NoSolutionError);
  });
});

describe("PDs from ranks", () => {
  const scores = [
    -Infinity,
    Infinity,
    ...Array.from({ length: 150 }, () => Math.round(4 * random.normal())),
  ];
  const above = (a: number, b: number) => (a === b ? 0.5 : Number(a > b));

  test.each([
    [0.01, 0.8],
    [1e-200, 0.95],
    [0.3, 0.99],
    [0.9, 0.51],
  ])("have a mean of %d and, over all pairs, an AUC of %d", (meanPd, auc) => {
    const { pd, a, b } = calibrateRanks(scores, meanPd, auc);
    let [inOrder, pairs] = [0, 0];
    scores.forEach((score, i) => {
      let below = 0;
      scores.forEach((other, j) => {
        below += above(score, other);
        pairs += pd[i] * (1 - pd[j]);
        inOrder += pd[i] * (1 - pd[j]) * above(score, other);
      });
      const z = normalQuantile(below / scores.length);
      expectClose(pd[i], 1 / (1 + Math.exp(-a - b * z)), 1e-8);
    });
    expectClose(mean(pd), meanPd, 1e-10);
    expectClose(inOrder / pairs, auc, 1e-10);
  });

  test("an AUC of 0.5 gives every bank the mean, even where all scores tie", () => {
    const { pd, b } = calibrateRanks([3, 3, 3], 0.02, 0.5);
    expect(b).toBe(0);
    pd.forEach((each) => expectClose(each, 0.02));
  });

  test("an AUC out of reach is refused, with the limit", () => {
    // At best the PDs are 0 and 20%: (0.2 × 1 + 0.2 × 0.8/2)/(0.2 × 1.8) is 7/9.
    expect(() => calibrateRanks([1, 2], 0.1, 0.78)).toThrow("cannot pass 0.777778");
    expect(() => calibrateRanks([1, 2], 0.1, 0.7777)).not.toThrow();
    expect(() => calibrateRanks([3, 3], 0.1, 0.6)).toThrow(NoSolutionError);
  });
});

test.each([
  [() => shiftOdds([], 0.1), "pd has no numbers"],
  [() => shiftOdds([0.1, 0], 0.1), "pd[1] is 0"],
  [() => shiftOdds([0.1], 1), "meanPd is 1"],
  [() => calibrateRanks([], 0.1, 0.6), "scores has no numbers"],
  [() => calibrateRanks([1, NaN], 0.1, 0.6), "scores[1] is NaN"],
  [() => calibrateRanks([1, 2], 0.1, 0.4), "auc is 0.4"],
])("bad input is refused by name: %#", (call, message) => {
  expect(call).toThrow(message);
});
