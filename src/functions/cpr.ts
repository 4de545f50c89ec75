import { fitCashFlows, lagsWithinBanks } from "../models/cashflow/autoregression";
import {
  type Balance,
  cashFlowOf,
  discountRate,
  netWorth,
  netWorthVol,
} from "../models/cashflow/net-worth";
import { InputError, NoSolutionError } from "../models/errors";
import * as rules from "../models/rules";
import { periodsPerYearRule } from "../models/series/returns";
import { lineOf, readChoice } from "./edge/arguments";
import { bankReader } from "./edge/bank-names";
import { Broadcast, type Parameter } from "./edge/broadcast";
import {
  type Argument,
  errorCell,
  isBlank,
  isLeftOut,
  readNumber,
  type ResultCell,
  unwrapped,
} from "./edge/cells";
import { rowWise } from "./edge/row-wise";
import { readAt, refuseSpareZeros } from "./edge/series";
import { spill } from "./edge/spill";

const INCOME: Parameter = { name: "income", rule: rules.anyNumber };
/** Accounts that show costs as negative would otherwise add them to income. */
const EXPENSE: Parameter = { name: "expense", rule: rules.nonNegative };
const ACCOUNTS = [
  INCOME,
  EXPENSE,
  { name: "assets", rule: rules.positive },
  { name: "deposits", rule: rules.positive },
];
const DISCOUNTING: readonly Parameter[] = [
  { name: "rho", rule: rules.anyNumber },
  { name: "rate", rule: discountRate },
  { name: "periodsPerYear", rule: periodsPerYearRule },
];
/** The label of the one bank when none are named. */
const ONLY_BANK = "all";

function orOneBank(banks: Argument): Argument {
  return isLeftOut(banks) ? [[ONLY_BANK]] : banks;
}

function isEmpty(cell: unknown): boolean {
  return cell === 0 || isBlank(cell);
}

/** Lines of one length, in which a single cell stands for a constant. */
function alignedLines(named: Readonly<Record<string, Argument>>): (readonly unknown[])[] {
  const lines = Object.entries(named).map(([name, argument]) => ({
    name,
    cells: lineOf(name, argument),
  }));
  const longest = lines.reduce((a, b) => (b.cells.length > a.cells.length ? b : a));
  return lines.map(({ name, cells }) => {
    if (cells.length === longest.cells.length) return cells;
    if (cells.length === 1) return longest.cells.map(() => cells[0]);
    throw new InputError(
      `${name} has ${cells.length} cells but ${longest.name} has ${longest.cells.length}; select ranges of one length`,
    );
  });
}

/** Gives the bank of each row. */
function banksIn(labels: readonly unknown[]): (row: number) => string {
  const readBank = bankReader();
  return (row) => {
    const name = `banks (cell ${row + 1} of its range)`;
    if (isBlank(labels[row])) throw new InputError(rules.blankFault(name));
    return readBank(name, labels[row]);
  };
}

/**
 * A bank's cash flow per unit of deposits, from its income statement: the first step of the route
 * for unlisted banks (Cooperstein, Pennacchi and Redburn).
 * @customfunction CPR_CASHFLOW CPR.CASHFLOW
 * @param income Income for each period alone, net of loan losses, oldest first. Not year to date. A blank cell may count as 0.
 * @param expense Interest and other expense for each period alone, as a positive amount. A blank cell may count as 0.
 * @param assets Book assets on each date.
 * @param deposits Deposits on each date.
 * @param [banks] The bank of each row, if there are several.
 * @remarks (income/assets) × (first assets/first deposits) − expense/deposits. Each bank's first row is its base.
 * @example =CPR.CASHFLOW(9, 6, 100, 80) gives 0.0375
 */
export function cprCashFlow(
  income: unknown[][],
  expense: unknown[][],
  assets: unknown[][],
  deposits: unknown[][],
  banks?: unknown[][],
): unknown[][] {
  return spill(() => {
    const amounts = { income, expense, assets, deposits };
    const [incomes, expenses, allAssets, allDeposits, labels] = alignedLines({
      ...amounts,
      banks: orOneBank(banks),
    });
    const shape = new Broadcast(ACCOUNTS, Object.values(amounts));
    const across = shape.columnCount > 1;
    const balanceAt = (row: number, prefix = ""): Balance => ({
      assets: readNumber(`${prefix}assets`, allAssets[row], rules.positive),
      deposits: readNumber(`${prefix}deposits`, allDeposits[row], rules.positive),
    });
    const bankAt = banksIn(labels);
    const firstRows = new Map<string, number>();
    const cells = labels.map((_, row): ResultCell => {
      if (across ? shape.isBlank(0, row) : shape.isBlank(row, 0)) return "";
      try {
        const bank = bankAt(row);
        const first = firstRows.get(bank) ?? row;
        firstRows.set(bank, first);
        const accounts = {
          income: readNumber("income", incomes[row], INCOME.rule),
          expense: readNumber("expense", expenses[row], EXPENSE.rule),
          ...balanceAt(row),
        };
        return cashFlowOf(accounts, balanceAt(first, "In the bank's first row, "));
      } catch (error) {
        return errorCell(error);
      }
    });
    return across ? [cells] : cells.map((cell) => [cell]);
  });
}

/**
 * Fits how cash flow follows its own last value, with one rho for all banks and a theta for each.
 * Gives a table of bank, theta, rho, residualSd and observations.
 * @customfunction CPR_FIT CPR.FIT
 * @param cashFlows Cash flow per unit of deposits, each bank's oldest first. Put ="" in a period that is missing: a blank cell may count as 0.
 * @param [banks] The bank of each row, if there are several.
 * @param [weighted=FALSE] TRUE to give less weight to banks with noisy cash flows. FALSE if left out.
 * @remarks Fixed effects. No lag crosses from one bank to another, or over a missing period. With few periods
 * a bank, rho comes out too low, by about (1 + rho)/(periods − 1). A row that is blank in both
 * ranges is skipped. Without a range of banks, cash flows that end in two zeros are refused as likely blanks.
 * @example =INDEX(CPR.FIT({0.004;0.005;0.0052;0.0047;0.0041;0.0039}), 2, 3) gives 0.315789
 */
export function cprFit(
  cashFlows: unknown[][],
  banks?: unknown[][],
  weighted?: unknown[][],
): unknown[][] {
  return spill(() => {
    const [flows, labels] = alignedLines({ cashFlows, banks: orOneBank(banks) });
    if (lineOf("banks", banks).length === 1) refuseSpareZeros("cashFlows", flows, "banks");
    const values = new Float64Array(flows.length).fill(NaN);
    const bankAt = banksIn(labels);
    const names: string[] = [];
    const shown = new Map<string, ResultCell>();
    labels.forEach((label, row) => {
      // A blank row is a gap in the bank above it.
      if (isEmpty(flows[row]) && isEmpty(label)) {
        names.push(names[row - 1] ?? "");
        return;
      }
      names.push(bankAt(row));
      const code = unwrapped(label);
      if (!shown.has(names[row]))
        shown.set(names[row], typeof code === "number" ? code : names[row]);
      if (!isBlank(flows[row])) values[row] = readAt("cashFlows", flows, row, rules.anyNumber);
    });
    const isWeighted = ["TRUE", "1"].includes(
      readChoice("weighted", weighted, ["TRUE", "FALSE", "1", "0"], "FALSE"),
    );
    const fit = fitCashFlows(values, lagsWithinBanks(values, names), names, isWeighted);
    const unfitted = errorCell(new NoSolutionError("This bank has no two cash flows in a row"));
    return [
      ["bank", "theta", "rho", "residualSd", "observations"],
      ...Array.from(shown, ([name, label]) => {
        const own = fit.banks.get(name);
        return [
          label,
          own?.theta ?? unfitted,
          fit.rho,
          own?.residualSd ?? unfitted,
          own?.observations ?? 0,
        ];
      }),
    ];
  });
}

/**
 * Net worth of an unlisted bank: the present value of its expected cash flows, in their unit.
 * Multiply by deposits for money.
 * @customfunction CPR_NETWORTH CPR.NETWORTH
 * @param cashFlow The latest cash flow per unit of deposits. A blank cell may count as 0.
 * @param theta The bank's constant, from CPR.FIT. A blank cell may count as 0.
 * @param rho The share of a cash flow that carries into the next, from CPR.FIT. A blank cell may count as 0.
 * @param rate Annual effective discount rate, above zero.
 * @param periodsPerYear Cash flows in a year: 12 for monthly, 4 for quarterly, 1 for yearly.
 * @remarks It may be negative. It is close to a perpetuity, so halving the rate about doubles it.
 * @example =CPR.NETWORTH(0.004, 0.002, 0.5, 0.05, 4) gives 0.325939
 */
export function cprNetWorth(
  cashFlow: unknown[][],
  theta: unknown[][],
  rho: unknown[][],
  rate: unknown[][],
  periodsPerYear: unknown[][],
): Promise<unknown[][]> {
  const parameters = [
    { name: "cashFlow", rule: rules.anyNumber },
    { name: "theta", rule: rules.anyNumber },
    ...DISCOUNTING,
  ];
  return rowWise(parameters, [cashFlow, theta, rho, rate, periodsPerYear], (x) =>
    netWorth(x[0], x[1], { rho: x[2], rate: x[3], periodsPerYear: x[4] }),
  );
}

/**
 * Annual volatility of an unlisted bank's net worth, in the unit of its cash flow. Multiply by
 * deposits over assets for an asset volatility.
 * @customfunction CPR_VOL CPR.VOL
 * @param residualSd Standard deviation of one period's surprise in cash flow, from CPR.FIT.
 * @param rho The share of a cash flow that carries into the next, from CPR.FIT. A blank cell may count as 0.
 * @param rate Annual effective discount rate, above zero.
 * @param periodsPerYear Cash flows in a year: 12 for monthly, 4 for quarterly, 1 for yearly.
 * @remarks Accounts are smoothed, so this usually understates a bank's risk.
 * @example =CPR.VOL(0.001, 0.5, 0.05, 4) gives 0.00195209
 */
export function cprVol(
  residualSd: unknown[][],
  rho: unknown[][],
  rate: unknown[][],
  periodsPerYear: unknown[][],
): Promise<unknown[][]> {
  const parameters = [{ name: "residualSd", rule: rules.positive }, ...DISCOUNTING];
  return rowWise(parameters, [residualSd, rho, rate, periodsPerYear], (x) =>
    netWorthVol(x[0], { rho: x[1], rate: x[2], periodsPerYear: x[3] }),
  );
}
