import { mean, median } from "../../math/summary";
import { formatCell } from "../layout/formats";
import { resultColumn } from "../shared/columns";
import { info, warning } from "../shared/notes";
import type { Banks } from "./banks";
import type { Concern } from "./concern";

/** In its worst recent year, 2010, about 2% of US banks failed. */
const LIKELY_PD = { lowestMedian: 1e-6, highestMean: 0.1 };
const REMEDY = "Run calibrate on them first, and test the fund on its result.";

/** A table does not say how its PDs were made, but the results of our own jobs leave signs. */
export function calibrationConcern({ inputs, portfolio: { pd } }: Banks): Concern | undefined {
  const has = (header: string): boolean => resultColumn(inputs, header) !== undefined;
  const isModelPd = inputs.pd.header === "modelPd";
  if (has("fit") && !isModelPd) return undefined;
  if (has("dd") || isModelPd) {
    const kind = has("dd") && !has("drift") ? "risk-neutral" : "not calibrated";
    return {
      doubt: `the PDs are ${kind}`,
      note: warning(
        `The PDs are ${kind}: they rank banks, but can be many times too high or too low as rates of failure, and so can the fund needed. ${REMEDY}`,
      ),
    };
  }
  const [average, typical] = [mean(pd), median(pd)];
  const sign =
    (average > LIKELY_PD.highestMean && `average ${formatCell(average, "percent")}, far above`) ||
    (typical < LIKELY_PD.lowestMedian &&
      `are typically ${formatCell(typical, "probability")}, far below`);
  if (sign) {
    return {
      doubt: "the PDs do not look calibrated",
      note: warning(
        `The PDs ${sign} the rate at which banks fail, so they do not look calibrated. ${REMEDY}`,
      ),
    };
  }
  return {
    note: info(
      "The table does not show how its PDs were made, and they are taken as yearly rates of failure. If they are a model's own, run calibrate on them first.",
    ),
  };
}
