import type { Rule } from "../models/rules";
import type { NumberColumn } from "./inputs";
import { PERCENT } from "./thresholds";

/**
 * How a column is read. Money follows units such as "bn"; a volatility, rate or probability
 * follows "%" and is asked about when it looks like percentages; a "number" is read as it stands.
 */
export type FieldKind =
  "text" | "date" | "money" | "volatility" | "rate" | "probability" | "number";

/** The roles that identify a row. */
export const KEY_ROLES = ["bank", "date"] as const;
export type KeyRole = (typeof KEY_ROLES)[number];
/** What a column is for when it holds no figures. An "item" column names a field in each row. */
export type Role = KeyRole | "group" | "rowNumber" | "item";

/** What a term's `check` is given, once a job's columns are read. Keys are those of fields. */
export interface Figures {
  column(key: string): NumberColumn | undefined;
  /** The median without zeros; NaN, which fails every comparison, if there is none. */
  typical(key: string): number;
  warn(text: string): void;
}

/** Something that a header can name, whether or not the job reads it. */
export interface Term {
  /** As in the function reference, such as "equityVol". The command's flag is --equity-vol. */
  readonly key: string;
  /** Its usual headers: "best, as good | next best". Case, word order and plurals are ignored. */
  readonly headers?: string;
  readonly role?: Role;
  /** A list of labels and values that includes it is a transposed table, not a list of settings. */
  readonly isMainFigure?: boolean;
  /** Where a result repeats its column unread, the title's money unit is added to the header. */
  readonly takesTitleUnit?: boolean;
  /** Usually one series for all banks, so it may stand alone after their columns. */
  readonly isMarketWide?: boolean;
  /** Its header may also mean the field `book`, unless the table has the field `volatility`. */
  readonly sharesName?: { readonly book: string; readonly volatility: string };
  /** The sizes that tell decimals from percentages. */
  readonly percent?: {
    /** Past it, a percentage is the likelier reading. */
    readonly largestDecimal?: number;
    /** A column that is typically below it holds decimals, though its header says "%". */
    readonly smallestPercent?: number;
    /** From it up to `largestDecimal`, either reading is plausible. */
    readonly ambiguousAbove?: number;
    /** A single large figure counts as evidence if it is under this many times the median. */
    readonly outlierFactor?: number;
  };
  /** Warns of figures that are possible but unlikely. */
  readonly check?: (figures: Figures) => void;
}

/** Something a job reads from a table. */
export interface Field extends Term {
  readonly label: string;
  readonly help: string;
  readonly kind: FieldKind;
  /** Headers that mean this field, beyond its key, its label and its `headers`. */
  readonly aliases?: readonly string[];
  /** Headers of another job's result that hold this field, even beside a column named as its key. */
  readonly preferred?: readonly string[];
  /** The keys of the two columns that give a KMV default point where there is no total. */
  readonly parts?: { readonly shortTerm: string; readonly longTerm: string };
  /** Its plausible size over another money field. Outside it, the money units are offered. */
  readonly usualRatio?: { readonly to: string; readonly min: number; readonly max: number };
  /** Warns of any column of these keys or headers that is over `factor` times as large. */
  readonly includes?: {
    readonly keys: readonly string[];
    readonly headers: RegExp;
    readonly factor: number;
    readonly warning: (header: string) => string;
  };
  /** It is read in years, from months, "6M" and the like. */
  readonly isDuration?: boolean;
  /** It is multiplied by a count to give money, so it is brought to single units. */
  readonly isUnitPrice?: boolean;
  /** A number that breaks the rule gives its row a fault. */
  readonly rule?: Rule;
  /** One typed number may stand for the whole column. */
  readonly constant?: boolean;
  /** What the job does when the field is not given, such as "1 year". */
  readonly absent?: string;
  /** The user ticks any number of columns. */
  readonly many?: boolean;
  /** Its columns may serve another field too, as the outcome serves as its own lag. */
  readonly shared?: boolean;
  /** May come from another table, joined by the bank and date that both tables have. */
  readonly joinable?: boolean;
  /** It holds one value for a bank, so any dates in a joined table are no key. */
  readonly joinsByBank?: boolean;
  /** Of no use once its need is met in a preferred way, so no column is proposed for it then. */
  readonly fallback?: boolean;
  /** The job runs as well without it, so where several columns could be it, none is asked about. */
  readonly neverAsks?: boolean;
  /** Rarely needed, so folded away in the pane until it is bound. */
  readonly advanced?: boolean;
}

/** Ways to meet one need, the preferred first: [["equity"], ["price", "shares"]]. */
export type Need = readonly (readonly string[])[];

/** What a job asks of its tables. */
export interface TableSpec {
  readonly fields: readonly Field[];
  /** Terms that are recognised whether or not they are fields. Their checks run in this order. */
  readonly vocabulary: readonly Term[];
  readonly needs: readonly Need[];
  /** The field that a main table with a bank a column, or a date a column, is taken to hold. */
  readonly wideField?: string;
}

export function holdsNumbers({ kind }: Field): boolean {
  return kind !== "text" && kind !== "date";
}

export function identifiesRow(term: Term): term is Term & { readonly role: KeyRole } {
  return term.role === "bank" || term.role === "date";
}

export function largestDecimal({ percent, kind }: Field): number {
  return percent?.largestDecimal ?? PERCENT.largestDecimal[kind === "volatility" ? kind : "other"];
}
