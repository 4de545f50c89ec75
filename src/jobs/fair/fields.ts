import { jumpVolRule } from "../../models/insurance/jump-put";
import * as rules from "../../models/rules";
import type { Field } from "../../table/field";
import * as shared from "../shared/fields";

/** What Asnawi assumes: two holiday seasons and one other shock a year, and a tenth of co-insurance. */
export const JUMP_RATE = 3;
export const COINSURANCE = 0.1;

/** A gain is refused here, as a loss typed with a minus sign would lower every premium unseen. */
export const lossRule: rules.Rule = {
  min: 0,
  max: rules.BELOW_ONE,
  expected: "at least 0 and below 1",
  decimal: true,
};

export const fairFields: readonly Field[] = [
  { ...shared.bank, absent: "each row is a bank, or with several dates the table is one bank's" },
  shared.date,
  { ...shared.assets, absent: "solved from equity" },
  {
    ...shared.assetVol,
    absent: "solved from equity, or else the standard deviation of deposits over assets",
  },
  { ...shared.deposits, joinable: true },
  shared.rate,
  shared.equity,
  shared.equityVol,
  shared.debt,
  {
    key: "premiumRate",
    label: "Rate charged",
    help: "The yearly rate on deposits that the bank pays.",
    kind: "rate",
    rule: rules.share,
    constant: true,
    joinable: true,
    absent: "the flat rate",
  },
  {
    key: "jumpLoss",
    label: "Jump size",
    help: "The share of assets that a jump takes, such as 4%.",
    kind: "rate",
    rule: lossRule,
    constant: true,
    absent: "estimated from deposits and assets over time",
  },
  {
    key: "jumpRate",
    label: "Jumps a year",
    help: "The expected number of jumps in a year.",
    kind: "number",
    rule: rules.nonNegative,
    constant: true,
    absent: `${JUMP_RATE}, as Asnawi assumes`,
  },
  {
    key: "coinsurance",
    label: "Co-insurance",
    help: "The share of its assets that a bank must add if it fails, in Asnawi's model.",
    kind: "rate",
    rule: rules.share,
    constant: true,
    absent: `${COINSURANCE * 100}%, as Asnawi assumes`,
  },
  {
    key: "jumpVol",
    label: "Jump volatility",
    help: "The standard deviation of one jump.",
    kind: "volatility",
    rule: jumpVolRule,
    constant: true,
    absent: "from the asset volatility and the jump variance",
    advanced: true,
  },
  { ...shared.horizon, help: "Years until the next audit.", advanced: true },
  { ...shared.assetPayout, help: "Yearly dividends over assets, for Ronn-Verma.", advanced: true },
];
