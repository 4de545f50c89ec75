import { InputError } from "../../models/errors";
import type { Inputs } from "../../table/inputs";
import type { Options } from "../frame/options";
import { rateText } from "../shared/insured/formats";
import type { Histories } from "../shared/insured/bank-histories";
import type { Note } from "../frame/result";
import { COINSURANCE, JUMP_RATE } from "./fields";

/** What the table's columns allow, settled once for all its banks. */
export interface Sources {
  /** Where assets and their volatility come from; undefined if the puts on them cannot be priced. */
  readonly assets: "given" | "equity" | "history" | undefined;
  /** The claim that assets must cover. */
  readonly strike: "debt" | "deposits";
  readonly ronnVerma: boolean;
  /** Deposits and assets are known over time. */
  readonly history: boolean;
  readonly jumps: boolean;
}

export function sourcesOf({ inputs, overTime }: Histories, options: Options): Sources {
  const has = (...keys: string[]): boolean => keys.every((key) => inputs.has(key));
  const ahead = options.text("depositsRank") === "ahead";
  if (ahead && !has("deposits"))
    throw new InputError("Deposits cannot rank ahead of other debt without a column of deposits");
  const ronnVerma = has("equity", "equityVol", "debt");
  const history =
    overTime &&
    has("assets", "deposits") &&
    inputs.numbers("assets").constant === undefined &&
    inputs.keyed("deposits").dates !== undefined;

  let assets: Sources["assets"];
  if (has("rate", "assets", "assetVol") && (has("debt") || has("deposits"))) assets = "given";
  else if (has("rate") && ronnVerma) assets = "equity";
  else if (has("rate") && history) assets = "history";
  if (!assets && !ronnVerma) {
    throw new InputError(
      "A fair premium needs the asset volatility, or equity with its volatility and debt, or deposits and assets at several dates",
    );
  }
  const jumps = assets !== undefined && (history || has("jumpLoss"));
  return { assets, strike: has("debt") && !ahead ? "debt" : "deposits", ronnVerma, history, jumps };
}

/** Tells the user what was assumed, and what would let the other models be priced. */
export function sourceNotes(
  sources: Sources,
  { inputs, overTime }: Histories,
  options: Options,
): Note[] {
  const notes: Note[] = [];
  const say = (text: string, level: Note["level"] = "info"): number => notes.push({ level, text });
  if (overTime && !inputs.has("bank"))
    say("With no bank column, the rows are taken to be one bank's history.", "warning");
  if (!sources.ronnVerma)
    say("Ronn-Verma was not priced: it needs equity, its volatility and debt.");
  if (!sources.assets) {
    say("Merton's and Asnawi's models were not priced: they need the risk-free rate.");
    return notes;
  }
  if (!sources.jumps) {
    say(
      "The two jump models were not priced: they need a jump size, or deposits and assets at several dates.",
    );
  }
  if (sources.assets === "equity") {
    say(
      `Assets and their volatility were solved from equity${inputs.has("assets") ? ", in place of the table's assets" : ""}.`,
    );
  }
  if (sources.assets === "history") {
    say(
      "No asset volatility was given, so the standard deviation of deposits over assets stands in for it, as in Asnawi. That is rough: give one if you have it.",
      "warning",
    );
  }
  if (sources.strike === "debt")
    say(
      "Deposits rank equally with other debt, so the insurer pays once assets are below all the debt.",
    );
  else if (inputs.has("debt"))
    say("Deposits rank ahead of other debt, except in Ronn-Verma, which covers all the debt.");
  else
    say(
      "No debt was given, so deposits are taken to be all that a bank owes. That understates the premium of a bank with other debt.",
      "warning",
    );
  if (sources.jumps) say(jumpAssumptions(inputs, options));
  if (sources.jumps && options.has("maxJumps")) {
    say(
      `Asnawi's sum stops at ${options.number("maxJumps")} jumps and drops the probability of more, which lowers it.`,
    );
  }
  if (inputs.has("horizon")) say("A premium for the whole horizon is divided by its years.");
  return notes;
}

/** The jump models' prices rest on these, so they go wherever the prices do. */
function jumpAssumptions(inputs: Inputs, options: Options): string {
  const figure = (key: string, absent: string, shown = rateText): string => {
    if (!inputs.has(key)) return absent;
    const { constant } = inputs.numbers(key);
    return constant === undefined ? "each bank's own" : shown(constant);
  };
  const method = options.text("jumpMethod") === "cv" ? "the standard deviation" : "half the range";
  return [
    `Jumps a year: ${figure("jumpRate", String(JUMP_RATE), String)}.`,
    `Jump size: ${figure("jumpLoss", `from ${method} of deposits over assets`)}.`,
    `Jump volatility: ${figure("jumpVol", `from ${options.number("jumpVariance")} times the asset variance`)}.`,
    `Co-insurance, in Asnawi's model alone: ${figure("coinsurance", rateText(COINSURANCE))}.`,
    "Jumps come on top of the asset volatility.",
  ].join(" ");
}
