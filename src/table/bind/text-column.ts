import { blankFault } from "../../models/rules";
import type { Findings } from "../findings";
import { type Cell, isErrorCell } from "../grid";
import type { TextColumn } from "../inputs";
import { bankKey, indexBanks } from "../keys";
import { createMemo } from "../memo";
import type { TableColumn } from "../shape/table";
import { cellText, missingFault } from "../text/cells";
import { quoted } from "../wording";
import type { Source } from "./source";

const texts = /* @__PURE__ */ createMemo<readonly string[]>();

function textsOf(column: TableColumn): readonly string[] {
  return texts(column, "", () => {
    let last: Cell = null;
    let text = "";
    return column.cells.map((cell) => {
      if (cell !== last) text = isErrorCell(cell) ? "" : cellText(cell);
      last = cell;
      return text;
    });
  });
}

/** "NA" and "-" stay as they are: one is a bank's ticker. */
export function textColumn({ faultName, column }: Source): TextColumn {
  const values = textsOf(column);
  return {
    header: column.header,
    values,
    fault: (row) =>
      values[row] === ""
        ? (missingFault(faultName, column.cells[row]) ?? blankFault(faultName))
        : undefined,
  };
}

const respelt = /* @__PURE__ */ createMemo<readonly string[]>();

/** Gives each bank one spelling: the main table's, or else the first that is met. */
export function bankColumn(
  source: Source,
  main: TextColumn | undefined,
  findings: Findings,
): TextColumn {
  const column = textColumn(source);
  const { numbers, spellings, respeltRow } = indexBanks(column.values);
  if (respeltRow !== undefined) {
    const pair = [spellings[numbers[respeltRow]], column.values[respeltRow]]
      .map(quoted)
      .join(" and ");
    findings.warn(
      `${pair} in ${source.table.grid.name} are read as one bank, since they differ only in case, spacing or punctuation.`,
    );
  }
  const known = main && indexBanks(main.values);
  const names = known
    ? spellings.map((name) => known.spellings[known.byKey.get(bankKey(name)) ?? -1] ?? name)
    : spellings;
  const changed = known ? names.filter((name, number) => name !== spellings[number]) : [];
  if (respeltRow === undefined && changed.length === 0) return column;
  const values = respelt(column.values, changed.join("\n"), () =>
    Array.from(numbers, (number) => names[number] ?? ""),
  );
  return { ...column, values };
}
