import { inverse, Matrix } from "ml-matrix";
import { seededRandom } from "../../../src/math/random";
import { orElse } from "../../../src/models/errors";
import { fitLogit } from "../../../src/models/validation/logit";
import { expectClose } from "../../support/close";

const named = (...columns: number[][]) =>
  columns.map((values, j) => ({ name: `x${j + 1}`, values }));
const faultOf = (failed: number[], ...columns: number[][]) =>
  orElse(
    () => void fitLogit(failed, named(...columns)),
    (fault) => fault,
  );
const repeat = (value: number, times: number) => new Array<number>(times).fill(value);

const random = seededRandom(11);
const banks = Array.from({ length: 600 }, (_, row) => (row * 7) % 50);
const x1 = banks.map((bank) => Math.sin(bank) + random.normal());
const x2 = banks.map(() => 3 + random.normal());
const failed = banks.map((bank, row) =>
  Number(random.uniform() < 1 / (1 + Math.exp(-x1[row] + 0.5 * x2[row] + Math.cos(bank)))),
);
const fit = fitLogit(failed, named(x1, x2));

test.each([
  [10, 90, 30, 20],
  [2, 30_000, 3, 1],
])("a table of %d, %d, %d, %d gives its log odds ratio and Woolf's error", (a, b, c, d) => {
  const { terms, logLikelihood } = fitLogit(
    [...repeat(1, a), ...repeat(0, b), ...repeat(1, c), ...repeat(0, d)],
    named([...repeat(0, a + b), ...repeat(1, c + d)]),
  );
  expectClose(terms[0].coefficient, Math.log(a / b), 1e-8);
  expectClose(terms[0].stdError, Math.sqrt(1 / a + 1 / b), 1e-8);
  expectClose(terms[1].coefficient, Math.log((c * b) / (d * a)), 1e-8);
  expectClose(terms[1].stdError, Math.sqrt(1 / a + 1 / b + 1 / c + 1 / d), 1e-8);
  const group = (m: number, n: number) => m * Math.log(m / (m + n)) + n * Math.log(n / (m + n));
  expectClose(logLikelihood, group(a, b) + group(c, d));
});

describe("by the textbook's matrices", () => {
  const design = new Matrix(x1.map((each, row) => [1, each, x2[row]]));
  const pd = design
    .mmul(Matrix.columnVector(fit.terms.map(({ coefficient }) => coefficient)))
    .to1DArray()
    .map((z) => 1 / (1 + Math.exp(-z)));
  const gradients = design.clone().mulColumnVector(failed.map((y, row) => y - pd[row]));
  const bread = inverse(
    design.transpose().mmul(design.clone().mulColumnVector(pd.map((p) => p * (1 - p)))),
  );

  test("the gradient is zero, and the errors are from the information", () => {
    for (const total of gradients.sum("column")) expect(total).toBeCloseTo(0, 6);
    fit.terms.forEach(({ stdError }, j) => expectClose(stdError, Math.sqrt(bread.get(j, j)), 1e-9));
  });

  test("clustered errors are the sandwich's", () => {
    const members = new Matrix(
      Array.from({ length: 50 }, (_, id) => banks.map((bank) => Number(bank === id))),
    );
    const sums = members.mmul(gradients);
    const sandwich = bread
      .mmul(sums.transpose().mmul(sums))
      .mmul(bread)
      .mul(50 / 49);
    fitLogit(failed, named(x1, x2), banks).terms.forEach(({ coefficient, stdError }, j) => {
      expect(coefficient).toBe(fit.terms[j].coefficient);
      expectClose(stdError, Math.sqrt(sandwich.get(j, j)), 1e-9);
    });
  });
});

test("a column's unit and level do not change its test", () => {
  const { terms } = fitLogit(
    failed,
    named(
      x1.map((x) => 1e18 + 1e13 * x),
      x2.map((x) => 1e-9 * x),
    ),
  );
  expectClose(terms[1].coefficient, fit.terms[1].coefficient / 1e13, 1e-8);
  for (const j of [1, 2]) expectClose(terms[j].statistic, fit.terms[j].statistic, 1e-8);
});

test("one wild ratio on the side of its outcome is no separation, and changes nothing", () => {
  const { terms } = fitLogit([...failed, 1], named([...x1, 1e12], [...x2, 3]));
  terms.forEach(({ coefficient }, j) => expectClose(coefficient, fit.terms[j].coefficient, 1e-7));
});

test("outcomes that overlap by a hair are fitted", () => {
  expect(faultOf([0, 0, 1, 0, 1, 1], [1, 2, 3, 3.0001, 4, 5])).toBeUndefined();
});

test.each([
  ["Complete separation: x1 ", [0, 0, 0, 1, 1, 1], [[1, 2, 3, 4, 5, 6]]],
  [
    "Complete separation: a combination of x1, x2 ",
    x1.map((x, row) => Number(x + x2[row] > 3)),
    [x1, x2],
  ],
  ["Quasi-complete separation: x1 ", [0, 0, 0, 1, 1, 1], [[1, 2, 3, 3, 5, 6]]],
  ["Quasi-complete separation: x2 ", failed, [x1, failed.map((y, row) => Number(!y && row < 30))]],
])("%sis refused, with its code", (start, outcomes, columns) => {
  expect(faultOf(outcomes, ...columns)).toMatchObject({
    code: "separation",
    message: expect.stringContaining(start),
  });
});

test.each([
  ["x2 has the same value in every row; leave it out", [x1, repeat(7, 600)]],
  ["x1 has the same value in every row", [x1.map((x) => (x > 0 ? 0.3 : 0.1 + 0.2))]],
  ["x3 is collinear with the regressors before it", [x1, x2, x1.map((x, row) => 1 + x - x2[row])]],
  ["x1[0] is NaN", [[NaN, ...x1.slice(1)]]],
  ["x1 has 2 values but failed has 600", [[1, 2]]],
])("%s", (message, columns) => {
  expect(faultOf(failed, ...columns)?.message).toContain(message);
});

test("one outcome alone, or one cluster, is refused", () => {
  expect(faultOf([0, 0, 0], [1, 2, 3])?.message).toContain("failed has 0 failure(s)");
  expect(() => fitLogit(failed, named(x1), repeat(4, 600))).toThrow("clusters has one bank");
});
