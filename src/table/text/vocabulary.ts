import { type Field, holdsNumbers, type Role, type TableSpec, type Term } from "../field";
import { memoized } from "../memo";
import { HEADER, MATCH } from "../thresholds";
import { type Heading, readHeading } from "./heading";

/** Words that mean the same in any name, without a final "s". */
const SYNONYMS: Readonly<Record<string, string>> = {
  volatility: "vol",
  volatilitie: "vol",
  volatilita: "vol",
  sigma: "vol",
  capitalisation: "capitalization",
  liabilitie: "liability",
  resiko: "risiko",
};

/** Words that can be dropped from a header without changing what it holds. */
const NEUTRAL = /* @__PURE__ */ stemsOf(
  "total jumlah annual annualised annualized tahunan yearly pa 1y 1yr 250d 252d 260d value nilai amount the bank company",
);

/** Words that make a header mean something else than the name beside them. */
const QUALIFIERS = /* @__PURE__ */ stemsOf(
  "book buku short long pendek panjang current lancar net bersih gross dividend dividen growth pertumbuhan change perubahan ratio rasio to per return yield log ln lag lagged previous prior input daily harian weekly mingguan monthly bulanan quarterly other lain cost tax premium premi default recovery exchange kurs coupon kupon deposit loan kredit weighted subordinated preferred tier fixed liquid rank share mean average median min max sd flat",
);

/** The score of each key that a name stands for. */
type Meanings = ReadonlyMap<string, number>;

const NO_MEANINGS: Meanings = new Map();
let vocabularyCount = 0;

/** Says what a header means, from a job's fields and the other terms that they bring. */
export class Vocabulary {
  /** Goes into cache keys, since one grid may be read for several jobs. */
  readonly id = ++vocabularyCount;
  /** By key. */
  readonly terms = new Map<string, Term>();
  /** The job's fields that identify a row. Every joined table is read for them too. */
  readonly keyFields: { readonly bank?: Field; readonly date?: Field };
  /** Their keys. */
  readonly rowKeys: readonly string[];
  private readonly bySignature = new Map<string, Map<string, number>>();
  /** The words of each key's names, to find a header that only mentions one. */
  private readonly phrases = new Map<string, string[][]>();
  private readonly meaningsOfHeading = memoized((heading: Heading) => this.interpret(heading));

  constructor({ fields, vocabulary }: TableSpec) {
    const [bank, date] = ["bank", "date"].map((role) => fields.find((one) => one.role === role));
    this.keyFields = { bank, date };
    this.rowKeys = [bank, date].flatMap((field) => field?.key ?? []);
    for (const term of [...vocabulary, ...fields])
      if (!this.terms.has(term.key)) this.terms.set(term.key, term);
    for (const { key, headers } of this.terms.values()) {
      headers?.split("|").forEach((names, rank) => {
        for (const name of names.split(",")) this.add(key, name, MATCH.name - rank * MATCH.step);
      });
    }
    for (const { key, label, aliases = [] } of fields) {
      for (const name of [key, label, ...aliases]) this.add(key, name, MATCH.name);
    }
  }

  /** What the header names outright. Headers that match the same name get the same map. */
  meaningsOf(header: Heading | string): Meanings {
    return typeof header === "string"
      ? this.interpret(readHeading(header))
      : this.meaningsOfHeading(header);
  }

  termsOf(header: Heading | string): Term[] {
    return [...this.meaningsOf(header).keys()].flatMap((key) => this.terms.get(key) ?? []);
  }

  knows(header: Heading | string): boolean {
    return this.meaningsOf(header).size > 0;
  }

  hasRole(header: Heading | string, ...roles: readonly Role[]): boolean {
    return roles.some((role) => this.roleScore(header, role) > 0);
  }

  roleScore(header: Heading | string, role: Role): number {
    for (const [key, score] of this.meaningsOf(header))
      if (this.terms.get(key)?.role === role) return score;
    return 0;
  }

  /** How well the header names the field: one of `MATCH`, or 0. */
  score(field: Field, header: string, heading = readHeading(header)): number {
    const words = heading.parts.flat();
    const isNamed = (name: string): boolean => words.join("") === name.toLowerCase();
    if (field.preferred?.some((name) => isNamed(name) && header.startsWith(name)))
      return MATCH.preferred;
    if (isNamed(field.key)) {
      if (header.startsWith(field.key)) return MATCH.key;
      // "Debt" beside "Total liabilities" is often borrowings alone, so neither is preferred.
      return holdsNumbers(field) ? MATCH.name : MATCH.keyInAnyCase;
    }
    const named = this.meaningsOf(heading).get(field.key);
    if (named !== undefined) return named;
    const stems = words.map(stem);
    const isMentioned = (phrase: string[]): boolean => phrase.every((word) => stems.includes(word));
    return this.phrases.get(field.key)?.some(isMentioned) ? MATCH.weak : 0;
  }

  /** Tries the whole heading, then each part that no other part qualifies. */
  private interpret({ parts }: Heading): Meanings {
    const whole = [...parts].reverse().flat();
    const alone = parts.filter((part) =>
      parts.every((other) => other === part || !hasQualifier(other)),
    );
    for (const words of [whole, ...alone]) {
      const plain = words.filter(
        (word) => !NEUTRAL.has(stem(word)) && !/^(?:19|20)\d\d$/.test(word),
      );
      const found =
        this.lookUp(words) ?? (plain.join("").length > 1 ? this.lookUp(plain) : undefined);
      if (found) return found;
    }
    return this.lookUpBilingual(whole) ?? NO_MEANINGS;
  }

  /** One name in two languages: "Jumlah Liabilitas / Total Liabilities". A slash is read as "to". */
  private lookUpBilingual(words: readonly string[]): Meanings | undefined {
    for (let at = 1; at < Math.min(words.length, HEADER.bilingualWords); at++) {
      const rest = words.slice(words[at] === "to" ? at + 1 : at);
      const [one, other] = [words.slice(0, at), rest].map((half) => this.lookUp(half));
      if (one && other && [...one.keys()].join() === [...other.keys()].join()) return one;
    }
    return undefined;
  }

  private lookUp(words: readonly string[]): Meanings | undefined {
    return signatures(words)
      .map((signature) => this.bySignature.get(signature))
      .find(Boolean);
  }

  private add(key: string, name: string, score: number): void {
    const words = readHeading(name).parts.flat();
    for (const signature of signatures(words)) {
      const keys = this.bySignature.get(signature) ?? new Map<string, number>();
      this.bySignature.set(signature, keys.set(key, Math.max(score, keys.get(key) ?? 0)));
    }
    if (words.join("").length > 2)
      this.phrases.set(key, [...(this.phrases.get(key) ?? []), words.map(stem)]);
  }
}

/** What a name is looked up by: its words in any order, unless it is a ratio, and as one word. */
function signatures(words: readonly string[]): string[] {
  if (words.length === 0) return [];
  const stems = words.map(stem);
  const isRatio = stems.includes("to") || stems.includes("per");
  const forms = [(isRatio ? stems : [...stems].sort()).join(" "), stem(words.join(""))];
  // "E Q" is not "EQ".
  return words.length > 1 && words.every((word) => word.length === 1) ? forms.slice(0, 1) : forms;
}

function stem(word: string): string {
  const single = word.length > 3 ? word.replace(/(?<!s)s$/, "") : word;
  return Object.hasOwn(SYNONYMS, single) ? SYNONYMS[single] : single;
}

function stemsOf(words: string): Set<string> {
  return new Set(words.split(" ").map(stem));
}

export function hasQualifier(words: readonly string[]): boolean {
  return words.some((word) => QUALIFIERS.has(stem(word)));
}
