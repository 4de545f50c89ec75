import { InputError } from "../../models/errors";
import { COINSURANCE, JUMP_RATE } from "../../models/insurance/asnawi-inputs";
import type { NumberInput } from "../../table/inputs";
import { quoted } from "../../table/wording";
import type { Note } from "../frame/result";
import { compact } from "../frame/tables";
import { rateText } from "../shared/insured/rates";
import { info, warning } from "../shared/notes";
import type { FairInputs, FairOptions } from "./declaration";

/** What the table's columns allow, settled once for all its banks. */
export interface Sources {
  /** Where assets and their volatility come from; undefined if the puts on them cannot be priced. */
  readonly assets: "given" | "equity" | "history" | undefined;
  /** The claim that assets must cover. */
  readonly strike: "debt" | "deposits";
  /** Ronn-Verma's model can be priced. */
  readonly ronnVerma: boolean;
  /** Deposits and assets are known over time. */
  readonly history: boolean;
  /** The two jump models can be priced. */
  readonly jumps: boolean;
}

export function sourcesOf(inputs: FairInputs, options: FairOptions, overTime: boolean): Sources {
  const { assets, assetVol, deposits, debt, rate, equity, equityVol, jumpLoss } = inputs;
  const ahead = options.depositsRank === "ahead";
  if (ahead && !deposits)
    throw new InputError("Deposits cannot rank ahead of other debt without a column of deposits");
  const ronnVerma = Boolean(equity && equityVol && debt);
  const book = inputs.bookAssets ?? assets;
  const history = Boolean(
    overTime && book && book.constant === undefined && deposits?.source.dates,
  );
  if (options.jumpVarianceOf === "ratio" && !history) {
    throw new InputError(
      "The variance of deposits over assets needs both at several dates; give them, or take the jump variance from the assets'",
    );
  }

  let source: Sources["assets"];
  if (rate && assets && assetVol && (debt ?? deposits)) source = "given";
  else if (rate && ronnVerma) source = "equity";
  else if (rate && assets && history) source = "history";
  if (!source && !ronnVerma) {
    throw new InputError(
      "A fair premium needs the asset volatility, or equity with its volatility and debt, or deposits and assets at several dates",
    );
  }
  const jumps = source !== undefined && (history || jumpLoss !== undefined);
  const strike = debt && !ahead ? "debt" : "deposits";
  return { assets: source, strike, ronnVerma, history, jumps };
}

/** Tells the user what was assumed, and what would let the other models be priced. */
export function sourceNotes(
  { assets, strike, ronnVerma, jumps }: Sources,
  inputs: FairInputs,
  options: FairOptions,
  overTime: boolean,
): Note[] {
  const general = compact([
    overTime &&
      !inputs.bank &&
      warning("With no bank column, the rows are taken to be one bank's history."),
    !ronnVerma && info("Ronn-Verma was not priced: it needs equity, its volatility and debt."),
    !assets && info("Merton's and Asnawi's models were not priced: they need the risk-free rate."),
  ]);
  if (!assets) return general;
  return compact([
    ...general,
    !jumps &&
      info(
        "The two jump models were not priced: they need a jump size, or deposits and assets at several dates.",
      ),
    assets === "equity" &&
      info(
        inputs.assets
          ? "Assets and their volatility were solved from equity, in place of the table's assets."
          : "Assets and their volatility were solved from equity.",
      ),
    assets === "history" &&
      warning(
        "No asset volatility was given, so the standard deviation of deposits over assets stands in for it, as in Asnawi. That is rough: give one if you have it.",
      ),
    inputs.debt
      ? info(
          strike === "debt"
            ? "Deposits rank equally with other debt, so the insurer pays once assets are below all the debt."
            : "Deposits rank ahead of other debt, except in Ronn-Verma, which covers all the debt.",
        )
      : warning(
          "No debt was given, so deposits are taken to be all that a bank owes. That understates the premium of a bank with other debt.",
        ),
    jumps && info(jumpAssumptions(inputs, options)),
    jumps &&
      options.maxJumps !== undefined &&
      info(
        `Asnawi's sum stops at ${options.maxJumps} jumps and drops the probability of more, which lowers it.`,
      ),
    inputs.horizon && info("A premium for the whole horizon is divided by its years."),
  ]);
}

/** The jump models' prices rest on these, so they go wherever the prices do. */
function jumpAssumptions(inputs: FairInputs, options: FairOptions): string {
  const given = (input: NumberInput | undefined, shown = rateText): string | undefined =>
    input && (input.constant === undefined ? "each bank's own" : shown(input.constant));
  const estimatedSize = {
    cv: "from the standard deviation of deposits over assets",
    range: "from half the range of deposits over assets",
  }[options.jumpMethod];
  const variance = { assets: "the asset variance", ratio: "the variance of deposits over assets" };
  const book = inputs.bookAssets ?? inputs.assets;
  return compact([
    `Jumps a year: ${given(inputs.jumpRate, String) ?? JUMP_RATE}.`,
    `Jump size: ${given(inputs.jumpLoss) ?? estimatedSize}.`,
    `Jump volatility: ${given(inputs.jumpVol) ?? `from ${options.jumpVariance} times ${variance[options.jumpVarianceOf]}`}.`,
    !inputs.jumpLoss &&
      book &&
      `The assets in that ratio are the column ${quoted(book.header)}, and should be book assets.`,
    `Co-insurance, in Asnawi's model alone: ${given(inputs.coinsurance) ?? rateText(COINSURANCE)}.`,
    "Jumps come on top of the asset volatility.",
  ]).join(" ");
}
