import type { PanelFit } from "./panel-fit";
import type { PanelModel } from "./panel-models";
import type { PanelTests } from "./panel-tests";
import type { Test } from "./significance";

/**
 * The model that the tests point to at `level`. F or Breusch-Pagan must first find bank effects.
 * Hausman then chooses between fixed and random, or Mundlak where Hausman's test is not valid.
 */
export function choosePanelModel(
  { f, breuschPagan, hausman }: PanelTests,
  mundlak: Test | undefined,
  random: PanelFit | undefined,
  level: number,
): PanelModel {
  if (!(f.p < level || breuschPagan.p < level)) return "pooled";
  const p = hausman.valid ? hausman.p : (mundlak?.p ?? NaN);
  // With no regressor that varies within a bank, only the random model estimates anything.
  if (hausman.df === 0) return random ? "random" : "pooled";
  if (!random || !(p >= level)) return "fixed";
  if ((random.components?.bank ?? 0) > 0) return "random";
  return f.p < level ? "fixed" : "pooled";
}
