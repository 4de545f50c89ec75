import {
  asnawiPremium,
  jumpDiffusionPremium,
  jumpLossRule,
  jumpVolRule,
} from "../models/insurance/jump-put";
import { JUMP_SIZE_METHODS, jumpSize } from "../models/insurance/asnawi-inputs";
import * as rules from "../models/rules";
import { common } from "./declare/common";
import { onRanges, rowWise } from "./declare/declaration";
import { choice, number, series, seriesOrConstant } from "./declare/kinds";

const GUARANTEE = {
  assets: number(rules.positive).help(`Value of the bank's assets, in the same money unit as
    deposits.`),
  assetVol: common.assetVol,
  deposits: number(rules.positive).help(`Face value of the deposits, with any debt that ranks beside
    them.`),
  rate: common.rate,
};

export const jumpput = {
  premium: rowWise({
    help: `Fair deposit-insurance premium per unit of discounted deposits, over the horizon:
      Merton's 1977 put, with Asnawi's jumps and co-insurance if they are given. Times 10,000 for
      basis points.`,
    remarks: `This is Asnawi's equations 7 and 8. His jumpLoss lowers assets whether or not a jump
      comes, and his premiums rise with maxJumps partly because more probability is counted. For a
      price that is free of arbitrage, use JUMPPUT.DIFFUSION.`,
    examples: [
      "=JUMPPUT.PREMIUM(100, 0.05, 95, 0.03) gives 0.00113814",
      "=JUMPPUT.PREMIUM(100, 0.05, 95, 0.03, 1, 3, 0.04, 0.06, 0.1, 2) gives 0.00102133",
    ],
    parameters: {
      ...GUARANTEE,
      horizon: common.auditHorizon,
      jumpRate: number(rules.nonNegative).optional(0).help("Expected jumps a year. 0 if left out."),
      jumpLoss: number(jumpLossRule).optional(0).help(`Asnawi's Z: a share of assets that is taken
        off whether or not a jump comes. 0 if left out.`),
      jumpVol: number(jumpVolRule).optional(0).help(`Standard deviation that one jump adds to the
        assets' log return. 0 if left out.`),
      coinsurance: number(rules.share).optional(0).help(`Share of its assets that the bank must add
        if it fails. 0 if left out.`),
      maxJumps: number(rules.count).optional().help(`Cuts the sum at this many jumps and drops the
        probability of more, so the premium rises with it. No cut if left out; a blank cell may
        count as 0.`),
    },
    call: (bank) => {
      const { assets, assetVol, deposits, rate, horizon, jumpRate, jumpLoss, jumpVol } = bank;
      const guarantee = { assets, assetVol, deposits, rate, horizon };
      const jumps = { jumpRate, jumpLoss, jumpVol };
      return asnawiPremium(guarantee, jumps, bank.coinsurance, bank.maxJumps);
    },
  }),

  diffusion: rowWise({
    help: `Fair deposit-insurance premium per unit of discounted deposits, over the horizon, when
      assets follow Merton's 1976 jump diffusion. Times 10,000 for basis points.`,
    remarks: `Unlike JUMPPUT.PREMIUM it is free of arbitrage: assets fall only when a jump comes,
      and their drift makes up for the expected loss.`,
    examples: ["=JUMPPUT.DIFFUSION(100, 0.05, 95, 0.03, 1, 0.5, 0.04, 0.06) gives 0.00650919"],
    parameters: {
      ...GUARANTEE,
      assetVol: number(rules.volatility).help(`Annual volatility of the assets between jumps, such
        as 4%.`),
      horizon: number(rules.positive).help("Years until the next audit."),
      jumpRate: number(rules.nonNegative).help(`Expected jumps a year. A blank cell may count as
        0.`),
      jumpLoss: number(jumpLossRule).help(`Mean share of assets lost in one jump; negative for a
        gain. A blank cell may count as 0.`),
      jumpVol: number(jumpVolRule).help(`Standard deviation of the logarithm of one jump. A blank
        cell may count as 0.`),
    },
    call: ({ horizon, assets, assetVol, deposits, rate, jumpRate, jumpLoss, jumpVol }) =>
      jumpDiffusionPremium(
        { assets, assetVol, deposits, rate, horizon },
        { jumpRate, jumpLoss, jumpVol },
      ),
  }),

  jumpSize: onRanges({
    help: `Asnawi's estimate of the size of a jump, to use as jumpLoss: how much one bank's ratio of
      deposits to assets has moved over time, relative to its mean.`,
    examples: ["=JUMPPUT.JUMPSIZE({80;90;85}, {100;100;100}) gives 0.0588235"],
    parameters: {
      deposits: series(rules.positive).help(`The bank's deposits at two dates or more, down a column
        or along a row.`),
      assets: seriesOrConstant(rules.positive).help("Its assets at the same dates."),
      method: choice(JUMP_SIZE_METHODS, "cv").help(`"cv" for the ratio's standard deviation, or
        "range" for half its range. "cv" if left out.`),
    },
    checkFirst: ["method"],
    call: ({ assets, deposits, method }) =>
      jumpSize(
        deposits.map((amount, date) => amount / assets[date]),
        method,
      ),
  }),
};
