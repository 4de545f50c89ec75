import type { Chart, ResultSheet } from "../frame/result";
import { tableOf } from "../frame/tables";
import { formatCell } from "../layout/formats";
import * as fields from "../shared/fields";
import type { RiskColumns } from "../shared/risk-columns";
import type { SolveInputs } from "./declaration";

const MAX_SHOWN = 10;
/** The upper bounds of the histogram's bands. */
const PD_BANDS = [0.0001, 0.001, 0.01, 0.05, 0.2, Infinity];
const PD_BAND_LABELS = ["under 0.01%", "0.01–0.1%", "0.1–1%", "1–5%", "5–20%", "20% or more"];

/** The banks with the highest PD, each at its worst date, and the spread of all PDs. */
export function riskiestSheet(
  inputs: SolveInputs,
  { dd, pd }: RiskColumns,
): ResultSheet | undefined {
  const banks = inputs.bank?.values;
  const rows = lowestDistances(dd, banks);
  if (rows.length === 0) return undefined;
  const names = rows.map((row) => banks?.[row] || inputs.placeOf(row));

  const dates = inputs.carried().find((column) => column.field === fields.date.key);
  const dated = dates && dates.values.length > 1 && !isConstant(dates.values);
  const heading = dated
    ? { key: "riskiest-banks-at-their-worst-date", title: "Riskiest banks, at their worst date" }
    : { key: "riskiest-banks", title: "Riskiest banks" };
  const table = tableOf(heading, rows, [
    ["bank", "text", (_, rank) => names[rank]],
    dated && [
      "date",
      "text",
      (row) => formatCell(dates.values[row], dates.isDate ? "date" : "general"),
    ],
    ["dd", "decimal", (row) => dd[row]],
    ["pd", "probability", (row) => pd[row]],
  ]);
  const ranking: Chart = {
    kind: "bar",
    title: "Highest probabilities of default",
    x: { title: "Bank", format: "text" },
    y: { title: "PD", format: "probability" },
    categories: names,
    series: [{ name: "PD", y: rows.map((row) => pd[row]) }],
  };
  const charts = [ranking, pdHistogram(pd)];
  return { name: "Solve summary", title: "Default risk", tables: [table], charts };
}

/** Ranks by DD, which still tells banks apart where their PDs round to 0 or 1. */
function lowestDistances(dd: Float64Array, banks: readonly string[] | undefined): number[] {
  const best: number[] = [];
  for (let row = 0; row < dd.length; row++) {
    if (!(dd[row] < (best.length === MAX_SHOWN ? dd[best[MAX_SHOWN - 1]] : Infinity))) continue;
    const same = banks?.[row] ? best.findIndex((other) => banks[other] === banks[row]) : -1;
    if (same < 0) best.push(row);
    else if (dd[row] < dd[best[same]]) best[same] = row;
    best.sort((a, b) => dd[a] - dd[b]).splice(MAX_SHOWN);
  }
  return best;
}

function isConstant(values: ArrayLike<unknown>): boolean {
  for (let row = 1; row < values.length; row++) if (values[row] !== values[0]) return false;
  return true;
}

function pdHistogram(pd: Float64Array): Chart {
  const counts = PD_BANDS.map(() => 0);
  for (const value of pd) if (value > 0) counts[PD_BANDS.findIndex((bound) => value < bound)]++;
  return {
    kind: "bar",
    title: "Rows by probability of default",
    x: { title: "PD", format: "text" },
    y: { title: "Rows", format: "integer" },
    categories: PD_BAND_LABELS,
    series: [{ name: "Rows", y: counts }],
  };
}
