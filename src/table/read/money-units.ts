import type { Source } from "../bind/source";
import type { Findings } from "../findings";
import { hiddenScale, printedScale } from "../text/number-format";
import { SCALE_NAMES } from "../text/units";
import { listed, quoted } from "../wording";
import type { ParsedSource } from "./parse-numbers";

/** The one unit that all money is brought to. */
export interface MoneyUnits {
  /** As a power of ten. */
  readonly scale: number;
  /** Such as "bn"; undefined when no table names one. */
  readonly name?: string;
  /** The power of ten of each column's bare numbers. */
  readonly scales: ReadonlyMap<Source, number>;
}

const LABELS: Readonly<Record<number, string>> = {
  0: "single units",
  3: "thousands",
  4: "tens of thousands",
  5: "hundreds of thousands (lakhs)",
  6: "millions",
  7: "tens of millions (crores)",
  8: "hundreds of millions",
  9: "billions",
  10: "tens of billions",
  11: "hundreds of billions",
  12: "trillions",
};

/** From the header, the number format or the title. A currency alone means single units of it. */
function statedScale({ source: { column, table }, parsed }: ParsedSource): number | undefined {
  const { scale, currency } = column.heading.unit;
  const inCells = parsed.bareCount === 0 ? parsed.unit.scale : undefined;
  const shown = scale ?? printedScale(column.format) ?? table.unit?.scale;
  // Any other word beside the currency may be a unit that is not known here.
  const isAlone = currency && column.heading.parts.length < 2;
  if (shown === undefined) return inCells ?? (isAlone ? 0 : undefined);
  // The header gives the unit of what is shown, and a number format may show thousands or millions.
  return shown - hiddenScale(column.format);
}

/** In "Rp M" the M is miliar as often as million. */
function isRupiahM({ source: { column, table } }: ParsedSource): boolean {
  const ownUnit = column.heading.unit.scale !== undefined;
  const texts = ownUnit ? [column.header] : table.titles;
  const isBesideRupiah = (): boolean =>
    table.unit?.currency === "IDR" ||
    table.columns.some(({ header }) => /\b(?:Rp|IDR|juta|triliun)\b|\S \(T\)/i.test(header));
  return texts.some(
    (text) =>
      /\b(?:Rp\.?|IDR) ?(?:10+ ?)?M\b|\bM (?:Rp|IDR)\b/.test(text) ||
      (text.includes("(M)") && isBesideRupiah()),
  );
}

/** Why the column's unit cannot be taken as stated, if it cannot. */
function questionAbout(one: ParsedSource, money: readonly ParsedSource[]): string | undefined {
  const { name, table, column } = one.source;
  if (isRupiahM(one) && !money.every(isRupiahM))
    return `${name} is in "M" of rupiah, which may be millions or miliar. Which is it?`;
  if (table.hasSeveralUnits && column.heading.unit.scale === undefined)
    return `The titles of ${table.grid.name} give more than one unit. What is ${name} in?`;
  const stated = statedScale(one);
  if (stated !== undefined) {
    return stated in SCALE_NAMES
      ? undefined
      : `${quoted(column.header)} is in a unit that cannot be converted. What can it be read as?`;
  }
  return (
    one.parsed.ownUnit &&
    `Some cells of ${name} give a unit and others do not. What are the others in?`
  );
}

function currenciesOf({ source: { column, table }, parsed }: ParsedSource): string[] {
  const stated = column.heading.unit.currency ?? table.unit?.currency;
  return [...(stated ? [stated] : []), ...parsed.currencies];
}

/** `offer` shows each column's unit even when no table names one, so that the user can set it. */
export function chooseMoneyUnits(
  money: readonly ParsedSource[],
  offer: boolean,
  findings: Findings,
): MoneyUnits {
  const scaleNamed = (name: string | undefined): number | undefined =>
    Object.keys(SCALE_NAMES)
      .map(Number)
      .find((scale) => SCALE_NAMES[scale] === name);
  const given = money.map(
    (one) =>
      scaleNamed(findings.answer(`${one.source.id}.unit`)) ??
      statedScale(one) ??
      one.parsed.unit.scale,
  );
  // All money is brought to the unit of the first column that names one.
  const first = given.findIndex((scale) => scale && scale in SCALE_NAMES);
  const scale = given[first] ?? 0;
  // Which M it is does not matter while all the money is in it.
  const isAllM = money.every((one, index) => isRupiahM(one) && given[index] === 6);
  const scales = new Map<Source, number>();
  for (const one of money) {
    const { id, name, field } = one.source;
    const question = questionAbout(one, money);
    const stated = question ? undefined : (statedScale(one) ?? (first < 0 ? 0 : undefined));
    const isInCells =
      one.parsed.bareCount === 0 && one.parsed.ownUnit !== undefined && stated !== undefined;
    const offered = isInCells ? [stated] : [...new Set([0, 3, 6, 9, 12, stated ?? 0])];
    const chosen = findings.decide({
      id: `${id}.unit`,
      field: field.key,
      choices: new Map(offered.map((scale) => [SCALE_NAMES[scale], `In ${LABELS[scale]}`])),
      proposed: stated === undefined ? undefined : SCALE_NAMES[stated],
      obvious: first < 0 && !offer,
      question:
        question ??
        `${name} has no unit, but ${money[first]?.source.name} is in ${LABELS[scale]}. What is it in?`,
      settled: (unit) => {
        const own = scaleNamed(unit) ?? 0;
        if (first < 0 || isAllM) return `${name} read as it stands`;
        if (isInCells)
          return `${name} read in the units that its cells give, and brought to ${LABELS[scale]}`;
        if (own === scale) return `${name} read in ${LABELS[own]}`;
        return `${name} read in ${LABELS[own]} and brought to ${LABELS[scale]}`;
      },
    });
    scales.set(one.source, scaleNamed(chosen) ?? 0);
  }
  checkCurrencies(money, findings);
  return { scale, scales, name: scale ? (isAllM ? "Rp M" : SCALE_NAMES[scale]) : undefined };
}

/** No exchange rate is known here, so two currencies cannot be brought to one. */
function checkCurrencies(money: readonly ParsedSource[], findings: Findings): void {
  const all = [...new Set(money.flatMap(currenciesOf))];
  const distinct = all.some((code) => /^(?:US|SG|AU|CA|HK|NZ|TW)D$/.test(code))
    ? all.filter((code) => code !== "$")
    : all;
  if (distinct.length < 2) return;
  const uses = money
    .filter((one) => currenciesOf(one).length > 0)
    .map((one) => `${one.source.name} in ${listed([...new Set(currenciesOf(one))])}`);
  findings.decide({
    id: "money.currency",
    choices: { ignore: "Use the figures as they stand" },
    proposed: undefined,
    question: `The money is in more than one currency (${uses.join("; ")}). Convert it to one, or confirm that the figures can be used as they stand`,
    settled: () => `Money in ${listed(distinct)} used as it stands, with no conversion`,
  });
}
