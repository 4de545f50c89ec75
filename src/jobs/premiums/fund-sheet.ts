import { sum } from "../../math/summary";
import { InputError } from "../../models/errors";
import { FUND_YEARS, type FundOutlook, projectFund } from "../../models/insurance/fund";
import type { Options } from "../frame/options";
import type { Chart, ResultSheet, ResultTable } from "../frame/result";
import { moneyHeader } from "../frame/tables";
import { leftOutText } from "../shared/insured/left-out";
import { moneyText, rateColumn, rateText } from "../shared/insured/formats";
import type { Members } from "./members";
import { type Tariff } from "./tariff";

const FEWEST_YEARS = 5;
/** How far a fund is followed when it never reaches its target. */
const HOPELESS_YEARS = 30;

/** The years until the fund reaches its target, under the flat rate and under the schedule. */
export function fundSheet(
  members: Members,
  { revenue, flatRate }: Tariff,
  options: Options,
): { sheet: ResultSheet; highlight: ResultTable } {
  const { inputs } = members.histories;
  const losses = lossesOf(members, revenue.total.deposits, options);
  const outlook: FundOutlook = {
    openingFund: options.number("openingFund"),
    deposits: revenue.total.deposits,
    depositGrowth: options.number("depositGrowth"),
    fundReturn: options.number("fundReturn"),
    lossRate: losses.rate,
    target: options.number("fundTarget"),
  };
  const rates = [flatRate, revenue.total.rate];
  const paths = rates.map((rate) => projectFund(outlook, rate));
  const [flat, byRisk] = paths;
  const assumed = `The fund opens at ${moneyText(outlook.openingFund, inputs.moneyUnit)} (${rateText(flat.ratios[0])} of deposits) and earns ${rateText(outlook.fundReturn)} a year. Deposits grow ${rateText(outlook.depositGrowth)} a year. ${losses.text}`;
  const highlight: ResultTable = {
    title: "Years until the fund reaches its target",
    columns: [
      { header: "premiums", values: ["flat", "by risk"], format: "text" },
      rateColumn("rate", rates),
      {
        header: "years",
        values: paths.map((path) => path.yearsToTarget ?? `over ${FUND_YEARS}`),
        format: "integer",
      },
    ],
    footnotes: [
      `The target is ${rateText(outlook.target)} of deposits. ${assumed}`,
      ...(paths.some((path) => path.yearsToTarget === 0 && path.ratios[FUND_YEARS] < outlook.target)
        ? ["The fund opens at or above its target, but does not stay there."]
        : []),
      leftOutText(members.leftOut, inputs),
    ],
  };

  const lastYear = Math.max(
    FEWEST_YEARS,
    ...paths.map((path) => path.yearsToTarget ?? HOPELESS_YEARS),
  );
  const years = Array.from({ length: lastYear + 1 }, (_, year) => year);
  const deposits = years.map((year) => outlook.deposits * (1 + outlook.depositGrowth) ** year);
  const [flatRatios, ratios] = [flat, byRisk].map((path) => path.ratios.slice(0, years.length));
  const funds = (shares: readonly number[]): number[] =>
    shares.map((share, year) => share * deposits[year]);
  const byYear: ResultTable = {
    title: "The fund at each year's end",
    columns: [
      { header: "year", values: years, format: "text" },
      { header: moneyHeader("deposits", inputs), values: deposits, format: "money" },
      { header: moneyHeader("flat fund", inputs), values: funds(flatRatios), format: "money" },
      rateColumn("flat ratio", flatRatios),
      { header: moneyHeader("by-risk fund", inputs), values: funds(ratios), format: "money" },
      rateColumn("by-risk ratio", ratios),
    ],
    footnotes: [
      "Premiums and losses fall at each year's end, on the deposits it opened with. Every bank keeps its group and its share of deposits.",
    ],
  };
  const chart: Chart = {
    kind: "xy",
    title: "The fund against its target",
    x: { title: "Years from now", format: "integer" },
    y: { title: "Fund over deposits", format: "percent" },
    series: [
      { name: "By risk", mark: "line", x: years, y: ratios },
      // Points, so that the other still shows where the two raise the same.
      { name: `Flat ${rateText(flatRate)}`, mark: "points", x: years, y: flatRatios },
      { name: "Target", mark: "line", x: years, y: years.map(() => outlook.target) },
    ],
  };
  return {
    sheet: {
      name: "Fund outlook",
      title: "The fund under flat and risk-based rates",
      tables: [highlight, byYear],
      charts: [chart],
    },
    highlight,
  };
}

/** Yearly losses as a share of deposits, and the sentence that says where they come from. */
function lossesOf(
  { insured }: Members,
  deposits: number,
  options: Options,
): { rate: number; text: string } {
  const stated = (rate: number): string => `Losses are ${rateText(rate)} of deposits a year`;
  if (options.has("lossGivenDefault")) {
    if (options.has("expectedLoss"))
      throw new InputError(
        "Give expectedLoss or lossGivenDefault, not both: each sets the fund's losses",
      );
    const severity = options.number("lossGivenDefault");
    const rate =
      (severity *
        sum(Float64Array.from(insured.pd).map((pd, bank) => pd * insured.deposits[bank]))) /
      deposits;
    return {
      rate,
      text: `${stated(rate)}: each bank's PD, taken as yearly, times ${rateText(severity)} of its deposits.`,
    };
  }
  if (!options.has("expectedLoss"))
    return { rate: 0, text: "No losses were given, so the fund pays nothing out." };
  const rate = options.number("expectedLoss");
  return { rate, text: `${stated(rate)}.` };
}
