import { sum } from "../../math/summary";
import { jumpVolOf } from "../../models/insurance/asnawi-inputs";
import { asnawiPremium, type Guarantee, type Jumps } from "../../models/insurance/jump-put";
import { counted } from "../../table/wording";
import type { Progress } from "../frame/job";
import type { Chart, ResultColumn, ResultSheet, ResultTable, SheetTable } from "../frame/result";
import { compact } from "../frame/tables";
import { rateText } from "../shared/insured/rates";
import { type JumpCase, type Prices, yearlyBp } from "./prices";
import { bpColumn, type Charges, sampleOf } from "./summary-sheet";

// The rows and columns of Asnawi's tables 1 and 2.
const RATES = [0.1, 0.08, 0.05, 0.02];
const VARIANCES = [1.5, 2, 3];
const JUMP_COUNTS = [0, 1, 2];
const COINSURANCES = [0, 0.05, 0.1, 0.15, 0.2];
/** More than any country has. The tables take some 600 option prices a bank. */
const MOST_BANKS = 10_000;
const NO_JUMPS: Jumps = { jumpRate: 0, jumpLoss: 0, jumpVol: 0 };

/** A bank's premium with one column's assumptions. The guarantee has the row's rate. */
type Price = (guarantee: Guarantee, bank: JumpCase) => number;

type Heading = Required<Pick<SheetTable, "key" | "title">>;

/** One way to size a bank's jumps, and the heading of its table. */
type JumpSizing = Heading & { of(bank: JumpCase): number };

/** Asnawi's tables: the banks' average premium as the rate, the jumps and the co-insurance change. */
export function sensitivitySheet(
  prices: Prices,
  charges: Charges,
  estimated: boolean,
  maxJumps: number | undefined,
  progress: Progress,
): ResultSheet | undefined {
  const { jumpSizes, jumpCases } = prices;
  const sizes: JumpSizing[] = estimated
    ? [
        {
          key: "jumps-sized-by-standard-deviation",
          title: "Jumps sized by standard deviation",
          of: ({ bank }) => jumpSizes.cv[bank],
        },
        {
          key: "jumps-sized-by-half-the-range",
          title: "Jumps sized by half the range",
          of: ({ bank }) => jumpSizes.range[bank],
        },
      ]
    : [
        {
          key: "jumps-of-the-given-size",
          title: "Jumps of the given size",
          of: ({ jumps }) => jumps.jumpLoss,
        },
      ];
  const caseOf = new Array<JumpCase | undefined>(charges.histories.bankCount).fill(undefined);
  const usable = jumpCases.filter((bank) => sizes.every((size) => size.of(bank) < 1));
  const depositsOf = ({ bank }: JumpCase): number => charges.deposits[bank] || 0;
  for (const bank of usable.sort((a, b) => depositsOf(b) - depositsOf(a)).slice(0, MOST_BANKS))
    caseOf[bank.bank] = bank;
  const { banks, weights, leftOut } = sampleOf(charges, (bank) => caseOf[bank] !== undefined);
  const cases = banks.flatMap((bank) => caseOf[bank] ?? []);
  if (cases.length === 0) return undefined;

  const totalWeight = sum(weights);
  const average = (figure: (bank: JumpCase) => number): number =>
    cases.reduce((total, bank, index) => total + figure(bank) * weights[index], 0) / totalWeight;
  const columnCount =
    sizes.length * VARIANCES.length * JUMP_COUNTS.length + 2 * COINSURANCES.length;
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
  const table = ({ key, title }: Heading, columns: readonly ResultColumn[]): SheetTable => ({
    key,
    title,
    columns: [{ header: "rate", values: RATES, format: "percent" }, ...columns],
  });

  const jumpTables = sizes.map((size) => {
    const columns = VARIANCES.flatMap((variance) =>
      JUMP_COUNTS.map((count) =>
        column(`${variance}×, n ${count > 0 ? "≤" : "="} ${count}`, (guarantee, bank) => {
          const jumps = {
            jumpRate: bank.jumps.jumpRate,
            jumpLoss: size.of(bank),
            jumpVol: jumpVolOf(bank.guarantee.assetVol, variance),
          };
          return asnawiPremium(guarantee, jumps, bank.coinsurance, count);
        }),
      ),
    );
    const footnotes = [`The jump size averages ${rateText(average(size.of))} of assets.`];
    return { ...table(size, columns), footnotes };
  });
  const byCoinsurance = (
    key: string,
    title: string,
    jumpsOf: (bank: JumpCase) => Jumps,
  ): SheetTable =>
    table(
      { key, title },
      COINSURANCES.map((share) =>
        column(rateText(share), (guarantee, bank) =>
          asnawiPremium(guarantee, jumpsOf(bank), share, maxJumps),
        ),
      ),
    );
  const withJumps = byCoinsurance(
    "co-insurance-with-jumps",
    "Co-insurance with jumps",
    (bank) => bank.jumps,
  );
  const alone = byCoinsurance("co-insurance-alone", "Co-insurance alone", () => NO_JUMPS);
  const count = counted(cases.length, "bank");
  const coverage = compact([
    charges.hasDeposits
      ? `Basis points a year at each risk-free rate, with assets and their volatility held fixed: the average of ${count}, weighted by deposits.`
      : `Basis points a year at each risk-free rate, with assets and their volatility held fixed: the average of ${count}, with every bank counted alike, as no deposits were given.`,
    usable.length > MOST_BANKS &&
      `These tables hold only the ${counted(MOST_BANKS, "bank")} with most deposits.`,
    leftOut,
  ]);

  return {
    name: "Fair sensitivity",
    title: "Asnawi's premium under other assumptions",
    lines: [
      coverage.join(" "),
      '"2×, n ≤ 1" is a jump variance of twice the asset variance, with the sum cut at one jump. A cut sum drops the probability of more jumps, so the premium rises with n partly because more probability is counted. The jump size lowers assets whether or not a jump comes.',
    ],
    tables: [...jumpTables, withJumps, alone],
    charts: [
      chartOf("Premium by jump variance and number of jumps", sizes[0].title, jumpTables[0]),
      chartOf("Premium by co-insurance, with jumps", "Co-insurance", withJumps),
    ],
  };
}

function chartOf(title: string, across: string, table: ResultTable): Chart {
  const columns = table.columns.slice(1);
  return {
    kind: "column",
    title,
    x: { title: across, format: "text" },
    y: { title: "Basis points a year", format: "decimal" },
    categories: columns.map((column) => column.header),
    series: RATES.map((rate, row) => ({
      name: `Rate ${rateText(rate)}`,
      y: columns.map((column) => Number(column.values[row])),
    })),
  };
}
