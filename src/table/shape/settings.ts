import { cellAddress, type Position } from "../address";
import type { Field } from "../field";
import type { Findings } from "../findings";
import type { Grid } from "../grid";
import { createMemo } from "../memo";
import type { Names } from "../text/vocabulary";
import { counted, listed, quoted } from "../wording";
import { SettingFinder } from "./setting-finder";
import type { Setting } from "./table";

interface Parted {
  readonly grid: Grid;
  readonly settings: readonly Setting[];
}

const parted = /* @__PURE__ */ createMemo<Parted>();

/** The grid without its settings, so that they become neither banks nor columns. */
export function setSettingsApart(
  grid: Grid,
  fields: readonly Field[],
  names: Names,
  findings: Findings,
): Parted {
  // An amount or a volatility under the table is more likely its total or its mean.
  const settable = fields.filter(
    ({ constant, kind }) => constant && (kind === "rate" || kind === "number"),
  );
  const found = parted(grid, `${names.id} ${settable.map(({ key }) => key).join()}`, () => {
    const places = settable.length > 0 ? new SettingFinder(grid, settable, names).find() : [];
    return {
      grid: withBlanks(
        grid,
        places.flatMap(({ cells }) => cells),
      ),
      settings: places.map(({ label, value, at, mayBeBank }) => ({
        label,
        value,
        mayBeBank,
        address: cellAddress({ row: grid.firstRow + at.row, column: grid.firstColumn + at.column }),
      })),
    };
  });
  if (found.settings.length === 0) return found;
  const named = ({ label, address }: Setting): string => `${address} ${quoted(label)}`;
  const examples = listed(found.settings.map(named));
  const doubtful = found.settings.find(({ mayBeBank }) => mayBeBank);
  const chosen = findings.decide({
    id: "table.settings",
    choices: { skip: "A value for every row", keep: "Part of the table" },
    proposed: doubtful ? undefined : "skip",
    doubt:
      doubtful &&
      `${named(doubtful)} could be a bank with one figure, or a value for every row. Which is it?`,
    settled: (value) =>
      `${counted(found.settings.length, "labelled value")} ${value === "skip" ? "set apart from" : "read as part of"} the table: ${examples}`,
  });
  return chosen === "keep" ? { grid, settings: [] } : found;
}

function withBlanks(grid: Grid, cells: readonly Position[]): Grid {
  if (cells.length === 0) return grid;
  const rows = [...grid.rows];
  for (const { row, column } of cells)
    rows[row] = rows[row].map((cell, at) => (at === column ? null : cell));
  return { ...grid, rows };
}
