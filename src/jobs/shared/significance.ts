import { formatCell } from "../layout/formats";
import type { Option } from "../frame/options";

export const significanceOption = {
  kind: "number",
  key: "significance",
  label: "Significance level",
  help: "A test counts as significant when its p-value is below this.",
  rule: { min: 0.0001, max: 0.5, expected: "between 0.01% and 50%", decimal: true },
  default: 0.05,
  advanced: true,
} as const satisfies Option;

/** "p = 0.0154", for a sentence. */
export function pText(p: number): string {
  return p < 0.0001 ? "p < 0.0001" : `p = ${formatCell(p, "pValue")}`;
}

/** "5%". */
export function percentText(level: number): string {
  return `${formatCell(100 * level, "general")}%`;
}
