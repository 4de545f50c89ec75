import fc from "fast-check";
import {
  asnawiPremium,
  jumpDiffusionPremium,
  mertonPremium,
} from "../../../src/models/insurance/jump-put";
import { poissonSum } from "../../../src/models/insurance/poisson-sum";
import { ronnVermaPremium } from "../../../src/models/insurance/ronn-verma";
import { expectClose } from "../../support/close";

const bank = { assets: 100, assetVol: 0.05, deposits: 95, rate: 0.03, horizon: 1 };
const jumps = { jumpRate: 3, jumpLoss: 0.04, jumpVol: 0.06 };

// Expected values are from mpmath at 50 digits, summing from n = 0.
describe("against mpmath", () => {
  test("Merton 1977, which both jump models become without jumps", () => {
    const none = { jumpRate: 0, jumpLoss: 0, jumpVol: 0 };
    for (const premium of [
      mertonPremium(bank),
      asnawiPremium(bank, none, 0),
      jumpDiffusionPremium(bank, none),
    ]) {
      expectClose(premium, 0.00113813742340717);
    }
  });

  test("Asnawi cut at two jumps, and Merton 1976", () => {
    expectClose(asnawiPremium(bank, jumps, 0.1, 2), 0.00102133246221419);
    expectClose(jumpDiffusionPremium(bank, { ...jumps, jumpRate: 0.5 }), 0.0065091912996821);
  });

  test("Ronn-Verma", () => {
    expectClose(ronnVermaPremium(5, 0.4, 95, 1, 0.97, 0), 0.00149452987782217, 1e-9);
    expectClose(ronnVermaPremium(5, 0.4, 95, 2, 0.95, 0.002), 0.0133154887509383, 1e-9);
  });

  const thin = { assets: 100, assetVol: 0.03, deposits: 92, rate: 0.02 };
  test.each([
    [1, 300, 0.02, 0.004, 0.00538077008681398, 0.101162808754201],
    [3, 300, 0.02, 0.004, 0.0129075432568076, 0.190974761648881],
    [1, 2000, 0.001, 0.002, 0.00700990686963563, 0.00942083328274755],
  ])("%d years of %d jumps a year", (horizon, jumpRate, jumpLoss, jumpVol, asnawi, diffusion) => {
    const many = { jumpRate, jumpLoss, jumpVol };
    expectClose(asnawiPremium({ ...thin, horizon }, many, 0), asnawi, 1e-10);
    expectClose(jumpDiffusionPremium({ ...thin, horizon }, many), diffusion, 1e-10);
  });

  test("a sum cut far below the likeliest number of jumps", () => {
    const many = { jumpRate: 300, jumpLoss: 0.02, jumpVol: 0.004 };
    expectClose(asnawiPremium({ ...thin, horizon: 1 }, many, 0, 200), 1.53252121855776e-12, 1e-10);
  });

  test("a tiny premium that comes from many unlikely jumps", () => {
    const sound = { assets: 100, assetVol: 0.01, deposits: 60, rate: 0.02, horizon: 1 };
    expectClose(
      asnawiPremium(sound, { jumpRate: 0.001, jumpLoss: 0, jumpVol: 0.03 }, 0),
      7.25646174554164e-34,
      1e-9,
    );
  });
});

// Haug, The Complete Guide to Option Pricing Formulas, as QuantLib's tests correct his table: calls
// on 100 for 0.1 years at 8%, with one jump a year and a total volatility of 25%.
test.each([
  [0.25, [20.67, 11.0, 3.42, 0.55, 0.1]],
  [0.5, [20.72, 11.04, 3.14, 0.53, 0.19]],
  [0.75, [20.79, 11.11, 2.7, 0.54, 0.29]],
])("Haug's calls, with %d of the variance from jumps", (share, calls) => {
  [80, 90, 100, 110, 120].forEach((strike, index) => {
    const guarantee = {
      assets: 100,
      assetVol: 0.25 * Math.sqrt(1 - share),
      deposits: strike,
      rate: 0.08,
      horizon: 0.1,
    };
    const put = jumpDiffusionPremium(guarantee, {
      jumpRate: 1,
      jumpLoss: 0,
      jumpVol: 0.25 * Math.sqrt(share),
    });
    const discounted = strike * Math.exp(-0.008);
    expect(Math.abs(put * discounted + 100 - discounted - calls[index])).toBeLessThan(0.01);
  });
});

test.each([0.3, 7, 740, 760, 100_000])(
  "the Poisson weights at a mean of %d give its generating function",
  (mean) => {
    const base = 1 - 1 / (1 + mean);
    expectClose(
      poissonSum(mean, (n) => base ** n),
      Math.exp(mean * (base - 1)),
      1e-9,
    );
  },
);

test("an absurd number of jumps is refused", () => {
  expect(() => asnawiPremium(bank, { ...jumps, jumpRate: 1e9 }, 0)).toThrow(
    "jumpRate × horizon is 1000000000",
  );
});

test("Asnawi's orderings hold for any bank", () => {
  const between = (min: number, max: number) =>
    fc.integer({ min: 0, max: 1000 }).map((step) => min + ((max - min) * step) / 1000);
  const inputs = fc.record({
    deposits: between(75, 99),
    assetVol: between(0.03, 0.2),
    rate: between(0, 0.1),
    jumpRate: between(0.2, 4),
    jumpLoss: between(0, 0.1),
    jumpVol: between(0.03, 0.2),
    coinsurance: between(0, 0.1),
    count: fc.integer({ min: 1, max: 3 }),
  });
  const orderings = fc.property(inputs, (base) => {
    const price = (changes = {}) => {
      const x = { ...bank, ...base, ...changes };
      return asnawiPremium(x, x, x.coinsurance, x.count);
    };
    expect(price({ rate: base.rate + 0.01 })).toBeLessThan(price());
    expect(price({ coinsurance: base.coinsurance + 0.01 })).toBeLessThan(price());
    expect(price({ count: base.count + 1 })).toBeGreaterThan(price());
    expect(price({ jumpLoss: base.jumpLoss + 0.01 })).toBeGreaterThan(price());
    expect(price({ jumpVol: base.jumpVol * 1.2 })).toBeGreaterThan(price());
    expect(price({ count: 0, jumpVol: base.jumpVol * 1.2 })).toBe(price({ count: 0 }));
  });
  fc.assert(orderings, { seed: 1977, numRuns: 200 });
});

test("four years are one year with twice the volatility, and four times the rate and the jumps", () => {
  const slow = { ...bank, assetVol: 0.025, rate: 0.0075, horizon: 4 };
  expectClose(mertonPremium(slow), 0.00113813742340717);
  expectClose(jumpDiffusionPremium(slow, { ...jumps, jumpRate: 0.125 }), 0.0065091912996821);
  expectClose(asnawiPremium(slow, { ...jumps, jumpRate: 0.75 }, 0.1, 2), 0.00102133246221419);
});
