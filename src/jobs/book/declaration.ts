import * as rules from "../../models/rules";
import type { Field } from "../../table/field";
import * as shared from "../shared/fields";
import type { Option } from "../frame/options";
import { bookAssets, carriedDeposits, liabilities, optionalBank } from "../shared/timeline/fields";
import { periodsPerYearOption } from "../shared/timeline/frequency";
import { FEWEST_RETURNS } from "./volatility";

export const bookFields: readonly Field[] = [
  optionalBank,
  shared.date,
  bookAssets,
  liabilities,
  { ...shared.bookEquity, joinable: true },
  {
    key: "faceValue",
    label: "Bond face value",
    help: "With its years to maturity as the horizon, a bond stands for the liabilities.",
    kind: "money",
    aliases: ["face value", "par value", "nilai nominal"],
    rule: rules.positive,
    constant: true,
    joinable: true,
  },
  {
    ...shared.horizon,
    help: "Years over which default is measured: for a bond, its years to maturity.",
    // A column headed "maturity" may hold the year or the date instead.
    rule: {
      ...rules.positive,
      max: 100,
      expected: "a number of years, above zero and at most 100",
    },
    joinable: true,
  },
  { ...shared.rate, joinable: true },
  shared.drift,
  carriedDeposits,
];

export const bookOptions: readonly Option[] = [
  {
    kind: "choice",
    key: "returns",
    label: "Returns",
    help: "How the change in assets from one date to the next is measured.",
    choices: [
      { value: "log", label: "Log (Asdriargo et al.)" },
      { value: "simple", label: "Simple (Silvira and Rani)" },
    ],
    default: "log",
  },
  {
    kind: "number",
    key: "window",
    label: "Window (returns)",
    help: "The latest returns behind each date's volatility. If left empty, the bank's whole history, later dates included.",
    rule: {
      ...rules.count,
      min: FEWEST_RETURNS,
      expected: `a whole number, ${FEWEST_RETURNS} or more`,
    },
  },
  periodsPerYearOption,
];
