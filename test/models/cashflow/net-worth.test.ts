import { cashFlowsPerDeposit } from "../../../src/models/cashflow/net-worth";

const close = (values: number[]) =>
  values.map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, 12)));

test("each bank's base is its oldest row, wherever that lies in the table", () => {
  const accounts = {
    income: [20, 9, 6],
    expense: [8, 6, 1],
    assets: [200, 100, 60],
    deposits: [100, 80, 20],
  };
  // 0.1 × 1.25 − 0.08; 0.09 × 1.25 − 0.075; 0.1 × 3 − 0.05.
  expect([...cashFlowsPerDeposit(accounts, [[1, 0], [2]])]).toEqual(close([0.045, 0.0375, 0.25]));
});

test("a row without deposits is no base, but one without income is", () => {
  const accounts = {
    income: [9, NaN, 20, 5, 5],
    expense: [6, 6, 8, 1, 1],
    assets: [500, 100, 200, NaN, 50],
    deposits: [NaN, 80, 100, 40, 40],
  };
  expect([...cashFlowsPerDeposit(accounts, [[0, 1, 2], [3]])]).toEqual(
    close([NaN, NaN, 0.045, NaN, NaN]),
  );
});
