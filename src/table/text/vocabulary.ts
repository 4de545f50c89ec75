import type { Field } from "../field";
import { createMemo, once } from "../memo";
import { type Heading, readHeading } from "./heading";

/** How well a header names a field. */
export const Match = {
  /** One of the field's `preferred` headers. */
  preferred: 110,
  /** The key as our own results write it. */
  key: 100,
  /** "Bank" or "DATE". */
  keyWords: 90,
  name: 80,
  /** What each further tier of the vocabulary loses. */
  tier: 10,
  /** A name among other words: never taken without asking. */
  weak: 10,
} as const;

/** The score of each key that a name stands for. */
type Meanings = ReadonlyMap<string, number>;

const NOTHING: Meanings = new Map();
const stem = (word: string): string => {
  const single = word.length > 3 ? word.replace(/(?<!s)s$/, "") : word;
  return Object.hasOwn(SYNONYMS, single) ? SYNONYMS[single] : single;
};
const neutral = once(() => new Set(NEUTRAL.split(" ").map(stem)));
const qualifiers = once(() => new Set(QUALIFIERS.split(" ").map(stem)));

/** The names of a job's fields and of the shared vocabulary. */
export class Names {
  private readonly meanings = new Map<string, Map<string, number>>();
  private readonly phrases = new Map<string, string[][]>();
  private readonly remembered = createMemo<Meanings>();

  /** The same for any two jobs that know the same names. */
  readonly id: string;

  constructor(fields: readonly Field[]) {
    this.id = JSON.stringify(fields.map(({ key, label, aliases }) => [key, label, aliases]));
    for (const [key, tiers] of Object.entries(VOCABULARY)) {
      tiers.split("|").forEach((names, tier) => {
        for (const name of names.split(",")) this.add(key, name, Match.name - tier * Match.tier);
      });
    }
    for (const { key, label, aliases = [] } of fields) {
      for (const name of [key, label, ...aliases]) this.add(key, name, Match.name);
    }
  }

  /** What the heading names outright. The fullest reading that is known stands. */
  meaningsOf(heading: Heading): Meanings {
    return this.remembered(heading, "", () => {
      const whole = [...heading.parts].reverse().flat();
      const alone = heading.parts.filter((part) =>
        heading.parts.every((other) => other === part || !qualifies(other)),
      );
      for (const words of [whole, ...alone]) {
        const plain = words.filter(
          (word) => !neutral().has(stem(word)) && !/^(?:19|20)\d\d$/.test(word),
        );
        const found =
          this.lookUp(words) ?? (plain.join("").length > 1 ? this.lookUp(plain) : undefined);
        if (found) return found;
      }
      return this.saidTwice(whole) ?? NOTHING;
    });
  }

  /** One name in two languages: "Jumlah Liabilitas / Total Liabilities". */
  private saidTwice(words: readonly string[]): Meanings | undefined {
    for (let at = 1; at < Math.min(words.length, 8); at++) {
      const rest = words.slice(words[at] === "to" ? at + 1 : at);
      const [one, other] = [words.slice(0, at), rest].map((half) => this.lookUp(half));
      if (one && other && [...one.keys()].join() === [...other.keys()].join()) return one;
    }
    return undefined;
  }

  score(field: Field, header: string, heading: Heading): number {
    const words = heading.parts.flat();
    const isNamed = (name: string): boolean => words.join("") === name.toLowerCase();
    if (field.preferred?.some((name) => isNamed(name) && header.startsWith(name)))
      return Match.preferred;
    if (isNamed(field.key)) {
      if (header.startsWith(field.key)) return Match.key;
      // "Debt" beside "Total liabilities" is often borrowings alone, so neither is preferred.
      return field.kind === "text" || field.kind === "date" ? Match.keyWords : Match.name;
    }
    const named = this.meaningsOf(heading).get(field.key);
    if (named !== undefined) return named;
    const stems = words.map(stem);
    const holds = (phrase: string[]): boolean => phrase.every((word) => stems.includes(word));
    return this.phrases.get(field.key)?.some(holds) ? Match.weak : 0;
  }

  private lookUp(words: readonly string[]): Meanings | undefined {
    return signatures(words)
      .map((signature) => this.meanings.get(signature))
      .find(Boolean);
  }

  private add(key: string, name: string, score: number): void {
    const words = readHeading(name).parts.flat();
    for (const signature of signatures(words)) {
      const keys = this.meanings.get(signature) ?? new Map<string, number>();
      this.meanings.set(signature, keys.set(key, Math.max(score, keys.get(key) ?? 0)));
    }
    if (words.join("").length > 2)
      this.phrases.set(key, [...(this.phrases.get(key) ?? []), words.map(stem)]);
  }
}

/** One form ignores spaces and another the order of words, unless it is a ratio's. */
function signatures(words: readonly string[]): string[] {
  if (words.length === 0) return [];
  const stems = words.map(stem);
  const isRatio = stems.includes("to") || stems.includes("per");
  const forms = [(isRatio ? stems : [...stems].sort()).join(" "), stem(words.join(""))];
  // "E Q" is not "EQ".
  return words.length > 1 && words.every((word) => word.length === 1) ? forms.slice(0, 1) : forms;
}

const built = /* @__PURE__ */ createMemo<Names>();

export function namesOf(fields: readonly Field[]): Names {
  return built(fields, "", () => new Names(fields));
}

/** A lone letter, which may as well be a ticker. */
export function isSymbol(heading: Heading): boolean {
  return heading.parts.flat().join("").length <= 1;
}

/** Words such as "book" or "growth", which make a name beside them mean something else. */
export function qualifies(words: readonly string[]): boolean {
  return words.some((word) => qualifiers().has(stem(word)));
}

// What people call each field, by the key that jobs give it. Names are parted by commas, and
// tiers by "|": a column with a name of the first tier is taken before one of the second.
// Case, word order, plurals and units do not matter. A key that no job has still tells one thing
// from another, so that "Dividend yield" is never mistaken for a payout or a rate.

const LIABILITIES =
  "debt, liabilities, total liabilities, total debt, book liabilities, book debt, face value debt, liabilitas, total liabilitas, jumlah liabilitas, kewajiban, total kewajiban, jumlah kewajiban, utang, hutang, total utang, total hutang, liab, tot liab, bs tot liab2, total liabilities net minority interest";

export const VOCABULARY: Readonly<Record<string, string>> = {
  bank: "bank, bank name, nama bank, name, nama, institution, institution name, company, company name, firm, firm name, entity, issuer, emiten, nama emiten, perusahaan, nama perusahaan, namefull | ticker, symbol, bank code, bank id, kode bank, kode, kode saham, kode emiten, sandi bank, cert, rssd, idrssd, firm id, permno, gvkey, isin, ric, identifier, security | code, id",
  date: "date, tanggal, tgl, report date, reporting date, as of, as of date, as at, valuation date, trade date, trading date, observation date, period end, month end, quarter end, year end, tanggal laporan, repdte, datadate, datetime, timestamp | period, periode, posisi, time, waktu, day | month, bulan, quarter, kuartal, triwulan, qtr | year, tahun, fiscal year, fy, yr, thn",
  equity:
    "equity, ekuitas, market cap, current market cap, mkt cap, cur mkt cap, mcap, market capitalization, capitalization, market value equity, equity market value, market equity, equity value, mve, mv equity, kapitalisasi pasar, kapitalisasi, nilai pasar ekuitas, nilai ekuitas, e, e0, e 0, ve, v e | market value, nilai pasar",
  equityVol:
    "equity vol, ekuitas vol, stock vol, share vol, share price vol, stock price vol, stock return vol, equity return vol, vol saham, vol harga saham, vol e, vol ve | vol, historical vol, implied vol, return vol",
  debt: `${LIABILITIES}, default point, default barrier, titik default, d | face value, barrier, strike, dp, x, f, l, k`,
  liabilities: `${LIABILITIES} | l, d`,
  shortTermDebt:
    "short term debt, short term liabilities, current liabilities, current debt, st debt, st liabilities, liabilitas jangka pendek, kewajiban jangka pendek, utang jangka pendek, hutang jangka pendek, liabilitas lancar, kewajiban lancar, utang lancar, hutang lancar | short term, std, jangka pendek",
  longTermDebt:
    "long term debt, long term liabilities, non current liabilities, non current debt, lt debt, lt liabilities, liabilitas jangka panjang, kewajiban jangka panjang, utang jangka panjang, hutang jangka panjang, liabilitas tidak lancar, kewajiban tidak lancar | long term, ltd, jangka panjang",
  rate: "rate, risk free rate, risk free, risk free interest rate, riskless rate, interest rate, rf, rfr, rf rate, r, suku bunga, tingkat suku bunga, tingkat bunga, suku bunga bebas risiko, tingkat bunga bebas risiko, bunga bebas risiko | t bill, t bill rate, treasury, treasury rate, treasury yield, policy rate, bi rate, sbi, sbi rate, suku bunga sbi, suku bunga bi, suku bunga acuan, bi 7day rr, bi7drr, bunga",
  horizon:
    "horizon, time horizon, forecast horizon, default horizon, pd horizon, risk horizon, horison, t, tau, jangka waktu | maturity, time to maturity, years to maturity, tenor, jatuh tempo",
  maturity: "maturity, time to maturity, years to maturity, tenor, jatuh tempo, jangka waktu | t",
  drift: "drift, asset drift, mu, mu a, mu v, expected asset return",
  assetPayout: "asset payout, asset payout rate, dividends to assets",
  assets:
    "assets, total assets, asset value, value assets, market value assets, market assets, book assets, book value assets, aset, total aset, jumlah aset, nilai aset, aktiva, total aktiva, jumlah aktiva, firm value, bs tot asset, ta, va, v a | v, v0, v 0, a",
  assetVol: "asset vol, aset vol, aktiva vol, asset return vol, vol a, vol v, vol va",
  bookEquity:
    "book equity, total equity, book value equity, equity book value, shareholders equity, stockholders equity, total shareholders equity, total stockholders equity, equity capital, total equity capital, total ekuitas, jumlah ekuitas, nilai buku ekuitas, ekuitas buku, modal sendiri, eq, eqtot | equity, ekuitas, book value, nilai buku",
  deposits:
    "deposits, total deposits, customer deposits, dpk, total dpk, dana pihak ketiga, third party funds, simpanan, total simpanan, simpanan nasabah, dep | insured deposits, simpanan dijamin, depins",
  pd: "pd, pod, probability default, default probability, prob default, probabilitas default, probabilitas gagal bayar, peluang gagal bayar, probabilitas kebangkrutan, peluang kebangkrutan | edf",
  dd: "dd, distance to default, dtd, jarak default",
  price:
    "price, share price, stock price, close, closing price, close price, last price, px last, harga, harga saham, harga penutupan, penutupan, terakhir",
  adjustedPrice: "adjusted price, adj price, adj close, adjusted close, harga disesuaikan",
  shares:
    "shares, shares outstanding, number shares, shrout, jumlah saham, saham beredar, jumlah saham beredar, lembar saham",
  dividends: "dividends, dividends paid, cash dividends, dividen",
  dividendYield: "dividend yield, div yield, imbal hasil dividen",
  payoutRatio: "payout ratio, dividend payout, dividend payout ratio",
  income:
    "income, total income, revenue, total revenue, operating income, pendapatan, total pendapatan, pendapatan operasional",
  expense:
    "expense, total expense, operating expense, costs, total costs, beban, total beban, beban operasional, biaya",
  netIncome: "net income, net profit, laba bersih, netinc",
  roa: "roa, return on assets",
  car: "car, capital adequacy ratio, total capital ratio, kpmm, rbcrwaj",
  group:
    "group, type, bank type, category, ownership, kepemilikan, kelompok, kelompok bank, jenis, jenis bank, kategori, tipe",
  volume: "volume, trading volume",
  quote: "open, high, low, bid, ask, pembukaan, tertinggi, terendah",
  rowNumber: "no, nomor, no urut",
  item: "item, line item, field, variable, variabel, indicator, indikator, metric, account, akun, pos, pos pos, uraian, keterangan, komponen, description",
};

/** Words that mean the same in any name. */
export const SYNONYMS: Readonly<Record<string, string>> = {
  volatility: "vol",
  volatilitie: "vol",
  volatilita: "vol",
  sigma: "vol",
  capitalisation: "capitalization",
  liabilitie: "liability",
  resiko: "risiko",
};

/** Words that can be dropped from a header without changing what it holds. */
export const NEUTRAL =
  "total jumlah annual annualised annualized tahunan yearly pa 1y 1yr 250d 252d 260d value nilai amount the bank company";

/** Words that make a header mean something else than the name beside them. */
export const QUALIFIERS =
  "book buku short long pendek panjang current lancar net bersih gross dividend dividen growth pertumbuhan change perubahan ratio rasio to per return yield log ln lag lagged previous prior input daily harian weekly mingguan monthly bulanan quarterly other lain cost tax premium premi default recovery exchange kurs coupon kupon deposit loan kredit weighted subordinated preferred tier fixed liquid rank share mean average median min max sd flat";
