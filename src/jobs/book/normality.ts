import { sampleSd } from "../../math/summary";
import { annualVolatility } from "../../models/series/returns";
import { jarqueBera, type NormalityTest } from "../../models/statistics/normality";
import type { Note, ResultSheet } from "../frame/result";
import { compact, tableOf } from "../frame/tables";
import { banksWarning } from "../shared/notes";
import { qqChart } from "../shared/qq-chart";
import { MIN_RETURNS } from "./declaration";
import type { AssetHistory } from "./volatility";

const LEVEL = 0.05;
const MAX_PLOTS = 12;
/** With fewer returns, a volatility has a standard error of a fifth of itself or more. */
const FEW_RETURNS = 12;

interface BankNormality extends AssetHistory {
  readonly test: NormalityTest | undefined;
}

export function normalityOf(history: AssetHistory): BankNormality {
  const testable = history.returns.length >= MIN_RETURNS && sampleSd(history.returns) > 0;
  return { ...history, test: testable ? jarqueBera(history.returns) : undefined };
}

function verdictOf(test: NormalityTest | undefined): string {
  if (!test) return "not tested";
  return test.p < LEVEL ? "rejected" : "not rejected";
}

export function normalitySheet(banks: readonly BankNormality[], kind: string): ResultSheet {
  const table = tableOf({ key: "jarque-bera-test", title: "Jarque-Bera test" }, banks, [
    ["bank", "text", ({ bank }) => bank],
    ["frequency", "text", ({ frequency }) => frequency.name],
    ["normality at 5%", "text", ({ test }) => verdictOf(test)],
    ["returns", "integer", ({ returns }) => returns.length],
    [
      "assetVol",
      "percent",
      ({ test, returns, frequency }) => test && annualVolatility(returns, frequency.periodsPerYear),
    ],
    ["jarqueBera", "decimal", ({ test }) => test?.statistic],
    ["p", "pValue", ({ test }) => test?.p],
  ]);
  const tested = banks.filter(({ test }) => test);
  const furthestFirst = [...tested].sort((a, b) => (a.test?.p ?? 1) - (b.test?.p ?? 1));
  const plotted = tested.length > MAX_PLOTS ? furthestFirst.slice(0, MAX_PLOTS) : tested;
  return {
    name: "Book normality",
    title: "Are the returns on assets normal?",
    lines: compact([
      "The PD assumes that they are. The test covers each bank's whole history. Normal returns lie along the line of a Q-Q plot. With few returns the test seldom rejects, whatever their shape.",
      plotted.length < tested.length &&
        `The plots show the ${MAX_PLOTS} banks that are furthest from normal.`,
    ]),
    tables: [table],
    charts: plotted.map(({ bank, returns }) =>
      qqChart(`Q-Q plot: ${bank}`, returns, { title: `Return (${kind})`, format: "percent" }),
    ),
  };
}

export function normalityWarnings(banks: readonly BankNormality[]): Note[] {
  const where = (holds: (test: NormalityTest) => boolean): string[] =>
    banks.filter(({ test }) => test && holds(test)).map(({ bank }) => bank);
  return compact([
    banksWarning(
      where(({ p }) => p < LEVEL),
      (count, names) =>
        `Jarque-Bera rejects normal returns for ${count} (${names}), and the PD assumes them; look for a merger or a change in accounting.`,
    ),
    banksWarning(
      where(({ observations }) => observations < FEW_RETURNS),
      (count, names) =>
        `The volatility rests on fewer than ${FEW_RETURNS} returns for ${count} (${names}), so it is rough.`,
    ),
  ]);
}
