import { ifPossible, InputError, orElse } from "../../models/errors";
import {
  assetVolProxy,
  COINSURANCE,
  JUMP_RATE,
  JUMP_SIZE_METHODS,
  jumpSize,
  type JumpSizeMethod,
  jumpVolOf,
} from "../../models/insurance/asnawi-inputs";
import {
  asnawiPremium,
  type Guarantee,
  jumpDiffusionPremium,
  type Jumps,
  mertonPremium,
} from "../../models/insurance/jump-put";
import { ronnVermaPremium } from "../../models/insurance/ronn-verma";
import { solveMerton } from "../../models/merton/solve";
import { termsOf } from "../../models/merton/terms";
import { check } from "../../models/rules";
import type { NumberInput } from "../../table/inputs";
import { required } from "../frame/inputs";
import type { ContextOf } from "../frame/job";
import { blankNumbers, compact } from "../frame/tables";
import type { BankHistories } from "../shared/insured/bank-histories";
import { type declaration, lossRule } from "./declaration";
import type { Sources } from "./sources";

export const BASIS_POINTS = 10_000;

export interface ModelPrices {
  readonly header: string;
  readonly label: string;
  /** Basis points a year, by bank; NaN where the model could not price it. */
  readonly bp: Float64Array;
}

/** What Asnawi's model was given for a bank, for his sensitivity tables to vary. */
export interface JumpCase {
  readonly bank: number;
  readonly guarantee: Guarantee;
  readonly jumps: Jumps;
  readonly coinsurance: number;
  /** The volatility of whose variance a jump's is a multiple. */
  readonly baseVol: number;
  /** Basis points a year, as priced and with no co-insurance. */
  readonly bp: number;
  readonly bpAlone: number;
}

export interface Prices {
  readonly models: readonly ModelPrices[];
  readonly assets: Float64Array;
  readonly assetVol: Float64Array;
  readonly jumpSizes: Readonly<Record<JumpSizeMethod, Float64Array>>;
  readonly jumpCases: readonly JumpCase[];
  /** By bank: Ronn-Verma's price, and the same were the bank closed as soon as it is insolvent. */
  readonly ronnVerma: Readonly<Record<"bp" | "bpStrict", Float64Array>>;
}

/** Prices the banks under each model that the sources allow. One model's failure leaves the others' prices. */
export function pricesOf(
  histories: BankHistories,
  banks: readonly number[],
  sources: Sources,
  { inputs, options, progress }: Omit<ContextOf<typeof declaration>, "grids">,
): Prices {
  const { statuses, latest } = histories;
  const blank = (): Float64Array => blankNumbers(histories.bankCount);
  const [merton, ronnVerma, asnawi, diffusion, bpStrict, assets, assetVol] = Array.from(
    { length: 7 },
    blank,
  );
  const jumpSizes = { cv: blank(), range: blank() };
  const jumpCases: JumpCase[] = [];

  // The value at the bank's latest date, or `absent` where the table has no such column.
  const at = (bank: number, column: NumberInput | undefined, absent = NaN): number => {
    const fault = column && histories.latestFault(bank, column);
    if (fault) throw new InputError(fault);
    return column ? column.values[latest[bank]] : absent;
  };
  // Unlike statuses.attempt, this goes on for a bank that another model has failed.
  const attempt = (bank: number, work: (bank: number) => void): void =>
    orElse(
      () => work(bank),
      (fault) => statuses.fail(bank, fault),
    );

  const depositRatios = (bank: number): number[] => {
    const [deposits, assets] = [
      required(inputs.deposits).values,
      required(inputs.bookAssets ?? inputs.assets).values,
    ];
    const ratios = Array.from(histories.rowsOf(bank), (row) => deposits[row] / assets[row]);
    return ratios.filter((ratio) => ratio > 0);
  };
  const guaranteeOf = (bank: number, ratios: readonly number[]): Guarantee => {
    const [rate, horizon] = [at(bank, inputs.rate), at(bank, inputs.horizon, 1)];
    const strike = at(bank, inputs[sources.strike]);
    if (sources.assets === "equity") {
      const solved = solveMerton(
        at(bank, inputs.equity),
        at(bank, inputs.equityVol),
        termsOf(at(bank, inputs.debt), rate, horizon),
      );
      return { assets: solved.assets, assetVol: solved.assetVol, deposits: strike, rate, horizon };
    }
    const vol = sources.assets === "given" ? at(bank, inputs.assetVol) : assetVolProxy(ratios);
    return { assets: at(bank, inputs.assets), assetVol: vol, deposits: strike, rate, horizon };
  };
  const priceJumps = (bank: number, guarantee: Guarantee, ratios: readonly number[]): void => {
    const baseVol = options.jumpVarianceOf === "ratio" ? assetVolProxy(ratios) : guarantee.assetVol;
    const jumps = {
      jumpRate: at(bank, inputs.jumpRate, JUMP_RATE),
      jumpLoss: inputs.jumpLoss
        ? at(bank, inputs.jumpLoss)
        : check("the estimated jump size", jumpSize(ratios, options.jumpMethod), lossRule),
      jumpVol: at(bank, inputs.jumpVol, jumpVolOf(baseVol, options.jumpVariance)),
    };
    diffusion[bank] = yearlyBp(jumpDiffusionPremium(guarantee, jumps), guarantee.horizon);
    const coinsurance = at(bank, inputs.coinsurance, COINSURANCE);
    const [bp, bpAlone] = [coinsurance, 0].map((share) =>
      yearlyBp(
        asnawiPremium(guarantee, jumps, share, options.maxJumps ?? Infinity),
        guarantee.horizon,
      ),
    );
    asnawi[bank] = bp;
    jumpCases.push({ bank, guarantee, jumps, coinsurance, baseVol, bp, bpAlone });
  };
  const pricePuts = (bank: number): void => {
    const ratios = sources.history ? depositRatios(bank) : [];
    if (ratios.length > 1)
      for (const method of JUMP_SIZE_METHODS) jumpSizes[method][bank] = jumpSize(ratios, method);
    if (!sources.assets) return;
    const guarantee = guaranteeOf(bank, ratios);
    assets[bank] = guarantee.assets;
    assetVol[bank] = guarantee.assetVol;
    merton[bank] = yearlyBp(mertonPremium(guarantee), guarantee.horizon);
    if (sources.jumps) priceJumps(bank, guarantee, ratios);
  };
  const priceRonnVerma = (bank: number): void => {
    const horizon = at(bank, inputs.horizon, 1);
    const [equity, equityVol, debt] = [inputs.equity, inputs.equityVol, inputs.debt].map((column) =>
      at(bank, column),
    );
    const payout = at(bank, inputs.assetPayout, 0);
    const priceAt = (forbearance: number): number =>
      yearlyBp(ronnVermaPremium(equity, equityVol, debt, horizon, forbearance, payout), horizon);
    ronnVerma[bank] = priceAt(options.forbearance);
    bpStrict[bank] = ifPossible(() => priceAt(1)) ?? NaN;
  };

  banks.forEach((bank, done) => {
    attempt(bank, pricePuts);
    if (sources.ronnVerma) attempt(bank, priceRonnVerma);
    if (done % 1024 === 0) progress(done / banks.length);
  });
  const models = compact([
    sources.assets && { header: "mertonBp", label: "Merton 1977", bp: merton },
    sources.ronnVerma && { header: "ronnVermaBp", label: "Ronn-Verma", bp: ronnVerma },
    sources.jumps && { header: "asnawiBp", label: "Asnawi", bp: asnawi },
    sources.jumps && { header: "diffusionBp", label: "Jump diffusion", bp: diffusion },
  ]);
  return { models, assets, assetVol, jumpSizes, jumpCases, ronnVerma: { bp: ronnVerma, bpStrict } };
}

export function yearlyBp(premium: number, horizon: number): number {
  return (premium * BASIS_POINTS) / horizon;
}
