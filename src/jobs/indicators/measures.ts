import { incomeFocus, type Negatives } from "../../models/indicators/income-focus";
import {
  altmanScore,
  capitalBuffer,
  HADAD_COEFFICIENTS,
  logitPd,
} from "../../models/indicators/scores";
import type { Field } from "../../table/field";
import type { Inputs } from "../../table/inputs";
import { listed } from "../../table/wording";
import { isBlankAt, optionalNumbers } from "../shared/input-columns";
import { info, warning } from "../shared/notes";
import type { Options } from "../frame/options";
import type { Format, Note } from "../frame/result";
import type { Figures } from "../shared/timeline/reports";
import { altmanFields, logitFields } from "./fields";
import { quotient, rowByRow } from "./row-by-row";
import { zScores } from "./z-scores";

const INCOME_HEADER = /income|revenue|fee|commission|pendapatan/i;

/** A column of the result. A row that lacks one indicator keeps its others. */
export interface Measure {
  readonly title: string;
  readonly format: Format;
  readonly figures: Figures;
  /** One figure for a bank's whole history, which would only mislead by year. */
  readonly timeless?: boolean;
}

/** Every indicator that the bound columns allow. What the user should know goes into `notes`. */
export function measuresOf(inputs: Inputs, options: Options, notes: Note[]): Measure[] {
  const bound = (key: string): Figures | undefined => optionalNumbers(inputs, key);
  const ratioOf = (key: string, top: string, bottom: string): Figures | undefined =>
    bound(key) ?? quotient(bound(top), bound(bottom));
  const equityRatio = ratioOf("equityRatio", "bookEquity", "assets");
  const car = ratioOf("car", "capital", "riskWeightedAssets");
  const score = (
    header: string,
    ratios: readonly Field[],
    compute: (x: number[]) => number,
  ): Figures | undefined => {
    const columns = ratios.map(({ key }) => (key === "equityRatio" ? equityRatio : bound(key)));
    const found = columns.filter((column) => column !== undefined);
    if (found.length === ratios.length) return rowByRow(header, found, compute);
    if (found.some((column) => column !== equityRatio)) {
      notes.push(
        warning(
          `There is no ${header} score, which also needs ${listed(
            ratios.filter((_, i) => !columns[i]).map(({ label }) => label),
            "and",
            7,
          )}.`,
        ),
      );
    }
    return undefined;
  };

  const minimum = options.number("minimum");
  const all = [
    ["Income focus", "coefficient", focusOf(inputs, options, notes)],
    [
      "Capital buffer",
      "percent",
      car && rowByRow("buffer", [car], ([ratio]) => capitalBuffer(ratio, minimum)),
    ],
    ["Z-score", "decimal", zScores(inputs, options, equityRatio, notes)],
    ["Altman score", "decimal", score("altman", altmanFields, altmanScore)],
    [
      "Logit probability of failure",
      "probability",
      score("logit", logitFields, (x) => logitPd(x, HADAD_COEFFICIENTS)),
    ],
  ] as const;
  return all.flatMap(([title, format, figures]) =>
    figures
      ? [{ title, format, figures, timeless: title === "Z-score" && !options.has("window") }]
      : [],
  );
}

function focusOf(inputs: Inputs, options: Options, notes: Note[]): Figures | undefined {
  const incomes = inputs.manyNumbers("incomes");
  if (incomes.length === 0) return undefined;
  const headers = incomes.map(({ header }) => header);
  if (incomes.length === 1) {
    notes.push(
      warning(
        `There is no income focus, which needs two or more sources of income; only ${headers[0]} is ticked.`,
      ),
    );
    return undefined;
  }
  notes.push(
    info(
      `Income focus is over ${listed(headers, "and", 12)}: it runs from 1/${incomes.length} to 1.`,
    ),
  );
  const unticked = inputs
    .carried()
    .filter(({ field, header }) => field === undefined && INCOME_HEADER.test(header));
  if (unticked.length > 0)
    notes.push(
      info(`Not counted as sources of income: ${listed(unticked.map(({ header }) => header))}.`),
    );
  const total = incomes.find((column) =>
    isTotalOf(
      column,
      incomes.filter((other) => other !== column),
    ),
  );
  if (total)
    notes.push(
      warning(
        `${total.header} is the sum of the other sources of income, so each is counted twice. Untick it.`,
      ),
    );

  const columns = options.isOn("blankIncomeIsZero") ? incomes.map(blanksAsZero) : incomes;
  const negatives = options.text("negatives") as Negatives;
  return rowByRow("focus", columns, (amounts) =>
    incomeFocus(amounts, negatives, (place) => headers[place]),
  );
}

function blanksAsZero(column: Figures): Figures {
  return {
    ...column,
    values: column.values.map((value, row) => (isBlankAt(column, row) ? 0 : value)),
  };
}

/** In most rows, to within rounding. */
function isTotalOf({ values }: Figures, parts: readonly Figures[]): boolean {
  const agrees = (total: number, row: number): boolean =>
    Math.abs(parts.reduce((rest, part) => rest - (part.values[row] || 0), total)) <
    0.001 * Math.abs(total);
  return parts.length > 1 && values.filter(agrees).length > values.length / 2;
}
