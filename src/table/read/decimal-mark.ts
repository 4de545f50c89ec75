import { allows } from "../../models/rules";
import { sortOf, type Source } from "../bind/source";
import type { Findings } from "../findings";
import { type DecimalMark, readNumberText } from "../text/number-text";
import { shift } from "../text/units";
import { quoted } from "../wording";
import { provenMark, tableMark, writtenNumbers } from "./written-numbers";

/** By the column's own cells, or else by the rest of its table; otherwise the user is asked. */
export function chooseMark(source: Source, findings: Findings): DecimalMark | undefined {
  const { id, name, field, table, column } = source;
  const { evidence } = writtenNumbers(column, "point", sortOf(field));
  const { point, comma, either } = evidence;
  const conflicts = point.count > 0 && comma.count > 0;
  let proposed = provenMark(evidence);
  if (!proposed && !conflicts)
    proposed =
      either.count === 0
        ? "point"
        : (onlyPossibleMark(source, either.example) ??
          tableMark(table) ??
          markOfCurrency(source, either.example));

  const example = (mark: DecimalMark): string =>
    either.example || evidence[mark].example || point.example || comma.example;
  const valueUnder = (mark: DecimalMark): number => readNumberText(example(mark))?.[mark] ?? NaN;
  const reads = (mark: DecimalMark): string =>
    Number.isNaN(valueUnder(mark)) ? "" : `: ${quoted(example(mark))} is ${valueUnder(mark)}`;
  const isPlain =
    comma.count === 0 &&
    !example("point").includes(",") &&
    (either.count === 0 || point.count > 0 || table.grid.delimiter === ",");
  // Where the mark changes no value, it is said once for all columns.
  const isSaid =
    either.count === 0 &&
    !conflicts &&
    findings.decisions.some((other) => other.id.endsWith(".decimal") && other.chosen === proposed);
  return findings.decide({
    id: `${id}.decimal`,
    field: field.key,
    choices: { point: `Decimal point${reads("point")}`, comma: `Decimal comma${reads("comma")}` },
    proposed,
    obvious: isSaid || (proposed === "point" && isPlain),
    doubt: conflicts
      ? `${name} has both ${quoted(point.example)} and ${quoted(comma.example)}. Is its decimal mark the point or the comma?`
      : `${name} has ${quoted(either.example)}, which is ${valueUnder("point")} with a decimal point and ${valueUnder("comma")} with a decimal comma. Which is it?`,
    settled: (mark) => `${name} read with a decimal ${mark}${reads(mark)}`,
  });
}

/** A rate of "1.234" cannot be 1234, not even in percent. */
function onlyPossibleMark({ field, column }: Source, example: string): DecimalMark | undefined {
  const { rule } = field;
  const number = readNumberText(example);
  if (!rule || !number || sortOf(field) !== "fraction") return undefined;
  const places = Math.min(-2, number.unit?.fraction ?? column.heading.unit.fraction ?? 0);
  const possible = (["point", "comma"] as const).filter((mark) =>
    allows(rule, shift(number[mark], places)),
  );
  return possible.length === 1 ? possible[0] : undefined;
}

/** "$64,288" and "Rp 64.288" are thousands, unless the column is in larger units. */
function markOfCurrency({ column, table }: Source, example: string): DecimalMark | undefined {
  const unit = readNumberText(example)?.unit;
  if (unit?.scale ?? column.heading.unit.scale ?? table.unit?.scale) return undefined;
  if (example.includes(","))
    return ["$", "USD", "GBP"].includes(unit?.currency ?? "") && !/r\$/i.test(example)
      ? "point"
      : undefined;
  return unit?.currency === "IDR" ? "comma" : undefined;
}
