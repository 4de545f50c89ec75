import { pick } from "../../math/vectors";
import type { BankProcess, CashFlowFit } from "../../models/cashflow/autoregression";
import {
  type Discounting,
  discountRate,
  netWorth,
  netWorthVol,
} from "../../models/cashflow/net-worth";
import { type Fault, InputError, orElse } from "../../models/errors";
import { defaultRisk } from "../../models/merton/default-risk";
import { termsOf } from "../../models/merton/terms";
import { check, positive, rate as rateRule, volatility } from "../../models/rules";
import { capmBeta, capmDrift } from "../../models/series/capm";
import { SeriesFitter } from "../../models/series/series-fitter";
import { isoDate } from "../../table/days";
import { counted } from "../../table/wording";
import { Statuses } from "../frame/statuses";
import { blankNumbers } from "../frame/tables";
import type { ValueColumn } from "../shared/columns";
import { RiskColumns } from "../shared/risk-columns";
import type { Calendar } from "../shared/timeline/calendar";
import { shortHistory } from "../shared/timeline/frequency";
import { MIN_PAIRS } from "./cash-flows";
import type { CashflowOptions } from "./declaration";

/** The fit and the inputs from which a Valuation makes PDs. */
export interface CashFlowModel {
  readonly calendar: Calendar;
  readonly fit: CashFlowFit<string>;
  readonly options: CashflowOptions;
  readonly cashFlow: ValueColumn;
  readonly deposits: ValueColumn;
  readonly liabilities: ValueColumn;
  /** Annual effective. */
  readonly rate: ValueColumn;
  readonly market?: ValueColumn;
  readonly drift?: ValueColumn;
  readonly horizon?: ValueColumn;
  /** Whether the direct route gives nearly every bank the same PD, so that no status should point to it. */
  readonly isDirectAtFloor: () => boolean;
}

/** Every bank's net worth, assets and risk, with all rates moved by `shift`. */
export class Valuation {
  readonly statuses: Statuses;
  readonly risk: RiskColumns;
  /** In money. */
  readonly netWorth: Float64Array;
  /** The drift behind each row's DD. */
  readonly drift: Float64Array;
  readonly betas = new Map<string, number>();
  private readonly rate: Float64Array;
  private readonly assets: Float64Array;
  private readonly assetVol: Float64Array;

  constructor(
    readonly model: CashFlowModel,
    shift = 0,
  ) {
    const { calendar, cashFlow, deposits, liabilities, rate, drift, horizon } = model;
    const rowCount = calendar.days.length;
    this.statuses = new Statuses(rowCount);
    this.statuses.require(calendar, cashFlow, deposits, liabilities, rate, drift, horizon);
    this.risk = new RiskColumns(rowCount);
    this.netWorth = blankNumbers(rowCount);
    this.drift = blankNumbers(rowCount);
    this.assets = blankNumbers(rowCount);
    this.assetVol = blankNumbers(rowCount);
    // Rounded, so that 2% less two points is zero and not just above it.
    this.rate =
      shift === 0 ? rate.values : rate.values.map((value) => Number((value + shift).toFixed(12)));
    for (const { bank, rows } of calendar.banks) {
      orElse(
        () => this.valueBank(bank, rows),
        (fault) => rows.forEach((row) => this.statuses.fail(row, fault)),
      );
    }
  }

  private valueBank(bank: string, all: readonly number[]): void {
    const { fit, options, market } = this.model;
    const process = fit.banks.get(bank);
    if (!process)
      throw new InputError(
        shortHistory(`The bank has fewer than ${MIN_PAIRS} cash flows that follow another`),
      );
    let rows = this.attemptRows(all, (row) => this.discount(row, process));
    if (rows.length === 0) return;
    if (options.route === "direct")
      rows = this.attemptRows(rows, (row) => this.addLiabilities(row, process));
    else this.iterate(rows);
    const beta = market && this.beta(rows, market);
    if (beta !== undefined) this.betas.set(bank, beta);
    this.attemptRows(rows, (row) => this.measureRisk(row, beta));
  }

  private measureRisk(row: number, beta: number | undefined): void {
    const { options, liabilities, horizon } = this.model;
    const rate = Math.log1p(this.rate[row]);
    const capm =
      beta === undefined ? undefined : capmDrift(beta, this.rate[row], options.marketPremium);
    const drift = capm
      ? check("the CAPM drift", capm.drift, rateRule)
      : this.model.drift?.values[row];
    const terms = termsOf(liabilities.values[row], rate, horizon?.values[row], drift);
    this.drift[row] = terms.drift;
    this.risk.set(row, defaultRisk(this.assets[row], this.assetVol[row], terms));
  }

  /** Does the work on each row that is still ok, and gives those that remain so. */
  private attemptRows(rows: readonly number[], work: (row: number) => void): number[] {
    for (const row of rows) this.statuses.attempt(row, work);
    return rows.filter((row) => this.statuses.isOk(row));
  }

  private discounting(row: number): Discounting {
    const { fit, calendar } = this.model;
    return {
      rho: fit.rho,
      rate: check("rate", this.rate[row], discountRate),
      periodsPerYear: calendar.frequency.periodsPerYear,
    };
  }

  private discount(row: number, { theta }: BankProcess): void {
    const { cashFlow, deposits } = this.model;
    this.netWorth[row] =
      netWorth(cashFlow.values[row], theta, this.discounting(row)) * deposits.values[row];
  }

  /** The direct route: assets are net worth plus liabilities. */
  private addLiabilities(row: number, { residualSd }: BankProcess): void {
    const { liabilities, deposits } = this.model;
    const assets = this.netWorth[row] + liabilities.values[row];
    this.assets[row] = check("net worth plus liabilities", assets, positive);
    const assetVol =
      (netWorthVol(residualSd, this.discounting(row)) * deposits.values[row]) / this.assets[row];
    this.assetVol[row] = check("assetVol", assetVol, volatility);
  }

  /** Net worth stands for equity. One negative value fails the bank: dropping that date would lower its PD. */
  private iterate(rows: readonly number[]): void {
    const { calendar, liabilities, horizon, isDirectAtFloor } = this.model;
    const negative = rows.filter((row) => !(this.netWorth[row] > 0));
    if (negative.length > 0)
      throw new InputError(
        negativeNetWorth(negative.length, calendar.days[negative[0]], !isDirectAtFloor()),
      );
    const years = horizon?.values[rows[0]] ?? 1;
    if (horizon && rows.some((row) => horizon.values[row] !== years)) {
      throw new InputError("The iterative route needs one horizon for all of a bank's dates");
    }
    const fitter = new SeriesFitter({
      equity: pick(this.netWorth, rows),
      debt: pick(liabilities.values, rows),
      rate: pick(this.rate, rows).map(Math.log1p),
      periodsPerYear: calendar.frequency.periodsPerYear,
      horizon: years,
      afterGap: this.afterGap(rows),
    });
    const { assetVol } = fitter.iterate();
    fitter.assetsAt(assetVol).forEach((assets, index) => {
      this.assets[rows[index]] = assets;
      this.assetVol[rows[index]] = assetVol;
    });
  }

  private beta(valued: readonly number[], market: ValueColumn): number {
    const rows = valued.filter((row) => !Number.isNaN(market.values[row]));
    const afterGap = this.afterGap(rows);
    if (afterGap.filter((gap) => !gap).length < MIN_PAIRS) {
      throw new InputError(
        `The market index covers fewer than ${MIN_PAIRS} of the bank's periods, so it has no beta`,
      );
    }
    return capmBeta({
      assets: pick(this.assets, rows),
      market: pick(market.values, rows),
      rate: pick(this.rate, rows),
      periodsPerYear: this.model.calendar.frequency.periodsPerYear,
      afterGap,
    });
  }

  private afterGap(rows: readonly number[]): Uint8Array {
    return Uint8Array.from(rows, (row, index) =>
      Number(this.model.calendar.previous[row] !== rows[index - 1]),
    );
  }
}

function negativeNetWorth(count: number, firstDay: number, suggestsDirect: boolean): Fault {
  const cause = "net worth is not above zero";
  const message = `Net worth is not above zero on ${counted(count, "date")}, from ${isoDate(firstDay)}, so it cannot stand for equity`;
  return suggestsDirect
    ? { cause: `${cause}; use the direct route`, message: `${message}; use the direct route` }
    : { cause, message: `${message}; treat the bank as at high risk` };
}
