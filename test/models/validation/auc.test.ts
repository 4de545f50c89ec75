import { seededRandom } from "../../../src/math/random";
import { aucOf, compareAucs, placements } from "../../../src/models/validation/auc";
import { expectClose } from "../../support/close";

interface Row {
  a: number;
  b: number;
  failed: number;
  bank: number;
}
type Kernel = (failure: Row, survivor: Row) => number;

/** Banks of one to six rows, which share a level. Score `a` has many ties. */
function banksOf(count: number): Row[] {
  const random = seededRandom(3);
  return Array.from({ length: count }, (_, bank) => {
    const [risk, bias] = [random.normal(), random.normal()];
    return Array.from({ length: 1 + (bank % 6) }, () => ({
      a: Math.round(risk + bias + 0.3 * random.normal()),
      b: risk + 2 * random.normal(),
      failed: Number(risk + 0.5 * random.normal() > 0.6),
      bank: 1000 - 7 * bank,
    }));
  })
    .flat()
    .sort((one, other) => one.b - other.b);
}

const get = (rows: Row[], key: keyof Row) => rows.map((row) => row[key]);
const total = (values: number[]) => values.reduce((a, b) => a + b, 0);
const mean = (values: number[]) => total(values) / values.length;
const squares = (values: number[]) => total(values.map((value) => (value - mean(values)) ** 2));
const above = (x: number, y: number) => (x > y ? 1 : x < y ? 0 : 0.5);
const byA: Kernel = (x, y) => above(x.a, y.a);
const byB: Kernel = (x, y) => above(x.b, y.b);
const byDifference: Kernel = (x, y) => byA(x, y) - byB(x, y);

/** Placement values and their mean, from every pair. */
function allPairs(rows: Row[], kernel: Kernel) {
  const [xs, ys] = [1, 0].map((outcome) => rows.filter(({ failed }) => failed === outcome));
  const v10 = xs.map((x) => mean(ys.map((y) => kernel(x, y))));
  const v01 = ys.map((y) => mean(xs.map((x) => kernel(x, y))));
  return { xs, ys, v10, v01, area: mean(v10) };
}

function deLong(rows: Row[], kernel: Kernel) {
  const { v10, v01 } = allPairs(rows, kernel);
  return Math.sqrt(total([v10, v01].map((v) => squares(v) / (v.length - 1) / v.length)));
}

/** S10/M + S01/N + 2·S11/(MN), term by term. */
function obuchowski(rows: Row[], kernel: Kernel) {
  const { xs, ys, v10, v01, area } = allPairs(rows, kernel);
  const banks = [...new Set(get(rows, "bank"))];
  const sums = (group: Row[], v: number[]) =>
    banks.map((bank) =>
      total(v.filter((_, i) => group[i].bank === bank).map((each) => each - area)),
    );
  const [d10, d01] = [sums(xs, v10), sums(ys, v01)];
  const [i10, i01, i] = [xs, ys, rows].map((group) => new Set(get(group, "bank")).size);
  const [m, n] = [xs.length, ys.length];
  const s10 = (i10 / ((i10 - 1) * m)) * total(d10.map((d) => d * d));
  const s01 = (i01 / ((i01 - 1) * n)) * total(d01.map((d) => d * d));
  const s11 = (i / (i - 1)) * total(d10.map((d, bank) => d * d01[bank]));
  return Math.sqrt(s10 / m + s01 / n + (2 * s11) / (m * n));
}

const rows = banksOf(120);
const [a, b, failed, banks] = (["a", "b", "failed", "bank"] as const).map((key) => get(rows, key));

test("the area, its placement values and DeLong's error are those from all pairs", () => {
  const { area, xs, ys, v10, v01 } = allPairs(rows, byA);
  const result = aucOf(a, failed);
  expectClose(result.auc, area);
  expectClose(result.accuracyRatio, 2 * area - 1);
  expectClose(result.stdError, deLong(rows, byA));
  expect([result.failures, result.survivors]).toEqual([xs.length, ys.length]);
  const placed = placements(a, failed);
  xs.forEach((row, i) => expectClose(placed[rows.indexOf(row)] / ys.length, v10[i]));
  ys.forEach((row, i) => expectClose(placed[rows.indexOf(row)] / xs.length, v01[i]));
});

test("the paired test is that from all pairs", () => {
  const { aucA, aucB, z } = compareAucs(a, b, failed);
  expectClose(aucA, allPairs(rows, byA).area);
  expectClose(aucB, allPairs(rows, byB).area);
  expectClose(z, allPairs(rows, byDifference).area / deLong(rows, byDifference), 1e-9);
});

describe("with clusters", () => {
  const errors: [string, Kernel, (clusters?: number[]) => number][] = [
    ["one area", byA, (clusters) => aucOf(a, failed, clusters).stdError],
    ["a difference", byDifference, (clusters) => compareAucs(a, b, failed, clusters).stdError],
  ];

  test.each(errors)("the error of %s is Obuchowski's", (_, kernel, errorOf) => {
    expectClose(errorOf(banks), obuchowski(rows, kernel));
  });

  test.each(errors)("the error of %s is near a jackknife's over banks", (_, kernel, errorOf) => {
    const areas = [...new Set(banks)].map(
      (left) =>
        allPairs(
          rows.filter(({ bank }) => bank !== left),
          kernel,
        ).area,
    );
    expectClose(errorOf(banks), Math.sqrt(squares(areas) * (1 - 1 / areas.length)), 0.04);
  });

  test.each(errors)("the error of %s is DeLong's for a row a cluster", (_, kernel, errorOf) => {
    expectClose(errorOf([...rows.keys()]), deLong(rows, kernel));
  });

  test("failures that are all of one bank give no error", () => {
    expect(aucOf([1, 2, 3, 4], [0, 1, 0, 1], [1, 2, 3, 2]).stdError).toBeNaN();
  });
});

test("infinite scores rank at the ends, and tie with each other", () => {
  // The failures are above 2.5 and 1 of the three survivors.
  expect(aucOf([Infinity, Infinity, -Infinity, 0, 5], [1, 0, 0, 1, 0]).auc).toBe(3.5 / 6);
});

test("too few of either outcome give NaN, and no refusal", () => {
  expect(aucOf([1, 2, 3], [0, 1, 0])).toMatchObject({ auc: 0.5, stdError: NaN });
  expect(aucOf([1, 2, 3], [1, 0, 1])).toMatchObject({ auc: 0.5, stdError: NaN });
  expect(aucOf([1, 2], [0, 0])).toMatchObject({ auc: NaN, stdError: NaN, failures: 0 });
  expect(compareAucs([1, 2, 3], [1, 3, 2], [0, 1, 0])).toMatchObject({ aucB: 1, z: NaN, p: NaN });
});

test("scores in the same order have no test", () => {
  expect(compareAucs(b, b.map(Math.exp), failed, banks)).toMatchObject({
    stdError: 0,
    z: NaN,
    p: NaN,
  });
});

test.each([
  [() => aucOf([1, NaN], [0, 1]), "scores[1] is NaN"],
  [() => aucOf([1, 2], [0, 2]), "failed[1] is 2"],
  [() => aucOf([1, 2], [0, 1], [1, 0.5]), "clusters[1] is 0.5"],
  [() => compareAucs([1, 2], [1], [0, 1]), "b has 1 values but failed has 2"],
])("bad input is refused by name: %#", (call, message) => {
  expect(call).toThrow(message);
});
