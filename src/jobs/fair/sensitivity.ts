import { sum } from "../../math/summary";
import { JUMP_SIZE_METHODS, jumpVolOf } from "../../models/insurance/asnawi-inputs";
import { asnawiPremium, type Guarantee, type Jumps } from "../../models/insurance/jump-put";
import { counted } from "../../table/wording";
import type { Progress } from "../frame/job";
import type { Chart, ResultColumn, ResultSheet, ResultTable, SheetTable } from "../frame/result";
import { compact } from "../frame/tables";
import { rateText } from "../shared/insured/rates";
import { type JumpCase, type Prices, yearlyBp } from "./prices";
import { bpChart, bpColumn, type Charges, sampleOf } from "./summary-sheet";

// The rows and columns of Asnawi's tables 1 and 2.
const RATES = [0.1, 0.08, 0.05, 0.02];
const VARIANCES = [1.5, 2, 3];
const JUMP_COUNTS = [0, 1, 2];
const COINSURANCES = [0, 0.05, 0.1, 0.15, 0.2];
/** More than any country has. The tables take some 600 option prices a bank. */
const MAX_BANKS = 10_000;
const NO_JUMPS: Jumps = { jumpRate: 0, jumpLoss: 0, jumpVol: 0 };

/** A bank's premium with one column's assumptions. The guarantee has the row's rate. */
type Price = (guarantee: Guarantee, bank: JumpCase) => number;

type Heading = Required<Pick<SheetTable, "key" | "title">>;

/** A table for each way to size the jumps. */
const BY_JUMP_SIZE = {
  cv: { key: "jumps-sized-by-standard-deviation", title: "Jumps sized by standard deviation" },
  range: { key: "jumps-sized-by-half-the-range", title: "Jumps sized by half the range" },
  given: { key: "jumps-of-the-given-size", title: "Jumps of the given size" },
};
const BOTH_SIZES = { key: "mean-of-both-jump-sizes", title: "Mean of both jump sizes" };
const WITH_JUMPS = { key: "co-insurance-with-jumps", title: "Co-insurance with jumps" };
const WITHOUT_JUMPS = { key: "co-insurance-alone", title: "Co-insurance alone" };

/** Asnawi's tables: the banks' average premium as the rate, the jumps and the co-insurance change. */
export function sensitivitySheet(
  { jumpSizes, jumpCases }: Prices,
  charges: Charges,
  isSizeEstimated: boolean,
  maxJumps: number | undefined,
  progress: Progress,
): ResultSheet | undefined {
  const sizings = isSizeEstimated ? JUMP_SIZE_METHODS : (["given"] as const);
  const sizeOf = ({ bank, jumps }: JumpCase, sizing: keyof typeof BY_JUMP_SIZE): number =>
    sizing === "given" ? jumps.jumpLoss : jumpSizes[sizing][bank];
  const caseOf = new Array<JumpCase | undefined>(charges.histories.bankCount).fill(undefined);
  const usable = jumpCases.filter((bank) => sizings.every((sizing) => sizeOf(bank, sizing) < 1));
  const depositsOf = ({ bank }: JumpCase): number => charges.deposits[bank] || 0;
  for (const bank of usable.sort((a, b) => depositsOf(b) - depositsOf(a)).slice(0, MAX_BANKS))
    caseOf[bank.bank] = bank;
  const { banks, weights, leftOut } = sampleOf(charges, (bank) => caseOf[bank] !== undefined);
  const cases = banks.flatMap((bank) => caseOf[bank] ?? []);
  if (cases.length === 0) return undefined;

  const totalWeight = sum(weights);
  const average = (figure: (bank: JumpCase) => number): number =>
    cases.reduce((total, bank, index) => total + figure(bank) * weights[index], 0) / totalWeight;
  const columnCount =
    sizings.length * VARIANCES.length * JUMP_COUNTS.length + 2 * COINSURANCES.length;
  let columnsDone = 0;
  const column = (header: string, price: Price): ResultColumn => {
    progress(columnsDone++ / columnCount);
    const atRate = (rate: number): number =>
      average((bank) => {
        const { assets, assetVol, deposits, horizon } = bank.guarantee;
        return yearlyBp(price({ assets, assetVol, deposits, rate, horizon }, bank), horizon);
      });
    return bpColumn(header, RATES.map(atRate));
  };
  const table = (heading: Heading, columns: readonly ResultColumn[]): SheetTable => ({
    ...heading,
    columns: [{ header: "rate", values: RATES, format: "percent" }, ...columns],
  });

  const jumpTables = sizings.map((sizing) => {
    const columns = VARIANCES.flatMap((variance) =>
      JUMP_COUNTS.map((count) =>
        column(`${variance}×, n ${count > 0 ? "≤" : "="} ${count}`, (guarantee, bank) => {
          const jumps = {
            jumpRate: bank.jumps.jumpRate,
            jumpLoss: sizeOf(bank, sizing),
            jumpVol: jumpVolOf(bank.baseVol, variance),
          };
          return asnawiPremium(guarantee, jumps, bank.coinsurance, count);
        }),
      ),
    );
    const size = average((bank) => sizeOf(bank, sizing));
    const footnotes = [`The jump size averages ${rateText(size)} of assets.`];
    return { ...table(BY_JUMP_SIZE[sizing], columns), footnotes };
  });
  const byCoinsurance = (jumps?: Jumps): ResultColumn[] =>
    COINSURANCES.map((share) =>
      column(rateText(share), (guarantee, bank) =>
        asnawiPremium(guarantee, jumps ?? bank.jumps, share, maxJumps),
      ),
    );
  const withJumps = table(WITH_JUMPS, byCoinsurance());
  const withoutJumps = table(WITHOUT_JUMPS, byCoinsurance(NO_JUMPS));
  const count = counted(cases.length, "bank");
  const coverage = compact([
    charges.hasDeposits
      ? `Basis points a year at each risk-free rate, with assets and their volatility held fixed: the average of ${count}, weighted by deposits.`
      : `Basis points a year at each risk-free rate, with assets and their volatility held fixed: the average of ${count}, with every bank counted alike, as no deposits were given.`,
    usable.length > MAX_BANKS &&
      `These tables hold only the ${counted(MAX_BANKS, "bank")} with most deposits.`,
    leftOut,
  ]);

  return {
    name: "Fair sensitivity",
    title: "Asnawi's premium under other assumptions",
    lines: [
      coverage.join(" "),
      '"2×, n ≤ 1" is a jump variance of twice the usual variance, with the sum cut at one jump. A cut sum drops the probability of more jumps, so the premium rises with n partly because more probability is counted. The jump size lowers assets whether or not a jump comes.',
    ],
    tables: compact([
      ...jumpTables,
      withJumps,
      withoutJumps,
      isSizeEstimated && table(BOTH_SIZES, meanColumns(jumpTables)),
    ]),
    charts: [
      chartOf(
        "Premium by jump variance and number of jumps",
        BY_JUMP_SIZE[sizings[0]].title,
        jumpTables[0],
      ),
      chartOf("Premium by co-insurance, with jumps", "Co-insurance", withJumps),
    ],
  };
}

/** Asnawi's table 2 is the mean of his tables 2(a) and 2(b). */
function meanColumns([first, second]: readonly ResultTable[]): ResultColumn[] {
  return first.columns.slice(1).map(({ header, values }, at) => {
    const others = second.columns[at + 1].values;
    return bpColumn(
      header,
      Array.from(values, (bp, row) => (Number(bp) + Number(others[row])) / 2),
    );
  });
}

/** A series for each of the table's rates. */
function chartOf(title: string, xTitle: string, table: ResultTable): Chart {
  const [, ...columns] = table.columns;
  const headers = columns.map(({ header }) => header);
  const series = RATES.map((rate, row) => ({
    name: `Rate ${rateText(rate)}`,
    y: columns.map(({ values }) => Number(values[row])),
  }));
  return bpChart(title, xTitle, headers, series);
}
