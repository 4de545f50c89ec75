import { backtest } from "./backtest";
import { bank } from "./bank";
import { calibrate } from "./calibrate";
import { cpr } from "./cpr";
import { fund } from "./fund";
import { hhi } from "./hhi";
import { jumpput } from "./jumpput";
import { merton } from "./merton";
import { mertonSeries } from "./merton-series";
import { panel } from "./panel";
import { premium } from "./premium";
import { solvent } from "./solvent";
import { stat } from "./stat";

/**
 * Every function under its prefix, in the order of the reference. The keys give its names: `solve`
 * in `merton` is MERTON.SOLVE in a formula, MERTON_SOLVE in a file and `merton.solve` in a program.
 */
export const catalog = {
  merton: { title: "Merton's model", functions: { ...merton, ...mertonSeries } },
  cpr: { title: "Unlisted banks", functions: cpr },
  jumpput: { title: "Deposit insurance with jumps", functions: jumpput },
  premium: { title: "Premium schedules", functions: premium },
  hhi: { title: "Income focus", functions: hhi },
  bank: { title: "Bank indicators", functions: bank },
  stat: { title: "Statistical tests", functions: stat },
  panel: { title: "Panel regression", functions: panel },
  backtest: { title: "Checking PDs", functions: backtest },
  calibrate: { title: "Calibrating PDs", functions: calibrate },
  fund: { title: "The fund", functions: fund },
  solvent: { title: "Checking Excel", functions: solvent },
};
