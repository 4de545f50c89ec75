import { type Unit, unitOfWord } from "./units";

export type DecimalMark = "point" | "comma";

/**
 * A number as a person writes it, under each decimal mark; NaN under a mark that cannot give it.
 * The two differ only for text such as "1.234". The unit is not applied.
 */
interface NumberText extends Readonly<Record<DecimalMark, number>> {
  readonly unit?: Unit;
}

const LONGEST = 400;
const BARE = /^-?\d+(?:\.\d+)?$/;
const PARTS = /^([^\d.,]*(?:(?<=rp)\.\s*-?)?)([\d.,](?:[\d.,' ]*\d)?\.?)(?:e([+-]?\d{1,3}))?(\D*)$/;
// Groups of three, or the Indian 12,34,567. No grouped number starts with 0.
const GROUPED = /^(?:[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})$/;

/** "1,234.5", "Rp 1.234,50", "(123)", "5,3 %", "1.2bn". Undefined for anything else. */
export function readNumberText(text: string): NumberText | undefined {
  if (text.length > LONGEST) return undefined;
  if (BARE.test(text)) return readBare(text);
  const parts = PARTS.exec(normalised(text));
  if (!parts) return undefined;
  const [, before, digits, exponent, after] = parts;
  const around = readSignAndUnit(before, after);
  if (!around) return undefined;
  // Nobody groups the thousands of 1.234e5 or of 1.234%.
  const mayGroup = exponent === undefined && around.unit?.fraction !== -2;
  const under = (mark: string): number =>
    around.sign * valueOf(digits, mark, exponent ?? "0", mayGroup) + 0;
  const [point, comma] = [under("."), under(",")];
  return Number.isNaN(point) && Number.isNaN(comma)
    ? undefined
    : { point, comma, unit: around.unit };
}

/** The mark that this text alone proves, or "either" when the mark would change its value. */
export function markOf({ point, comma }: NumberText): DecimalMark | "either" | undefined {
  if (point === comma) return undefined;
  if (Number.isNaN(comma)) return "point";
  return Number.isNaN(point) ? "comma" : "either";
}

/** The common case, without the cost of the general one. */
function readBare(text: string): NumberText | undefined {
  const point = Number(text) + 0;
  if (!Number.isFinite(point)) return undefined;
  const at = text.indexOf(".");
  if (at < 0) return { point, comma: point };
  const couldGroup = text.length - at === 4 && GROUPED.test(point < 0 ? text.slice(1) : text);
  return { point, comma: couldGroup ? Number(text.replace(".", "")) : NaN };
}

function normalised(text: string): string {
  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/[−–‒]/g, "-")
    .replace(/[’‘ʼ]/g, "'")
    .replace(/^'/, "")
    .replace(/(?<=\d)[.,]-$/, "");
}

function valueOf(digits: string, mark: string, exponent: string, mayGroup: boolean): number {
  const [whole, fraction = "", extra] = digits.split(mark);
  if (extra !== undefined || !/^\d*$/.test(fraction) || whole + fraction === "") return NaN;
  if (!/^\d*$/.test(whole) && !(mayGroup && GROUPED.test(whole))) return NaN;
  const value = Number(`0${whole.replace(/\D/g, "")}.${fraction}0e${exponent}`);
  return Number.isFinite(value) ? value : NaN;
}

function readSignAndUnit(before: string, after: string): { sign: number; unit?: Unit } | undefined {
  const signs = `${before}#${after}`.replace(/[^-+()#]/g, "");
  if (!["#", "+#", "-#", "#-", "(#)"].includes(signs)) return undefined;
  const wordsOf = (text: string): string[] => text.match(/[a-z]+\$?|[^-+() .]/g) ?? [];
  const leading = wordsOf(before);
  let unit: Unit | undefined;
  for (const [index, word] of [...leading, ...wordsOf(after)].entries()) {
    const named = unitOfWord(word);
    if (!named || named.perYear || (index < leading.length && !named.currency)) return undefined;
    if (unit && (unit.fraction ?? named.fraction) !== undefined) return undefined;
    if (unit && Object.keys(named).some((key) => unit && key in unit)) return undefined;
    unit = { ...unit, ...named };
  }
  return { sign: signs === "#" || signs === "+#" ? 1 : -1, unit };
}
