import * as rules from "../../../models/rules";
import type { NumberInput, TextColumn } from "../../../table/inputs";
import type { Option } from "../../frame/options";
import type { BankInputs } from "./bank-histories";

// What the jobs that assess a fund's member banks all take.

export interface InsuredInputs extends BankInputs {
  readonly pd: NumberInput;
  readonly deposits: NumberInput;
  readonly alert: TextColumn | undefined;
  readonly bookEquity: NumberInput | undefined;
}

const growthRule: rules.Rule = {
  min: -rules.BELOW_ONE,
  max: 1,
  expected: "above -1 and at most 1",
  decimal: true,
};

export const asOfOption = {
  kind: "date",
  key: "asOf",
  label: "Assessment date",
  help: "Later rows are ignored. The table's last date if left empty.",
} as const satisfies Option;

export const closedAfterOption = {
  kind: "number",
  key: "closedAfter",
  label: "Closed after (days)",
  help: "A bank that has missed a report, and given no PD, deposits or book equity for longer than this, is listed as closed and not billed. Without a number, none is.",
  rule: { ...rules.count, expected: "a whole number of days, 0 or more" },
} as const satisfies Option;

export const fundTargetOption = {
  kind: "number",
  key: "fundTarget",
  label: "Fund target",
  help: "The fund that is aimed for, as a share of deposits.",
  rule: rules.probability,
  default: 0.025,
  isHandedOver: true,
} as const satisfies Option;

export const depositGrowthOption = {
  kind: "number",
  key: "depositGrowth",
  label: "Deposit growth",
  help: "Yearly growth of all deposits.",
  rule: growthRule,
  default: 0,
  isHandedOver: true,
} as const satisfies Option;

export const fundReturnOption = {
  kind: "number",
  key: "fundReturn",
  label: "Fund return",
  help: "What the fund earns a year.",
  rule: growthRule,
  default: 0,
  isHandedOver: true,
} as const satisfies Option;
