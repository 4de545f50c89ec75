import type { Takings } from "../../models/insurance/revenue";
import type { MainTable } from "../frame/inputs";
import type { Chart, ResultColumn, ResultSheet, ResultTable, SheetTable } from "../frame/result";
import { moneyHeader } from "../frame/tables";
import { formatCell } from "../layout/formats";
import { boundFormat, rateColumn, rateText } from "../shared/insured/formats";
import { pdHistogram } from "./histogram";
import type { Members } from "./members";
import type { AppliedSchedule } from "./schedule";

/** Each group against the flat rate, and the PDs against the cuts. */
export function summarySheet(
  members: Members,
  applied: AppliedSchedule,
  lines: readonly string[],
): ResultSheet {
  const { inputs } = members.histories;
  return {
    name: "Premium summary",
    title: "Premiums by risk group",
    lines,
    tables: [groupTable(members, applied)],
    charts: [
      revenueChart(applied, inputs),
      histogramChart(members.insured.pd, applied.schedule.bounds),
    ],
  };
}

function groupTable(
  { histories: { inputs }, leftOut }: Members,
  { revenue, schedule }: AppliedSchedule,
): SheetTable {
  const rows = [...revenue.groups, revenue.total];
  const money = (key: keyof Takings): ResultColumn => ({
    header: moneyHeader(key, inputs),
    values: rows.map((row) => row[key]),
    format: "money",
  });
  return {
    key: "revenue-a-year-against-the-flat-rate",
    title: "Revenue a year against the flat rate",
    columns: [
      {
        header: "group",
        values: [...schedule.bounds.map((_, group) => group + 1), "total"],
        format: "text",
      },
      { header: "from", values: [...schedule.bounds, null], format: boundFormat(schedule.bounds) },
      rateColumn(
        "rate",
        rows.map((row) => row.rate),
      ),
      { header: "banks", values: rows.map((row) => row.banks), format: "integer" },
      ...(["deposits", "premium", "flatPremium", "difference"] as const).map(money),
    ],
    hasTotal: true,
    footnotes: [
      leftOut,
      'A group starts at the PD under "from". The total\'s rate is weighted by deposits.',
    ],
  };
}

/** The summary's table, in the four columns that the pane has room for. */
export function groupHighlight(members: Members, applied: AppliedSchedule): ResultTable {
  const { columns, footnotes, ...table } = groupTable(members, applied);
  return {
    ...table,
    columns: [0, 2, 3, 7].map((index) => columns[index]),
    footnotes: footnotes?.slice(0, 1),
  };
}

function revenueChart(
  { revenue: { groups }, flatRate }: AppliedSchedule,
  inputs: MainTable,
): Chart {
  return {
    kind: "column",
    title: "What each group pays a year",
    x: { title: "Group and its rate", format: "text" },
    y: { title: moneyHeader("Premium", inputs), format: "money" },
    categories: groups.map(({ rate }, group) => `${group + 1}: ${rateText(rate)}`),
    series: [
      { name: "By risk", y: groups.map((group) => group.premium) },
      { name: `Flat ${rateText(flatRate)}`, y: groups.map((group) => group.flatPremium) },
    ],
  };
}

/** The bins' outline and the cuts as lines, since a native column chart cannot mark a value on its axis. */
function histogramChart(pd: ArrayLike<number>, bounds: readonly number[]): Chart {
  const { log, edges, counts, pooled } = pdHistogram(pd, bounds);
  const cuts = bounds.slice(1);
  const tallest = Math.max(...counts);
  const axis = log ? "PD (log scale)" : "PD";
  const title = pooled
    ? `${axis}; the first bar holds all below ${formatCell(edges[1], "probability")}`
    : axis;
  return {
    kind: "xy",
    title: "Banks by probability of default, with the cuts",
    x: { title, format: "probability", log },
    y: { title: "Banks", format: "general" },
    series: [
      {
        name: "Banks",
        mark: "line",
        x: counts.flatMap((_, bin) => [edges[bin], edges[bin], edges[bin + 1], edges[bin + 1]]),
        y: counts.flatMap((count) => [0, count, count, 0]),
      },
      {
        name: "Cuts between groups",
        mark: "line",
        x: cuts.flatMap((cut) => [cut, cut, cut]),
        y: cuts.flatMap(() => [0, tallest + 1, NaN]),
      },
    ],
  };
}
