import { formatCell } from "../../jobs/layout/formats";
import type { Formula } from "../formulas/formula";
import type { Place } from "../formulas/places";
import type { Mapping, Role } from "../recognise/mapping";
import type { Setup } from "../setup/setup";

export const VERDICTS = ["matches", "differs", "underdetermined", "unsupported"] as const;
export type Verdict = (typeof VERDICTS)[number];

/** NaN where a figure cannot be had. */
export interface Figures {
  readonly assets: number;
  readonly assetVol: number;
  readonly pd: number;
}

export const NO_FIGURES: Figures = { assets: NaN, assetVol: NaN, pd: NaN };

/** What a changing cell holds once it is live. */
export interface LiveCell {
  readonly place: Place;
  readonly formula: Formula;
  readonly value: number;
}

/** A cell that works out a small probability as 1 − N(x), which is 0 once x passes about 8.3. */
export interface PrecisionLoss {
  readonly place: Place;
  /** A formula for the same probability without the loss. */
  readonly better: string;
}

/** What the audit found for one bank on one date. */
export interface Finding {
  readonly setup: Setup;
  readonly sheet: string;
  /** The changing cells: the assets first, where they are known. */
  readonly cells: readonly Place[];
  /** The text that begins the model's row or column, such as the bank's name. */
  readonly label?: string;
  readonly verdict: Verdict;
  readonly saved: Figures;
  readonly exact: Figures;
  /** What the first changing cell could hold, without its "=". Empty unless it can be replaced. */
  readonly formula: string;
  /** The reason for the verdict first. Sentences without their full stops. */
  readonly notes: readonly string[];
  /** Which cells were taken for which input. */
  readonly inputs: readonly { role: Role; where: string; value: number }[];
  readonly precisionLosses: readonly PrecisionLoss[];
  /** Present where an equity volatility would complete the model: the cell that seems meant, or "". */
  readonly likelyEquityVol?: string;
  /** Present when the model has exact figures. */
  readonly proved?: {
    readonly mapping: Mapping;
    /** The user supplied its equity volatility. */
    readonly isCompleted: boolean;
    /** Some of its cells are coefficients, which were not perturbed. */
    readonly hasConstants: boolean;
    readonly liveCells: readonly LiveCell[];
  };
}

/** A number as a note shows it. */
export function formatNumber(value: number): string {
  return Math.abs(value) >= 1e6
    ? formatCell(value, "integer")
    : String(Number(value.toPrecision(6)));
}

/** A note that asks "Did you mean 35%?" has its punctuation already. */
export function sentenceOf(note: string): string {
  return note.endsWith("?") ? note : `${note}.`;
}
