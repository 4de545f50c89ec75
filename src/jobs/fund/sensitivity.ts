import { extent } from "../../math/summary";
import { pick } from "../../math/vectors";
import { tailOf } from "../../models/fund/tail-risk";
import { logOdds, pdOfLogOdds } from "../../models/log-odds";
import type { Progress } from "../frame/job";
import type { Format, ResultSheet, SheetTable } from "../frame/result";
import { type ColumnSpec, moneyHeader, tableOf } from "../frame/tables";
import { RATE_FORMAT, rateText } from "../shared/insured/rates";
import type { Banks } from "./banks";
import { type OneYear, piecesOf } from "./one-year";
import { aboutMoney, confidenceText } from "./wording";

const CORRELATIONS = [0.1, 0.25, 0.5];
const PD_LEVELS = [
  { name: "halved", odds: 0.5 },
  { name: "as given", odds: 1 },
  { name: "doubled", odds: 2 },
];
const LOSS_MULTIPLES = [0.5, 1, 1.5];

/** The fund needed under other assumptions. It is in proportion to the loss rate, so that takes no work. */
export function sensitivitySheet(
  banks: Banks,
  { chosen }: OneYear,
  progress: Progress,
): ResultSheet {
  const { inputs, portfolio, totalDeposits } = banks;
  const correlations = [...new Set([...CORRELATIONS, portfolio.correlation])].sort((a, b) => a - b);
  const run = piecesOf(correlations.length * PD_LEVELS.length - 1, progress);
  const rows = correlations.flatMap((correlation) =>
    PD_LEVELS.map(({ name, odds }) => {
      const isChosen = odds === 1 && correlation === portfolio.correlation;
      const pd =
        odds === 1
          ? portfolio.pd
          : portfolio.pd.map((own) => pdOfLogOdds(logOdds(own) + Math.log(odds)));
      const tail = isChosen
        ? chosen
        : run(tailOf({ ...portfolio, pd, correlation }, chosen.confidence));
      return { correlation, name, isChosen, needed: tail.valueAtRisk };
    }),
  );

  const rates = extent(pick(banks.lossRate, banks.counted));
  // No bank can cost more than its exposure.
  const multiples = [...new Set(LOSS_MULTIPLES.map((one) => Math.min(one, 1 / rates.max)))];
  const headerOf = (multiple: number): string =>
    rates.min === rates.max && rates.max > 0
      ? `loss rate ${rateText(multiple * rates.max)}`
      : `loss rates × ${Number(multiple.toPrecision(3))}`;
  const ruledRows = correlations.slice(1).map((_, at) => (at + 1) * PD_LEVELS.length);
  const grid = (
    key: string,
    title: string,
    format: Format,
    per: number,
    numberFormat?: string,
  ): SheetTable =>
    tableOf({ key, title, ruledRows }, rows, [
      ["correlation", "text", ({ correlation }) => rateText(correlation)],
      ["odds of failing", "text", ({ name, isChosen }) => (isChosen ? `${name} (chosen)` : name)],
      ...multiples.map((multiple): ColumnSpec<(typeof rows)[number]> => [
        headerOf(multiple),
        format,
        ({ needed }) => (multiple * needed) / per,
        numberFormat,
      ]),
    ]);
  const { min, max } = extent(rows.flatMap(({ needed }) => multiples.map((one) => one * needed)));
  return {
    name: "Fund sensitivity",
    title: `The fund needed at ${confidenceText(chosen.confidence)} confidence, under other assumptions`,
    lines: [
      `The answer of ${aboutMoney(chosen.valueAtRisk, inputs)} becomes anything from ${aboutMoney(min, inputs)} to ${aboutMoney(max, inputs)}. Doubling the odds of failing about doubles a small PD.`,
    ],
    tables: [
      grid("sensitivity", moneyHeader("In money", inputs), "money", 1),
      grid(
        "sensitivity-over-deposits",
        "As a share of deposits",
        "probability",
        totalDeposits,
        RATE_FORMAT,
      ),
    ],
  };
}
