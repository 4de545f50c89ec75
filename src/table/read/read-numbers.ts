import { isDuration, sortOf, type Source } from "../bind/source";
import type { Findings } from "../findings";
import { PER_YEAR, periodOf } from "../text/duration";
import { SCALE_NAMES } from "../text/units";
import type { Names } from "../text/vocabulary";
import { chooseMark } from "./decimal-mark";
import { hasLostFormats } from "./fraction-figures";
import { chooseFractionUnit, hidesPercentages } from "./fraction-unit";
import { chooseMoneyUnits, type MoneyUnits } from "./money-units";
import type { ReadNumbers } from "./number-column";
import { spelledOut } from "./spelled-out";
import { isOutOfScale, typicalOf, warnOfMixedCells } from "./warnings";
import { writtenNumbers } from "./written-numbers";

/** Settles the decimal mark and the unit of every column of numbers. */
export function readNumbers(
  sources: readonly Source[],
  names: Names,
  findings: Findings,
): { reads: ReadNumbers[]; money: MoneyUnits } {
  const parsed = sources.map((found) => {
    const source = spelledOut(found, findings);
    const mark = chooseMark(source, findings);
    return {
      source,
      isOpen: !mark,
      mark: mark ?? "point",
      written: writtenNumbers(source.column, mark ?? "point", sortOf(source.field)),
    };
  });
  for (const one of parsed) warnOfMixedCells(one.source, one.mark, one.written, findings);
  const amounts = parsed.filter(({ source }) => source.field.kind === "money");
  const typical = (key: string): number =>
    typicalOf(amounts.find(({ source }) => source.id === key)?.written.values ?? []);
  const money = chooseMoneyUnits(
    amounts,
    isOutOfScale(typical("equity") / typical("debt")),
    findings,
  );
  const unlabelled = parsed.filter(
    ({ source, written, isOpen }) =>
      !isOpen &&
      findings.answer(`${source.id}.unit`) !== "decimal" &&
      hidesPercentages(source, written),
  );
  const reads = parsed.map(({ source, isOpen, mark, written }): ReadNumbers => {
    const read = { source, mark, written, places: 0, target: 0, divisor: 1 };
    if (source.field.kind === "money")
      return { ...read, places: money.scales.get(source) ?? 0, target: money.scale };
    if (source.field.key === "price")
      return { ...read, places: choosePriceScale(source, findings) };
    if (isDuration(source.field)) return { ...read, divisor: choosePeriod(source, findings) };
    // The size of the figures says nothing until their decimal mark is known.
    if (isOpen) return read;
    const neighbours = {
      hidePercentages: unlabelled.some((other) => other.source.table === source.table),
      lostFormats: hasLostFormats(source.table, names),
    };
    return {
      ...read,
      places: chooseFractionUnit(source, written, neighbours, findings) ?? 0,
    };
  });
  return { reads, money };
}

function choosePeriod({ id, name, field, column }: Source, findings: Findings): number {
  const proposed = periodOf(column.heading, column.header);
  const chosen = findings.decide({
    id: `${id}.unit`,
    field: field.key,
    choices: {
      years: "In years",
      quarters: "In quarters",
      months: "In months",
      weeks: "In weeks, 52 to the year",
      days: "In days, 365 to the year",
    },
    proposed,
    obvious: proposed === "years",
    settled: (period) =>
      `${name} read in ${period}${period === "years" ? "" : `, ${PER_YEAR[period]} to the year`}`,
  });
  return PER_YEAR[chosen ?? "years"];
}

/** A price is multiplied by shares to give money, so it must be in single units. */
function choosePriceScale({ id, name, field, column }: Source, findings: Findings): number {
  const { scale } = column.heading.unit;
  if (!scale) return 0;
  const chosen = findings.decide({
    id: `${id}.unit`,
    field: field.key,
    choices: { header: `In the header's unit (${SCALE_NAMES[scale]})`, units: "In single units" },
    proposed: "header",
    settled: (unit) =>
      `${name} read ${unit === "header" ? `in its header's unit (${SCALE_NAMES[scale]})` : "as it stands"}`,
  });
  return chosen === "header" ? scale : 0;
}
