import { sum } from "../../math/summary";
import { shortPanelBias } from "../../models/cashflow/autoregression";
import type { Inputs } from "../../table/inputs";
import { formatCell } from "../layout/formats";
import { banksWarning, horizonWarning, info, RISK_NEUTRAL, warning } from "../shared/notes";
import type { Note } from "../frame/result";
import { frequencyNotes } from "../shared/timeline/frequency";
import { incredibleDdWarning, type RiskHistory } from "../shared/timeline/risk-history";
import type { Model, Valuation } from "./valuation";

/** With fewer pairs a bank, the bias in rho is above about 0.05. */
const SHORT_PANEL = 40;
/** Net worth over liabilities. Banks seldom trade at half of this. */
const LIKELY_WORTH = 0.6;

/** How the figures were made. */
export function methodNotes(
  inputs: Inputs,
  { calendar, fit, direct, market, drift, marketPremium }: Model,
): Note[] {
  const notes = [
    ...frequencyNotes([calendar.frequency]),
    info(
      `The fitted rho is ${formatCell(fit.rho, "decimal")}. It and each bank's theta and volatility are fitted on all dates, so earlier dates use later data.`,
    ),
    info(
      direct
        ? "Direct route: assets are net worth plus liabilities, and their volatility comes from the shocks to cash flow alone."
        : "Iterative route: net worth stands for equity, and assets and their volatility are fitted to its history. Uneven growth in deposits therefore counts as risk.",
    ),
  ];
  if (!inputs.has("liabilities")) notes.push(info("Liabilities are book assets less book equity."));
  if (market)
    notes.push(
      info(
        `The drift is the CAPM's, from each bank's beta and a market premium of ${formatCell(marketPremium, "percent")}.`,
      ),
    );
  else if (!drift) notes.push(RISK_NEUTRAL);
  return notes;
}

export function doubts(
  inputs: Inputs,
  model: Model,
  { netWorth }: Valuation,
  histories: readonly RiskHistory[],
  weighted: boolean,
): Note[] {
  const { calendar, fit, liabilities, market, horizon } = model;
  const pairs = fit.observations / fit.banks.size;
  const rich = calendar.banks.filter(({ rows }) =>
    rows.some((row) => netWorth[row] > LIKELY_WORTH * liabilities.values[row]),
  );
  const unmatched = calendar.banks.filter(
    ({ rows }) => market && rows.some((row) => Number.isNaN(market.values[row])),
  );
  const notes = [
    ...incredibleDdWarning(
      histories,
      "Accounts are smoothed, so they understate risk: use these figures to rank banks, not as probabilities.",
    ),
    ...banksWarning(
      rich.map(({ bank }) => bank),
      (count, names) =>
        `Net worth rises above ${100 * LIKELY_WORTH}% of liabilities for ${count} (${names}), which is more than banks sell for; the rate may be too low for cash flows that are at risk`,
    ),
    ...banksWarning(
      unmatched.map(({ bank }) => bank),
      (count, names) =>
        `The market index is missing on some dates of ${count} (${names}), so beta rests on the others`,
    ),
    ...horizonWarning(horizon),
  ];
  if (pairs < SHORT_PANEL) {
    notes.unshift(
      warning(
        `The panel is short, with about ${Math.round(pairs)} periods a bank, so rho is biased down by about ${shortPanelBias(fit).toFixed(2)}.${fit.rho > 0 ? " That understates the volatility of net worth." : ""}`,
      ),
    );
  }
  const noisiest = weighted ? undefined : dominantBank(fit);
  if (noisiest !== undefined) {
    notes.unshift(
      warning(
        `One bank (${noisiest}) has most of the panel's noise, so rho is mostly its own. Try weighting the banks.`,
      ),
    );
  }
  if (market && inputs.has("drift"))
    notes.push(warning("The drift that was given was not used, as there is a market index."));
  return notes;
}

/** Among enough banks that it stands out, the one with over half of all squared residuals. */
function dominantBank({ banks }: Model["fit"]): string | undefined {
  const squares = Array.from(
    banks.values(),
    ({ residualSd, observations }) => residualSd ** 2 * observations,
  );
  const total = sum(squares);
  return banks.size < 5
    ? undefined
    : [...banks.keys()][squares.findIndex((part) => part > total / 2)];
}
