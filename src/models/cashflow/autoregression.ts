import { InputError } from "../errors";
import { meanSquaresByBank, panelOf } from "../statistics/panel";
import { bankEffects, fitPanel, withinResiduals } from "../statistics/panel-fit";

export interface BankProcess {
  readonly theta: number;
  readonly residualSd: number;
  /** Pairs of a cash flow and the one before it. */
  readonly observations: number;
}

export interface CashFlowFit<Bank> {
  readonly rho: number;
  readonly rhoError: number;
  readonly observations: number;
  /** The banks that have a pair, in order of first appearance. */
  readonly banks: ReadonlyMap<Bank, BankProcess>;
}

/** For each row, the cash flow in its bank's row before; NaN in the bank's first row. */
export function lagsWithinBanks(cashFlows: Float64Array, banks: ArrayLike<unknown>): Float64Array {
  const latest = new Map<unknown, number>();
  return cashFlows.map((cashFlow, row) => {
    const lag = latest.get(banks[row]) ?? NaN;
    latest.set(banks[row], cashFlow);
    return lag;
  });
}

/**
 * One rho for all banks and a theta for each, by fixed effects: Wijoyo (2021), equation 4.1. A row
 * with a NaN is left out. `weighted` weights each bank by one over its mean squared residual.
 */
export function fitCashFlows<Bank>(
  cashFlows: Float64Array,
  lags: Float64Array,
  banks: ArrayLike<Bank>,
  weighted: boolean,
): CashFlowFit<Bank> {
  const paired = Array.from(banks).filter((_, row) => !Number.isNaN(cashFlows[row] + lags[row]));
  const needed = Math.max(new Set(paired).size, 1) + 2;
  if (paired.length < needed) {
    throw new InputError(
      `The fit needs at least ${needed} cash flows that follow another of the same bank, but cashFlows has ${paired.length}; give a longer history`,
    );
  }
  const panel = panelOf(
    { name: "cashFlows", values: cashFlows },
    [{ name: "lag", values: lags }],
    banks,
  );
  const [{ within, noise }] = panel.x;
  if (within.every((deviation) => Math.abs(deviation) <= noise)) {
    throw new InputError("cashFlows never vary within a bank, so rho cannot be estimated");
  }
  const fit = fitPanel(panel, weighted ? "weighted" : "fixed", weighted ? "pcse" : "classic");
  const effects = bankEffects(panel, fit);
  const meanSquares = meanSquaresByBank(panel, withinResiduals(panel, fit));
  const observations = panel.rows.length;
  const processOf = (place: number): BankProcess => ({
    theta: fit.intercept.coefficient + effects[place],
    residualSd: Math.sqrt((meanSquares[place] * observations) / fit.residualDf),
    observations: panel.sizes[place],
  });
  return {
    rho: fit.slopes[0].coefficient,
    rhoError: fit.slopes[0].stdError,
    observations,
    banks: new Map(panel.banks.map((bank, place) => [bank, processOf(place)])),
  };
}

/** About how far fixed effects put rho below its true value: Nickell's (1981) first-order bias. */
export function shortPanelBias({ rho, observations, banks }: CashFlowFit<unknown>): number {
  return (1 + rho) / (observations / banks.size - 1);
}
