import { cellAddress, type Position, SHEET_COLUMNS, SHEET_ROWS } from "../../table/address";

/** A cell of a book. `sheet` is an index into its sheets. */
export interface Place extends Position {
  readonly sheet: number;
}

/** A rectangle of cells, both corners included. */
export interface Span {
  readonly sheet: number;
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

/** A number for maps and sets, which also sorts cells by sheet, row and column. */
export function keyOf({ sheet, row, column }: Place): number {
  return (sheet * SHEET_ROWS + row) * SHEET_COLUMNS + column;
}

export function keyOfSpan({ sheet, top, left, bottom, right }: Span): string {
  return [sheet, top, left, bottom, right].join();
}

export function sheetOfKey(key: number): number {
  return Math.floor(key / (SHEET_ROWS * SHEET_COLUMNS));
}

export function spanOf({ sheet, row, column }: Place): Span {
  return { sheet, top: row, left: column, bottom: row, right: column };
}

export function cornerOf({ sheet, top, left }: Span): Place {
  return { sheet, row: top, column: left };
}

export function sizeOf({ top, left, bottom, right }: Span): number {
  return (bottom - top + 1) * (right - left + 1);
}

export function contains(span: Span, { sheet, row, column }: Place): boolean {
  const inRows = row >= span.top && row <= span.bottom;
  return inRows && sheet === span.sheet && column >= span.left && column <= span.right;
}

/** Row by row. */
export function placesIn({ sheet, top, left, bottom, right }: Span): Place[] {
  const places: Place[] = [];
  for (let row = top; row <= bottom; row++) {
    for (let column = left; column <= right; column++) places.push({ sheet, row, column });
  }
  return places;
}

export function includesPlace(places: readonly Place[], place: Place): boolean {
  return places.some((other) => keyOf(other) === keyOf(place));
}

/** "B9,B10", cut short when there are many. */
export function listCells(places: readonly Position[], separator = ","): string {
  const shown = places.slice(0, 4).map(cellAddress).join(separator);
  return places.length > 4 ? `${shown} and ${places.length - 4} more` : shown;
}
