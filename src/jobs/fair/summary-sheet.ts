import { sum } from "../../math/summary";
import type { Cell } from "../../table/grid";
import type {
  Axis,
  CategoryChart,
  Chart,
  ResultColumn,
  ResultSheet,
  SheetTable,
} from "../frame/result";
import { compact, moneyHeader, tableOf } from "../frame/tables";
import { highest } from "../shared/highest";
import type { BankHistories } from "../shared/insured/bank-histories";
import { leftOutText, withOneMoneyFormat } from "../shared/insured/rates";
import { BASIS_POINTS, type ModelPrices } from "./prices";

const MAX_CHARTED = 10;
const BP_FORMAT = "#,##0.00";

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
  return { header, values, format: "decimal", numberFormat: BP_FORMAT };
}

export function bpChart(
  title: string,
  xTitle: string,
  categories: readonly string[],
  series: CategoryChart["series"],
): Chart {
  const y: Axis = { title: "Basis points a year", format: "decimal" };
  return { kind: "column", title, x: { title: xTitle, format: "text" }, y, categories, series };
}

/** Each model's average price against what the same banks are charged. */
export function summarySheet(
  models: readonly ModelPrices[],
  charges: Charges,
  lines: readonly string[],
): ResultSheet {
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
  const fairBp = totals.map(({ fair, totalWeight }) => fair / totalWeight);
  const chargedBp = totals.map(({ charged, totalWeight }) => charged / totalWeight);
  const leftOut = totals.every((total) => total.leftOut === totals[0].leftOut)
    ? [totals[0].leftOut]
    : totals.map((total) => `${total.label}. ${total.leftOut}`);
  const weighting = charges.hasDeposits
    ? "Averages are weighted by deposits. Underpaying banks are charged less than their fair price."
    : "Averages are with every bank counted alike, as no deposits were given. Underpaying banks are charged less than their fair price.";
  const inPoints = { key: "basis-points-a-year", title: "Basis points a year" };
  const inBp = tableOf({ ...inPoints, footnotes: [weighting, ...leftOut] }, totals, [
    ["model", "text", ({ label }) => label],
    ["fair", "decimal", (_, model) => fairBp[model], BP_FORMAT],
    ["charged", "decimal", (_, model) => chargedBp[model], BP_FORMAT],
    ["underpaying", "integer", ({ undercharged }) => undercharged],
  ]);
  const money = (header: string): string => moneyHeader(header, inputs);
  const footnotes = ["The difference is what is charged less the fair price.", ...leftOut];
  const inMoney = tableOf({ key: "money-a-year", title: "Money a year", footnotes }, totals, [
    ["model", "text", ({ label }) => label],
    [money("fair"), "money", ({ fair }) => fair / BASIS_POINTS],
    [money("charged"), "money", ({ charged }) => charged / BASIS_POINTS],
    [money("difference"), "money", ({ fair, charged }) => (charged - fair) / BASIS_POINTS],
    ["banks", "integer", ({ banks }) => banks],
    [money("deposits"), "money", ({ totalWeight }) => totalWeight],
  ]);
  const labels = models.map(({ label }) => label);
  const chart = bpChart("Average fair premium against what is charged", "Model", labels, [
    { name: "Fair", y: fairBp },
    { name: "Charged", y: chargedBp },
  ]);
  const costliest = costliestBanks(models, charges);
  const sheet = {
    name: "Fair summary",
    title: "Fair premiums against what is charged",
    lines,
    tables: compact([inBp, charges.hasDeposits && inMoney, costliest.table]),
    charts: [chart, costliest.chart],
  };
  return withOneMoneyFormat(sheet, totals[0].charged / BASIS_POINTS);
}

function costliestBanks(
  models: readonly ModelPrices[],
  { histories, bp: charged }: Charges,
): { table: SheetTable; chart: Chart } {
  const highestPrice = (bank: number): number =>
    models.reduce((most, { bp }) => (bp[bank] > most ? bp[bank] : most), 0);
  const { kept } = highest(histories.bankCount, MAX_CHARTED, highestPrice);
  const names = kept.map((bank) => histories.nameOf(bank));
  const series = [...models, { label: "Charged", bp: charged }].map(({ label, bp }) => ({
    name: label,
    y: kept.map((bank) => bp[bank]),
  }));
  const title = "Costliest banks to insure";
  const columns: ResultColumn[] = [
    { header: "bank", values: names, format: "text" },
    ...series.map(({ name, y }) => bpColumn(name, y)),
  ];
  return {
    table: {
      key: "costliest-banks-to-insure",
      title,
      footnotes: ["Basis points a year."],
      columns,
    },
    chart: bpChart(title, "Bank", names, series),
  };
}
