import { mean } from "../../math/summary";
import { pick } from "../../math/vectors";
import { calendarDate } from "../../table/days";
import type { Chart, Note, ResultSheet, SheetTable } from "../frame/result";
import { figureColumns, type FigureRow } from "../frame/tables";
import { rowsByLabel, sortLabels, withOneSpelling } from "../shared/groups";
import type { IndicatorsInputs } from "./declaration";
import type { Measure } from "./measures";

const MAX_LINES = 8;
const MAX_GROUPS = 100;

interface Averages {
  readonly name: string;
  /** By year; NaN where the group has no value. */
  readonly yearly: number[];
  readonly overall: number;
  readonly count: number;
}

/** A table for each measure, with a year a row and a group a column. */
export function averagesSheet(
  inputs: IndicatorsInputs,
  measures: readonly Measure[],
  notes: Note[],
): ResultSheet {
  const dates = inputs.date?.values ?? [];
  const yearOf = Array.from(dates, (day) =>
    Number.isNaN(day) ? "" : String(calendarDate(day).year),
  );
  const allYears = sortLabels(rowsByLabel(yearOf).keys());
  const byGroup = rowsByLabel(inputs.group ? withOneSpelling(inputs.group, notes).values : []);
  const tooMany = byGroup.size > MAX_GROUPS;
  const names = tooMany ? [] : sortLabels(byGroup.keys());
  const groups = [
    { name: "all banks", rows: Array.from({ length: inputs.rowCount }, (_, row) => row) },
    ...names.map((name) => ({ name, rows: byGroup.get(name) ?? [] })),
  ];

  const parts = measures.map((measure) => {
    const { values } = measure.column;
    const years = measure.isForWholeHistory ? [] : allYears;
    const averages = groups.map(({ name, rows }): Averages => {
      const known = rows.filter((row) => !Number.isNaN(values[row]));
      const sample = pick(values, known);
      const byYear = rowsByLabel(known.map((row) => yearOf[row] ?? ""));
      return {
        name,
        yearly: years.map((year) => mean(pick(sample, byYear.get(year) ?? []))),
        overall: mean(sample),
        count: known.length,
      };
    });
    return {
      table: averagesTable(measure, years, averages),
      chart: averagesChart(measure, years, averages),
    };
  });
  return {
    name: "Indicator averages",
    title: "Averages by group and year",
    lines: [
      "Plain means of the rows that have a value, not weighted by size.",
      ...(tooMany ? [`There are ${byGroup.size} groups, too many to give each a column.`] : []),
    ],
    tables: parts.map(({ table }) => table),
    charts: parts.flatMap(({ chart }) => chart ?? []),
  };
}

function averagesTable(
  { key, title, format }: Measure,
  years: readonly string[],
  averages: readonly Averages[],
): SheetTable {
  const yearRows = years.map((year, i): FigureRow => [
    Number(year),
    format,
    averages.map(({ yearly }) => yearly[i]),
  ]);
  const columns = figureColumns(["year", ...averages.map(({ name }) => name)], format, [
    ...yearRows,
    ["all years", format, averages.map(({ overall }) => overall)],
    ["observations", "integer", averages.map(({ count }) => count)],
  ]);
  return { key, title, ruledRows: years.length > 0 ? [years.length] : [], columns };
}

function averagesChart(
  { title, format }: Measure,
  years: readonly string[],
  averages: readonly Averages[],
): Chart | undefined {
  const y = { title: "Mean", format };
  if (years.length < 2) {
    if (averages.length < 2) return undefined;
    const categories = averages.map(({ name }) => name);
    return {
      kind: "bar",
      title,
      x: { title: "Group", format: "text" },
      y,
      categories,
      series: [{ name: title, y: averages.map(({ overall }) => overall) }],
    };
  }
  const x = years.map(Number);
  const drawn = averages.length > MAX_LINES ? averages.slice(0, 1) : averages;
  return {
    kind: "xy",
    title,
    x: { title: "Year", format: "general" },
    y,
    series: drawn.map(({ name, yearly }) => ({ name, mark: "line", x, y: yearly })),
  };
}
