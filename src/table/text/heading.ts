import { isValue } from "./cells";
import { PER_YEAR, type Period, PERIODS, readYears } from "./durations";
import { isPowerWord, SCALE_NAMES, type Unit, unitOfWord } from "./units";

/** A header taken apart into what it names and the unit that it gives. */
export interface Heading {
  /** Lower-case words without the unit, in parts: two header rows, or a name and a remark. */
  readonly parts: readonly (readonly string[])[];
  readonly unit: Unit;
}

const GREEK: Readonly<Record<string, string>> = {
  σ: "sigma",
  μ: "mu",
  δ: "delta",
  τ: "tau",
  λ: "lambda",
};
/** A cell may hold 32,767 characters, but a name or a unit is not that far in. */
const LONGEST_HEADER = 500;
const LINKING_WORDS = new Set(["in", "dalam", "dlm", "of", "pa", "us"]);
const BRACKETS = /[([{]([^()[\]{}]*)[)\]}]/g;

function wordsOf(text: string): string[] {
  const lower = text
    .slice(0, LONGEST_HEADER)
    // The numbering of a statement's lines: "1. ", "IV. ", "a) ".
    .replace(/^\s*(?:\d\d?|[IVX]{2,4}|[a-h])[.)] +(?=\p{L}{3})/u, "")
    // A footnote's mark, but not the square of a volatility.
    .replace(/(?<=\p{L}{3})(?:[¹³⁴]|(?<!(?:sigma|vol).*)²)/giu, "")
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .replace(/[σμδτλ]/g, (letter) => ` ${GREEK[letter]} `)
    .replace(/['’]s\b/g, "s")
    .replace(/\bp\.a\b|\bper (?:annum|year|tahun)\b/g, " pa ")
    .replace(/(?<=vol\p{L}*\W+)(?:25[02]|260|36[05]) ?days?\b/u, "1y")
    .replace(/\bper cent\b/g, "%")
    .replace(/\bbasis points?\b/g, "bp");
  const spaced = withMultiplesJoined(lower)
    .replace(
      /(?:\b[x×] ?1|×1|\b1(?=[,.]000\b)|')?((?:[,.]?000)+)s?\b/g,
      (whole, zeros: string, at: number, all: string) =>
        /\d/.test(all.charAt(at - 1))
          ? whole
          : ` ${SCALE_NAMES[zeros.replace(/\D/g, "").length] ?? whole} `,
    )
    .replace(/\b(?:10\^|1e\+?0?)(3|6|9|12)\b/g, (_, power: string) => SCALE_NAMES[Number(power)])
    .replace(/\b10\^/g, "1e")
    .replaceAll("/", " to ");
  return spaced.match(/us\$|[\p{L}\p{N}]+|[%$€£¥₹]/gu) ?? [];
}

/** `lines` are the header's rows, top first. A lower row's unit overrides an upper one's. */
export function readHeading(...lines: readonly string[]): Heading {
  const parts: string[][] = [];
  let unit: Unit = {};
  for (const line of lines) {
    const remarks = Array.from(line.matchAll(BRACKETS), (match) => match[1]);
    const pieces = [line.replace(BRACKETS, " "), ...remarks].map(wordsOf);
    const own: string[][] = [];
    for (const [index, words] of pieces.entries()) {
      const split = splitUnit(words, index > 0 || (lines.length > 1 && parts.length > 0));
      unit = { ...unit, ...split.unit };
      if (split.name.length > 0) own.push(split.name);
    }
    parts.unshift(...own);
  }
  // Under a label that groups columns, "Year" is a name and not a unit.
  const isYear = lines.length > 1 && /^(?:year|tahun)$/i.test(lines[lines.length - 1]);
  return { parts: isYear ? [...parts, ["year"]] : parts, unit };
}

/** A row of a header that holds nothing but a unit, such as "Rp bn" or "(%)". */
export function isUnitText(text: string): boolean {
  const { name, unit } = splitUnit(wordsOf(text), true);
  return name.length === 0 && Object.keys(unit).length > 0;
}

/** The money units of a title or a note: "in USD millions", "(Rp miliar)", but not "over 5 billion". */
export function unitsOfTitle(text: string): Unit[] {
  const title = text.replace(/(?<=^|[([]|\bin )(?:units?|satuan)(?:[ :]*[:,]| of\b)/gi, "in ");
  return title.split(/[()[\];:]|[,.] | [-–—] /).flatMap((clause) => {
    const words = wordsOf(clause);
    const units = words.map(unitOfWord);
    return units.flatMap((unit, at) => {
      const isIntroduced =
        unit?.currency ?? units[at - 1]?.currency ?? ["in", "dalam"].includes(words[at - 1]);
      const isAlone = at === 0 && words[0].length > 1 && isUnitText(clause);
      if (!unit?.scale || !(isIntroduced || isAlone)) return [];
      // "Limit: Rp 100 juta" is an amount. As a unit it follows "in", or stands apart.
      const isAnnounced =
        words.slice(Math.max(0, at - 2), at).some((word) => word === "in" || word === "dalam") ||
        (isUnitText(clause) && (title === clause || title.includes(`(${clause})`)));
      if (isPowerWord(words[at]) && !isAnnounced) return [];
      const currency = units
        .slice(Math.max(0, at - 1), at + 4)
        .find((near) => near?.currency)?.currency;
      return [{ scale: unit.scale + (units[at + 1]?.scale ?? 0), currency }];
    });
  });
}

/** `isRemark` marks brackets and a second row, where "T" is trillions and not the horizon. */
function splitUnit(words: readonly string[], isRemark: boolean): { name: string[]; unit: Unit } {
  const units = words.map(unitOfWord);
  const onlyUnits =
    isRemark && words.every((word, index) => units[index] ?? LINKING_WORDS.has(word));
  const name: string[] = [];
  let unit: Unit = {};
  for (const [index, word] of words.entries()) {
    const named = units[index];
    if (!named || !(onlyUnits || isUnitInName(words, units, index))) {
      if (!LINKING_WORDS.has(word) || words.length === 1) name.push(word);
    } else if (named.scale && unit.scale && units[index - 1]?.scale) {
      // "Thousand million".
      unit = { ...unit, scale: unit.scale + named.scale };
    } else {
      unit = { ...unit, ...named };
    }
  }
  return { name, unit };
}

/** Among the words of a name, a period or a single letter is a unit only in some places. */
function isUnitInName(
  words: readonly string[],
  units: readonly (Unit | undefined)[],
  index: number,
): boolean {
  const [word, unit] = [words[index], units[index]];
  const isLinked = LINKING_WORDS.has(words[index - 1]);
  if (words.length === 1) return word === "%";
  if (unit?.perYear)
    return (
      isLinked || (unit.perYear > 1 && index === words.length - 1 && !/\d/.test(words[index - 1]))
    );
  if (unit?.scale === undefined || word.length > 1) return true;
  const besideCurrency = Boolean(units[index - 1]?.currency ?? units[index + 1]?.currency);
  return besideCurrency || isLinked || ("mk".includes(word) && index === words.length - 1);
}

/** "months" for "Horizon (months)". In any other header, "month" would be a name, and "m" or "bln" money. */
export function periodOf({ parts, unit }: Heading, header: string): Period {
  const words = [
    ...parts.slice(1).map((part) => part.join(" ")),
    /[([](\w+)[)\]]$/.exec(header)?.[1],
  ];
  const years = words.map((word) => readYears(`1 ${word}`)).find(Boolean);
  const perYear = unit.perYear ?? Math.round(1 / (years ?? 1));
  return PERIODS.find((period) => PER_YEAR[period] === perYear) ?? "years";
}

const COUNT = String.raw`\d[\d,.]*|tens?|hundreds?|(?:se)?(?:puluh|ratus)(?:an)?`;
// The 10 of "Dec-10" or "31/12/10" is a year.
const START = String.raw`(?:\bx ?|(?<![a-z\d/]|\w-)|(?<=\b(?:rp|rmb|usd|jpy)))`;
const COUNT_AND_WORD = new RegExp(String.raw`${START}(${COUNT})(?:s? of |[ -]?)([a-z]+)\b`, "g");
const BOUND_BEFORE =
  /(?:[<>≤≥]=?|\b(?:over|under|above|below|than|least|to|atas|bawah|sampai|hingga)) ?(?:[a-z]{2,3}\.?)?[$€£¥]? ?$/;
const BOUND_AFTER = /^ ?(?:\+|(?:or|and) (?:more|less|over|under|above|below)\b)/;

/**
 * Lower-case text with a unit such as "100 million" or "10,000 yuan" made one word, "1e8". In a
 * bound such as "over 100 million", the amount is made a word that is no unit.
 */
function withMultiplesJoined(text: string): string {
  return text.replace(COUNT_AND_WORD, (whole, count: string, word: string, at: number) => {
    const { scale, currency } = unitOfWord(word) ?? {};
    if (!scale && !currency) return whole;
    if (BOUND_BEFORE.test(text.slice(0, at)) || BOUND_AFTER.test(text.slice(at + whole.length)))
      return ` ${count}x${word}`;
    const power = powerOf(count);
    if (scale) return power > 0 ? ` 1e${power + scale} ${currency?.toLowerCase() ?? ""}` : whole;
    return power >= 3 ? ` 1e${power} ${word}` : whole;
  });
}

/** 2 for "100" or "hundred", and 0 for a count that is no power of ten. */
function powerOf(count: string): number {
  if (/^10*(?:[,.]000)*$/.test(count)) return count.replace(/\D/g, "").length - 1;
  if (/\d/.test(count)) return 0;
  return /ten|puluh/.test(count) ? 1 : 2;
}

/** A cell that gives the unit of the value beside it: "%", "Rp bn" or "months". */
export function isUnitOfValue(text: string): boolean {
  return !isValue(text) && (isUnitText(text) || readYears(`1 ${text}`) !== undefined);
}

/** A lone letter, which may be a bank's name as well as a field's symbol. */
export function isSymbol(heading: Heading): boolean {
  return heading.parts.flat().join("").length <= 1;
}
