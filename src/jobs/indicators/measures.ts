import { incomeFocus } from "../../models/indicators/income-focus";
import {
  altmanScore,
  capitalBuffer,
  HADAD_COEFFICIENTS,
  logitPd,
} from "../../models/indicators/scores";
import { listed } from "../../table/wording";
import type { Format, Note } from "../frame/result";
import { compact } from "../frame/tables";
import { isBlankAt, quotient, rowByRow, type ValueColumn } from "../shared/columns";
import { info, warning } from "../shared/notes";
import {
  altmanFields,
  type IndicatorsInputs,
  type IndicatorsOptions,
  logitFields,
} from "./declaration";
import { zScores } from "./z-scores";

const INCOME_HEADER = /income|revenue|fee|commission|pendapatan/i;

/** A column of the result. A row that lacks one indicator keeps its others. */
export interface Measure {
  /** The key of its table of averages. */
  readonly key: string;
  readonly title: string;
  readonly format: Format;
  readonly column: ValueColumn;
  /** One figure for a bank's whole history, which would only mislead by year. */
  readonly isForWholeHistory?: boolean;
}

/** Every indicator that the bound columns allow. What the user should know goes into `notes`. */
export function measuresOf(
  inputs: IndicatorsInputs,
  options: IndicatorsOptions,
  notes: Note[],
): Measure[] {
  const equityRatio = inputs.equityRatio ?? quotient(inputs.bookEquity, inputs.assets);
  const car = inputs.car ?? quotient(inputs.capital, inputs.riskWeightedAssets);
  const score = (
    header: string,
    ratios: typeof altmanFields | typeof logitFields,
    compute: (x: number[]) => number,
  ): ValueColumn | undefined => {
    const columns = ratios.map(({ key }) => (key === "equityRatio" ? equityRatio : inputs[key]));
    const found = compact(columns);
    if (found.length === ratios.length) return rowByRow(header, found, compute);
    if (found.some((column) => column !== equityRatio)) {
      const missing = ratios.filter((_, i) => !columns[i]).map(({ label }) => label);
      notes.push(
        warning(`There is no ${header} score, which also needs ${listed(missing, "and", 7)}.`),
      );
    }
    return undefined;
  };

  const focus = focusOf(inputs, options, notes);
  const buffer =
    car && rowByRow("buffer", [car], ([ratio]) => capitalBuffer(ratio, options.minimum));
  const z = zScores(inputs, options, equityRatio, notes);
  const altman = score("altman", altmanFields, altmanScore);
  const logit = score("logit", logitFields, (x) => logitPd(x, HADAD_COEFFICIENTS));
  const isForWholeHistory = options.window === undefined;
  return compact<Measure>([
    focus && { key: "income-focus", title: "Income focus", format: "coefficient", column: focus },
    buffer && { key: "capital-buffer", title: "Capital buffer", format: "percent", column: buffer },
    z && { key: "z-score", title: "Z-score", format: "decimal", column: z, isForWholeHistory },
    altman && { key: "altman-score", title: "Altman score", format: "decimal", column: altman },
    logit && {
      key: "logit-probability-of-failure",
      title: "Logit probability of failure",
      format: "probability",
      column: logit,
    },
  ]);
}

function focusOf(
  inputs: IndicatorsInputs,
  options: IndicatorsOptions,
  notes: Note[],
): ValueColumn | undefined {
  const { incomes } = inputs;
  if (incomes.length === 0) return undefined;
  const headers = incomes.map(({ header }) => header);
  if (incomes.length === 1) {
    const text = `There is no income focus, which needs two or more sources of income; only ${headers[0]} is ticked.`;
    notes.push(warning(text));
    return undefined;
  }
  const unticked = inputs
    .carried()
    .flatMap(({ field, header }) =>
      field === undefined && INCOME_HEADER.test(header) ? header : [],
    );
  const total = incomes.find((column) => isTotalOfOthers(column, incomes));
  notes.push(
    ...compact([
      info(
        `Income focus is over ${listed(headers, "and", 12)}: it runs from 1/${incomes.length} to 1.`,
      ),
      unticked.length > 0 && info(`Not counted as sources of income: ${listed(unticked)}.`),
      total &&
        warning(
          `${total.header} is the sum of the other sources of income, so each is counted twice. Untick it.`,
        ),
    ]),
  );

  const columns = options.blankIncomeIsZero ? incomes.map(blanksAsZero) : incomes;
  return rowByRow("focus", columns, (amounts) =>
    incomeFocus(amounts, options.negatives, (index) => headers[index]),
  );
}

function blanksAsZero(column: ValueColumn): ValueColumn {
  return {
    ...column,
    values: column.values.map((value, row) => (isBlankAt(column, row) ? 0 : value)),
  };
}

/** In most rows, to within rounding. */
function isTotalOfOthers(column: ValueColumn, all: readonly ValueColumn[]): boolean {
  const parts = all.filter((other) => other !== column);
  const agrees = (total: number, row: number): boolean =>
    Math.abs(parts.reduce((rest, part) => rest - (part.values[row] || 0), total)) <
    0.001 * Math.abs(total);
  return parts.length > 1 && column.values.filter(agrees).length > column.values.length / 2;
}
