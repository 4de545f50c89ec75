import { InputError } from "../../models/errors";
import { checkSchedule, type Schedule } from "../../models/insurance/schedule";
import { type Cell, type Grid, isErrorCell } from "../../table/grid";
import type { ResultColumn, ResultSheet } from "../frame/result";
import { boundFormat, rateColumn } from "../shared/insured/formats";
import { parseFigure, readFigure } from "./schedule-text";

const FORMAT_VERSION = 1;
const MARKER = /^Solvent schedule, version (\d+)/i;

/** A schedule as it is kept, to be edited by hand and read again by `readScheduleSheet`. */
export function scheduleSheet({ bounds, rates }: Schedule): ResultSheet {
  const columns: ResultColumn[] = [
    { header: "from", values: bounds, format: boundFormat(bounds) },
    rateColumn("rate", rates),
  ];
  return {
    name: "Premium schedule",
    title: "Premium schedule",
    lines: [
      `Solvent schedule, version ${FORMAT_VERSION}`,
      "Each row is a group: the PD at which it starts, and its yearly rate on deposits. The PDs must start at 0 and rise.",
    ],
    tables: [{ key: "premium-schedule", columns }],
  };
}

/** A kept schedule, or any two columns of lower bound and rate, under any lines of text. */
export function readScheduleSheet(grid: Grid): Schedule {
  const name = `the schedule "${grid.name}"`;
  const rows = grid.rows.filter((row) => row.some(isFilled));
  checkVersion(name, rows);
  const first = rows.findIndex((row) => row.some(isFigure));
  const body = first < 0 ? [] : rows.slice(first);
  // A note may follow the last group, but a row with no figure among the groups is a mistake.
  while (
    body.length > 0 &&
    body[body.length - 1].filter(isFilled).length === 1 &&
    !body[body.length - 1].some(isFigure)
  )
    body.pop();

  const used = new Set<number>();
  for (const row of body) row.forEach((cell, column) => isFilled(cell) && used.add(column));
  if (used.size !== 2) {
    throw new InputError(
      `The schedule "${grid.name}" must be two columns of figures, lower bound and rate; it has ${used.size}`,
    );
  }
  const [bounds, rates] = [...used]
    .sort((a, b) => a - b)
    .map((column, side) =>
      body.map((row, group) => {
        const cell = row[column] ?? null;
        return readFigure(
          `${side === 0 ? "bound" : "rate"} ${group + 1} of ${name}`,
          isErrorCell(cell) ? cell.error : cell,
        );
      }),
    );
  return checkSchedule(name, { bounds, rates });
}

function checkVersion(name: string, rows: Grid["rows"]): void {
  for (const row of rows) {
    const marker = row
      .map((cell) => (typeof cell === "string" ? MARKER.exec(cell) : null))
      .find(Boolean);
    if (marker && Number(marker[1]) > FORMAT_VERSION) {
      throw new InputError(
        `A newer Solvent wrote ${name} (version ${marker[1]}); update Solvent to read it`,
      );
    }
  }
}

function isFilled(cell: Cell): boolean {
  return cell !== null && (typeof cell !== "string" || cell.trim() !== "");
}

function isFigure(cell: Cell): boolean {
  return typeof cell === "number" || (typeof cell === "string" && !Number.isNaN(parseFigure(cell)));
}
