import { memoized } from "../memo";

/** A column's banks, numbered as they are met. */
interface BankIndex {
  /** For each row; NaN where it is blank. */
  readonly numbers: Float64Array;
  readonly byKey: ReadonlyMap<string, number>;
  /** Each bank's first spelling, by its number. */
  readonly spellings: readonly string[];
  /** The first row that spells its bank in another way. */
  readonly respeltRow?: number;
}

const AFTER_A_WORD = /(?<=[\p{L}\p{N})])(?: ?[.,;:]| ?[*†‡]{1,3}\)?){1,3}(?= |$)/gu;

/**
 * What banks are matched by. Case, spacing, marks that cannot be seen, and a stop, comma or
 * footnote's star after a word do not make another bank.
 */
export function bankKey(name: string): string {
  const key = name.trim().toLowerCase();
  if (!/[^ -~]| {2}|[.,;:*]/.test(key)) return key;
  const visible = key.normalize("NFKC").replace(/(?!\s)[\p{Cc}\p{Cf}]/gu, "");
  const spaced = visible.replace(/\s+/g, " ").trim();
  return spaced.replace(AFTER_A_WORD, "");
}

/** As `bankKey`, but a code of digits is its number: one file may pad it, and another add ".0". */
export function codeKey(name: string): string {
  return bankKey(name).replace(/^0*(\d+)(?:\.0+)?$/, "$1");
}

/** Returns a function that gives each name the spelling in which its bank was first met. */
export function firstSpellingOf(): (name: string) => string {
  const byKey = new Map<string, string>();
  return (name) => {
    const key = bankKey(name);
    const spelling = byKey.get(key) ?? name.trim();
    byKey.set(key, spelling);
    return spelling;
  };
}

export const indexBanks = /* @__PURE__ */ memoized((banks: readonly string[]): BankIndex => {
  const numbers = new Float64Array(banks.length);
  const byKey = new Map<string, number>();
  const spellings: string[] = [];
  let respeltRow: number | undefined;
  for (let row = 0; row < banks.length; row++) {
    const name = banks[row];
    if (name === "" || name === banks[row - 1]) {
      numbers[row] = name === "" ? NaN : numbers[row - 1];
      continue;
    }
    const key = bankKey(name);
    let number = byKey.get(key);
    if (number === undefined) byKey.set(key, (number = spellings.push(name) - 1));
    else if (spellings[number] !== name) respeltRow ??= row;
    numbers[row] = number;
  }
  return { numbers, byKey, spellings, respeltRow };
});
