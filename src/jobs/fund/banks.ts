import { sum } from "../../math/summary";
import { pick } from "../../math/vectors";
import { type Fault, InputError } from "../../models/errors";
import type { PayingBanks } from "../../models/fund/simulate-years";
import { blankFault } from "../../models/rules";
import type { NumberInput } from "../../table/inputs";
import type { Note } from "../frame/result";
import { Statuses } from "../frame/statuses";
import { blankNumbers, compact } from "../frame/tables";
import { type Alerts, keywordsIn, NO_PD } from "../shared/alerts";
import { resultColumn } from "../shared/columns";
import { dateNotes, historiesAsOf } from "../shared/insured/assessment-date";
import type { BankHistories } from "../shared/insured/bank-histories";
import { BASIS, TOP_RATES } from "../shared/insured/basis";
import { carriedAlerts } from "../shared/insured/carried-alerts";
import { closedFault, closuresOf, STALE_PD } from "../shared/insured/closures";
import { bankNames, latestDeposits, type OutsideBank } from "../shared/insured/latest-deposits";
import type { FundInputs, FundOptions } from "./declaration";
import { type FiguresByBank, figuresByBank } from "./figures-by-bank";

/** Every bank in the tables: those of the histories, and after them `added`. */
export interface Banks {
  readonly inputs: FundInputs;
  readonly histories: BankHistories;
  /** Live banks that only the table of deposits has. */
  readonly added: readonly OutsideBank[];
  readonly nameOf: (bank: number) => string;
  /** By bank, and NaN where it is not known. `pd` is as it is used. */
  readonly pd: Float64Array;
  readonly deposits: Float64Array;
  readonly exposure: Float64Array;
  readonly lossRate: Float64Array;
  readonly loss: Float64Array;
  readonly premium: Float64Array;
  /** The fields beside the PD and deposits that were given. */
  readonly others: readonly FiguresByBank[];
  readonly statuses: Statuses;
  readonly alerts: Alerts;
  /** The banks that have not closed. */
  readonly live: readonly number[];
  /** Those of them with no usable PD of their own. */
  readonly withoutPd: readonly number[];
  /** Those of them that the figures hold, in the order of `portfolio`. */
  readonly counted: readonly number[];
  readonly portfolio: PayingBanks;
  /** Of the banks that are counted. */
  readonly totalDeposits: number;
  readonly notes: readonly Note[];
}

const NOT_IN_MAIN_TABLE = {
  cause: "the bank is only in the table of deposits",
  message: "The bank has deposits, but no row in the table of PDs",
};

export function banksOf(inputs: FundInputs, options: FundOptions): Banks {
  const histories = historiesAsOf(inputs, options.asOf);
  const { bankCount, latest } = histories;
  const found = latestDeposits(histories, inputs.deposits);
  const basis = resultColumn(inputs, "premiumRate") && resultColumn(inputs, "basis")?.values;
  const closures = closuresOf(histories, inputs, found, options.closedAfter);
  const added = found.outside.filter(({ days }) => closures.depositsEnded(days) === undefined);
  const all = Array.from({ length: bankCount + added.length }, (_, bank) => bank);
  const nameOf = bankNames(histories, added);
  const latestOf = (input: NumberInput): FiguresByBank =>
    figuresByBank(histories, input, all.length, nameOf);

  const deposits = Float64Array.from([...found.amounts, ...added.map((bank) => bank.deposits)]);
  const insured = inputs.insuredDeposits && latestOf(inputs.insuredDeposits);
  const lossRate = latestOf(inputs.lossRate);
  const exposure = insured?.values ?? deposits;
  const loss = exposure.map((amount, bank) => amount * lossRate.values[bank]);
  const paid = inputs.premium && latestOf(inputs.premium);
  const premium = paid?.values ?? deposits.map((amount) => amount * options.flatRate);
  const alerts = carriedAlerts(inputs, histories, all.length, nameOf);

  // A result of premiums has one row a bank, but its verdicts are from all the dates.
  const closedSince = (bank: number): number | undefined => {
    const billedOn = basis?.[latest[bank]];
    if (billedOn === BASIS.closed) return inputs.date?.values[latest[bank]];
    return TOP_RATES.includes(billedOn) ? undefined : closures.closedSince(bank);
  };
  const lastKnownPd = (bank: number): number =>
    (bank < bankCount && histories.lastPositive(bank, inputs.pd.values)) || 0;
  const ownPd = (bank: number): number | Fault => {
    if (bank >= bankCount) return NOT_IN_MAIN_TABLE;
    const isStale = closures.isPdStale(bank) || basis?.[latest[bank]] === BASIS.noPd;
    const fault = histories.latestFault(bank, inputs.pd);
    return fault ?? (isStale ? STALE_PD : inputs.pd.values[latest[bank]]);
  };
  const statuses = new Statuses(all.length);
  const pd = blankNumbers(all.length);
  const [live, withoutPd]: number[][] = [[], []];
  for (const bank of all) {
    const rowFault = histories.statuses.fault(bank);
    const since = bank < bankCount && !rowFault ? closedSince(bank) : undefined;
    statuses.fail(bank, since === undefined ? rowFault : closedFault(since, "counted"));
    if (since !== undefined) continue;
    live.push(bank);

    const own = ownPd(bank);
    const given = typeof own === "number" ? own : options.missingPd;
    const least = alerts.isInsolvent(bank) ? options.insolventPd : undefined;
    if (typeof own !== "number") {
      withoutPd.push(bank);
      const isAlerted = keywordsIn(alerts.textOf(bank)).includes("no PD");
      alerts.add(bank, !isAlerted && NO_PD);
      if ((given ?? least) === undefined) statuses.fail(bank, own);
    }
    const noDeposits = Number.isNaN(deposits[bank]) ? blankFault("deposits") : undefined;
    statuses.fail(
      bank,
      found.faults.get(bank) ?? noDeposits ?? insured?.fault(bank) ?? lossRate.fault(bank),
    );
    if (statuses.isOk(bank)) pd[bank] = Math.max(given ?? 0, least ?? 0, lastKnownPd(bank));
  }

  const counted = live.filter((bank) => statuses.isOk(bank));
  if (counted.length === 0) {
    throw new InputError(
      `No bank can be counted: ${statuses.failures()[0]?.cause ?? "the table has no rows"}`,
    );
  }
  const portfolio = {
    pd: pick(pd, counted),
    loss: pick(loss, counted),
    correlation: options.correlation,
    deposits: pick(deposits, counted),
    premium: pick(premium, counted).map((amount) => amount || 0),
  };
  const inMainTable = counted.filter((bank) => bank < bankCount);
  return {
    inputs,
    histories,
    added,
    nameOf,
    pd,
    deposits,
    exposure,
    lossRate: lossRate.values,
    loss,
    premium,
    others: compact([insured, lossRate, paid]),
    statuses,
    alerts,
    live,
    withoutPd,
    counted,
    portfolio,
    totalDeposits: sum(portfolio.deposits),
    notes: compact([...dateNotes(histories), ...found.warnings(inMainTable, [])]),
  };
}
