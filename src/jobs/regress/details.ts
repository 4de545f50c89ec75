import { criticalT } from "../../math/critical-t";
import { sampleSd } from "../../math/summary";
import { bankEffects, type PanelFit } from "../../models/statistics/panel-fit";
import type { Chart, ResultSheet, ResultTable } from "../frame/result";
import { type ColumnSpec, tableOf } from "../frame/tables";
import { percentText } from "../shared/significance";
import { nameOf } from "./findings";
import { digitsFor } from "./models-table";
import type { Study } from "./study";

const MAX_BARS = 12;
const MAX_HIGHLIGHTED = 10;

/** A row for each model and term, for further work. */
export function estimatesSheet({ fits, level }: Study): ResultSheet {
  const rows = fits.flatMap(({ model, slopes, intercept, testDf }) => {
    const critical = criticalT(level, testDf);
    const terms = [...slopes, intercept];
    return terms.map((term) => ({ ...term, model, margin: critical * term.stdError }));
  });
  const confidence = percentText(1 - level);
  const table = tableOf({ key: "regression-estimates" }, rows, [
    ["model", "text", ({ model }) => model],
    ["term", "text", ({ term }) => term],
    ["coefficient", "coefficient", ({ coefficient }) => coefficient],
    ["stdError", "coefficient", ({ stdError }) => stdError],
    ["statistic", "decimal", ({ statistic }) => statistic],
    ["p", "pValue", ({ p }) => p],
    [`lower ${confidence}`, "coefficient", ({ coefficient, margin }) => coefficient - margin],
    [`upper ${confidence}`, "coefficient", ({ coefficient, margin }) => coefficient + margin],
  ]);
  return { name: "Regression estimates", tables: [table] };
}

export function effectsSheet({ panel, fits, chosen }: Study): ResultSheet[] {
  const withEffects = fits.filter(({ model }) => model !== "pooled");
  if (withEffects.length === 0) return [];
  const numberFormat = digitsFor(sampleSd(bankEffects(panel, withEffects[0])));
  const footnotes = [
    "A bank's own intercept is the model's intercept plus its effect. Random effects are best linear predictions.",
  ];
  const table = tableOf({ key: "bank-effects", footnotes }, panel.banks, [
    ["bank", "text", (bank) => bank],
    ["observations", "integer", (_, bank) => panel.sizes[bank]],
    ...withEffects.map((fit): ColumnSpec<string> => {
      const effects = bankEffects(panel, fit);
      return [fit.model, "coefficient", (_, bank) => effects[bank], numberFormat];
    }),
  ]);

  const drawn: PanelFit = withEffects.includes(chosen) ? chosen : withEffects[0];
  const effects = bankEffects(panel, drawn);
  const ranked = [...effects.keys()].sort((a, b) => effects[b] - effects[a]);
  const cut = ranked.length > MAX_BARS;
  const shown = cut ? [...ranked.slice(0, MAX_BARS / 2), ...ranked.slice(-MAX_BARS / 2)] : ranked;
  const chart: Chart = {
    kind: "bar",
    title: `${cut ? "Highest and lowest bank effects" : "Bank effects"} (${drawn.model})`,
    x: { title: "Bank", format: "text" },
    y: { title: `Effect on ${panel.y.name}`, format: "coefficient" },
    categories: shown.map((bank) => panel.banks[bank]),
    series: [{ name: "Effect", y: shown.map((bank) => effects[bank]) }],
  };
  return [{ name: "Bank effects", tables: [table], charts: [chart] }];
}

export function highlightTable({ chosen }: Study): ResultTable {
  const title =
    chosen.slopes.length > MAX_HIGHLIGHTED
      ? `First ${MAX_HIGHLIGHTED} coefficients under ${nameOf(chosen)}`
      : `Coefficients under ${nameOf(chosen)}`;
  return tableOf({ title }, chosen.slopes.slice(0, MAX_HIGHLIGHTED), [
    ["term", "text", ({ term }) => term],
    ["coefficient", "coefficient", ({ coefficient }) => coefficient],
    ["p", "pValue", ({ p }) => p],
  ]);
}
