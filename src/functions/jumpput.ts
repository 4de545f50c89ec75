import {
  asnawiPremium,
  type Guarantee,
  jumpDiffusionPremium,
  jumpLossRule,
  type Jumps,
  jumpVolRule,
} from "../models/insurance/jump-put";
import { JUMP_SIZE_METHODS, jumpSize } from "../models/insurance/jump-size";
import * as rules from "../models/rules";
import { readChoice } from "./edge/arguments";
import type { Parameter } from "./edge/broadcast";
import { parameter as p } from "./edge/parameters";
import { rowWise } from "./edge/row-wise";
import { readSeries } from "./edge/series";
import { spill } from "./edge/spill";

const WITH_JUMPS: readonly Parameter[] = [
  p.assets,
  p.assetVol,
  { name: "deposits", rule: rules.positive },
  p.rate,
  p.horizon,
  { name: "jumpRate", rule: rules.nonNegative, omitted: 0 },
  { name: "jumpLoss", rule: jumpLossRule, omitted: 0 },
  { name: "jumpVol", rule: jumpVolRule, omitted: 0 },
];

function guaranteeOf(x: Float64Array): Guarantee {
  return { assets: x[0], assetVol: x[1], deposits: x[2], rate: x[3], horizon: x[4] };
}

function jumpsOf(x: Float64Array): Jumps {
  return { jumpRate: x[5], jumpLoss: x[6], jumpVol: x[7] };
}

/**
 * Fair deposit-insurance premium per unit of discounted deposits, over the horizon: Merton's 1977
 * put, with Asnawi's jumps and co-insurance if they are given. Times 10,000 for basis points.
 * @customfunction JUMPPUT_PREMIUM JUMPPUT.PREMIUM
 * @param assets Value of the bank's assets, in the same money unit as deposits.
 * @param assetVol Annual volatility of the assets, such as 4%.
 * @param deposits Face value of the deposits, with any debt that ranks beside them.
 * @param rate Annual risk-free rate, continuously compounded. A blank cell may count as 0.
 * @param [horizon=1] Years until the next audit. 1 if left out.
 * @param [jumpRate=0] Expected jumps a year. 0 if left out.
 * @param [jumpLoss=0] Asnawi's Z: a share of assets that is taken off whether or not a jump comes. 0 if left out.
 * @param [jumpVol=0] Standard deviation that one jump adds to the assets' log return. 0 if left out.
 * @param [coinsurance=0] Share of its assets that the bank must add if it fails. 0 if left out.
 * @param [maxJumps] Cuts the sum at this many jumps and drops the probability of more, so the premium rises with it. No cut if left out; a blank cell may count as 0.
 * @remarks This is Asnawi's equations 7 and 8. His jumpLoss lowers assets whether or not a jump
 * comes, and his premiums rise with maxJumps partly because more probability is counted. For a
 * price that is free of arbitrage, use JUMPPUT.DIFFUSION.
 * @example =JUMPPUT.PREMIUM(100, 0.05, 95, 0.03) gives 0.00113814
 * @example =JUMPPUT.PREMIUM(100, 0.05, 95, 0.03, 1, 3, 0.04, 0.06, 0.1, 2) gives 0.00102133
 */
export function jumpputPremium(
  assets: unknown[][],
  assetVol: unknown[][],
  deposits: unknown[][],
  rate: unknown[][],
  horizon?: unknown[][],
  jumpRate?: unknown[][],
  jumpLoss?: unknown[][],
  jumpVol?: unknown[][],
  coinsurance?: unknown[][],
  maxJumps?: unknown[][],
): Promise<unknown[][]> {
  const parameters = [
    ...WITH_JUMPS,
    { name: "coinsurance", rule: rules.share, omitted: 0 },
    { name: "maxJumps", rule: rules.count, omitted: Infinity },
  ];
  return rowWise(
    parameters,
    [assets, assetVol, deposits, rate, horizon, jumpRate, jumpLoss, jumpVol, coinsurance, maxJumps],
    (x) => asnawiPremium(guaranteeOf(x), jumpsOf(x), x[8], x[9]),
  );
}

/**
 * Fair deposit-insurance premium per unit of discounted deposits, over the horizon, when assets
 * follow Merton's 1976 jump diffusion. Times 10,000 for basis points.
 * @customfunction JUMPPUT_DIFFUSION JUMPPUT.DIFFUSION
 * @param assets Value of the bank's assets, in the same money unit as deposits.
 * @param assetVol Annual volatility of the assets between jumps, such as 4%.
 * @param deposits Face value of the deposits, with any debt that ranks beside them.
 * @param rate Annual risk-free rate, continuously compounded. A blank cell may count as 0.
 * @param horizon Years until the next audit.
 * @param jumpRate Expected jumps a year. A blank cell may count as 0.
 * @param jumpLoss Mean share of assets lost in one jump; negative for a gain. A blank cell may count as 0.
 * @param jumpVol Standard deviation of the logarithm of one jump. A blank cell may count as 0.
 * @remarks Unlike JUMPPUT.PREMIUM it is free of arbitrage: assets fall only when a jump comes, and
 * their drift makes up for the expected loss.
 * @example =JUMPPUT.DIFFUSION(100, 0.05, 95, 0.03, 1, 0.5, 0.04, 0.06) gives 0.00650919
 */
export function jumpputDiffusion(
  assets: unknown[][],
  assetVol: unknown[][],
  deposits: unknown[][],
  rate: unknown[][],
  horizon: unknown[][],
  jumpRate: unknown[][],
  jumpLoss: unknown[][],
  jumpVol: unknown[][],
): Promise<unknown[][]> {
  const required = WITH_JUMPS.map(({ name, rule }) => ({ name, rule }));
  return rowWise(
    required,
    [assets, assetVol, deposits, rate, horizon, jumpRate, jumpLoss, jumpVol],
    (x) => jumpDiffusionPremium(guaranteeOf(x), jumpsOf(x)),
  );
}

/**
 * Asnawi's estimate of the size of a jump, to use as jumpLoss: how much one bank's ratio of
 * deposits to assets has moved over time, relative to its mean.
 * @customfunction JUMPPUT_JUMPSIZE JUMPPUT.JUMPSIZE
 * @param deposits The bank's deposits at two dates or more, down a column or along a row.
 * @param assets Its assets at the same dates.
 * @param [method="cv"] "cv" for the ratio's standard deviation, or "range" for half its range. "cv" if left out.
 * @example =JUMPPUT.JUMPSIZE({80;90;85}, {100;100;100}) gives 0.0588235
 */
export function jumpputJumpSize(
  deposits: unknown[][],
  assets: unknown[][],
  method?: string,
): unknown[][] {
  return spill(() => {
    const chosen = readChoice("method", method, JUMP_SIZE_METHODS, "cv");
    const [owed, owned] = readSeries(
      ["deposits", deposits, rules.positive],
      ["assets", assets, rules.positive],
    );
    return jumpSize(
      owed.map((amount, date) => amount / owned[date]),
      chosen,
    );
  });
}
