/** What a header, a title or a cell says about its figures. */
export interface Unit {
  /** The power of ten of a money unit: 9 for "bn". */
  readonly scale?: number;
  /** The power of ten of a fraction: -2 for "%", -4 for basis points, 0 for "decimal". */
  readonly fraction?: number;
  /** An ISO code, or "$" for a dollar that is not named. */
  readonly currency?: string;
  /** How many of its periods make a year: 12 for "months". */
  readonly perYear?: number;
}

function byWord<Value>(groups: readonly (readonly [Value, string])[]): ReadonlyMap<string, Value> {
  return new Map(
    groups.flatMap(([value, words]) => words.split(" ").map((word) => [word, value] as const)),
  );
}

const SCALES = /* @__PURE__ */ byWord([
  [0, "units ones penuh"],
  [2, "hundred hundreds ratus ratusan"],
  [3, "k th thousand thousands ths ribu ribuan rb"],
  [5, "lakh lakhs"],
  [6, "m mm mms mn mio mln mlns mil mill million millions juta jutaan jt"],
  [7, "crore crores"],
  [9, "b bn bln blns bio bil billion billions miliar milyar miliaran milyaran mlr mrd"],
  [12, "t tn trn tril trill trillion trillions triliun trilyun triliunan"],
]);

const FRACTIONS = /* @__PURE__ */ byWord([
  [0, "decimal decimals desimal fraction"],
  [-2, "% pct percent percentage persen persentase"],
  [-4, "bp bps"],
]);

const PERIOD_WORDS = /* @__PURE__ */ byWord([
  [1, "year years yr yrs tahun"],
  [4, "quarters"],
  [12, "months bulan"],
  [52, "weeks"],
  [365, "days hari"],
]);

const CURRENCY_CODES =
  "aed aud bdt brl cad chf cny dkk egp eur gbp hkd idr inr jpy krw kwd mxn myr ngn nok nzd php pkr pln qar rub sar sek sgd thb try twd usd vnd zar";

const CURRENCIES = /* @__PURE__ */ byWord([
  ...CURRENCY_CODES.split(" ").map((code) => [code.toUpperCase(), code] as const),
  ["IDR", "rp rupiah"],
  ["USD", "us$"],
  ["$", "$ dollar dollars dolar s$ a$ c$ hk$ r$"],
  ["EUR", "€ euro euros"],
  ["GBP", "£"],
  ["JPY", "¥ yen"],
  ["INR", "₹"],
  ["MYR", "rm ringgit"],
  ["CNY", "rmb yuan"],
]);

/** The unit that one lower-case word names, such as "bn", "%", "rp", "usdm" or "meur". */
export function unitOfWord(word: string): Unit | undefined {
  if (SCALES.has(word)) return { scale: SCALES.get(word) };
  if (FRACTIONS.has(word)) return { fraction: FRACTIONS.get(word) };
  if (CURRENCIES.has(word)) return { currency: CURRENCIES.get(word) };
  if (PERIOD_WORDS.has(word)) return { perYear: PERIOD_WORDS.get(word) };
  if (isPowerWord(word)) return { scale: Number(word.slice(2)) };
  const joined =
    /^(?<currency>usd|idr|eur|gbp|rp|rm)(?<scale>.+)$/.exec(word)?.groups ??
    /^(?<scale>[kmb])(?<currency>usd|idr|eur|gbp|chf|sek|nok|dkk)$/.exec(word)?.groups;
  return joined && SCALES.has(joined.scale)
    ? { currency: CURRENCIES.get(joined.currency), scale: SCALES.get(joined.scale) }
    : undefined;
}

/** "1e8", the one word that a header's "100 million" or "10^8" becomes. */
export function isPowerWord(word: string): boolean {
  return /^1e\d\d?$/.test(word);
}

/** The name that results give to each money unit, by its power of ten. */
export const SCALE_NAMES: Readonly<Record<number, string>> = {
  0: "units",
  3: "thousand",
  4: "x10k",
  5: "lakh",
  6: "m",
  7: "crore",
  8: "x100m",
  9: "bn",
  10: "x10bn",
  11: "x100bn",
  12: "tn",
};

const POWERS = /* @__PURE__ */ Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Moves the decimal point as one would on paper: 0.7 by -2 is 0.007, which 0.7 / 100 is not. */
export function shift(value: number, places: number): number {
  if (places === 0 || !Number.isFinite(value)) return value;
  const millionths = Math.round(value * 1e6);
  if (Math.abs(millionths) < 1e15 && millionths / 1e6 === value) {
    return places >= 6 ? millionths * POWERS[places - 6] : millionths / POWERS[6 - places];
  }
  const [digits, exponent = "0"] = String(value).split("e");
  return Number(`${digits}e${Number(exponent) + places}`);
}

/** Which units a cell may carry: "5%" is no amount of money, and "5m" no rate. */
export type UnitKind = "money" | "fraction" | "any";

export function allowsUnit(kind: UnitKind, unit: Unit | undefined): boolean {
  if (!unit || kind === "any") return true;
  return (kind === "fraction") === (unit.fraction !== undefined);
}
