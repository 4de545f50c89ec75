import { sum } from "../../math/summary";
import type { Cell } from "../../table/grid";
import type { Chart, ResultColumn, ResultSheet, ResultTable, SheetTable } from "../frame/result";
import { compact, moneyHeader, tableOfRows } from "../frame/tables";
import { highest } from "../shared/highest";
import type { BankHistories } from "../shared/insured/bank-histories";
import { leftOutText, withOneMoneyFormat } from "../shared/insured/formats";
import { BASIS_POINTS, type ModelPrices } from "./prices";

const CHARTED = 10;

/** What the banks are charged, and on what. All are by bank. */
export interface Charges {
  readonly histories: BankHistories;
  readonly bp: Float64Array;
  readonly hasDeposits: boolean;
  /** NaN where they are not known. */
  readonly deposits: Float64Array;
  /** The deposits of banks that have no row in the main table. */
  readonly outside: readonly number[];
}

/** The banks that an average can hold, with their weights, and those it leaves out. */
export function sampleOf(
  { histories, hasDeposits, deposits, outside }: Charges,
  holds: (bank: number) => boolean,
): { banks: number[]; weights: number[]; leftOut: string } {
  const [banks, weights, missed]: number[][] = [[], [], [...outside]];
  for (let bank = 0; bank < histories.bankCount; bank++) {
    const weight = hasDeposits ? deposits[bank] : 1;
    if (weight > 0 && holds(bank)) {
      banks.push(bank);
      weights.push(weight);
    } else missed.push(deposits[bank]);
  }
  return { banks, weights, leftOut: leftOutText(missed, histories.inputs) };
}

export function bpColumn(header: string, values: ArrayLike<Cell>): ResultColumn {
  return { header, values, format: "decimal", numberFormat: "#,##0.00" };
}

/** Each model's average price against what the same banks are charged. */
export function summarySheet(
  models: readonly ModelPrices[],
  charges: Charges,
  lines: readonly string[],
): { sheet: ResultSheet; highlight: ResultTable } {
  const { inputs } = charges.histories;
  const totals = models.map(({ label, bp }) => {
    const { banks, weights, leftOut } = sampleOf(
      charges,
      (bank) => bp[bank] >= 0 && charges.bp[bank] >= 0,
    );
    const cost = (prices: Float64Array): number =>
      sum(banks.map((bank, index) => prices[bank] * weights[index]));
    const [totalWeight, fair, charged] = [sum(weights), cost(bp), cost(charges.bp)];
    const undercharged = banks.filter((bank) => bp[bank] > charges.bp[bank]).length;
    return { label, banks: banks.length, totalWeight, fair, charged, undercharged, leftOut };
  });
  const [fairBp, chargedBp] = (["fair", "charged"] as const).map((key) =>
    totals.map((total) => total[key] / total.totalWeight),
  );
  const labels = totals.map((total) => total.label);
  const leftOut = totals.every((total) => total.leftOut === totals[0].leftOut)
    ? [totals[0].leftOut]
    : totals.map((total) => `${total.label}. ${total.leftOut}`);
  const highlight: SheetTable = {
    key: "basis-points-a-year",
    title: "Basis points a year",
    columns: [
      { header: "model", values: labels, format: "text" },
      bpColumn("fair", fairBp),
      bpColumn("charged", chargedBp),
      {
        header: "underpaying",
        values: totals.map((total) => total.undercharged),
        format: "integer",
      },
    ],
    footnotes: [
      charges.hasDeposits
        ? "Averages are weighted by deposits. Underpaying banks are charged less than their fair price."
        : "Averages are with every bank counted alike, as no deposits were given. Underpaying banks are charged less than their fair price.",
      ...leftOut,
    ],
  };
  const money = (header: string): string => moneyHeader(header, inputs);
  const inMoney = tableOfRows(
    {
      model: "text",
      [money("fair")]: "money",
      [money("charged")]: "money",
      [money("difference")]: "money",
      banks: "integer",
      [money("deposits")]: "money",
    },
    totals.map(({ label, fair, charged, banks, totalWeight }) => [
      label,
      ...[fair, charged, charged - fair].map((cost) => cost / BASIS_POINTS),
      banks,
      totalWeight,
    ]),
    {
      key: "money-a-year",
      title: "Money a year",
      footnotes: ["The difference is what is charged less the fair price.", ...leftOut],
    },
  );
  const chart: Chart = {
    kind: "column",
    title: "Average fair premium against what is charged",
    x: { title: "Model", format: "text" },
    y: { title: "Basis points a year", format: "decimal" },
    categories: labels,
    series: [
      { name: "Fair", y: fairBp },
      { name: "Charged", y: chargedBp },
    ],
  };
  const costliest = costliestBanks(models, charges);
  const sheet = {
    name: "Fair summary",
    title: "Fair premiums against what is charged",
    lines,
    tables: compact([highlight, charges.hasDeposits && inMoney, costliest.table]),
    charts: [chart, costliest.chart],
  };
  return { sheet: withOneMoneyFormat(sheet, totals[0].charged / BASIS_POINTS), highlight };
}

function costliestBanks(
  models: readonly ModelPrices[],
  { histories, bp: charged }: Charges,
): { table: SheetTable; chart: Chart } {
  const highestPrice = (bank: number): number =>
    models.reduce((most, { bp }) => (bp[bank] > most ? bp[bank] : most), 0);
  const { kept } = highest(histories.bankCount, CHARTED, highestPrice);
  const names = kept.map((bank) => histories.nameOf(bank));
  const series = [...models, { label: "Charged", bp: charged }].map(({ label, bp }) => ({
    name: label,
    y: kept.map((bank) => bp[bank]),
  }));
  const title = "Costliest banks to insure";
  return {
    table: {
      key: "costliest-banks-to-insure",
      title,
      footnotes: ["Basis points a year."],
      columns: [
        { header: "bank", values: names, format: "text" },
        ...series.map(({ name, y }) => bpColumn(name, y)),
      ],
    },
    chart: {
      kind: "column",
      title,
      x: { title: "Bank", format: "text" },
      y: { title: "Basis points a year", format: "decimal" },
      categories: names,
      series,
    },
  };
}
