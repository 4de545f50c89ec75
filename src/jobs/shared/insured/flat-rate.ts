import { FLAT_RATE } from "../../../models/insurance/schedule";
import * as rules from "../../../models/rules";
import type { Option } from "../../frame/options";

/** No insurer charges this much a year, so such a rate is likely a percentage without its sign. */
export const UNLIKELY_RATE = 0.05;

export const flatRateOption = {
  kind: "number",
  key: "flatRate",
  label: "Flat rate",
  help: "The yearly rate on deposits that every bank pays now.",
  rule: rules.probability,
  default: FLAT_RATE,
} as const satisfies Option;
