import { pick } from "../../math/vectors";
import { InputError } from "../../models/errors";
import { type Insured, TOP_GROUP } from "../../models/insurance/revenue";
import type { Note } from "../frame/result";
import { blankNumbers, compact } from "../frame/tables";
import { type Alerts, keywordsIn, NO_PD } from "../shared/alerts";
import { dateNotes, historiesAsOf } from "../shared/insured/assessment-date";
import type { BankHistories } from "../shared/insured/bank-histories";
import { BASIS, type Basis } from "../shared/insured/basis";
import { carriedAlerts } from "../shared/insured/carried-alerts";
import { closedFault, type Closures, closuresOf, STALE_PD } from "../shared/insured/closures";
import { bankNames, latestDeposits, type OutsideBank } from "../shared/insured/latest-deposits";
import { leftOutText } from "../shared/insured/rates";
import { banksWarning } from "../shared/notes";
import type { MemberOptions, PremiumsInputs } from "./declaration";
import { overridesOf } from "./overrides";
import { hasGap, type PdStatistics, pdStatistics } from "./pd-history";

/**
 * The fund's member banks, each with what it is charged on. A `bank` is one of the histories, or
 * after them one of `added`. A `member` is an index into `charged`, and into `insured`.
 */
export interface Members {
  readonly histories: BankHistories;
  /** Banks that are billed though only the table of deposits has them. */
  readonly added: readonly OutsideBank[];
  readonly nameOf: (bank: number) => string;
  /** By bank. One that is left out has no basis, and one that pays the top rate no `pdUsed`. */
  readonly basis: readonly (Basis | null)[];
  readonly latestPd: Float64Array;
  readonly pdUsed: Float64Array;
  readonly deposits: Float64Array;
  readonly alerts: Alerts;
  /** Where a bank has several dates. */
  readonly statistics?: PdStatistics;
  readonly depositsHaveDates: boolean;
  readonly charged: readonly number[];
  readonly insured: Insured;
  /** The names of the banks that stopped reporting, in any table. */
  readonly closed: readonly string[];
  /** The sentence that goes with every total. */
  readonly leftOut: string;
  readonly notes: readonly Note[];
}

export function membersOf(inputs: PremiumsInputs, options: MemberOptions): Members {
  const histories = historiesAsOf(inputs, options.asOf);
  const { bankCount, statuses, latest } = histories;
  const found = latestDeposits(histories, inputs.deposits);
  const closures = closuresOf(histories, inputs, found, options.closedAfter);
  const hasClosed = ({ days }: OutsideBank): boolean => closures.depositsEnded(days) !== undefined;
  const liveOutside = found.outside.filter((bank) => !hasClosed(bank));
  const isBillable = ({ deposits }: OutsideBank): boolean => options.topRate && deposits > 0;
  const added = liveOutside.filter(isBillable);
  const leftOutside = liveOutside.filter((bank) => !isBillable(bank));

  const size = bankCount + added.length;
  const banks = Array.from({ length: size }, (_, bank) => bank);
  const nameOf = bankNames(histories, added);
  const overrides =
    inputs.overrideGroup && overridesOf(histories, inputs.overrideGroup, size, nameOf);
  const isOverridden = (bank: number): boolean => (overrides?.groups[bank] ?? NaN) >= 0;
  const deposits = blankNumbers(size);
  deposits.set(
    added.map((bank) => bank.deposits),
    bankCount,
  );
  deposits.set(found.amounts);

  const basis = new Array<Basis | null>(size).fill(null);
  const latestPd = blankNumbers(size);
  const alerts = carriedAlerts(inputs, histories, size, nameOf);
  for (let bank = 0; bank < bankCount; bank++) {
    const since = statuses.isOk(bank) ? closures.closedSince(bank) : undefined;
    if (since !== undefined) {
      basis[bank] = BASIS.closed;
      statuses.fail(bank, closedFault(since, "billed"));
    }
    latestPd[bank] = usablePd(inputs, histories, bank, closures, options);
    if (!(latestPd[bank] > 0 || options.topRate || isOverridden(bank)))
      statuses.fail(bank, histories.latestFault(bank, inputs.pd) ?? STALE_PD);
    statuses.fail(bank, found.faults.get(bank));
  }
  const charged = banks.filter((bank) => bank >= bankCount || statuses.isOk(bank));
  if (charged.length === 0) {
    throw new InputError(
      `No bank can be charged: ${statuses.failures()[0]?.cause ?? "the table has no rows"}`,
    );
  }

  const inMainTable = charged.filter((bank) => bank < bankCount);
  const statistics = histories.overTime
    ? pdStatistics(histories, inMainTable, inputs.pd.values, size)
    : undefined;
  const isEarlier = (bank: number): boolean =>
    latestPd[bank] > 0 && !(inputs.pd.values[latest[bank]] > 0);
  const chargedOn = (bank: number): [Basis, number] => {
    if (options.topRate && alerts.isInsolvent(bank)) {
      // A model's verdict, which a bill must not state as the accounts'.
      const isByModel = keywordsIn(alerts.textOf(bank))[0] === "negative net worth";
      return [isByModel ? BASIS.netWorth : BASIS.insolvent, NaN];
    }
    if (Number.isNaN(latestPd[bank])) return [BASIS.noPd, NaN];
    if (statistics && options.pdBasis === "mean") return [BASIS.mean, statistics.mean[bank]];
    if (statistics && options.pdBasis === "higher" && statistics.yearMean[bank] > latestPd[bank])
      return [BASIS.yearMean, statistics.yearMean[bank]];
    return [isEarlier(bank) ? BASIS.earlier : BASIS.latest, latestPd[bank]];
  };
  const [pdUsed, fixedGroups] = [blankNumbers(size), blankNumbers(size)];
  for (const bank of charged) {
    [basis[bank], pdUsed[bank]] = chargedOn(bank);
    alerts.add(bank, basis[bank] === BASIS.noPd && NO_PD);
    if (Number.isNaN(pdUsed[bank])) fixedGroups[bank] = TOP_GROUP;
    if (overrides && isOverridden(bank))
      [basis[bank], fixedGroups[bank]] = [BASIS.override, overrides.groups[bank]];
  }

  const missed = banks.filter((bank) => basis[bank] === null).map((bank) => deposits[bank]);
  const notes = compact([
    ...dateNotes(histories),
    banksWarning(
      histories.namesWhere(inMainTable, isEarlier),
      (count, names) =>
        `Earlier PDs were used for ${count} with none at the latest date: ${names}.`,
    ),
    banksWarning(
      histories.namesWhere(
        inMainTable,
        (bank) => basis[bank] === BASIS.mean && hasGap(histories, bank, inputs.pd.values),
      ),
      (count, names) => `The mean leaves out dates with no usable PD for ${count}: ${names}.`,
    ),
    ...found.warnings(inMainTable, leftOutside),
    histories.endedEarlyWarning(inMainTable),
    ...(overrides?.warnings ?? []),
  ]);
  return {
    histories,
    added,
    nameOf,
    basis,
    latestPd,
    pdUsed,
    deposits,
    alerts,
    statistics,
    depositsHaveDates: found.hasDates,
    charged,
    insured: {
      pd: pick(pdUsed, charged),
      deposits: pick(deposits, charged),
      fixedGroups: pick(fixedGroups, charged),
    },
    closed: [
      ...banks.filter((bank) => basis[bank] === BASIS.closed).map(nameOf),
      ...found.outside.filter(hasClosed).map(({ name }) => name),
    ],
    leftOut: leftOutText([...leftOutside.map((bank) => bank.deposits), ...missed], inputs),
    notes,
  };
}

/** NaN where the bank has none that it can be charged on. */
function usablePd(
  { pd }: PremiumsInputs,
  histories: BankHistories,
  bank: number,
  closures: Closures,
  { useEarlierPd }: MemberOptions,
): number {
  if (useEarlierPd) return histories.lastPositive(bank, pd.values);
  return closures.isPdStale(bank) ? NaN : pd.values[histories.latest[bank]];
}
