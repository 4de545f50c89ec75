import { sampleSd } from "../../math/summary";
import { InputError } from "../../models/errors";
import {
  asnawiPremium,
  type Guarantee,
  jumpDiffusionPremium,
  type Jumps,
  mertonPremium,
} from "../../models/insurance/jump-put";
import { JUMP_SIZE_METHODS, jumpSize, type JumpSizeMethod } from "../../models/insurance/jump-size";
import { ronnVermaPremium } from "../../models/insurance/ronn-verma";
import { solveMerton } from "../../models/merton/solve";
import { termsOf } from "../../models/merton/terms";
import { check, volatility } from "../../models/rules";
import type { NumberColumn } from "../../table/inputs";
import { orElse } from "../shared/if-possible";
import type { Progress } from "../frame/job";
import type { Options } from "../frame/options";
import type { Histories } from "../shared/insured/bank-histories";
import { blankNumbers } from "../frame/tables";
import { COINSURANCE, fairFields, JUMP_RATE, lossRule } from "./fields";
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
}

export interface Prices {
  readonly models: readonly ModelPrices[];
  readonly assets: Float64Array;
  readonly assetVol: Float64Array;
  readonly jumpSizes: Readonly<Record<JumpSizeMethod, Float64Array>>;
  readonly jumpCases: readonly JumpCase[];
}

/** Prices the banks under each model that the sources allow. One model's failure leaves the others' prices. */
export function pricesOf(
  histories: Histories,
  banks: readonly number[],
  sources: Sources,
  options: Options,
  progress: Progress,
): Prices {
  const { inputs, statuses, latest } = histories;
  const blank = (): Float64Array => blankNumbers(histories.bankCount);
  const [merton, ronnVerma, asnawi, diffusion, assets, assetVol] = Array.from({ length: 6 }, blank);
  const jumpSizes = { cv: blank(), range: blank() };
  const jumpCases: JumpCase[] = [];
  const columns = new Map<string, NumberColumn>();
  for (const { key, kind } of fairFields) {
    if (kind !== "text" && kind !== "date" && inputs.has(key))
      columns.set(key, inputs.numbers(key));
  }
  const method = options.text("jumpMethod") as JumpSizeMethod;
  const maxJumps = options.has("maxJumps") ? options.number("maxJumps") : Infinity;
  const [forbearance, jumpVariance] = [
    options.number("forbearance"),
    options.number("jumpVariance"),
  ];

  const at = (bank: number, key: string, absent = NaN): number => {
    const column = columns.get(key);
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
    const [owed, owned] = [inputs.numbers("deposits").values, inputs.numbers("assets").values];
    return Array.from(histories.rowsOf(bank), (row) => owed[row] / owned[row]).filter(
      (ratio) => ratio > 0,
    );
  };
  const guaranteeOf = (bank: number, ratios: readonly number[]): Guarantee => {
    const [rate, horizon] = [at(bank, "rate"), at(bank, "horizon", 1)];
    const strike = at(bank, sources.strike);
    if (sources.assets === "equity") {
      const solved = solveMerton(
        at(bank, "equity"),
        at(bank, "equityVol"),
        termsOf(at(bank, "debt"), rate, horizon),
      );
      return { assets: solved.assets, assetVol: solved.assetVol, deposits: strike, rate, horizon };
    }
    const vol = sources.assets === "given" ? at(bank, "assetVol") : volatilityOf(ratios);
    return { assets: at(bank, "assets"), assetVol: vol, deposits: strike, rate, horizon };
  };
  const priceJumps = (bank: number, guarantee: Guarantee, ratios: readonly number[]): void => {
    const jumps = {
      jumpRate: at(bank, "jumpRate", JUMP_RATE),
      jumpLoss: columns.has("jumpLoss")
        ? at(bank, "jumpLoss")
        : check("the estimated jump size", jumpSize(ratios, method), lossRule),
      jumpVol: at(bank, "jumpVol", guarantee.assetVol * Math.sqrt(jumpVariance)),
    };
    diffusion[bank] = yearlyBp(jumpDiffusionPremium(guarantee, jumps), guarantee.horizon);
    const coinsurance = at(bank, "coinsurance", COINSURANCE);
    asnawi[bank] = yearlyBp(
      asnawiPremium(guarantee, jumps, coinsurance, maxJumps),
      guarantee.horizon,
    );
    jumpCases.push({ bank, guarantee, jumps, coinsurance });
  };
  const pricePuts = (bank: number): void => {
    const ratios = sources.history ? depositRatios(bank) : [];
    if (ratios.length > 1)
      for (const way of JUMP_SIZE_METHODS) jumpSizes[way][bank] = jumpSize(ratios, way);
    if (!sources.assets) return;
    const guarantee = guaranteeOf(bank, ratios);
    assets[bank] = guarantee.assets;
    assetVol[bank] = guarantee.assetVol;
    merton[bank] = yearlyBp(mertonPremium(guarantee), guarantee.horizon);
    if (sources.jumps) priceJumps(bank, guarantee, ratios);
  };
  const priceShares = (bank: number): void => {
    const horizon = at(bank, "horizon", 1);
    const premium = ronnVermaPremium(
      at(bank, "equity"),
      at(bank, "equityVol"),
      at(bank, "debt"),
      horizon,
      forbearance,
      at(bank, "assetPayout", 0),
    );
    ronnVerma[bank] = yearlyBp(premium, horizon);
  };

  banks.forEach((bank, done) => {
    attempt(bank, pricePuts);
    if (sources.ronnVerma) attempt(bank, priceShares);
    if (done % 1024 === 0) progress(done / banks.length);
  });
  const models = [
    sources.assets && { header: "mertonBp", label: "Merton 1977", bp: merton },
    sources.ronnVerma && { header: "ronnVermaBp", label: "Ronn-Verma", bp: ronnVerma },
    sources.jumps && { header: "asnawiBp", label: "Asnawi", bp: asnawi },
    sources.jumps && { header: "diffusionBp", label: "Jump diffusion", bp: diffusion },
  ];
  return { models: models.filter((model) => !!model), assets, assetVol, jumpSizes, jumpCases };
}

export function yearlyBp(premium: number, horizon: number): number {
  return (premium * BASIS_POINTS) / horizon;
}

/** Asnawi's stand-in for the volatility of assets. */
function volatilityOf(depositRatios: readonly number[]): number {
  if (depositRatios.length < 2)
    throw new InputError("The asset volatility needs deposits and assets at two dates or more");
  return check(
    "the standard deviation of deposits over assets",
    sampleSd(depositRatios),
    volatility,
  );
}
