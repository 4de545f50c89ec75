import { normalDensity } from "../../math/normal";
import type { Steps } from "../../math/steps";
import { sum } from "../../math/summary";
import { addMultiple, dot } from "../../math/vectors";
import { FACTOR_REACH } from "./factor-integral";
import { pdGiven, SAME_AMOUNT, type SortedPortfolio } from "./portfolio";
import { type Tail, TIE } from "./tail";

// A few banks have few enough outcomes to list them all, and then no loss is rounded. Bit b of an
// outcome's number says whether bank b fails.

export const FEW_BANKS = 16;
/** At this spacing the trapezoid rule is exact to rounding. */
const FACTOR_STEP = 0.2;

export function* exactChanceAbove(banks: SortedPortfolio, amount: number): Steps<number> {
  const { loss, chance } = yield* everyOutcome(banks);
  return sum(chance.filter((_, outcome) => loss[outcome] > amount * (1 + SAME_AMOUNT)));
}

export function* exactTail(banks: SortedPortfolio, tailChance: number): Steps<Tail> {
  const { loss, chance } = yield* everyOutcome(banks);
  let passed = 0;
  const worstFirst = Int32Array.from(loss.keys()).sort((a, b) => loss[b] - loss[a]);
  const atRisk = worstFirst.find((outcome) => (passed += chance[outcome]) > tailChance * (1 + TIE));
  const valueAtRisk = loss[atRisk ?? 0];

  const isAbove = (outcome: number): boolean => loss[outcome] > valueAtRisk * (1 + SAME_AMOUNT);
  const isAt = (outcome: number): boolean =>
    !isAbove(outcome) && loss[outcome] >= valueAtRisk * (1 - SAME_AMOUNT);
  const [above, at] = [isAbove, isAt].map((holds) => sum(chance.filter((_, one) => holds(one))));
  const shareAt = Math.max(0, tailChance - above) / at || 0;
  const failing = new Float64Array(banks.loss.length);
  chance.forEach((own, outcome) => {
    const inTail = isAbove(outcome) ? own : isAt(outcome) ? own * shareAt : 0;
    for (let bank = 0; outcome >> bank > 0; bank++)
      failing[bank] += inTail * ((outcome >> bank) & 1);
  });
  // The integral misses most of a PD near the floor, but a bank that is always in the tail needs none.
  const givenTail = failing.map((one, bank) =>
    Math.min(1, (isAbove(1 << bank) ? banks.pd[bank] : one) / tailChance),
  );
  return {
    valueAtRisk,
    expectedShortfall: dot(givenTail, banks.loss),
    *shares() {
      yield;
      return givenTail.map((one, bank) => one * banks.loss[bank]);
    },
  };
}

function* everyOutcome(banks: SortedPortfolio): Steps<Record<"loss" | "chance", Float64Array>> {
  const { correlation, threshold } = banks;
  const [loss, chance, given] = [0, 1, 2].map(() => new Float64Array(2 ** threshold.length));
  banks.loss.forEach((own, bank) => {
    for (let others = 0; others < 1 << bank; others++)
      loss[(1 << bank) + others] = loss[others] + own;
  });

  const step = FACTOR_STEP * Math.min(1, Math.sqrt((1 - correlation) / correlation));
  const last = correlation === 0 ? 0 : Math.ceil(FACTOR_REACH / step);
  for (let node = -last; node <= last; node++) {
    const pd = correlation === 0 ? banks.pd : threshold.map(pdGiven(node * step, correlation));
    given[0] = 1;
    pd.forEach((p, bank) => {
      for (let others = 0; others < 1 << bank; others++) {
        given[(1 << bank) + others] = given[others] * p;
        given[others] *= 1 - p;
      }
    });
    addMultiple(chance, correlation === 0 ? 1 : step * normalDensity(node * step), given);
    yield;
  }
  return { loss, chance };
}
