import { finish } from "../../../src/math/steps";
import { chanceOfExhaustion } from "../../../src/models/fund/exhaustion";
import type { Portfolio } from "../../../src/models/fund/portfolio";
import { tailOf } from "../../../src/models/fund/tail-risk";

export const portfolio = (pd: number[], loss: number[], correlation: number): Portfolio => ({
  pd: Float64Array.from(pd),
  loss: Float64Array.from(loss),
  correlation,
});

export const risk = (banks: Portfolio, confidence: number) => finish(tailOf(banks, confidence));
export const sharesOf = (banks: Portfolio, confidence: number) => [
  ...finish(risk(banks, confidence).shares()),
];
export const chanceAbove = (banks: Portfolio, fund: number) =>
  finish(chanceOfExhaustion(banks, fund));

export const repeated = (count: number, value: number) => new Array<number>(count).fill(value);
export const total = (values: number[]) => values.reduce((a, b) => a + b, 0);

export function expectWithin(got: number, wanted: number, share: number) {
  expect(got).toBeGreaterThanOrEqual(wanted - share * Math.abs(wanted));
  expect(got).toBeLessThanOrEqual(wanted + share * Math.abs(wanted));
}
