import type { Inputs } from "../../table/inputs";
import { counted } from "../../table/wording";
import { formatCell } from "../layout/formats";
import { info, RISK_NEUTRAL, warning } from "../shared/notes";
import type { Options } from "../frame/options";
import type { Note } from "../frame/result";
import { frequencyNotes, isFrequency } from "../shared/timeline/frequency";
import type { Estimate } from "./estimate";
import { fitsSeries } from "./methods";
import type { Reporting } from "./reporting";

/** In years. The default window suits daily prices, and is longer than this for any others. */
const LONG_WINDOW = 4;

/** How the figures were made. */
export function methodNotes(
  inputs: Inputs,
  options: Options,
  { banks }: Reporting,
  estimates: readonly Estimate[],
): Note[] {
  const methods = estimates.map(({ method }) => method);
  const source = inputs.has("adjustedPrice") ? "the adjusted price" : "equity";
  const lag = options.number("lag");
  const tail = options.number("winsorize");
  const window = options.number("window");
  const frequencies = banks.map(({ windows }) => windows.frequency).filter(isFrequency);
  const notes = [
    info(
      `Method: ${methods[0].label}${methods.length > 1 ? ", with the others beside it" : ""}. Equity volatility is that of the last ${window} log returns of ${source}.`,
    ),
    ...frequencyNotes(frequencies),
  ];
  const sparse = frequencies.find(({ periodsPerYear }) => window > LONG_WINDOW * periodsPerYear);
  if (sparse) {
    notes.push(
      warning(
        `A window of ${window} ${sparse.name} returns is about ${Math.round(window / sparse.periodsPerYear)} years long; ${sparse.periodsPerYear} make a year.`,
      ),
    );
  }
  if (!inputs.has("debt")) notes.push(info("Debt is book assets less book equity."));
  if (options.text("debtFill") === "linear") {
    notes.push(
      warning(
        "Debt runs in a straight line to the next report, which uses later data: these are not the PDs that could have been known at the time. After the last report, debt stays level.",
      ),
    );
    if (lag > 0)
      notes.push(warning("The publication lag was not used, as debt runs in a straight line."));
  } else {
    notes.push(
      info(
        `Debt is the latest reported, ${lag > 0 ? `from ${counted(lag, "day")} after` : "from"} the report's date.`,
      ),
    );
    if (methods.some(fitsSeries)) {
      notes.push(
        info(
          "The iterative and likelihood fits take each step in debt for a return on assets. A straight line between reports can give a much lower volatility.",
        ),
      );
    }
  }
  if (tail > 0) {
    notes.push(
      methods.every(fitsSeries)
        ? warning("Nothing was winsorised: this method fits the whole series of equity.")
        : warning(
            `Equity volatility and equity's share of assets are winsorised at ${formatCell(tail * 100, "general")}% in each tail, over all banks and dates. That uses later data, and makes the most distressed banks look safer.`,
          ),
    );
  }
  if (methods.some(fitsSeries) && inputs.has("adjustedPrice")) {
    notes.push(
      info(
        "The iterative and likelihood fits use equity itself, not the adjusted price, so a share issue counts as a return.",
      ),
    );
  }
  if (inputs.has("dividends") || inputs.has("assetPayout")) {
    if (!estimates[0].assetPayout)
      notes.push(warning("Dividends were not used: only the two-equation method allows for them."));
    else if (inputs.has("dividends"))
      notes.push(
        info("The two equations take assetPayout as a year's dividends over equity plus debt."),
      );
  }
  if (!inputs.has("drift")) notes.push(RISK_NEUTRAL);
  return notes;
}
