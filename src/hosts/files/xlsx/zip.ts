import {
  Inflate,
  strFromU8,
  strToU8,
  Zip,
  ZipDeflate,
  type ZipInputFile,
  ZipPassThrough,
} from "fflate";
import { sum } from "../../../math/summary";
import { InputError } from "../../../models/errors";
import { checkUnpackedSize } from "../limits";

// fflate can unpack a whole archive, but a large sheet has to be streamed, and the parts of a
// copy are passed on without being unpacked. Both need the archive's directory, read here.

const END_RECORD = 0x06054b50;
const END_RECORD_64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const IN_EXTRA_FIELD = 0xffffffff;
const STORED = 0;
const INFLATE_STEP = 32 * 1024;

export interface ZipEntry {
  readonly path: string;
  readonly compression: number;
  readonly crc: number;
  /** When unpacked. */
  readonly size: number;
  readonly packed: Uint8Array;
}

export function damaged(name: string, detail: string): InputError {
  return new InputError(`${name} is damaged: ${detail}. Open it in Excel and save it again`);
}

function readEntries(bytes: Uint8Array): ZipEntry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const u64 = (at: number): number => u32(at) + u32(at + 4) * 2 ** 32;

  let end = bytes.length - 22;
  while (u32(end) !== END_RECORD) end--;
  const is64 = end >= 20 && u32(end - 20) === END_RECORD_64_LOCATOR;
  let at = is64 ? u64(u64(end - 12) + 48) : u32(end + 16);

  const entries: ZipEntry[] = [];
  while (u32(at) === DIRECTORY_ENTRY) {
    const nameEnd = at + 46 + u16(at + 28);
    const extraEnd = nameEnd + u16(at + 30);
    let wide = nameEnd;
    while (wide < extraEnd && u16(wide) !== 1) wide += 4 + u16(wide + 2);
    let wideIndex = 0;
    const [size, packedSize, header] = [24, 20, 42].map((offset) =>
      u32(at + offset) === IN_EXTRA_FIELD ? u64(wide + 4 + 8 * wideIndex++) : u32(at + offset),
    );
    const start = header + 30 + u16(header + 26) + u16(header + 28);
    entries.push({
      path: strFromU8(bytes.subarray(at + 46, nameEnd)).replaceAll("\\", "/"),
      compression: u16(at + 10),
      crc: u32(at + 16),
      size,
      packed: bytes.subarray(start, start + packedSize),
    });
    at = extraEnd + u16(at + 32);
  }
  return entries;
}

/** The archive's entries. One that would unpack past the limit is refused. */
export function readZip(name: string, bytes: Uint8Array): ZipEntry[] {
  let entries: ZipEntry[];
  try {
    entries = readEntries(bytes);
  } catch (error) {
    if ((error as Error).name !== "RangeError") throw error;
    throw damaged(name, "it is cut short");
  }
  checkUnpackedSize(name, sum(entries.map(({ size }) => size)));
  return entries;
}

/** An entry's content in pieces, checked against the size and checksum that the archive gives for it. */
export function* unpack(name: string, entry: ZipEntry): Generator<Uint8Array> {
  const { packed, path } = entry;
  const ready: Uint8Array[] = [];
  const inflate = new Inflate((chunk) => ready.push(chunk));
  const checksum = new ZipPassThrough(path);
  checksum.ondata = () => undefined;
  for (let at = 0; at < packed.length; at += INFLATE_STEP) {
    const step = packed.subarray(at, at + INFLATE_STEP);
    try {
      if (entry.compression === STORED) ready.push(step);
      else inflate.push(step, at + INFLATE_STEP >= packed.length);
    } catch {
      throw damaged(name, `${path} cannot be unpacked`);
    }
    for (const chunk of ready.splice(0)) {
      checksum.push(chunk);
      if (checksum.size > entry.size) throw damaged(name, `${path} is larger than it claims`);
      yield chunk;
    }
  }
  checksum.push(new Uint8Array(0), true);
  if (checksum.crc >>> 0 !== entry.crc) throw damaged(name, `${path} fails its checksum`);
}

function joined(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

function collector(chunks: Uint8Array[]): (error: Error | null, chunk: Uint8Array) => void {
  return (error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  };
}

/** Compresses text as it is made. */
export function packEntry(path: string, pieces: Iterable<string>): ZipEntry {
  const chunks: Uint8Array[] = [];
  // Higher levels take several times as long, and save little on columns of figures.
  const file = new ZipDeflate(path, { level: 1 });
  file.ondata = collector(chunks);
  for (const piece of pieces) file.push(strToU8(piece));
  file.push(new Uint8Array(0), true);
  const { compression, crc, size } = file;
  return { path, compression, crc, size, packed: joined(chunks) };
}

export function writeZip(entries: Iterable<ZipEntry>): Uint8Array {
  const chunks: Uint8Array[] = [];
  const zip = new Zip(collector(chunks));
  for (const { path, compression, crc, size, packed } of entries) {
    const file: ZipInputFile = { filename: path, compression, crc, size };
    zip.add(file);
    file.ondata?.(null, packed as Uint8Array<ArrayBuffer>, true);
  }
  zip.end();
  return joined(chunks);
}
