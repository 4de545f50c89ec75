import * as rules from "../../models/rules";
import type { Field } from "../../table/field";

// The fields that several jobs share. A job spreads one to change it: { ...debt, joinable: true }.

export const bank = {
  key: "bank",
  label: "Bank",
  help: "The bank's name or code.",
  kind: "text",
} as const satisfies Field;

export const date = {
  key: "date",
  label: "Date",
  help: "A day, month, quarter or year.",
  kind: "date",
} as const satisfies Field;

export const equity = {
  key: "equity",
  label: "Equity",
  help: "Market value of all shares, in the same money unit as debt.",
  kind: "money",
  rule: rules.positive,
  constant: true,
} as const satisfies Field;

export const equityVol = {
  key: "equityVol",
  label: "Equity volatility",
  help: "Annual volatility of the share price, such as 35%.",
  kind: "volatility",
  rule: rules.volatility,
  constant: true,
} as const satisfies Field;

export const debt = {
  key: "debt",
  label: "Debt",
  help: "Face value of the liabilities, deposits included: the default point.",
  kind: "money",
  rule: rules.positive,
  constant: true,
} as const satisfies Field;

export const rate = {
  key: "rate",
  label: "Risk-free rate",
  help: "Annual and continuously compounded, such as 5%.",
  // In a result of cashflow, "rate" is annual effective.
  preferred: ["continuousRate"],
  kind: "rate",
  rule: rules.rate,
  constant: true,
} as const satisfies Field;

export const horizon = {
  key: "horizon",
  label: "Horizon",
  help: "Years over which default is measured.",
  kind: "number",
  rule: rules.positive,
  constant: true,
  absent: "1 year",
} as const satisfies Field;

export const drift = {
  key: "drift",
  label: "Drift",
  help: "Expected annual return on assets. Without it the PD is risk-neutral.",
  kind: "rate",
  rule: rules.rate,
  constant: true,
  absent: "the risk-free rate",
} as const satisfies Field;

export const assetPayout = {
  key: "assetPayout",
  label: "Asset payout",
  help: "Yearly dividends over assets. Not the dividend yield, which is about ten times larger.",
  kind: "rate",
  rule: rules.share,
  constant: true,
  absent: "no dividends",
} as const satisfies Field;

export const assets = {
  key: "assets",
  label: "Assets",
  help: "Value of the bank's assets.",
  kind: "money",
  rule: rules.positive,
  constant: true,
} as const satisfies Field;

export const assetVol = {
  key: "assetVol",
  label: "Asset volatility",
  help: "Annual volatility of the assets, such as 4%.",
  kind: "volatility",
  rule: rules.volatility,
  constant: true,
} as const satisfies Field;

export const bookEquity = {
  key: "bookEquity",
  label: "Book equity",
  help: "Equity in the accounts. Assets less this are the liabilities.",
  kind: "money",
} as const satisfies Field;

export const deposits = {
  key: "deposits",
  label: "Deposits",
  help: "The deposits on which the premium is charged.",
  kind: "money",
  rule: rules.positive,
} as const satisfies Field;

export const pd = {
  key: "pd",
  label: "Probability of default",
  help: "Above 0 and at most 100%.",
  kind: "probability",
  rule: rules.probability,
} as const satisfies Field;
