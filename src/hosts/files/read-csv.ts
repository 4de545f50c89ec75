import Papa from "papaparse";
import { InputError } from "../../models/errors";
import type { Grid } from "../../table/grid";
import { parsePlainNumber } from "../../table/text/plain-number";
import { unguardText } from "./formula-guard";
import { checkTableSize } from "./limits";

/** In order of preference: a file with semicolons often has decimal commas in every row too. */
const DELIMITERS = ["\t", ";", ","];
const SAMPLE_ROWS = 200;
const SAMPLE_CHARACTERS = 1 << 20;
const QUOTED_VALUE = /(?<![^\n\t;,])(?:"[^"]*")+/g;
const SEPARATOR_LINE = /^"?sep=([^\n"])"?[\t,;]*\n/i;
/** Years and yyyymmdd dates also stand in headers, so they do not mark a row of data. */
const HEADER_NUMBER = /^\s*(?:19|20)\d\d(?:\d{2}|\d{4})?\s*$/;

/** The delimiter that cuts the most rows into one number of fields. */
function findDelimiter(text: string): string {
  const sample = text
    .slice(0, SAMPLE_CHARACTERS)
    .replace(QUOTED_VALUE, "")
    .split("\n", SAMPLE_ROWS);
  let best = { delimiter: ",", rows: 0 };
  for (const delimiter of DELIMITERS) {
    const rowsByWidth = new Map<number, number>();
    for (const line of sample) {
      const { length } = line.split(delimiter);
      if (length > 1) rowsByWidth.set(length, (rowsByWidth.get(length) ?? 0) + 1);
    }
    const rows = Math.max(0, ...rowsByWidth.values());
    if (rows > best.rows) best = { delimiter, rows };
  }
  return best.delimiter;
}

/** Counts rows and columns without making them, so that too large a file is refused at once. */
function checkSize(name: string, text: string, delimiter: string): void {
  const [quote, newline, separator] = ['"', "\n", delimiter].map((mark) => mark.charCodeAt(0));
  let rows = 1;
  let column = 1;
  let columns = 1;
  let quoted = false;
  let fieldStart = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === quote) {
      if (text.charCodeAt(fieldStart) === quote) quoted = !quoted;
    } else if (!quoted && (code === newline || code === separator)) {
      if (code === newline) rows++;
      column = code === newline ? 1 : column + 1;
      if (column > columns) columns = column;
      fieldStart = index + 1;
    }
  }
  checkTableSize(name, rows, columns);
}

function lineBreaks(text: string): number {
  return text.split("\n").length - 1;
}

function holdsData(row: readonly string[]): boolean {
  return row.some((cell) => !Number.isNaN(parsePlainNumber(cell)) && !HEADER_NUMBER.test(cell));
}

/**
 * A row wider than the header has been cut inside a value, such as 1,234, and its later values
 * are under the wrong headers.
 */
function checkWidths({ name, rows, firstRow }: Grid & { rows: string[][] }, mark: string): void {
  const firstData = rows.findIndex(holdsData);
  const above = rows.slice(0, Math.max(firstData, 0));
  if (above.every((row) => row.join("").trim() === "")) return;
  const width = above.reduce((widest, row) => Math.max(widest, row.length), 0);
  const wider = (row: string[]): boolean =>
    row.length > width && row.slice(width).some((cell) => cell.trim() !== "") && holdsData(row);
  const index = rows.findIndex(wider);
  if (index < 0) return;
  const inside = rows.slice(0, index).reduce((sum, row) => sum + lineBreaks(row.join("")), 0);
  throw new InputError(
    `${name}, line ${firstRow + index + inside + 1}, has ${rows[index].length} values but the ` +
      `header has ${width}. Put quotes around a value that contains ${JSON.stringify(mark)}, ` +
      "or give every column a header",
  );
}

function withoutTrailingBlanks(text: string): string {
  let end = text.length;
  while (end > 0 && "\n\x1a".includes(text[end - 1])) end--;
  return text.slice(0, end);
}

/** Delimited text as a grid of strings. */
export function readCsv(name: string, content: string): Grid {
  const whole = content.includes("\r") ? content.replace(/\r\n?/g, "\n") : content;
  const declared = SEPARATOR_LINE.exec(whole);
  const text = withoutTrailingBlanks(whole.slice(declared?.[0].length));
  const firstRow = declared ? 1 : 0;
  const delimiter = declared?.[1] ?? findDelimiter(text);
  checkSize(name, text, delimiter);

  const { data: rows, errors } = Papa.parse<string[]>(text, { delimiter, newline: "\n" });
  if (errors.length > 0) {
    const line = firstRow + lineBreaks(text.slice(0, errors[0].index)) + 1;
    throw new InputError(
      `${name}, line ${line}, opens a quote that is not closed at the end of its value. ` +
        'Close it, and write a quote inside a value as ""',
    );
  }
  for (const row of rows) {
    for (let index = 0; index < row.length; index++) row[index] = unguardText(row[index]);
  }
  const grid = { name, origin: "text", firstRow, firstColumn: 0, rows, delimiter } as const;
  checkWidths(grid, delimiter);
  return grid;
}
