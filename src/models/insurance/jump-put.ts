import { InputError } from "../errors";
import { put } from "../merton/option";
import { BELOW_ONE, type Rule } from "../rules";
import { poissonSum } from "./poisson-sum";

// Every premium here is per unit of discounted deposits, over the whole horizon.

/** The deposits that are guaranteed, and the assets behind them. */
export interface Guarantee {
  readonly assets: number;
  readonly assetVol: number;
  readonly deposits: number;
  readonly rate: number;
  readonly horizon: number;
}

export interface Jumps {
  /** Expected jumps a year. */
  readonly jumpRate: number;
  /** The share of assets lost; negative for a gain. */
  readonly jumpLoss: number;
  /** The standard deviation of the logarithm of one jump. */
  readonly jumpVol: number;
}

export const jumpLossRule: Rule = {
  min: -1,
  max: BELOW_ONE,
  expected: "at least -1 and below 1",
  decimal: true,
};
export const jumpVolRule: Rule = { min: 0, max: 10, expected: "between 0 and 10", decimal: true };

/** Beyond this the Poisson weights lose digits, and the sum takes many thousands of terms. */
const MAX_EXPECTED_JUMPS = 100_000;

/** Merton (1977): a put on the assets, struck at the deposits. It is Asnawi's equation 5. */
export function mertonPremium(guarantee: Guarantee): number {
  return put(logAssetRatio(guarantee), guarantee.assetVol * Math.sqrt(guarantee.horizon));
}

/**
 * Asnawi, Desain Asuransi Deposito, equations 7 and 8, with the Poisson weights of 7. The loss lowers
 * assets whether or not a jump comes, and a sum cut at `maxJumps` leaves out the probability of more.
 */
export function asnawiPremium(
  guarantee: Guarantee,
  jumps: Jumps,
  coinsurance: number,
  maxJumps = Infinity,
): number {
  const logRatio = logAssetRatio(guarantee) + Math.log1p(coinsurance - jumps.jumpLoss);
  const term = (n: number): number => put(logRatio, volWithJumps(guarantee, jumps, n));
  return poissonSum(expectedJumps(guarantee, jumps), term, maxJumps);
}

/** Merton (1976): each jump costs its loss, and the drift makes up for the expected cost. */
export function jumpDiffusionPremium(guarantee: Guarantee, jumps: Jumps): number {
  const expected = expectedJumps(guarantee, jumps);
  const logRatio = logAssetRatio(guarantee) + expected * jumps.jumpLoss;
  const perJump = Math.log1p(-jumps.jumpLoss);
  return poissonSum(expected, (n) =>
    put(logRatio + n * perJump, volWithJumps(guarantee, jumps, n)),
  );
}

/** ln(assets / discounted deposits). */
function logAssetRatio({ assets, deposits, rate, horizon }: Guarantee): number {
  return Math.log(assets / deposits) + rate * horizon;
}

function volWithJumps({ assetVol, horizon }: Guarantee, { jumpVol }: Jumps, n: number): number {
  return Math.sqrt(assetVol * assetVol * horizon + n * jumpVol * jumpVol);
}

function expectedJumps({ horizon }: Guarantee, { jumpRate }: Jumps): number {
  if (jumpRate * horizon <= MAX_EXPECTED_JUMPS) return jumpRate * horizon;
  throw new InputError({
    cause: `jumpRate × horizon must be at most ${MAX_EXPECTED_JUMPS}`,
    message: `jumpRate × horizon is ${jumpRate * horizon}; it must be at most ${MAX_EXPECTED_JUMPS}`,
  });
}
