import type { Source } from "../bind/source";
import type { Findings } from "../findings";
import { hiddenScale, printedScale } from "../shape/table";
import { SCALE_NAMES } from "../text/units";
import { listed, quoted } from "../wording";
import type { WrittenNumbers } from "./written-numbers";

interface MoneySource {
  readonly source: Source;
  readonly written: WrittenNumbers;
}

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

/** What the header or the number format says, or else the table's title. A currency alone means single units of it. */
function statedScale({ source: { column, table }, written }: MoneySource): number | undefined {
  const { scale, currency } = column.heading.unit;
  const inCells = written.bareCount === 0 ? written.unit.scale : undefined;
  const shown = scale ?? printedScale(column.format) ?? table.unit?.scale;
  // Any other word beside the currency may be a unit that is not known here.
  const isAlone = currency && column.heading.parts.length < 2;
  if (shown === undefined) return inCells ?? (isAlone ? 0 : undefined);
  // The header speaks of what is shown, and a number format may show thousands or millions.
  return shown - hiddenScale(column.format);
}

/** In "Rp M" the M is miliar as often as million. */
function isRupiahM({ source: { column, table } }: MoneySource): boolean {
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
function doubtOf(one: MoneySource, money: readonly MoneySource[]): string | undefined {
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
    one.written.ownUnit &&
    `Some cells of ${name} give a unit and others do not. What are the others in?`
  );
}

function currenciesOf({ source: { column, table }, written }: MoneySource): string[] {
  const stated = column.heading.unit.currency ?? table.unit?.currency;
  return [...(stated ? [stated] : []), ...written.currencies];
}

/** `offer` shows each column's unit even when no table names one, so that the user can. */
export function chooseMoneyUnits(
  money: readonly MoneySource[],
  offer: boolean,
  findings: Findings,
): MoneyUnits {
  const scaleNamed = (name: string | undefined): number | undefined =>
    Object.keys(SCALE_NAMES)
      .map(Number)
      .find((scale) => SCALE_NAMES[scale] === name);
  const known = money.map(
    (one) =>
      scaleNamed(findings.answer(`${one.source.id}.unit`)) ??
      statedScale(one) ??
      one.written.unit.scale,
  );
  const leader = known.findIndex((scale) => scale && scale in SCALE_NAMES);
  // Which M it is does not matter while all the money is in it.
  const isAllM = money.every((one, index) => isRupiahM(one) && known[index] === 6);
  const scales = new Map<Source, number>();
  for (const one of money) {
    const { id, name, field } = one.source;
    const doubt = doubtOf(one, money);
    const stated = doubt ? undefined : (statedScale(one) ?? (leader < 0 ? 0 : undefined));
    const isInCells =
      one.written.bareCount === 0 && one.written.ownUnit !== undefined && stated !== undefined;
    const offered = isInCells ? [stated] : [...new Set([0, 3, 6, 9, 12, stated ?? 0])];
    const chosen = findings.decide({
      id: `${id}.unit`,
      field: field.key,
      choices: new Map(offered.map((scale) => [SCALE_NAMES[scale], `In ${LABELS[scale]}`])),
      proposed: stated === undefined ? undefined : SCALE_NAMES[stated],
      obvious: leader < 0 && !offer,
      doubt:
        doubt ??
        `${name} has no unit, but ${money[leader]?.source.name} is in ${LABELS[known[leader] ?? 0]}. What is it in?`,
      settled: (unit) => {
        const [own, common] = [scaleNamed(unit) as number, known[leader] ?? 0];
        if (leader < 0 || isAllM) return `${name} read as it stands`;
        if (isInCells)
          return `${name} read in the units that its cells give, and brought to ${LABELS[common]}`;
        return `${name} read in ${LABELS[own]}${own === common ? "" : ` and brought to ${LABELS[common]}`}`;
      },
    });
    scales.set(one.source, scaleNamed(chosen) ?? 0);
  }
  const scale = known[leader] ?? 0;
  checkCurrencies(money, findings);
  return { scale, scales, name: scale ? (isAllM ? "Rp M" : SCALE_NAMES[scale]) : undefined };
}

/** No exchange rate is known here, so two currencies cannot be brought to one. */
function checkCurrencies(money: readonly MoneySource[], findings: Findings): void {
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
    doubt: `The money is in more than one currency (${uses.join("; ")}). Convert it to one, or confirm that the figures can be used as they stand`,
    settled: () => `Money in ${listed(distinct)} used as it stands, with no conversion`,
  });
}
