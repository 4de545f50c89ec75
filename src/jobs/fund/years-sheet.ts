import { median, sorted, sum } from "../../math/summary";
import {
  chancesByYear,
  type Estimate,
  flatRatesFor,
  quantileEstimate,
  type YearChances,
} from "../../models/fund/path-figures";
import { simulateYears, type YearEnd } from "../../models/fund/simulate-years";
import { isAtTarget } from "../../models/insurance/fund";
import { counted, grouped } from "../../table/wording";
import type { Progress } from "../frame/job";
import type { Chart, ResultSheet, ResultTable, SheetTable } from "../frame/result";
import { type ColumnSpec, compact, moneyHeader, tableOf } from "../frame/tables";
import { moneyText, RATE_FORMAT, rateText } from "../shared/insured/rates";
import type { Banks } from "./banks";
import type { FundOptions } from "./declaration";
import { aboutMoney, chanceText, confidenceText } from "./wording";

/** The lines of the fan, darkest in the middle. */
const FAN = [
  { name: "best 5%", share: 0.95, color: "#9ECAE1" },
  { name: "best 25%", share: 0.75, color: "#4292C6" },
  { name: "median", share: 0.5, color: "#08306B" },
  { name: "worst 25%", share: 0.25, color: "#4292C6" },
  { name: "worst 5%", share: 0.05, color: "#9ECAE1" },
  { name: "worst 1%", share: 0.01, color: "#D55E00" },
];
const TARGET_COLOR = "#009E73";

export interface YearsSheet {
  readonly sheet: ResultSheet;
  readonly highlight: ResultTable;
  /** The outlook in a sentence. */
  readonly finding: string;
}

export function yearsSheet(banks: Banks, options: FundOptions, progress: Progress): YearsSheet {
  const { inputs, portfolio, totalDeposits } = banks;
  const { openingFund = 0, fundTarget, targetYear = options.years, targetChance } = options;
  const years = Math.max(options.years, targetYear);
  const ends = simulateYears(portfolio, { ...options, openingFund, years }, progress);
  const opensAtTarget = isAtTarget(openingFund, fundTarget * totalDeposits);
  const chances = chancesByYear(ends, opensAtTarget);
  const rates = flatRatesFor(ends.slice(0, targetYear), targetChance);

  const then = chances[targetYear - 1];
  const premiums = sum(portfolio.premium);
  const goal = opensAtTarget ? "isAtTarget" : "hasReached";
  const within = counted(targetYear, "year");
  const finding = `With today's premiums coming in, the chance of running out within ${within} is ${simulatedText(then.hasRunOut, options)}, and that of ${opensAtTarget ? "still being at the target then" : "reaching the target"} is ${simulatedText(then[goal], options)}.`;
  const rateRows = compact([
    !opensAtTarget && { aim: `reach it by year ${targetYear}`, ...rates.hasReached },
    { aim: `be at it in year ${targetYear}`, ...rates.isAtTarget },
  ]);
  const rateTable = tableOf(
    {
      key: "flat-rate-for-the-target",
      title: `The flat rate that meets the target with a chance of ${confidenceText(targetChance)}`,
      footnotes: [`Premiums today are ${rateText(premiums / totalDeposits)} of deposits.`],
    },
    rateRows,
    [
      ["to", "text", ({ aim }) => aim],
      [
        "flat rate",
        "probability",
        ({ value }) => (Number.isFinite(value) ? value : "no rate will do"),
        RATE_FORMAT,
      ],
      ["error (bp)", "decimal", ({ error }) => error * 10_000],
    ],
  );

  const fan = fanOf(ends, openingFund, fundTarget * totalDeposits);
  const assumed = [
    `The fund opens at ${moneyText(openingFund, inputs.moneyUnit)} and earns ${rateText(options.fundReturn)} a year, which it also pays while below zero. Premiums of ${aboutMoney(premiums, inputs)} a year come in at each year's end, and grow with deposits at ${rateText(options.depositGrowth)}. The target is ${rateText(fundTarget)} of the deposits that are left.`,
    `A bank that fails leaves, with its deposits and its premium. The others keep today's PDs, and none weakens but through bad years, so later losses may be understated. One year's fortune has a correlation of ${rateText(options.persistence)} with the next.`,
    `From ${grouped(options.paths)} simulated paths, with the seed ${options.seed}. An error is one standard error of the simulation, not of the assumptions.`,
  ];
  return {
    sheet: {
      name: "Fund years ahead",
      title: "The fund in the years ahead",
      lines: [finding],
      tables: [
        rateTable,
        yearlyChancesTable(chances),
        { ...fanTable(fan, banks), footnotes: assumed },
      ],
      charts: [fanChart(fan, banks)],
    },
    highlight: { ...rateTable, footnotes: [...rateTable.footnotes, finding] },
    finding,
  };
}

/** A simulation cannot tell a rare event from an impossible one. */
function simulatedText({ value, error }: Estimate, { paths }: FundOptions): string {
  const rare = 3 / paths;
  if (error === 0 || (value >= rare && value <= 1 - rare)) return chanceText(value);
  return value < rare ? `under ${rateText(rare)}` : `over ${rateText(Math.min(0.999, 1 - rare))}`;
}

function yearlyChancesTable(chances: readonly YearChances[]): SheetTable {
  const withError = (
    header: string,
    errorHeader: string,
    figure: keyof YearChances,
  ): ColumnSpec<YearChances>[] => [
    [header, "percent", (year) => year[figure].value],
    [errorHeader, "percent", (year) => year[figure].error],
  ];
  return tableOf({ key: "chances-by-year", title: "The chances by each year's end" }, chances, [
    ["year", "text", (_, row) => row + 1],
    ...withError("has run out", "error: run out", "hasRunOut"),
    ...withError("has reached target", "error: reached target", "hasReached"),
    ...withError("is at target", "error: at target", "isAtTarget"),
  ]);
}

/** From today on: each line of the fan, and the median of the target. */
type Fan = readonly { readonly lines: readonly Estimate[]; readonly target: number }[];

function fanOf(ends: readonly YearEnd[], openingFund: number, target: number): Fan {
  const later = ends.map((end) => {
    const funds = sorted(end.fund);
    return {
      lines: FAN.map(({ share }) => quantileEstimate(funds, share)),
      target: median(end.target),
    };
  });
  return [{ lines: FAN.map(() => ({ value: openingFund, error: 0 })), target }, ...later];
}

function fanTable(fan: Fan, { inputs }: Banks): SheetTable {
  const title = moneyHeader("The fund at each year's end", inputs);
  return tableOf({ key: "fund-by-year", title }, fan, [
    ["year", "text", (_, year) => year],
    ...FAN.map(({ name }, at): ColumnSpec<Fan[number]> => [
      name,
      "money",
      ({ lines }) => lines[at].value,
    ]),
    ["largest error", "money", ({ lines }) => Math.max(...lines.map(({ error }) => error))],
  ]);
}

function fanChart(fan: Fan, { inputs }: Banks): Chart {
  const x = fan.map((_, year) => year);
  const line = { mark: "line", x } as const;
  return {
    kind: "xy",
    title: "The fund in good years and bad",
    x: { title: "Years from now", format: "integer" },
    y: { title: moneyHeader("Fund", inputs), format: "money" },
    series: [
      ...FAN.map(({ name, color }, at) => ({
        ...line,
        name,
        color,
        y: fan.map(({ lines }) => lines[at].value),
      })),
      { ...line, name: "target", color: TARGET_COLOR, y: fan.map(({ target }) => target) },
    ],
  };
}
