import { InputError } from "../../models/errors";
import { MAX_FILE_BYTES, MAX_UNPACKED_BYTES, sizeProblem } from "../../table/limits";
import { grouped } from "../../table/wording";

const MEGABYTE = 2 ** 20;
/** For a part of a workbook that is held as one string, rather than streamed. */
export const MAX_PART_BYTES = MAX_FILE_BYTES;
/** The formats other than .xlsx are read whole, at many times their size in memory. */
export const MAX_OLD_FORMAT_BYTES = 100 * MEGABYTE;

function megabytes(bytes: number): string {
  return `${grouped(Math.ceil(bytes / MEGABYTE))} MB`;
}

export function checkFileSize(name: string, bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return;
  throw new InputError(
    `${name} is ${megabytes(bytes)}; the limit is ${megabytes(MAX_FILE_BYTES)}. Split it into smaller files`,
  );
}

export function checkUnpackedSize(name: string, bytes: number, limit = MAX_UNPACKED_BYTES): void {
  if (bytes <= limit) return;
  throw new InputError(
    `${name} unpacks to ${megabytes(bytes)}; the limit is ${megabytes(limit)}. Split it into smaller files`,
  );
}

export function checkTableSize(name: string, rows: number, columns: number): void {
  const problem = sizeProblem(name, rows, columns);
  if (problem !== undefined) throw new InputError(problem);
}
