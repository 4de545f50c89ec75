import { sum } from "../../math/summary";
import { bandOf } from "../../models/insurance/bands";
import { excessOver } from "../../models/insurance/revenue";
import { counted } from "../../table/wording";
import type { Chart, ResultSheet, ResultTable } from "../frame/result";
import { moneyHeader, tableOfRows } from "../frame/tables";
import { leftOutText } from "../shared/insured/left-out";
import { rateText } from "../shared/insured/formats";
import { highest } from "../shared/highest";
import type { Members } from "./members";
import type { Tariff } from "./tariff";

const LARGEST_SHOWN = 10;
const LARGEST_CHARTED = 5;
const NEAR_SHOWN = 50;

/** Who pays more and who less than at the flat rate, and who is near a cut. */
export function payersSheet(
  members: Members,
  tariff: Tariff,
  nearCut: number,
): { sheet: ResultSheet; highlight: ResultTable } {
  const { histories, charged, insured, leftOut } = members;
  const { inputs } = histories;
  const { bounds, rates } = tariff.schedule;
  const money = (header: string): string => moneyHeader(header, inputs);
  const nameOf = (place: number): string => histories.nameOf(charged[place]);
  const groupOf = (place: number): number => bandOf(insured.pd[place], bounds);
  const extraRates = rates.map((rate) => excessOver(tariff.flatRate, rate));
  const changeOf = (place: number): number => insured.deposits[place] * extraRates[groupOf(place)];

  const totals = (label: string, holds: (extraRate: number) => boolean): (string | number)[] => {
    const groups = tariff.revenue.groups.filter((_, group) => holds(extraRates[group]));
    return [
      label,
      ...(["banks", "deposits", "difference"] as const).map((key) =>
        sum(groups.map((group) => group[key])),
      ),
    ];
  };
  const { total } = tariff.revenue;
  const highlight = tableOfRows(
    { pay: "text", banks: "integer", [money("deposits")]: "money", [money("difference")]: "money" },
    [
      totals("more", (extra) => extra > 0),
      totals("the same", (extra) => extra === 0),
      totals("less", (extra) => extra < 0),
      ["total", total.banks, total.deposits, total.difference],
    ],
    {
      title: "Against the flat rate",
      hasTotal: true,
      footnotes: [leftOutText(leftOut, inputs)],
    },
  );

  const rises = highest(charged.length, LARGEST_SHOWN, changeOf).kept;
  const falls = highest(charged.length, LARGEST_SHOWN, (place) => -changeOf(place)).kept;
  const bankRows = (title: string, places: readonly number[]): ResultTable[] => {
    const formats = {
      bank: "text",
      group: "integer",
      pd: "probability",
      [money("difference")]: "money",
    } as const;
    const rows = places.map((place) => [
      nameOf(place),
      groupOf(place) + 1,
      insured.pd[place],
      changeOf(place),
    ]);
    return rows.length > 0 ? [tableOfRows(formats, rows, { title })] : [];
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

  const near = nearCutTable(members, tariff, nearCut);
  const sheet = {
    name: "Who pays",
    title: "Who pays more, and who less",
    lines: [
      `A difference is the premium a year less that at the flat ${rateText(tariff.flatRate)}.`,
      near.text,
    ],
    tables: [
      highlight,
      ...bankRows("Largest rises", rises),
      ...bankRows("Largest falls", falls),
      ...near.tables,
    ],
    charts: [chart],
  };
  return { sheet, highlight };
}

/** The banks whose PD is within `margin` of a cut, as a share of that cut; the nearest first. */
function nearCutTable(
  { histories, charged, insured }: Members,
  { schedule: { bounds, rates } }: Tariff,
  margin: number,
): { text: string; tables: ResultTable[] } {
  const crossing = (
    place: number,
  ): { group: number; other: number; cut: number; distance: number } => {
    const pd = insured.pd[place];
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
    (place) => margin * (1 + 1e-12) - crossing(place).distance,
  );
  const within = `a PD within ${rateText(margin)} of a cut, measured as a share of the cut`;
  if (count === 0) return { text: `No bank has ${within}.`, tables: [] };

  const rows = kept.map((place) => {
    const { group, other, cut } = crossing(place);
    const change = insured.deposits[place] * (rates[other] - rates[group]);
    return [histories.nameOf(charged[place]), group + 1, insured.pd[place], cut, other + 1, change];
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
      title: "Banks near a cut",
      footnotes: count > kept.length ? [`Only the nearest ${kept.length} are listed.`] : [],
    },
  );
  return { text: `${counted(count, "bank has", "banks have")} ${within}.`, tables: [table] };
}
