import { fundCorrelation, type Portfolio } from "../../models/fund/portfolio";
import * as rules from "../../models/rules";
import { type BankList, readBankList } from "../edge/bank-list";
import type { Argument } from "../edge/ranges";
import { number } from "./kinds";
import { checkSameLength, isList, numberOf, type Numbers, numbersOf } from "./library-input";
import { type Arguments, Kind, type Values } from "./parameter";

// An exposure of zero is refused because a blank cell can arrive as 0, which would drop a bank.
const RULES = { pd: rules.probability, exposure: rules.positive, lossRate: rules.share };
type Name = keyof typeof RULES;
const NAMES = Object.keys(RULES) as Name[];

/** Every bank's number, and in cells, where the banks stand. */
interface ByBank extends Partial<Pick<BankList, "inPlace">> {
  readonly values: Float64Array;
}

const byBank = new Kind<Numbers | number, ByBank>({
  fromCells: (name, args) => {
    const { columns, inPlace } = args.once(readCells);
    return { values: columns[NAMES.indexOf(name as Name)], inPlace };
  },
  fromLibrary: (name, args) => ({ values: args.once(readLists)[NAMES.indexOf(name as Name)] }),
});

/** The parameters that describe the insured banks. */
export const portfolioParameters = {
  pd: byBank.help(`Each bank's probability of failing within the year, down a column or along a row;
    or one cell for all. Use calibrated PDs, not risk-neutral ones.`),
  exposure: byBank.help("Each bank's insured deposits, or one cell for all."),
  lossRate: byBank.help(`The share of its exposure that a failure costs, by bank or for all. It was
    26% of deposits in the US failures of 2008 to 2013. A blank cell may count as 0.`),
  correlation: number(fundCorrelation).help(`How much the banks' assets move together, such as 25%.
    There is no agreed figure, so try several. A blank cell may count as 0.`),
};

export function portfolioOf(values: Values<typeof portfolioParameters>): Portfolio {
  const { pd, exposure, lossRate, correlation } = values;
  const loss = exposure.values.map((amount, bank) => amount * lossRate.values[bank]);
  return { pd: pd.values, loss, correlation };
}

function readCells(args: Arguments<Argument>): BankList {
  return readBankList(NAMES.map((name) => ({ name, rule: RULES[name], argument: args.get(name) })));
}

function readLists(args: Arguments<unknown>): Float64Array[] {
  const given = NAMES.filter((name) => isList(args.get(name)));
  const lists = Object.fromEntries(
    given.map((name) => [name, numbersOf(name, args.get(name), RULES[name])]),
  );
  if (given.length > 0) checkSameLength(lists);
  const length = lists[given[0]]?.length ?? 1;
  return NAMES.map(
    (name) =>
      lists[name] ?? new Float64Array(length).fill(numberOf(name, args.get(name), RULES[name])),
  );
}
