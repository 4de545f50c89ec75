import { criticalT } from "../../math/critical-t";
import { sampleSd } from "../../math/summary";
import { bankEffects, type PanelFit } from "../../models/statistics/panel-fit";
import type { ResultSheet, ResultTable, SheetTable } from "../frame/result";
import { tableOfRows } from "../frame/tables";
import { percentText } from "../shared/significance";
import { nameOf } from "./findings";
import { digitsFor } from "./number-formats";
import type { Study } from "./study";

const MOST_BARS = 12;
const MOST_HIGHLIGHTED = 10;

/** A row for each model and term, for further work. */
export function estimatesSheet({ fits, level }: Study): ResultSheet {
  const rows = fits.flatMap(({ model, slopes, intercept, testDf }) => {
    const critical = criticalT(level, testDf);
    return [...slopes, intercept].map(({ term, coefficient, stdError, statistic, p }) => [
      model,
      term,
      coefficient,
      stdError,
      statistic,
      p,
      coefficient - critical * stdError,
      coefficient + critical * stdError,
    ]);
  });
  const confidence = percentText(1 - level);
  const formats = {
    model: "text",
    term: "text",
    coefficient: "coefficient",
    stdError: "coefficient",
    statistic: "decimal",
    p: "pValue",
    [`lower ${confidence}`]: "coefficient",
    [`upper ${confidence}`]: "coefficient",
  } as const;
  return {
    name: "Regression estimates",
    tables: [tableOfRows(formats, rows, { key: "regression-estimates" })],
  };
}

export function effectsSheet({ panel, fits, chosen }: Study): ResultSheet[] {
  const withEffects = fits.filter(({ model }) => model !== "pooled");
  if (withEffects.length === 0) return [];
  const numberFormat = digitsFor(sampleSd(bankEffects(panel, withEffects[0])));
  const table: SheetTable = {
    key: "bank-effects",
    columns: [
      { header: "bank", values: panel.banks, format: "text" },
      { header: "observations", values: panel.sizes, format: "integer" },
      ...withEffects.map((fit) => ({
        header: fit.model,
        values: bankEffects(panel, fit),
        format: "coefficient" as const,
        numberFormat,
      })),
    ],
    footnotes: [
      "A bank's own intercept is the model's intercept plus its effect. Random effects are best linear predictions.",
    ],
  };

  const drawn: PanelFit = withEffects.includes(chosen) ? chosen : withEffects[0];
  const effects = bankEffects(panel, drawn);
  const ranked = [...effects.keys()].sort((a, b) => effects[b] - effects[a]);
  const cut = ranked.length > MOST_BARS;
  const shown = cut ? [...ranked.slice(0, MOST_BARS / 2), ...ranked.slice(-MOST_BARS / 2)] : ranked;
  return [
    {
      name: "Bank effects",
      tables: [table],
      charts: [
        {
          kind: "bar",
          title: `${cut ? "Highest and lowest bank effects" : "Bank effects"} (${drawn.model})`,
          x: { title: "Bank", format: "text" },
          y: { title: `Effect on ${panel.y.name}`, format: "coefficient" },
          categories: shown.map((bank) => panel.banks[bank]),
          series: [{ name: "Effect", y: shown.map((bank) => effects[bank]) }],
        },
      ],
    },
  ];
}

export function highlightTables({ chosen }: Study): ResultTable[] {
  const { slopes } = chosen;
  const rows = slopes
    .slice(0, MOST_HIGHLIGHTED)
    .map(({ term, coefficient, p }) => [term, coefficient, p]);
  const title =
    slopes.length > rows.length
      ? `First ${rows.length} coefficients under ${nameOf(chosen)}`
      : `Coefficients under ${nameOf(chosen)}`;
  return [tableOfRows({ term: "text", coefficient: "coefficient", p: "pValue" }, rows, { title })];
}
