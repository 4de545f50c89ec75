import { countBelow, midRanks } from "../../src/math/ranks";

test("ties share their ranks, and infinities and both zeros have theirs", () => {
  expect([...midRanks([5, Infinity, 0, 5, -Infinity, -0, 5, Infinity])]).toEqual([
    5, 7.5, 2.5, 5, 1, 2.5, 5, 7.5,
  ]);
});

test("a value is placed among others whether or not it is one of them", () => {
  const ascending = Float64Array.of(1, 2, 2, 4);
  expect([0, 1, 2, 3, 4, 5].map((value) => countBelow(ascending, value))).toEqual([
    0, 0.5, 2, 3, 3.5, 4,
  ]);
  expect(countBelow(new Float64Array(0), 1)).toBe(0);
});
