import { checkUnpackedSize, MAX_PART_BYTES } from "../limits";
import { attribute, elements, prefixRemover } from "./xml";
import { damaged, unpack, type ZipEntry } from "./zip";

export const CONTENT_TYPES = "[Content_Types].xml";

export interface Relationship {
  readonly id: string;
  /** The last word of its type, such as "worksheet". */
  readonly kind: string;
  /** The part that it points to. Undefined for a web address or another file. */
  readonly path?: string;
}

/** The package's own relationships belong to the part "". */
export function relationshipsPath(part: string): string {
  return part.replace(/[^/]*$/, "_rels/$&.rels");
}

function resolve(from: string, target: string): string {
  const steps = target.startsWith("/") ? [] : from.split("/").slice(0, -1);
  for (const step of target.split("/")) {
    if (step === "..") steps.pop();
    else if (step !== "" && step !== ".") steps.push(step);
  }
  return steps.join("/");
}

/** The parts of an .xlsx file. Their paths have no leading slash and are not case-sensitive. */
export class Package {
  /** By lower-case path. */
  readonly byPath: ReadonlyMap<string, ZipEntry>;

  constructor(
    readonly name: string,
    readonly entries: readonly ZipEntry[],
  ) {
    this.byPath = new Map(entries.map((entry) => [entry.path.toLowerCase(), entry]));
  }

  has(path: string): boolean {
    return this.byPath.has(path.toLowerCase());
  }

  entry(path: string): ZipEntry {
    const entry = this.byPath.get(path.toLowerCase());
    if (!entry) throw damaged(this.name, `${path} is missing`);
    return entry;
  }

  /** A part exactly as it is written. */
  rawText(path: string): string {
    checkUnpackedSize(`${this.name} (${path})`, this.entry(path).size, MAX_PART_BYTES);
    return Array.from(this.decoded(path)).join("");
  }

  /** A part without the prefix, if any, of its root element. */
  text(path: string): string {
    const xml = this.rawText(path);
    return prefixRemover(xml)(xml);
  }

  /** As `text`, in pieces that each end with the closing tag of a `repeated` element. */
  *pieces(path: string, repeated: string): Generator<string> {
    let unprefix: ((xml: string) => string) | undefined;
    let held = "";
    const closing = new RegExp(String.raw`^[\s\S]*</(?:\w+:)?${repeated}>`);
    for (const chunk of this.decoded(path)) {
      const length = closing.exec(chunk)?.[0].length ?? 0;
      if (length > 0) {
        const piece = held + chunk.slice(0, length);
        unprefix ??= prefixRemover(piece);
        held = "";
        yield unprefix(piece);
      }
      held += chunk.slice(length);
      checkUnpackedSize(`${this.name} (${path})`, held.length, MAX_PART_BYTES);
    }
    yield (unprefix ?? prefixRemover(held))(held);
  }

  relationships(part: string): Relationship[] {
    const path = relationshipsPath(part);
    if (!this.has(path)) return [];
    return elements(this.text(path), "Relationship").map((found) => ({
      id: attribute(found, "Id") ?? "",
      kind: (attribute(found, "Type") ?? "").replace(/^.*\//, ""),
      path:
        attribute(found, "TargetMode") === "External"
          ? undefined
          : resolve(part, attribute(found, "Target") ?? ""),
    }));
  }

  /** The first part of a kind that `part` points to. */
  related(part: string, kind: string): string | undefined {
    return this.relationships(part).find((found) => found.kind === kind)?.path;
  }

  private *decoded(path: string): Generator<string> {
    let decoder: TextDecoder | undefined;
    for (const chunk of unpack(this.name, this.entry(path))) {
      if (chunk.length === 0) continue;
      decoder ??= new TextDecoder({ 0xff: "utf-16le", 0xfe: "utf-16be" }[chunk[0]] ?? "utf-8");
      yield decoder.decode(chunk, { stream: true });
    }
  }
}
