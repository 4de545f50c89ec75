import type { Source } from "../bind/source";
import type { Findings } from "../findings";
import { isPercentFormat } from "../shape/table";
import { shift } from "../text/units";
import { rounded } from "../wording";
import { figuresOf } from "./fraction-figures";
import { type FractionUnit, type Neighbours, PLACES, verdictOn } from "./fraction-rules";
import type { WrittenNumbers } from "./written-numbers";

const WORDS = { decimal: "decimals", percent: "percent", bp: "basis points" } as const;
const DOUBTS = {
  saysPercent: "is headed as percent, but has",
  looksPercent: "looks like percentages but does not say so: it has",
  highRate: "could be decimals or small percentages: it has",
} as const;

/** Its volatilities look like percentages, and nothing says that they are. */
export function hidesPercentages(source: Source, written: WrittenNumbers): boolean {
  if (source.field.kind !== "volatility") return false;
  const figures = figuresOf(source.field, written);
  return (
    figures.telltale !== undefined &&
    verdictOn({ ...source, ...figures, hidePercentages: false, lostFormats: false }).unit ===
      undefined
  );
}

/** The power of ten that makes decimals of the column's bare numbers. Undefined while it is asked. */
export function chooseFractionUnit(
  source: Source,
  written: WrittenNumbers,
  neighbours: Neighbours,
  findings: Findings,
): number | undefined {
  if (written.bareCount === 0) {
    if (written.ownUnit) reportOwnUnits(source, written, findings);
    return 0;
  }
  const { id, name, field, column } = source;
  const figures = figuresOf(field, written);
  const verdict = verdictOn({ ...source, ...figures, ...neighbours });
  const { unit: proposed, doubt } = verdict;
  const example = verdict.example ?? figures.telltale ?? figures.bare.at(0) ?? 0;
  const shown = rounded(example);
  const reads = (unit: FractionUnit): string =>
    `${shown} is ${rounded(shift(example, PLACES[unit] + 2))}%`;
  const says = doubt && DOUBTS[column.heading.unit.fraction ? "saysPercent" : doubt];
  const chosen = findings.decide({
    id: `${id}.unit`,
    field: field.key,
    choices: {
      decimal: `Decimals: ${reads("decimal")}`,
      percent: `Percent: ${reads("percent")}`,
      bp: `Basis points: ${reads("bp")}`,
    },
    proposed,
    // A cell that shows 5% is read as 5%.
    obvious: field.kind === "number" || (proposed === "decimal" && isPercentFormat(column.format)),
    doubt: `${name} ${says} ${shown}. Is that ${shown}% or ${rounded(example * 100)}%?`,
    settled: (unit) => `${name} read as ${WORDS[unit]} (${reads(unit)})`,
  });
  if (doubt && chosen && chosen === proposed) {
    findings.warn(
      doubt === "highRate"
        ? `${name} is high: ${reads(chosen)}. Check that it is not ${shown}%.`
        : `${name} is headed as percent, so ${reads(chosen)}. Check that it does not hold decimals.`,
    );
  }
  return chosen && PLACES[chosen];
}

function reportOwnUnits(
  { id, name, field }: Source,
  written: WrittenNumbers,
  findings: Findings,
): void {
  const unit = written.unit.fraction === PLACES.bp ? "bp" : "percent";
  findings.decide({
    id: `${id}.unit`,
    field: field.key,
    choices: new Map([[unit, "As each cell says"]]),
    proposed: unit,
    settled: () => `${name} read as ${WORDS[unit]}, as its cells say`,
  });
}
