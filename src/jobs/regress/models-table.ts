import { type PanelFit, rSquared } from "../../models/statistics/panel-fit";
import type { Estimate } from "../../models/statistics/significance";
import { PANEL_MODELS, type PanelModel } from "../../models/statistics/panel-models";
import type { Test } from "../../models/statistics/significance";
import type { TurningPoint } from "../../models/statistics/turning-point";
import type { Cell } from "../../table/grid";
import type { Format, SheetTable } from "../frame/result";
import { numberFormatOf } from "../layout/formats";
import { percentText } from "../shared/significance";
import { estimateOf, shapeOf, type Study, turningPointOf } from "./study";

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

/** A row of the table. It is left out where no model has an entry. */
interface Line {
  readonly figure: string;
  readonly entry: (fit: PanelFit) => Entry | undefined;
}

/** The lines under one heading in the first column. */
type Section = readonly [term: string, lines: readonly Line[]];

function starsOf(p: number): string {
  return "*".repeat(STAR_LEVELS.filter((level) => p < level).length);
}

/** The models side by side: coefficients, then measures of fit, tests and turning points. */
export function modelsTable(study: Study): SheetTable {
  const { panel, fits, errors } = study;
  const linesOf = (sections: readonly Section[]): (Line & { term: string | null })[] =>
    sections.flatMap(([term, lines]) =>
      lines
        .filter(({ entry }) => fits.some(entry))
        .map((line, i) => ({ ...line, term: i === 0 ? term : null })),
    );
  const estimates = linesOf([
    ...panel.x.map((variable): Section => [
      variable.name,
      termLines(study, (fit) => estimateOf(fit, variable)),
    ]),
    ["intercept", termLines(study, (fit) => fit.intercept)],
  ]);
  const lines = [
    ...estimates,
    ...linesOf([
      ...fitSections(study),
      ...testSections(study),
      ...study.squares.map((pair) => curveSection(study, pair)),
      ...hondaSection(study),
    ]),
  ];
  return {
    key: "regression",
    ruledRows: [...lines.keys()].filter((i) => i >= estimates.length && lines[i].term !== null),
    columns: [
      { header: "term", format: "text", values: lines.map(({ term }) => term) },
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

function termLines({ fits }: Study, estimateIn: (fit: PanelFit) => Estimate | undefined): Line[] {
  const first = estimateIn(fits[0]);
  const digits = digitsFor(first ? first.stdError || Math.abs(first.coefficient) : 0);
  const line = (
    figure: string,
    key: "coefficient" | "stdError" | "p",
    marked: (p: number) => string,
  ): Line => ({
    figure,
    entry(fit) {
      const estimate = estimateIn(fit);
      if (!estimate)
        return key === "coefficient" ? { value: "omitted", format: "text" } : undefined;
      return { value: estimate[key], format: "coefficient", numberFormat: marked(estimate.p) };
    },
  });
  return [
    line("coefficient", "coefficient", (p) => withMarks(digits, "", starsOf(p))),
    line("std. error", "stdError", () => withMarks(digits, "(", ")")),
    line("p", "p", () => withMarks(P_FORMAT, "[", "]")),
  ];
}

function plainLine(
  figure: string,
  format: Format,
  valueOf: (fit: PanelFit) => Cell | undefined,
): Line {
  return {
    figure,
    entry(fit) {
      const value = valueOf(fit);
      if (value === undefined || Number.isNaN(value)) return undefined;
      if (typeof value !== "number") return { value, format };
      const digits = format === "pValue" ? P_FORMAT : numberFormatOf(format, Math.abs(value));
      return { value, format, numberFormat: withMarks(digits) };
    },
  };
}

function fitSections({ panel, fits }: Study): Section[] {
  const squares = new Map(fits.map((fit) => [fit, rSquared(panel, fit)]));
  const sdOf = (variance: number | undefined): number | undefined =>
    variance && Math.sqrt(Math.max(0, variance));
  const sample = [
    plainLine("observations", "integer", () => panel.rows.length),
    plainLine("banks", "integer", () => panel.banks.length),
  ];
  const goodness = [
    plainLine("R²", "decimal", (fit) => squares.get(fit)?.model),
    plainLine("overall R²", "decimal", (fit) => squares.get(fit)?.overall),
    plainLine("residual df", "integer", (fit) => fit.residualDf),
    plainLine("sd of bank effects", "coefficient", (fit) => sdOf(fit.components?.bank)),
    plainLine("sd of residuals", "coefficient", (fit) => sdOf(fit.components?.residual)),
  ];
  const jointTest = [
    plainLine("F", "decimal", ({ joint }) => (joint.df2 ? joint.statistic : undefined)),
    plainLine("Wald χ²", "decimal", ({ joint }) => (joint.df2 ? undefined : joint.statistic)),
    plainLine("p", "pValue", ({ joint }) => joint.p),
  ];
  return [
    ["sample", sample],
    ["fit", goodness],
    ["all slopes zero", jointTest],
  ];
}

/** A figure in one model's column alone. */
function under(model: PanelModel, figure: string, format: Format, value: Cell): Line {
  return plainLine(figure, format, (fit) => (fit.model === model ? value : undefined));
}

function testSections({ tests, mundlak, chosen }: Study): Section[] {
  if (!tests) return [];
  const linesOf = (model: PanelModel, name: string, test: Test | undefined): Line[] => {
    if (!test || Number.isNaN(test.p)) return [];
    return [
      under(model, name, "decimal", test.statistic),
      under(model, "df", "integer", test.df),
      under(model, "p", "pValue", test.p),
    ];
  };
  const { f, chiSquare, breuschPagan, hausman } = tests;
  const likelihoodRatio = under("fixed", "likelihood ratio χ²", "decimal", chiSquare.statistic);
  const isValid = under("random", "positive definite", "text", hausman.valid ? "yes" : "no");
  return [
    ["fixed against pooled", [...linesOf("fixed", "F", f), likelihoodRatio]],
    ["random against pooled", linesOf("random", "Breusch-Pagan χ²", breuschPagan)],
    ["fixed against random", [...linesOf("random", "Hausman χ²", hausman), isValid]],
    ["bank means matter", linesOf("random", "Mundlak χ²", mundlak)],
    ["the tests point to", [under(chosen.model, "model", "text", chosen.model)]],
  ];
}

/** Last, since the rows above were released without it. */
function hondaSection({ tests }: Study): Section[] {
  if (!tests) return [];
  const { statistic, p } = tests.honda;
  return [
    [
      "Breusch-Pagan, one-sided",
      [under("random", "Honda z", "decimal", statistic), under("random", "p", "pValue", p)],
    ],
  ];
}

function curveSection(study: Study, pair: readonly [number, number]): Section {
  const { panel, level } = study;
  const line = (figure: string, format: Format, valueOf: (turn: TurningPoint) => Cell): Line =>
    plainLine(figure, format, (fit) => {
      const turn = turningPointOf(study, fit, pair);
      return turn && valueOf(turn);
    });
  const interval = `${percentText(1 - level)} interval`;
  const lines = [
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
  return [`curve in ${panel.x[pair[0]].name}`, lines];
}

const MIN_DECIMALS = 2;
const MAX_DECIMALS = 8;

/** A spreadsheet format that shows three digits of a figure of this size, and as many of others. */
export function digitsFor(size: number): string {
  const decimals = size > 0 ? 2 - Math.floor(Math.log10(size)) : 4;
  if (decimals > MAX_DECIMALS || size >= 1e7) return "0.000E+00";
  return `#,##0.${"0".repeat(Math.max(MIN_DECIMALS, decimals))}`;
}

/** Puts marks such as stars or brackets round a format, with room for three so that digits line up. */
function withMarks(format: string, before = "", after = ""): string {
  const literal = (text: string): string => (text ? `"${text}"` : "");
  // LibreOffice misplaces padding that follows an exponent.
  const padding = format.includes("E") ? "" : "_*".repeat(3 - after.length);
  return literal(before) + format + literal(after) + padding;
}
