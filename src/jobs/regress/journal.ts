import type { Estimate, PanelFit } from "../../models/statistics/panel-fit";
import { PANEL_MODELS, type PanelModel } from "../../models/statistics/panel-models";
import { rSquared } from "../../models/statistics/panel-r-squared";
import type { Test } from "../../models/statistics/significance";
import type { TurningPoint } from "../../models/statistics/turning-point";
import type { Cell } from "../../table/grid";
import { numberFormatOf } from "../layout/formats";
import type { Format, ResultTable } from "../frame/result";
import { levelText } from "../shared/significance";
import { digitsFor, marked } from "./number-formats";
import { estimateOf, shapeOf, type Study, turnOf } from "./study";

const STAR_LEVELS = [0.1, 0.05, 0.01];
const P_FORMAT = "0.0000";
const ERRORS = {
  classic: "classic",
  cluster: "clustered by bank",
  pcse: "panel-corrected, with a variance for each bank",
};

/** Stars and brackets belong to the number format, so every cell keeps its number in full. */
interface Entry {
  readonly value: Cell;
  readonly format: Format;
  readonly numberFormat?: string;
}

interface Line {
  readonly term: string;
  readonly figure: string;
  readonly entry: (fit: PanelFit) => Entry | undefined;
}

function starsOf(p: number): string {
  return "*".repeat(STAR_LEVELS.filter((level) => p < level).length);
}

/** The models side by side: coefficients, then measures of fit, tests and turning points. */
export function journalTable(study: Study): ResultTable {
  const { panel, fits, errors } = study;
  const lines = [
    ...panel.x.flatMap((variable) =>
      termLines(study, variable.name, (fit) => estimateOf(fit, variable)),
    ),
    ...termLines(study, "intercept", (fit) => fit.intercept),
    ...fitLines(study),
    ...testLines(study),
    ...study.squares.flatMap((pair) => turnLines(study, pair)),
  ].filter(({ entry }) => fits.some(entry));
  const starts = lines.map(
    ({ term, figure }, i) => term !== lines[i - 1]?.term || figure === "coefficient",
  );
  return {
    ruledRows: [...lines.keys()].filter(
      (i) => i > 0 && starts[i] && lines[i].figure !== "coefficient",
    ),
    columns: [
      {
        header: "term",
        format: "text",
        values: lines.map(({ term }, i) => (starts[i] ? term : null)),
      },
      { header: "figure", format: "text", values: lines.map(({ figure }) => figure) },
      ...PANEL_MODELS.map((model) => {
        const fit = fits.find((each) => each.model === model);
        const entries = lines.map(({ entry }) => fit && entry(fit));
        return {
          header: model,
          format: "coefficient" as const,
          values: entries.map((entry) => entry?.value ?? null),
          rowFormats: entries.map((entry) => entry?.format ?? "general"),
          rowNumberFormats: entries.map((entry) => entry?.numberFormat),
        };
      }),
    ],
    footnotes: [
      `Standard errors, in round brackets, are ${ERRORS[errors]}. * p < 0.10, ** p < 0.05, *** p < 0.01.`,
      "R² is on each model's transformed data: within banks for fixed and weighted. Overall R² is on the data as given, without the bank effects.",
    ],
  };
}

function termLines(
  { fits }: Study,
  term: string,
  estimateIn: (fit: PanelFit) => Estimate | undefined,
): Line[] {
  const first = estimateIn(fits[0]);
  const digits = digitsFor(first ? first.stdError || Math.abs(first.coefficient) : 0);
  const line = (
    figure: string,
    entryOf: (estimate: Estimate) => [number, string],
    omitted?: Entry,
  ): Line => ({
    term,
    figure,
    entry(fit) {
      const estimate = estimateIn(fit);
      if (!estimate) return omitted;
      const [value, numberFormat] = entryOf(estimate);
      return { value, format: "coefficient", numberFormat };
    },
  });
  return [
    line("coefficient", ({ coefficient, p }) => [coefficient, marked(digits, "", starsOf(p))], {
      value: "omitted",
      format: "text",
    }),
    line("std. error", ({ stdError }) => [stdError, marked(digits, "(", ")")]),
    line("p", ({ p }) => [p, marked(P_FORMAT, "[", "]")]),
  ];
}

function plainLine(
  term: string,
  figure: string,
  format: Format,
  valueOf: (fit: PanelFit) => Cell | undefined,
): Line {
  return {
    term,
    figure,
    entry(fit) {
      const value = valueOf(fit);
      if (value === undefined || Number.isNaN(value)) return undefined;
      if (typeof value !== "number") return { value, format };
      return {
        value,
        format,
        numberFormat: marked(
          format === "pValue" ? P_FORMAT : numberFormatOf(format, Math.abs(value)),
        ),
      };
    },
  };
}

function fitLines({ panel, fits }: Study): Line[] {
  const squares = new Map(fits.map((fit) => [fit, rSquared(panel, fit)]));
  const spread = (variance: number | undefined): number | undefined =>
    variance && Math.sqrt(Math.max(0, variance));
  return [
    plainLine("sample", "observations", "integer", () => panel.rows.length),
    plainLine("sample", "banks", "integer", () => panel.banks.length),
    plainLine("fit", "R²", "decimal", (fit) => squares.get(fit)?.model),
    plainLine("fit", "overall R²", "decimal", (fit) => squares.get(fit)?.overall),
    plainLine("fit", "residual df", "integer", (fit) => fit.residualDf),
    plainLine("fit", "sd of bank effects", "coefficient", (fit) => spread(fit.components?.bank)),
    plainLine("fit", "sd of residuals", "coefficient", (fit) => spread(fit.components?.residual)),
    plainLine("all slopes zero", "F", "decimal", ({ joint }) =>
      joint.df2 ? joint.statistic : undefined,
    ),
    plainLine("all slopes zero", "Wald χ²", "decimal", ({ joint }) =>
      joint.df2 ? undefined : joint.statistic,
    ),
    plainLine("all slopes zero", "p", "pValue", ({ joint }) => joint.p),
  ];
}

function testLines({ tests, mundlak, chosen }: Study): Line[] {
  if (!tests) return [];
  const under = (
    model: PanelModel,
    term: string,
    figure: string,
    format: Format,
    value: Cell | undefined,
  ): Line => plainLine(term, figure, format, (fit) => (fit.model === model ? value : undefined));
  const linesOf = (
    model: PanelModel,
    term: string,
    name: string,
    test: Test | undefined,
  ): Line[] =>
    !test || Number.isNaN(test.p)
      ? []
      : [
          under(model, term, name, "decimal", test.statistic),
          under(model, term, "df", "integer", test.df),
          under(model, term, "p", "pValue", test.p),
        ];
  const { f, chiSquare, breuschPagan, hausman } = tests;
  return [
    ...linesOf("fixed", "fixed against pooled", "F", f),
    under("fixed", "fixed against pooled", "likelihood ratio χ²", "decimal", chiSquare.statistic),
    ...linesOf("random", "random against pooled", "Breusch-Pagan χ²", breuschPagan),
    ...linesOf("random", "fixed against random", "Hausman χ²", hausman),
    under(
      "random",
      "fixed against random",
      "positive definite",
      "text",
      hausman.valid ? "yes" : "no",
    ),
    ...linesOf("random", "bank means matter", "Mundlak χ²", mundlak),
    under(chosen.model, "the tests point to", "model", "text", chosen.model),
  ];
}

function turnLines(study: Study, pair: readonly [number, number]): Line[] {
  const { panel, level } = study;
  const line = (
    figure: string,
    format: Format,
    valueOf: (turn: TurningPoint) => Cell | undefined,
  ): Line =>
    plainLine(`curve in ${panel.x[pair[0]].name}`, figure, format, (fit) => {
      const turn = turnOf(study, fit, pair);
      return turn && valueOf(turn);
    });
  const interval = `${levelText(1 - level)} interval`;
  return [
    line("turning point", "coefficient", ({ at }) => at),
    line(`${interval} from`, "coefficient", (turn) => turn.interval?.[0] ?? "unbounded"),
    line(`${interval} to`, "coefficient", (turn) => turn.interval?.[1] ?? "unbounded"),
    line("data from", "coefficient", ({ ends }) => ends[0].at),
    line("data to", "coefficient", ({ ends }) => ends[1].at),
    line("slope at the start", "coefficient", ({ ends }) => ends[0].slope),
    line("slope at the end", "coefficient", ({ ends }) => ends[1].slope),
    line("Lind-Mehlum t", "decimal", ({ statistic }) => statistic),
    line("p", "pValue", ({ p }) => p),
    line("shape shown", "text", (turn) => (turn.p < level ? shapeOf(turn) : "none")),
  ];
}
