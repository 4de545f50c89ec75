// The library: each worksheet function under its prefix, so MERTON.SOLVE is merton.solve. Beside
// each prefix, a namespace of the same name holds its types.
/* eslint-disable @typescript-eslint/no-namespace */

import { catalog } from "./functions/catalog";
import { libraryOf } from "./hosts/library/library";

export { VERSION } from "./jobs/frame/version";
export { InputError, ModelError, NoSolutionError } from "./models/errors";

export const backtest = libraryOf(catalog.backtest);
export const bank = libraryOf(catalog.bank);
export const calibrate = libraryOf(catalog.calibrate);
export const cpr = libraryOf(catalog.cpr);
export const fund = libraryOf(catalog.fund);
export const hhi = libraryOf(catalog.hhi);
export const jumpput = libraryOf(catalog.jumpput);
export const merton = libraryOf(catalog.merton);
export const panel = libraryOf(catalog.panel);
export const premium = libraryOf(catalog.premium);
export const stat = libraryOf(catalog.stat);

type InputOf<Function extends (input: never) => unknown> = Parameters<Function>[0];

export declare namespace backtest {
  type Scored = InputOf<typeof backtest.auc>;
  type Auc = ReturnType<typeof backtest.auc>;
  type Comparison = ReturnType<typeof backtest.compare>;
}

export declare namespace bank {
  type AltmanRatio = keyof InputOf<typeof bank.altman>;
}

export declare namespace calibrate {
  type LogitData = InputOf<typeof calibrate.logit>;
  type LogitFit = ReturnType<typeof calibrate.logit>;
}

export declare namespace cpr {
  type Accounts = InputOf<typeof cpr.cashFlow>;
  type ByBank = Pick<Accounts, "banks">;
  type CashFlowFit = ReturnType<typeof cpr.fit>;
  type Discounting = Omit<InputOf<typeof cpr.vol>, "residualSd">;
}

export declare namespace fund {
  type Portfolio = InputOf<typeof fund.shares>;
  type Loss = ReturnType<typeof fund.loss>;
}

export declare namespace jumpput {
  type Jumps = Pick<InputOf<typeof jumpput.diffusion>, "jumpRate" | "jumpLoss" | "jumpVol">;
  type Guarantee = Omit<InputOf<typeof jumpput.premium>, keyof Jumps | "coinsurance" | "maxJumps">;
}

export declare namespace merton {
  type Assets = Pick<InputOf<typeof merton.pd>, "assets" | "assetVol">;
  type Equity = Pick<InputOf<typeof merton.solve>, "equity" | "equityVol">;
  type Debt = Omit<InputOf<typeof merton.debt>, keyof Assets>;
  type Outlook = Omit<InputOf<typeof merton.pd>, keyof Assets>;
  type DefaultRisk = ReturnType<typeof merton.solve>;
  type History = InputOf<typeof merton.iterate>;
  type MarketHistory = InputOf<typeof merton.drift>;
}

export declare namespace panel {
  type PanelData = InputOf<typeof panel.tests>;
  type Fit = ReturnType<typeof panel.fit>;
  type Tests = ReturnType<typeof panel.tests>;
  type Counts = Omit<Fit, "terms">;
  type Outcome = Tests["f"];
}

export declare namespace premium {
  type Insured = InputOf<typeof premium.summary>;
  type Scheduled = Pick<Insured, "schedule">;
  type Schedule = ReturnType<typeof premium.neutral>;
  type RatingScale = Exclude<InputOf<typeof premium.rating>["scale"], string>;
  type Revenue = ReturnType<typeof premium.summary>;
}

export declare namespace stat {
  type Sample = InputOf<typeof stat.jarqueBera>;
}
