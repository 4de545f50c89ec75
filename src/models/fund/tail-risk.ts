import type { Steps } from "../../math/steps";
import { exactTail, FEW_BANKS } from "./every-outcome";
import { gridTail } from "./grid-tail";
import { type Portfolio, sortPortfolio } from "./portfolio";
import type { Tail } from "./tail";

/** The worst 1 − confidence of a year's outcomes. */
export function* tailOf(portfolio: Portfolio, confidence: number): Steps<Tail> {
  const banks = sortPortfolio(portfolio);
  const tail = yield* (banks.loss.length <= FEW_BANKS ? exactTail : gridTail)(
    banks,
    1 - confidence,
  );
  return {
    valueAtRisk: banks.certainLoss + tail.valueAtRisk,
    expectedShortfall: banks.certainLoss + tail.expectedShortfall,
    *shares() {
      const uncertain = yield* tail.shares();
      // Any other bank is sure to fail, or costs nothing.
      const shares = portfolio.loss.slice();
      banks.places.forEach((bank, at) => (shares[bank] = uncertain[at]));
      return shares;
    },
  };
}
