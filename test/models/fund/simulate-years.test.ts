import { chancesByYear, flatRatesFor } from "../../../src/models/fund/path-figures";
import { simulateYears, type YearsAhead } from "../../../src/models/fund/simulate-years";
import { chanceAbove, expectWithin, portfolio, repeated } from "./support";

const AHEAD = {
  openingFund: 0,
  fundReturn: 0,
  depositGrowth: 0,
  fundTarget: 0.025,
  persistence: 0,
  years: 3,
  paths: 20_000,
  seed: 1,
};

/** Each bank's deposits are four times its loss. */
function simulate(
  pd: number[],
  loss: number[],
  correlation: number,
  rate: number,
  ahead: Partial<YearsAhead>,
) {
  const banks = portfolio(pd, loss, correlation);
  const deposits = banks.loss.map((one) => 4 * one);
  const premium = deposits.map((one) => rate * one);
  return simulateYears({ ...banks, deposits, premium }, { ...AHEAD, ...ahead }, () => undefined);
}

function expectAgrees({ value, error }: { value: number; error: number }, chance: number) {
  expect(Math.abs(value - chance)).toBeLessThan(3.5 * error);
  expectWithin(error, Math.sqrt((chance * (1 - chance)) / AHEAD.paths), 0.1);
}

test("a bank that fails is paid for once, and its deposits and premium leave", () => {
  const ahead = { openingFund: 100, fundReturn: 0.1, depositGrowth: 0.5, paths: 2 };
  const ends = simulate([1e-300, 1], [250, 30], 0.3, 0.01, ahead);
  // 110 − 30 + 10, then 99 + 15, then 125.4 + 22.5.
  expect(ends.map(({ fund }) => fund[1])).toEqual(
    [90, 114, 147.9].map((one) => expect.closeTo(one, 9)),
  );
  expect(ends.map(({ target }) => target[1])).toEqual([37.5, 56.25, 84.375]);
});

test("one bank has failed by year t with the chance 1 − (1 − pd)^t", () => {
  const chances = chancesByYear(simulate([0.1], [10], 0.4, 0, { openingFund: 5 }), true);
  chances.forEach(({ hasRunOut }, year) => expectAgrees(hasRunOut, 1 - 0.9 ** (year + 1)));
});

test("with persistence, two years of a bank at 50% are correlated by correlation × persistence", () => {
  const [, second] = chancesByYear(simulate([0.5], [10], 0.75, 0, { persistence: 0.8 }), false);
  expectAgrees(second.hasRunOut, 0.75 - Math.asin(0.6) / (2 * Math.PI));
});

test("the first year agrees with the calculated chance, for PDs of every size", () => {
  const pd = Array.from({ length: 200 }, (_, bank) => 0.9 * 0.95 ** ((bank * 77) % 200));
  const loss = pd.map((_, bank) => 1 + (bank % 13) ** 2);
  const [first] = chancesByYear(
    simulate(pd, loss, 0.25, 0, { openingFund: 1400.5, years: 1 }),
    true,
  );
  expectAgrees(first.hasRunOut, chanceAbove(portfolio(pd, loss, 0.25), 1400.5));
});

test("without failures, the flat rate is the target over the years", () => {
  const ends = simulate([1e-300], [100], 0.2, 0.0025, { years: 10, paths: 10 });
  expect(flatRatesFor(ends, 0.9).hasReached).toEqual({
    value: expect.closeTo(0.0025, 12),
    error: 0,
  });
  expect(chancesByYear(ends, false).map(({ hasReached }) => hasReached.value)).toEqual([
    ...repeated(9, 0),
    1,
  ]);
});

test("charging the flat rate that was found gives the chance that was asked for", () => {
  const at = (rate: number, seed: number) =>
    simulate(
      repeated(50, 0.02),
      repeated(50, 0).map((_, bank) => 1.1 ** bank),
      0.3,
      rate,
      { years: 5, fundReturn: 0.03, depositGrowth: 0.06, persistence: 0.5, seed },
    );
  const rates = flatRatesFor(at(0, 1), 0.8);
  expect(rates.hasReached.value).toBeLessThan(rates.isAtTarget.value);
  for (const goal of ["hasReached", "isAtTarget"] as const) {
    const { value } = chancesByYear(at(rates[goal].value, 2), false)[4][goal];
    expect(Math.abs(value - 0.8)).toBeLessThan(0.012);
  }
});

test("the seed fixes the paths", () => {
  const funds = (seed: number) => [
    ...simulate([0.3, 0.2], [1, 2], 0.2, 0, { seed, paths: 50 })[2].fund,
  ];
  expect(funds(1)).toEqual(funds(1));
  expect(funds(2)).not.toEqual(funds(1));
});
