import fc from "fast-check";
import { quantileOfSorted, sorted } from "../../../src/math/summary";
import { quantileBounds } from "../../../src/models/insurance/quantile-cuts";

const sizes = (pds: ArrayLike<number>, bounds: number[]) =>
  bounds.map(
    (from, group) =>
      Array.from(pds).filter((pd) => pd >= from && pd < (bounds[group + 1] ?? 2)).length,
  );

test("cuts are the quantiles, in as few digits as move no bank", () => {
  // PERCENTILE.INC gives 0.2417 and 0.49123 here.
  expect(quantileBounds([0.0123, 0.1, 0.2417, 0.3, 0.49123, 0.6, 0.9], 3)).toEqual([0, 0.24, 0.49]);
  expect(quantileBounds([0.12341, 0.12342, 0.12344, 0.12345], 2)).toEqual([0, 0.12343]);
});

test("tiny PDs are cut as finely as large ones", () => {
  const pds = [1e-300, 1e-200, 1e-100, 1e-50, 1e-9, 1e-3];
  expect(sizes(pds, quantileBounds(pds, 3))).toEqual([2, 2, 2]);
});

test("ties stay together, and make fewer groups rather than empty ones", () => {
  const floored = [...Array(7).fill(1e-307), 0.01, 0.02, 0.03];
  expect(sizes(floored, quantileBounds(floored, 5))).toEqual([7, 1, 2]);
  const failed = [0.01, 0.02, ...Array(8).fill(1)];
  expect(sizes(failed, quantileBounds(failed, 5))).toEqual([2, 8]);
  expect(quantileBounds([0.3, 0.3, 0.3], 5)).toEqual([0]);
});

const pd = fc.double({ min: 1e-307, max: 1, noNaN: true });
const groupCount = fc.integer({ min: 2, max: 12 });

test("whatever the PDs, bounds rise and no group is empty", () => {
  const pds = fc.array(fc.oneof(pd, fc.constantFrom(1e-307, 0.2, 1)), {
    minLength: 1,
    maxLength: 40,
  });
  const property = fc.property(pds, groupCount, (values, count) => {
    const bounds = quantileBounds(sorted(values), count);
    expect(bounds.length).toBeLessThanOrEqual(count);
    expect(bounds.length > 1).toBe(new Set(values).size > 1);
    expect(Math.min(...sizes(values, bounds))).toBeGreaterThan(0);
  });
  fc.assert(property, { seed: 57, numRuns: 500 });
});

test("without ties the groups are those of PERCENTILE.INC", () => {
  const pds = fc.uniqueArray(fc.integer({ min: 1, max: 1e6 }), { minLength: 14, maxLength: 60 });
  const property = fc.property(pds, groupCount, (millionths, count) => {
    const values = sorted(millionths.map((value) => value / 1e6));
    const exact = Array.from({ length: count }, (_, group) =>
      group ? quantileOfSorted(values, group / count) : 0,
    );
    expect(sizes(values, quantileBounds(values, count))).toEqual(sizes(values, exact));
  });
  fc.assert(property, { seed: 57, numRuns: 200 });
});

test("a quantile that falls on tied PDs moves halfway to the next", () => {
  expect(quantileBounds([0.1, 0.1, 0.1, 0.3], 2)).toEqual([0, 0.2]);
});
