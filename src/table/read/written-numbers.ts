import type { Cell } from "../grid";
import { createMemo } from "../memo";
import type { Table, TableColumn } from "../shape/table";
import { cellText, isBlank, spread } from "../text/cells";
import { type DecimalMark, markOf, readNumberText } from "../text/number-text";
import { allowsUnit, shift, type Unit, type UnitSort } from "../text/units";

/** What a column's text shows of its decimal mark: how many cells prove each, and one of them. */
type MarkEvidence = Record<DecimalMark | "either", { count: number; example: string }>;

/** A column's numbers under one decimal mark, before the column's unit is applied. */
export interface WrittenNumbers {
  /** NaN where the cell is no number. A unit in the cell itself, as in "5%", is applied. */
  readonly values: Float64Array;
  /** 1 where the cell has such a unit of its own. Undefined if none has. */
  readonly ownUnit?: Uint8Array;
  /** The first unit of each sort that a cell gave. */
  readonly unit: Unit;
  readonly currencies: ReadonlySet<string>;
  readonly bareCount: number;
  readonly evidence: MarkEvidence;
}

const written = /* @__PURE__ */ createMemo<WrittenNumbers>();
const tableMarks = /* @__PURE__ */ createMemo<DecimalMark | undefined>();

export function writtenNumbers(
  column: TableColumn,
  mark: DecimalMark,
  sort: UnitSort,
): WrittenNumbers {
  return written(column, `${mark} ${sort}`, () => readCells(column.cells, mark, sort));
}

function readCells(cells: readonly Cell[], mark: DecimalMark, sort: UnitSort): WrittenNumbers {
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
    if (!number || !allowsUnit(sort, number.unit)) continue;
    const shown = markOf(number);
    if (shown && evidence[shown].count++ === 0) evidence[shown].example = cell.trim();
    if (number.unit?.currency) currencies.add(number.unit.currency);
    const places = number.unit?.scale ?? number.unit?.fraction;
    values[row] = shift(number[mark], places ?? 0);
    if (places === undefined) {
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
export function tableMark(table: Table): DecimalMark | undefined {
  return tableMarks(table, "", () => {
    const marks = table.columns.map((column) =>
      provenMark(readCells(spread(column.cells, 300), "point", "any").evidence),
    );
    const proven = new Set(marks.filter(Boolean));
    return proven.size === 1 ? [...proven][0] : undefined;
  });
}
