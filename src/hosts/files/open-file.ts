import { InputError } from "../../models/errors";
import type { DataFile } from "./data-file";
import { checkFileSize, checkUnpackedSize, MAX_OLD_FORMAT_BYTES } from "./limits";
import { readCsv } from "./read-csv";
import { openXlsx } from "./xlsx/open-xlsx";
import { Package } from "./xlsx/package";
import { readZip, unpack } from "./xlsx/zip";

const ZIP = [0x50, 0x4b, 0x03, 0x04];
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];
const MARKUP = /^\s*<(?:\?xml|!doctype|html|head|meta|body|style|div|table|workbook)/i;
// eslint-disable-next-line no-control-regex -- control characters are what it looks for
const CONTROL = /[\0-\x08]/g;
/** Text may have a stray control character, but a picture or an archive has many. */
const STRAY_CONTROLS = 3;

function notATable(name: string): InputError {
  return new InputError(`${name} is neither CSV text nor an Excel workbook. Save it as one`);
}

/** The library for the rarer formats is large, so it is loaded only for them. */
async function openOther(
  name: string,
  content: Uint8Array | string,
  size = content.length,
): Promise<DataFile> {
  checkUnpackedSize(name, size, MAX_OLD_FORMAT_BYTES);
  const { openOtherWorkbook } = await import("./open-other-workbook");
  return openOtherWorkbook(name, content);
}

function openZip(name: string, bytes: Uint8Array): DataFile | Promise<DataFile> {
  const parts = new Package(name, readZip(name, bytes));
  const main = parts.related("", "officeDocument");
  if (main === undefined || /^(?:word|ppt)\//.test(main)) throw notATable(name);
  if (!main.endsWith(".bin")) return openXlsx(parts);
  // The library would unpack whatever is there, so the sizes that were declared are proved first.
  let size = 0;
  for (const entry of parts.entries) for (const chunk of unpack(name, entry)) size += chunk.length;
  return openOther(name, bytes, size);
}

function openText(name: string, text: string): DataFile {
  const start = text.slice(0, 4096);
  if (start.startsWith("%PDF") || (start.match(CONTROL)?.length ?? 0) > STRAY_CONTROLS)
    throw notATable(name);
  if (!/\S/.test(text)) throw new InputError(`${name} is empty`);
  const grid = readCsv(name, text);
  return {
    name,
    format: "text",
    date1904: false,
    sheets: [{ name, hidden: false }],
    grid: () => grid,
    book: () => {
      throw new InputError(`${name} is a text file, which has no formulas. Give a workbook`);
    },
  };
}

/** Opens a file by what it holds, whatever its extension says. Throws an InputError if it cannot. */
export async function openFile(name: string, bytes: Uint8Array): Promise<DataFile> {
  checkFileSize(name, bytes.length);
  const startsWith = (mark: number[]): boolean => mark.every((byte, at) => bytes[at] === byte);
  if (startsWith(ZIP)) return openZip(name, bytes);
  if (startsWith(COMPOUND_FILE)) return openOther(name, bytes);
  const { text, guessed } = decodeText(bytes);
  const note = guessed
    ? `${name} read as Windows-1252. If its names look wrong, save it as CSV UTF-8`
    : undefined;
  if (!MARKUP.test(text)) return { ...openText(name, text), note };
  if (!/<(?:\w+:)?table[\s>]/i.test(text)) throw notATable(name);
  return { ...(await openOther(name, text)), note };
}

const SAMPLE_BYTES = 4096;

/** UTF-16 by its byte order mark, or by the zero in every other byte of Latin text. */
function utf16Label(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, index) => {
    if (byte === 0) zeros[index % 2]++;
  });
  const [even, odd] = zeros;
  if (Math.max(even, odd) <= sample.length / 4) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** Text in UTF-8, UTF-16 or, when it is neither, at a guess Windows-1252. A byte order mark is dropped. */
function decodeText(bytes: Uint8Array): { text: string; guessed: boolean } {
  const utf16 = utf16Label(bytes);
  if (utf16) return { text: new TextDecoder(utf16).decode(bytes), guessed: false };
  try {
    return { text: new TextDecoder("utf-8", { fatal: true }).decode(bytes), guessed: false };
  } catch {
    const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    // Unless it is streaming, Node 20 decodes this as Latin-1, which loses € and the dashes.
    const text = new TextDecoder("windows-1252").decode(bytes.subarray(marked ? 3 : 0), {
      stream: true,
    });
    return { text, guessed: true };
  }
}
