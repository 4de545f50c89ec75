import { MINIMUM_CAPITAL } from "../../models/indicators/scores";
import * as rules from "../../models/rules";
import type { InputsOf } from "../frame/inputs";
import type { JobDeclaration } from "../frame/job";
import type { OptionsOf } from "../frame/options";
import { flowOptions } from "../shared/timeline/period-amounts";
import { altmanFields, indicatorFields, logitFields } from "./fields";

export const declaration = {
  id: "indicators",
  title: "Calculate bank indicators",
  summary:
    "Income focus, capital buffer, Z-score and the Altman and logit scores, beside each bank's PD and by group and year.",
  action: "Calculate",
  fields: indicatorFields,
  needs: [
    [
      ["incomes"],
      ["capital", "riskWeightedAssets"],
      ["car"],
      ["roa"],
      ["netIncome", "assets"],
      altmanFields.map(({ key }) => key),
      logitFields.map(({ key }) => key).filter((key) => key !== "equityRatio"),
    ],
  ],
  options: [
    {
      kind: "choice",
      key: "negatives",
      label: "A negative income",
      help: "A loss, such as on trading, has no share of the total.",
      choices: [
        { value: "error", label: "Leaves the row without a focus" },
        { value: "absolute", label: "Counts by its size" },
        { value: "drop", label: "Is left out" },
      ],
      default: "error",
    },
    {
      kind: "switch",
      key: "blankIncomeIsZero",
      label: "A blank income is zero",
      help: "Otherwise it is missing, and the row has no focus.",
      default: false,
    },
    {
      kind: "number",
      key: "minimum",
      label: "Minimum capital ratio",
      help: "The buffer is the capital ratio less this.",
      rule: rules.share,
      default: MINIMUM_CAPITAL,
    },
    {
      kind: "number",
      key: "window",
      label: "Periods in a Z-score",
      help: "Each row's Z-score is over this many periods up to its date. Leave it empty for the bank's whole history.",
      rule: { min: 2, max: 1000, whole: true, expected: "a whole number from 2 to 1000" },
    },
    ...flowOptions.map((option) => ({ ...option, advanced: true })),
  ],
  next: ["compare", "regress"],
} as const satisfies JobDeclaration;

export type IndicatorsInputs = InputsOf<typeof declaration>;
export type IndicatorsOptions = OptionsOf<typeof declaration.options>;
