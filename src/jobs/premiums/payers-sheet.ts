import { sum } from "../../math/summary";
import { bandOf } from "../../models/insurance/bands";
import { excessOver } from "../../models/insurance/revenue";
import { counted } from "../../table/wording";
import type { Chart, ResultSheet, ResultTable, SheetTable } from "../frame/result";
import { moneyHeader, tableOfRows } from "../frame/tables";
import { highest } from "../shared/highest";
import { rateText } from "../shared/insured/formats";
import type { Members } from "./members";
import type { AppliedSchedule } from "./schedule";

const LARGEST_SHOWN = 10;
const LARGEST_CHARTED = 5;
const NEAR_SHOWN = 50;

/** Who pays more and who less than at the flat rate, and who is near a cut. */
export function payersSheet(
  members: Members,
  applied: AppliedSchedule,
  nearCut: number,
): { sheet: ResultSheet; highlight: ResultTable } {
  const { histories, charged, insured, leftOut } = members;
  const { inputs } = histories;
  const { bounds, rates } = applied.schedule;
  const money = (header: string): string => moneyHeader(header, inputs);
  const nameOf = (member: number): string => histories.nameOf(charged[member]);
  const groupOf = (member: number): number => bandOf(insured.pd[member], bounds);
  const extraRates = rates.map((rate) => excessOver(applied.flatRate, rate));
  const changeOf = (member: number): number =>
    insured.deposits[member] * extraRates[groupOf(member)];

  const totals = (label: string, holds: (extraRate: number) => boolean): (string | number)[] => {
    const groups = applied.revenue.groups.filter((_, group) => holds(extraRates[group]));
    return [
      label,
      ...(["banks", "deposits", "difference"] as const).map((key) =>
        sum(groups.map((group) => group[key])),
      ),
    ];
  };
  const { total } = applied.revenue;
  const highlight = tableOfRows(
    { pay: "text", banks: "integer", [money("deposits")]: "money", [money("difference")]: "money" },
    [
      totals("more", (extra) => extra > 0),
      totals("the same", (extra) => extra === 0),
      totals("less", (extra) => extra < 0),
      ["total", total.banks, total.deposits, total.difference],
    ],
    {
      key: "against-the-flat-rate",
      title: "Against the flat rate",
      hasTotal: true,
      footnotes: [leftOut],
    },
  );

  const rises = highest(charged.length, LARGEST_SHOWN, changeOf).kept;
  const falls = highest(charged.length, LARGEST_SHOWN, (member) => -changeOf(member)).kept;
  const bankRows = (key: string, title: string, listed: readonly number[]): SheetTable[] => {
    const formats = {
      bank: "text",
      group: "integer",
      pd: "probability",
      [money("difference")]: "money",
    } as const;
    const rows = listed.map((member) => [
      nameOf(member),
      groupOf(member) + 1,
      insured.pd[member],
      changeOf(member),
    ]);
    return rows.length > 0 ? [tableOfRows(formats, rows, { key, title })] : [];
  };
  const moved = [...rises.slice(0, LARGEST_CHARTED), ...falls.slice(0, LARGEST_CHARTED).reverse()];
  const chart: Chart = {
    kind: "bar",
    title: "Largest changes from the flat rate",
    x: { title: "Bank", format: "text" },
    y: { title: money("Change in premium a year"), format: "money" },
    categories: moved.map(nameOf),
    series: [{ name: "Change", y: moved.map(changeOf) }],
  };

  const near = nearCutTable(members, applied, nearCut);
  const sheet = {
    name: "Who pays",
    title: "Who pays more, and who less",
    lines: [
      `A difference is the premium a year less that at the flat ${rateText(applied.flatRate)}.`,
      near.text,
    ],
    tables: [
      highlight,
      ...bankRows("largest-rises", "Largest rises", rises),
      ...bankRows("largest-falls", "Largest falls", falls),
      ...near.tables,
    ],
    charts: [chart],
  };
  return { sheet, highlight };
}

/** The banks whose PD is within `margin` of a cut, as a share of that cut; the nearest first. */
function nearCutTable(
  { histories, charged, insured }: Members,
  { schedule: { bounds, rates } }: AppliedSchedule,
  margin: number,
): { text: string; tables: SheetTable[] } {
  const nearestCut = (
    member: number,
  ): { group: number; other: number; cut: number; distance: number } => {
    const pd = insured.pd[member];
    const group = bandOf(pd, bounds);
    const down = group > 0 ? pd / bounds[group] - 1 : Infinity;
    const up = group + 1 < bounds.length ? 1 - pd / bounds[group + 1] : Infinity;
    return down <= up
      ? { group, other: group - 1, cut: bounds[group], distance: down }
      : { group, other: group + 1, cut: bounds[group + 1], distance: up };
  };
  const { kept, count } = highest(
    charged.length,
    NEAR_SHOWN,
    (member) => margin * (1 + 1e-12) - nearestCut(member).distance,
  );
  const banks = count === 0 ? "No bank has" : counted(count, "bank has", "banks have");
  const text = `${banks} a PD within ${rateText(margin)} of a cut, measured as a share of the cut.`;
  if (count === 0) return { text, tables: [] };

  const rows = kept.map((member) => {
    const { group, other, cut } = nearestCut(member);
    const change = insured.deposits[member] * (rates[other] - rates[group]);
    return [
      histories.nameOf(charged[member]),
      group + 1,
      insured.pd[member],
      cut,
      other + 1,
      change,
    ];
  });
  const table = tableOfRows(
    {
      bank: "text",
      group: "integer",
      pd: "probability",
      cut: "probability",
      "other group": "integer",
      [moneyHeader("change if crossed", histories.inputs)]: "money",
    },
    rows,
    {
      key: "banks-near-a-cut",
      title: "Banks near a cut",
      footnotes: count > kept.length ? [`Only the nearest ${kept.length} are listed.`] : [],
    },
  );
  return { text, tables: [table] };
}
