import { sum } from "../../math/summary";
import { shortPanelBias } from "../../models/cashflow/autoregression";
import { PD_FLOOR } from "../../models/merton/default-risk";
import type { Note } from "../frame/result";
import { compact } from "../frame/tables";
import { formatCell } from "../layout/formats";
import { banksWarning, horizonWarning, info, RISK_NEUTRAL, warning } from "../shared/notes";
import { frequencyNotes } from "../shared/timeline/frequency";
import { implausibleDdWarning, type RiskHistory } from "../shared/timeline/risk-history";
import type { CashflowInputs } from "./declaration";
import type { CashFlowModel, Valuation } from "./valuation";

/** With fewer pairs a bank, the bias in rho is above about 0.05. */
const SHORT_PANEL = 40;
/** Net worth over liabilities above this gets a warning: banks seldom trade at even half of it. */
const MAX_PLAUSIBLE_WORTH = 0.6;

/** How the figures were made. */
export function methodNotes(
  inputs: CashflowInputs,
  { calendar, fit, options, market, drift }: CashFlowModel,
): Note[] {
  return compact([
    ...frequencyNotes([calendar.frequency]),
    info(
      `The fitted rho is ${formatCell(fit.rho, "decimal")}. It and each bank's theta and volatility are fitted on all dates, so earlier dates use later data.`,
    ),
    info(
      options.route === "direct"
        ? "Direct route: assets are net worth plus liabilities, and their volatility comes from the shocks to cash flow alone."
        : "Iterative route: net worth stands for equity, and assets and their volatility are fitted to its history. Uneven growth in deposits therefore counts as risk.",
    ),
    !inputs.liabilities && info("Liabilities are book assets less book equity."),
    market &&
      info(
        `The drift is the CAPM's, from each bank's beta and a market premium of ${formatCell(options.marketPremium, "percent")}.`,
      ),
    !market && !drift && RISK_NEUTRAL,
  ]);
}

export function fitWarnings({ fit, options }: CashFlowModel): Note[] {
  const noisiest = options.weighted ? undefined : dominantBank(fit);
  const pairs = fit.observations / fit.banks.size;
  const bias = `The panel is short, with about ${Math.round(pairs)} periods a bank, so rho is biased down by about ${shortPanelBias(fit).toFixed(2)}.`;
  return compact([
    fit.rho < 0 &&
      warning(
        `The fitted rho is below zero (${formatCell(fit.rho, "decimal")}), so the model expects a bad period to be followed by a good one: a loss raises net worth and lowers the PD. Do not follow a bank from date to date on these PDs. Look for seasons or reversed provisions in the cash flows and give yearly figures, or use the PD from book assets.`,
      ),
    fit.rho >= 1 &&
      warning(
        `The fitted rho is ${formatCell(fit.rho, "decimal")}, so cash flows never return to a usual level, and the net worths mean little: a bank that has made no loss may have a negative one. Weight the banks, or run a bank whose cash flows have collapsed apart from the others.`,
      ),
    noisiest !== undefined &&
      warning(
        `One bank (${noisiest}) has most of the panel's noise, so rho is mostly its own. Try weighting the banks.`,
      ),
    pairs < SHORT_PANEL &&
      warning(fit.rho > 0 ? `${bias} That understates the volatility of net worth.` : bias),
  ]);
}

/** "Nearly every bank", of those with a PD and a net worth above zero. */
const MOST_BANKS = 0.8;

/** Whether nearly every solvent bank's latest PD is the floor. */
export function isMostlyAtFloor({ model, netWorth, risk }: Valuation): boolean {
  const latest = model.calendar.banks
    .flatMap(({ rows }) => rows.filter((row) => risk.pd[row] > 0).slice(-1))
    .filter((row) => netWorth[row] > 0);
  const atFloor = latest.filter((row) => risk.pd[row] <= PD_FLOOR).length;
  return atFloor > 0 && atFloor >= MOST_BANKS * latest.length;
}

export const DIRECT_AT_FLOOR = warning(
  `The direct route gives nearly every solvent bank the lowest PD that there is (${PD_FLOOR}), so it cannot tell them apart: cash flows this smooth leave it almost no volatility. Use the iterative route.`,
);

export function valuationWarnings(
  inputs: CashflowInputs,
  { model: { calendar, liabilities, market, horizon }, netWorth }: Valuation,
  histories: readonly RiskHistory[],
): Note[] {
  const banksWith = (holds: (row: number) => boolean): string[] =>
    calendar.banks.filter(({ rows }) => rows.some(holds)).map(({ bank }) => bank);
  return compact([
    implausibleDdWarning(
      histories,
      "Accounts are smoothed, so they understate risk: use these figures to rank banks, not as probabilities.",
    ),
    banksWarning(
      banksWith((row) => netWorth[row] > MAX_PLAUSIBLE_WORTH * liabilities.values[row]),
      (count, names) =>
        `Net worth rises above ${100 * MAX_PLAUSIBLE_WORTH}% of liabilities for ${count} (${names}), which is more than banks sell for; the rate may be too low for cash flows that are at risk.`,
    ),
    banksWarning(
      banksWith((row) => Number.isNaN(market?.values[row])),
      (count, names) =>
        `The market index is missing on some dates of ${count} (${names}), so beta rests on the others.`,
    ),
    horizonWarning(horizon),
    market &&
      inputs.drift &&
      warning("The drift that was given was not used, as there is a market index."),
  ]);
}

/** The bank with over half of all squared residuals, in a panel of five banks or more. */
function dominantBank({ banks }: CashFlowModel["fit"]): string | undefined {
  const squares = Array.from(
    banks.values(),
    ({ residualSd, observations }) => residualSd ** 2 * observations,
  );
  const total = sum(squares);
  return banks.size < 5
    ? undefined
    : [...banks.keys()][squares.findIndex((part) => part > total / 2)];
}
