import { allows } from "../../models/rules";
import type { Source } from "../bind/source";
import type { Field } from "../field";
import type { Findings } from "../findings";
import type { Cell } from "../grid";
import { createMemo, memoized } from "../memo";
import type { Table, TableColumn } from "../shape/table";
import { cellText, isBlank, sampleOf } from "../text/cells";
import { type DecimalMark, markOf, readNumberText } from "../text/number-text";
import { allowsUnit, shift, type Unit, type UnitKind } from "../text/units";
import { SAMPLE } from "../thresholds";
import { quoted } from "../wording";

/** What a column's text shows of its decimal mark: how many cells prove each, and one of them. */
type MarkEvidence = Record<DecimalMark | "either", { count: number; example: string }>;

/** A column's numbers under one decimal mark, before the column's unit is applied. */
export interface ParsedNumbers {
  /** NaN where the cell is no number. A unit in the cell itself, as in "5%", is applied. */
  readonly values: Float64Array;
  /** 1 where the cell has such a unit of its own. Undefined if none has. */
  readonly ownUnit?: Uint8Array;
  /** The unit of the first such cell. */
  readonly unit: Unit;
  readonly currencies: ReadonlySet<string>;
  readonly bareCount: number;
  readonly evidence: MarkEvidence;
}

export interface ParsedSource {
  readonly source: Source;
  readonly mark: DecimalMark;
  readonly parsed: ParsedNumbers;
}

const parsedColumns = /* @__PURE__ */ createMemo<ParsedNumbers>();

export function parseNumbers(
  column: TableColumn,
  mark: DecimalMark,
  kind: UnitKind,
): ParsedNumbers {
  return parsedColumns(column, `${mark} ${kind}`, () => readCells(column.cells, mark, kind));
}

function readCells(cells: readonly Cell[], mark: DecimalMark, kind: UnitKind): ParsedNumbers {
  const values = new Float64Array(cells.length);
  const evidence: MarkEvidence = {
    point: { count: 0, example: "" },
    comma: { count: 0, example: "" },
    either: { count: 0, example: "" },
  };
  const currencies = new Set<string>();
  let ownUnit: Uint8Array | undefined;
  let unit: Unit = {};
  let bareCount = 0;
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    if (typeof cell === "number" && Number.isFinite(cell)) {
      values[row] = cell;
      bareCount++;
      continue;
    }
    values[row] = NaN;
    if (typeof cell !== "string" || isBlank(cell)) continue;
    const number = readNumberText(cell) ?? readNumberText(cellText(cell));
    if (!number || !allowsUnit(kind, number.unit)) continue;
    const shown = markOf(number);
    if (shown && evidence[shown].count++ === 0) evidence[shown].example = cell.trim();
    if (number.unit?.currency) currencies.add(number.unit.currency);
    const power = number.unit?.scale ?? number.unit?.fraction;
    values[row] = shift(number[mark], power ?? 0);
    if (power === undefined) {
      bareCount++;
    } else {
      if (!ownUnit) unit = { ...number.unit };
      (ownUnit ??= new Uint8Array(cells.length))[row] = 1;
    }
  }
  return { values, ownUnit, unit, currencies, bareCount, evidence };
}

/** The mark that most cells prove. Undefined when none does, or as many prove the other. */
export function provenMark({ point, comma }: MarkEvidence): DecimalMark | undefined {
  if (point.count === comma.count) return undefined;
  return point.count > comma.count ? "point" : "comma";
}

/** The mark of the table's other numbers, if they all agree. */
export const tableMark = /* @__PURE__ */ memoized(({ columns }: Table) => {
  const marks = columns.map(({ cells }) =>
    provenMark(readCells(sampleOf(cells, SAMPLE.otherColumn), "point", "any").evidence),
  );
  const proven = new Set(marks.filter(Boolean));
  return proven.size === 1 ? [...proven][0] : undefined;
});

export function unitKindOf({ kind }: Field): UnitKind {
  if (kind === "number") return "any";
  return kind === "money" ? "money" : "fraction";
}

/** By the column's own cells, or else by the rest of its table; otherwise the user is asked. */
export function chooseMark(source: Source, findings: Findings): DecimalMark | undefined {
  const { id, name, field, table, column } = source;
  const { evidence } = parseNumbers(column, "point", unitKindOf(field));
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
  // Where the mark changes no value, it is reported once for all columns.
  const isReported =
    either.count === 0 &&
    !conflicts &&
    findings.decisions.some((other) => other.id.endsWith(".decimal") && other.chosen === proposed);
  return findings.decide({
    id: `${id}.decimal`,
    field: field.key,
    choices: { point: `Decimal point${reads("point")}`, comma: `Decimal comma${reads("comma")}` },
    proposed,
    obvious: isReported || (proposed === "point" && isPlain),
    question: conflicts
      ? `${name} has both ${quoted(point.example)} and ${quoted(comma.example)}. Is its decimal mark the point or the comma?`
      : `${name} has ${quoted(either.example)}, which is ${valueUnder("point")} with a decimal point and ${valueUnder("comma")} with a decimal comma. Which is it?`,
    settled: (mark) => `${name} read with a decimal ${mark}${reads(mark)}`,
  });
}

/** A rate of "1.234" cannot be 1234, not even in percent. */
function onlyPossibleMark({ field, column }: Source, example: string): DecimalMark | undefined {
  const { rule } = field;
  const number = readNumberText(example);
  if (!rule || !number || unitKindOf(field) !== "fraction") return undefined;
  const power = Math.min(-2, number.unit?.fraction ?? column.heading.unit.fraction ?? 0);
  const possible = (["point", "comma"] as const).filter((mark) =>
    allows(rule, shift(number[mark], power)),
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
