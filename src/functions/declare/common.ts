import * as rules from "../../models/rules";
import { bankCount } from "../../models/validation/failure-counts";
import { number } from "./kinds";

/** The parameters that functions in several files share. */
export const common = {
  equity: number(rules.positive).help(`Market value of the bank's shares, in the same money unit as
    debt.`),
  equityVol: number(rules.volatility).help("Annual volatility of the share price, such as 35%."),
  assetVol: number(rules.volatility).help("Annual volatility of the assets, such as 4%."),
  rate: number(rules.rate).help(`Annual risk-free rate, continuously compounded. A blank cell may
    count as 0.`),
  horizon: number(rules.positive).optional(1).help("Years until the debt is due. 1 if left out."),
  auditHorizon: number(rules.positive).optional(1).help(`Years until the next audit. 1 if left
    out.`),
  assetPayout: number(rules.share).optional(0).help(`Yearly dividends over assets, not the dividend
    yield. 0 if left out.`),
  banks: number(bankCount).help(
    "How many banks the group had at the start, with those that failed.",
  ),
  failures: number(rules.count).help(`How many of them failed within the horizon. A blank cell may
    count as 0.`),
};
