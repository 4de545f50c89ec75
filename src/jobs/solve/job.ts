import { defaultRisk } from "../../models/merton/default-risk";
import { solveMerton } from "../../models/merton/solve";
import { termsOf } from "../../models/merton/terms";
import { columnLetters } from "../../table/address";
import type { MainTable, NumberColumn, NumberInput } from "../../table/inputs";
import { counted, grouped } from "../../table/wording";
import { required } from "../frame/inputs";
import { type ContextOf, defineJob } from "../frame/job";
import type { Format, JobResult } from "../frame/result";
import { OK, Statuses } from "../frame/statuses";
import { compact, dataSheet, numberColumns, withInputColumns } from "../frame/tables";
import { info, RISK_NEUTRAL } from "../shared/notes";
import { RiskColumns } from "../shared/risk-columns";
import { declaration } from "./declaration";
import { solveExample } from "./example";
import { riskiestSheet } from "./riskiest";

export const solveJob = defineJob(declaration, solveExample, solve);

function solve({ inputs, options, progress }: ContextOf<typeof declaration>): JobResult {
  const { rowCount, equity, equityVol, debt, rate, horizon, drift, assetPayout } = inputs;
  const fromEquity = equity !== undefined && equityVol !== undefined;
  const [amount, vol] = fromEquity
    ? [equity, equityVol]
    : [required(inputs.assets), required(inputs.assetVol)];
  // In the order of the arguments of MERTON.SOLVE and MERTON.PD.
  const given = [amount, vol, debt, rate, horizon, drift, assetPayout];
  const statuses = new Statuses(rowCount);
  statuses.require(...given);

  const risk = new RiskColumns(rowCount);
  const model = fromEquity ? solveMerton : defaultRisk;
  statuses.attemptAll((row) => {
    const terms = termsOf(
      debt.values[row],
      rate.values[row],
      horizon?.values[row],
      drift?.values[row],
      assetPayout?.values[row],
    );
    risk.set(row, model(amount.values[row], vol.values[row], terms));
  }, progress);

  const formulas =
    options.write === "formulas" ? liveFormulas(inputs, given, fromEquity) : undefined;
  // A typed value gets a column, or the next job would take its default in its place.
  const typed = compact(given).filter(({ constant }) => constant !== undefined);
  const typedFormat = (input: NumberInput): Format => {
    if (input === horizon) return "general";
    return input === amount || input === debt ? "money" : "percent";
  };
  const solved = fromEquity ? risk : undefined;
  const columns = withInputColumns(inputs, [
    ...numberColumns(inputs, [
      ...typed.map(
        (input) => [input.key, input.values, typedFormat(input), { isTyped: true }] as const,
      ),
      ["assets", solved?.assets, "money", { formula: formulas?.assets }],
      ["assetVol", solved?.assetVol, "percent", { formula: formulas?.assetVol }],
      ["dd", risk.dd, "decimal", { formula: formulas?.dd }],
      ["pd", risk.pd, "probability", { formula: formulas?.pd }],
    ]),
    { ...statuses.column(), formula: formulas?.status },
  ]);
  const live = formulas && Uint8Array.from(risk.pd, (_, row) => Number(statuses.isOk(row)));

  const summary = riskiestSheet(inputs, risk);
  return {
    sheets: compact([dataSheet("solve-results", "Solve results", { columns, live }), summary]),
    headline: `${grouped(statuses.okCount)} of ${counted(rowCount, "row")} solved.`,
    notes: compact([
      !fromEquity &&
        info("Assets and their volatility were given, so DD and PD follow from them directly."),
      fromEquity &&
        inputs.assets &&
        inputs.assetVol &&
        info(
          "Assets and their volatility were solved from equity; those in the table were not used.",
        ),
      !drift && RISK_NEUTRAL,
      formulas &&
        statuses.okCount < rowCount &&
        info("Rows that failed have no formulas. Mend them and solve again."),
    ]),
    failures: statuses.failures(),
    highlights: summary?.tables ?? [],
  };
}

type Formulas = Partial<Record<"assets" | "assetVol" | "dd" | "pd" | "status", string>>;

/**
 * The formulas of the result columns, on the columns to their left: the input's, then one for each
 * typed value. `given` follows the arguments of MERTON.SOLVE and MERTON.PD. Each names one result,
 * so the sheet can be sorted, filtered or made an Excel Table, where spills are not allowed.
 */
function liveFormulas(
  inputs: MainTable,
  given: readonly (NumberColumn | undefined)[],
  fromEquity: boolean,
): Formulas {
  let width = inputs.carried().length;
  const sources = given.map(
    (column) => column && (column.carriedAs ?? { index: width++, scale: 1 }),
  );
  const [amount, vol, debt, rate, horizon = "1", drift = rate, assetPayout = "0"] = sources.map(
    (source) => source && argumentOf(source),
  );
  // Every argument is spelt out, since Excel may send a skipped one as 0.
  const args = [amount, vol, debt, rate, horizon, drift, assetPayout].join(",");
  const solved = (output: string): string => `MERTON.SOLVE(${args},"${output}")`;
  const direct = (name: string): string => `MERTON.${name}(${args})`;
  // The job's columns are assets and assetVol if they were solved for, then dd and pd.
  const pdCell = `${columnLetters(width + (fromEquity ? 3 : 1))}{row}`;
  // Once cleared, the rate may count as 0 and a later input takes its default, with no error.
  const [, , , ...clearable] = sources;
  const blanks = clearable.flatMap((source) =>
    source ? `${columnLetters(source.index)}{row}=""` : [],
  );
  const status = `IF(OR(${blanks.join(",")}),"an input is blank",IF(ISNUMBER(${pdCell}),"${OK}","see pd"))`;
  if (!fromEquity) return { dd: direct("DD"), pd: direct("PD"), status };
  const [assets, assetVol, dd, pd] = ["assets", "assetVol", "dd", "pd"].map(solved);
  return { assets, assetVol, dd, pd, status };
}

function argumentOf({ index, scale }: NonNullable<NumberColumn["carriedAs"]>): string {
  const cell = `${columnLetters(index)}{row}`;
  if (scale === 1) return cell;
  return scale < 1
    ? `${cell}/${literal(Number((1 / scale).toPrecision(15)))}`
    : `${cell}*${literal(scale)}`;
}

function literal(value: number): string {
  return String(value).toUpperCase();
}
