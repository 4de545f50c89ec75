import { type BankProcess, fitCashFlows, lagsWithinBanks } from "../models/cashflow/autoregression";
import {
  cashFlowsPerDeposit,
  discountRate,
  netWorth,
  netWorthVol,
} from "../models/cashflow/net-worth";
import { NoSolutionError } from "../models/errors";
import * as rules from "../models/rules";
import { periodsPerYearRule } from "../models/series/returns";
import { custom, onRanges, rowWise } from "./declare/declaration";
import { banksOf, checkSameLength, numbersOf } from "./declare/library-input";
import { firstList, flag, number, series, seriesOrConstant } from "./declare/kinds";
import { Kind } from "./declare/parameter";
import { ACCOUNT_RULES, ONLY_BANK, readAccounts, readCashFlows } from "./edge/cash-flow-ranges";
import { errorCell } from "./edge/cells";
import { spill } from "./edge/spill";

const DISCOUNTING = {
  rho: number(rules.anyNumber).help(`The share of a cash flow that carries into the next, from
    CPR.FIT. A blank cell may count as 0.`),
  rate: number(discountRate).help("Annual effective discount rate, above zero."),
  periodsPerYear: number(periodsPerYearRule).help(`Cash flows in a year: 12 for monthly, 4 for
    quarterly, 1 for yearly.`),
};

const banks = new Kind<ArrayLike<string | number> | undefined, (string | number)[]>({
  isOptional: true,
  fromCells: (_, args) => args.once(readCashFlows).banks,
  fromLibrary: (name, args) => {
    const [firstName, rows] = firstList(args);
    const given = args.get(name);
    const names = given === undefined ? rows.map(() => ONLY_BANK) : banksOf(name, given);
    checkSameLength({ [firstName]: rows, [name]: names });
    return names;
  },
}).help("The bank of each row, if there are several.");

/** In the library a missing period is null. */
const withGaps = new Kind<ArrayLike<number | null>, Float64Array>({
  fromCells: (_, args) => args.once(readCashFlows).cashFlows,
  fromLibrary: (name, args) => numbersOf(name, args.get(name), rules.anyNumber, true),
});

export interface LibraryFit {
  readonly rho: number;
  /** Those that have two cash flows in a row. */
  readonly banks: readonly ({ readonly bank: string } & BankProcess)[];
}

export const cpr = {
  cashFlow: custom({
    help: `A bank's cash flow per unit of deposits, from its income statement: the first step of the
      route for unlisted banks (Cooperstein, Pennacchi and Redburn).`,
    remarks: `(income/assets) × (first assets/first deposits) − expense/deposits. Each bank's first
      row is its base.`,
    examples: ["=CPR.CASHFLOW(9, 6, 100, 80) gives 0.0375"],
    parameters: {
      income: series(ACCOUNT_RULES.income).help(`Income for each period alone, net of loan losses,
        oldest first. Not year to date. A blank cell may count as 0.`),
      expense: seriesOrConstant(ACCOUNT_RULES.expense).help(`Interest and other expense for each
        period alone, as a positive amount. A blank cell may count as 0.`),
      assets: seriesOrConstant(ACCOUNT_RULES.assets).help("Book assets on each date."),
      deposits: seriesOrConstant(ACCOUNT_RULES.deposits).help("Deposits on each date."),
      banks,
    },
    call: ({ income, expense, assets, deposits, banks }) =>
      cashFlowsPerDeposit({ income, expense, assets, deposits }, rowsByBank(banks)),
    inCells: ({ ranges, call }) =>
      spill(() => {
        const { values, otherCells, across } = readAccounts(ranges);
        const cashFlows = call(values);
        const cells = otherCells.map((cell, row) => cell ?? cashFlows[row]);
        return across ? [cells] : cells.map((cell) => [cell]);
      }),
    toLibrary: (cashFlows) => [...cashFlows],
  }),

  fit: onRanges({
    help: `Fits how cash flow follows its own last value, with one rho for all banks and a theta for
      each. Gives a table of bank, theta, rho, residualSd and observations.`,
    remarks: `Fixed effects. No lag crosses from one bank to another, or over a missing period. With
      few periods a bank, rho comes out too low, by about (1 + rho)/(periods − 1). A row that is
      blank in both ranges is skipped. Without a range of banks, cash flows that end in two zeros
      are refused as likely blanks.`,
    examples: ["=INDEX(CPR.FIT({0.004;0.005;0.0052;0.0047;0.0041;0.0039}), 2, 3) gives 0.315789"],
    parameters: {
      cashFlows: withGaps.help(`Cash flow per unit of deposits, each bank's oldest first. Put ="" in
        a period that is missing: a blank cell may count as 0.`),
      banks,
      weighted: flag.help(`TRUE to give less weight to banks with noisy cash flows. FALSE if left
        out.`),
    },
    call: ({ cashFlows, banks, weighted }) =>
      fitCashFlows(cashFlows, lagsWithinBanks(cashFlows, banks), banks, weighted),
    toCells: (fit, { banks }) => {
      const unfitted = errorCell(new NoSolutionError("This bank has no two cash flows in a row"));
      const named = [...new Set(banks)].filter((bank) => bank !== "");
      const rows = named.map((bank) => {
        const { theta, residualSd, observations } = fit.banks.get(bank) ?? {};
        return [bank, theta ?? unfitted, fit.rho, residualSd ?? unfitted, observations ?? 0];
      });
      return [["bank", "theta", "rho", "residualSd", "observations"], ...rows];
    },
    toLibrary: ({ rho, banks }): LibraryFit => ({
      rho,
      banks: Array.from(banks, ([bank, process]) => ({ bank: String(bank), ...process })),
    }),
  }),

  netWorth: rowWise({
    help: `Net worth of an unlisted bank: the present value of its expected cash flows, in their
      unit. Multiply by deposits for money.`,
    remarks: `It may be negative. It is close to a perpetuity, so halving the rate about doubles
      it.`,
    examples: ["=CPR.NETWORTH(0.004, 0.002, 0.5, 0.05, 4) gives 0.325939"],
    parameters: {
      cashFlow: number(rules.anyNumber).help(`The latest cash flow per unit of deposits. A blank
        cell may count as 0.`),
      theta: number(rules.anyNumber).help(`The bank's constant, from CPR.FIT. A blank cell may count
        as 0.`),
      ...DISCOUNTING,
    },
    call: ({ cashFlow, theta, rho, rate, periodsPerYear }) =>
      netWorth(cashFlow, theta, { rho, rate, periodsPerYear }),
  }),

  vol: rowWise({
    help: `Annual volatility of an unlisted bank's net worth, in the unit of its cash flow. Multiply
      by deposits over assets for an asset volatility.`,
    remarks: "Accounts are smoothed, so this usually understates a bank's risk.",
    examples: ["=CPR.VOL(0.001, 0.5, 0.05, 4) gives 0.00195209"],
    parameters: {
      residualSd: number(rules.positive).help(`Standard deviation of one period's surprise in cash
        flow, from CPR.FIT.`),
      ...DISCOUNTING,
    },
    call: ({ residualSd, rho, rate, periodsPerYear }) =>
      netWorthVol(residualSd, { rho, rate, periodsPerYear }),
  }),
};

function rowsByBank(names: readonly unknown[]): Iterable<number[]> {
  const rows = new Map<unknown, number[]>();
  for (const name of new Set(names)) rows.set(name, []);
  names.forEach((name, row) => rows.get(name)?.push(row));
  return rows.values();
}
