import { binomialTail, jeffreysTest, upperPd } from "../../../src/models/validation/failure-counts";
import { expectClose } from "../../support/close";

describe("the binomial tail", () => {
  // Summed term by term in mpmath, at 40 digits.
  test.each([
    [0.01, 70_000, 760, 0.0126852067830997],
    [0.001, 50_000, 500, 7.05158591882842e-308],
    [1e-100, 30_000, 2, 4.49985e-192],
  ])("at a PD of %d, %d banks and %d failures", (pd, banks, failures, expected) => {
    expectClose(binomialTail(pd, banks, failures), expected, 1e-10);
  });

  // In scipy, by another route: an integral over the failures-th lowest of the banks' own shocks.
  test.each([
    [0.01, 1000, 19, 0.05, 0.11127468215],
    [0.005, 70_000, 700, 0.12, 0.128286409932],
    [0.001, 50_000, 5000, 0.01, 1.64790733997e-73],
    [1e-12, 30_000, 300, 0.05, 3.08536927376e-100],
    [0.02, 40_000, 40_000, 0.3, 1.87911120092e-22],
    [0.01, 50_000, 600, 0.999, 0.0120324878138],
    [0.01, 20_000, 260, 1e-6, 2.54900033025e-5],
    [1e-250, 100, 1, 0.2, 1e-248],
  ])("at %d, %d, %d and a correlation of %d", (pd, banks, failures, correlation, expected) => {
    expectClose(binomialTail(pd, banks, failures, correlation), expected, 1e-8);
  });

  test("two banks at even odds both fail with Sheppard's chance", () => {
    expectClose(binomialTail(0.5, 2, 2, 0.3), 1 / 4 + Math.asin(0.3) / (2 * Math.PI), 1e-10);
  });

  test("the tails add up to the expected number of failures", () => {
    let total = 0;
    for (let failures = 1; failures <= 40; failures++)
      total += binomialTail(0.03, 40, failures, 0.4);
    expectClose(total, 1.2, 1e-10);
  });

  test("a certainty is 1, and never more", () => {
    expect([binomialTail(0.01, 9, 0, 0.2), binomialTail(1, 9, 9, 0.2)]).toEqual([1, 1]);
    expect(binomialTail(0.9, 50_000, 1, 0.01)).toBeLessThanOrEqual(1);
  });
});

// scipy's betainc.
test.each([
  [0.01, 70_000, 760, 0.012091788659002308],
  [1e-100, 30_000, 2, 4.690290955407238e-240],
  [1, 10, 10, 1],
])("Jeffreys at a PD of %d, %d banks and %d failures", (pd, banks, failures, expected) => {
  expectClose(jeffreysTest(pd, banks, failures), expected, 1e-10);
});

describe("Pluto and Tasche's bound", () => {
  test.each([1e-12, 0.5, 0.9, 1 - 1e-12])(
    "has closed forms at a confidence of %d",
    (confidence) => {
      expectClose(upperPd(60_000, 0, confidence), -Math.expm1(Math.log1p(-confidence) / 60_000));
      expectClose(upperPd(5, 4, confidence), confidence ** (1 / 5));
    },
  );

  test("is scipy's beta.ppf", () => {
    expectClose(upperPd(70_000, 30, 0.9999), 0.0008010911359846959, 1e-10);
    expectClose(upperPd(324, 5, 0.1), 0.009756025163129156, 1e-10);
  });

  test("is 1 if every bank failed", () => {
    expect(upperPd(4, 4, 0.9)).toBe(1);
  });
});

test.each([
  [() => binomialTail(0.01, 10, 11), "failures is 11 but banks is 10"],
  [() => binomialTail(0.01, 10, 1, 1), "correlation is 1"],
  [() => jeffreysTest(0, 10, 1), "pd is 0"],
  [() => jeffreysTest(0.1, 10.5, 1), "banks is 10.5"],
  [() => upperPd(10, 1, 95), "Did you mean 95%?"],
])("bad input is refused by name: %#", (call, message) => {
  expect(call).toThrow(message);
});
