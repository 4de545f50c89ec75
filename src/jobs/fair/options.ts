import { FORBEARANCE } from "../../models/insurance/ronn-verma";
import * as rules from "../../models/rules";
import type { Option } from "../frame/options";
import { flatRateOption } from "../premiums/options";

export const fairOptions: readonly Option[] = [
  {
    ...flatRateOption,
    help: "The yearly rate on deposits that banks pay, where no column gives it.",
  },
  {
    kind: "choice",
    key: "depositsRank",
    label: "In a failure, deposits rank",
    help: "Matters when debt is given too. Ranking ahead, deposits lose only once assets are below them, and cost far less to insure.",
    choices: [
      { value: "equally", label: "Equally with all debt" },
      { value: "ahead", label: "Ahead of other debt" },
    ],
    default: "equally",
  },
  {
    kind: "choice",
    key: "jumpMethod",
    label: "Estimate the jump size from",
    help: "Of deposits over assets through time, relative to their mean. Both are shown; this one is priced.",
    choices: [
      { value: "cv", label: "The standard deviation" },
      { value: "range", label: "Half the range" },
    ],
    default: "cv",
  },
  {
    kind: "number",
    key: "jumpVariance",
    label: "Jump variance",
    help: "The variance of one jump, as a multiple of the assets' yearly variance. Asnawi tries 1.5, 2 and 3.",
    rule: rules.nonNegative,
    default: 2,
    advanced: true,
  },
  {
    kind: "number",
    key: "maxJumps",
    label: "Most jumps counted",
    help: "Cuts Asnawi's sum short, as he does, dropping the probability of more. Every number of jumps counts if left empty.",
    rule: rules.count,
    advanced: true,
  },
  {
    kind: "number",
    key: "forbearance",
    label: "Forbearance",
    help: "For Ronn-Verma: the share of its debt to which a bank's assets may fall before it is closed.",
    rule: rules.probability,
    default: FORBEARANCE,
    advanced: true,
  },
];
