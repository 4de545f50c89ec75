import { jStat } from "jstat";
import { seededRandom } from "../../../src/math/random";
import { finish } from "../../../src/math/steps";
import { lossCurve } from "../../../src/models/fund/exhaustion";
import { type Portfolio, vasicekShare } from "../../../src/models/fund/portfolio";
import { chanceAbove, expectWithin, portfolio, repeated, risk, sharesOf, total } from "./support";

/** Banks that no grid fits exactly. */
function unevenBanks(count: number, correlation: number, spread: number, highestPd: number) {
  const { uniform, normal } = seededRandom(count);
  const pd = Array.from({ length: count }, () => highestPd * 1000 ** -uniform());
  return portfolio(
    pd,
    pd.map(() => Math.exp(spread * normal())),
    correlation,
  );
}

/** Enough banks that never fail to send a small case to the grid. */
const withIdleBanks = ({ pd, loss, correlation }: Portfolio, idle = 20) =>
  portfolio([...pd, ...repeated(idle, 1e-307)], [...loss, ...repeated(idle, loss[0])], correlation);

describe.each([
  ["listing every outcome", (banks: Portfolio) => banks],
  ["on a grid", (banks: Portfolio) => withIdleBanks(banks)],
])("by hand, %s", (_, asBanks) => {
  // The losses 0, 50, 200 and 250 have the chances 0.882, 0.098, 0.018 and 0.002.
  const two = asBanks(portfolio([0.1, 0.02], [50, 200], 0));
  const near = (value: number) => expect.closeTo(value, 8);

  test.each([
    [0.8, 0, 9 / 0.2, [25, 20]],
    [0.9, 50, (0.08 * 50 + 0.018 * 200 + 0.002 * 250) / 0.1, [41, 40]],
    [0.98, 50, 205, [5, 200]],
    [0.99, 200, 210, [10, 200]],
    [0.9999, 250, 250, [50, 200]],
  ])("at %d the value at risk is %d", (confidence, valueAtRisk, shortfall, shares) => {
    expect(risk(two, confidence)).toMatchObject({
      valueAtRisk,
      expectedShortfall: near(shortfall),
    });
    expect(sharesOf(two, confidence).slice(0, 2)).toEqual(shares.map(near));
  });

  test("a loss that equals the fund does not pass it", () => {
    const chances = [0, 49.99, 50, 199.99, 200, 250].map((fund) => chanceAbove(two, fund));
    expect(chances).toEqual([0.118, 0.118, 0.02, 0.02, 0.002, 0].map(near));
  });

  test("a bank that is sure to fail adds its loss, and one that costs nothing has no share", () => {
    const banks = asBanks(portfolio([0.1, 1, 0.02, 0.5], [50, 7, 200, 0], 0));
    expect(risk(banks, 0.99)).toMatchObject({ valueAtRisk: 207, expectedShortfall: near(217) });
    expect(sharesOf(banks, 0.99).slice(0, 4)).toEqual([10, 7, 200, 0].map(near));
    expect([6.9, 7, 57].map((fund) => chanceAbove(banks, fund))).toEqual(
      [1, 0.118, 0.02].map(near),
    );
  });

  test("a PD of exactly 1 − confidence needs no fund, at any correlation", () => {
    for (const correlation of [0, 0.25, 0.9])
      expect(risk(asBanks(portfolio([0.01], [123.4], correlation)), 0.99).valueAtRisk).toBe(0);
  });

  test("PDs near the floor leave their whole expected loss in the tail", () => {
    const banks = asBanks(portfolio([1e-60, 3e-60], [10, 20], 0.5));
    expectWithin(risk(banks, 0.99).expectedShortfall, 70e-60 / 0.01, 1e-9);
    expectWithin(sharesOf(banks, 0.99)[1], 60e-60 / 0.01, 1e-9);
  });

  test("two banks at 50% fail together with the chance 1/4 + asin(correlation)/2π", () => {
    for (const correlation of [0.1, 0.5, 0.9]) {
      const banks = asBanks(portfolio([0.5, 0.5], [1, Math.E], correlation));
      expectWithin(chanceAbove(banks, 3), 0.25 + Math.asin(correlation) / (2 * Math.PI), 1e-3);
    }
  });
});

test.each([0, 0.25, 0.9])(
  "the grid agrees with the list of outcomes at a correlation of %d",
  (correlation) => {
    const banks = unevenBanks(14, correlation, 1.5, 0.6);
    for (const confidence of [0.9, 0.9999]) {
      const [listed, onGrid] = [banks, withIdleBanks(banks)].map((each) => risk(each, confidence));
      expectWithin(onGrid.valueAtRisk, listed.valueAtRisk, 0.001);
      expectWithin(onGrid.expectedShortfall, listed.expectedShortfall, 0.001);
      const shares = finish(onGrid.shares());
      finish(listed.shares()).forEach((share, bank) => expectWithin(shares[bank], share, 0.02));
    }
  },
);

// scipy's binomial, summed over the factor in steps of 0.004, or 0.001 at the higher correlation.
test.each([
  [0.3, 0, 21_452, 21_480.91, 9.76024e-5],
  [0.003, 0.25, 10_678, 13_260.49, 9.99804e-5],
  [0.0001, 0.9, 19_116, 36_464.95, 9.99982e-5],
])(
  "70,000 equal banks at a PD of %d and a correlation of %d",
  (pd, correlation, atRisk, shortfall, chance) => {
    const banks = portfolio(repeated(70_000, pd), repeated(70_000, 1), correlation);
    const tail = risk(banks, 0.9999);
    expectWithin(tail.valueAtRisk, atRisk, 0.001);
    expectWithin(tail.expectedShortfall, shortfall, 0.001);
    expectWithin(chanceAbove(banks, atRisk), chance, 0.01);
  },
);

test("in a large group of one size, shares follow each bank's own PD", () => {
  const banks = portfolio([...repeated(400, 0.2), ...repeated(400, 0.6)], repeated(800, 1), 0);
  // By scipy's convolution of the two binomials, and of the same with one bank taken out.
  const shares = sharesOf(banks, 0.99);
  expectWithin(shares[0], 0.235348, 0.005);
  expectWithin(shares[799], 0.649239, 0.005);
});

describe("against plain simulation", () => {
  const DRAWS = 30_000;
  const banks = unevenBanks(300, 0.3, 1.3, 0.2);
  const { uniform, normal } = seededRandom(7);
  const thresholds = Array.from(banks.pd, (pd) => jStat.normal.inv(pd, 0, 1));
  // The factor is drawn from each of many equal slices, which removes most of the noise.
  const years = Array.from({ length: DRAWS }, (_, draw) => {
    const factor = jStat.normal.inv((draw + uniform()) / DRAWS, 0, 1);
    const failed = [...thresholds.keys()].filter(
      (bank) => Math.sqrt(0.3) * factor + Math.sqrt(0.7) * normal() < thresholds[bank],
    );
    return { failed, loss: total(failed.map((bank) => banks.loss[bank])) };
  }).sort((a, b) => b.loss - a.loss);
  const worst = years.slice(0, DRAWS / 20);

  test("the value at risk, the shortfall and the chance of exhaustion", () => {
    const tail = risk(banks, 0.95);
    expectWithin(tail.valueAtRisk, years[worst.length].loss, 0.015);
    expectWithin(
      tail.expectedShortfall,
      total(worst.map(({ loss }) => loss)) / worst.length,
      0.015,
    );
    expectWithin(chanceAbove(banks, years[worst.length].loss), 0.05, 0.03);
  });

  test("every bank's share, within four standard errors", () => {
    const shares = sharesOf(banks, 0.95);
    shares.forEach((share, bank) => {
      const chance = share / banks.loss[bank];
      const seen = worst.filter(({ failed }) => failed.includes(bank)).length;
      const error = Math.sqrt(worst.length * chance * (1 - chance));
      expect(Math.abs(seen - worst.length * chance)).toBeLessThan(4 * error + 1);
    });
    expectWithin(total(shares), risk(banks, 0.95).expectedShortfall, 1e-12);
  });

  test("the curve", () => {
    const { loss, chance } = finish(lossCurve(banks, years[worst.length].loss));
    for (const at of [32, 64, 128])
      expectWithin(chance[at], years.filter((year) => year.loss > loss[at]).length / DRAWS, 0.04);
  });
});

test("a fund just short of every bank's loss runs out only when all fail", () => {
  const banks = unevenBanks(40, 0, 3, 1);
  banks.pd.fill(0.9);
  const fund = total([...banks.loss]) - Math.min(...banks.loss) / 2;
  expectWithin(chanceAbove(banks, fund), 0.9 ** 40, 1e-6);
});

test("neither the money unit nor the banks' order changes the answer", () => {
  const banks = unevenBanks(400, 0.2, 2, 0.05);
  const other = portfolio(
    [...banks.pd].reverse(),
    [...banks.loss].map((one) => one * 2 ** 40).reverse(),
    0.2,
  );
  expectWithin(risk(other, 0.999).valueAtRisk / 2 ** 40, risk(banks, 0.999).valueAtRisk, 1e-12);
});

test("the share of a very large system that fails", () => {
  // scipy's ndtr and ndtri.
  expect(vasicekShare(0.01, 0.192784, 0.999)).toBeCloseTo(0.140272910732, 10);
  expect([vasicekShare(1, 0.2, 0.99), vasicekShare(0.03, 0, 0.99)]).toEqual([
    1,
    expect.closeTo(0.03, 14),
  ]);
});
