// Workbook parts are edited as text, so that all that is not understood here is kept as it was.

export const XML_HEADER = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const ATTRIBUTES = String.raw`(?:\s+[\w:.-]+\s*=\s*(?:"[^"]*"|'[^']*'))*`;

const ENTITIES: Readonly<Record<string, string>> = {
  amp: "&",
  lt: "<",
  gt: ">",
  quot: '"',
  apos: "'",
};
/** What XML forbids (control characters, lone surrogates) or would change (a carriage return). */
const UNWRITABLE = /[^\t\n -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;
const UNDERSCORE_OF_ESCAPE = /_(?=x[\da-f]{4}_)/gi;

export interface XmlElement {
  readonly whole: string;
  /** As written between the name and the end of the start tag. */
  readonly attributes: string;
  readonly inner: string;
}

type Attributes = Readonly<Record<string, string | number | undefined>>;

export function escapeXml(text: string): string {
  return text
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;")
    .replaceAll('"', "&quot;");
}

export function unescapeXml(xml: string): string {
  if (!xml.includes("&") && !xml.includes("<")) return xml;
  const piece = /<!\[CDATA\[([\s\S]*?)\]\]>|&(?:#(x[\da-f]{1,5}|\d{1,6})|(\w+));/gi;
  return xml.replace(piece, (whole, literal?: string, code?: string, name?: string) => {
    if (code !== undefined) return String.fromCodePoint(Number(`0${code}`));
    return literal ?? ENTITIES[name ?? ""] ?? whole;
  });
}

/** Any text as a workbook stores it, with _xHHHH_ for what XML cannot hold. */
export function escapeText(text: string): string {
  if (/^[\w .,:;()%/-]*$/.test(text) && !text.includes("_x")) return text;
  const coded = (character: string): string =>
    `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
  return escapeXml(text.replace(UNDERSCORE_OF_ESCAPE, coded).replace(UNWRITABLE, coded));
}

export function unescapeText(xml: string): string {
  return unescapeCodes(unescapeXml(xml.includes("\r") ? xml.replace(/\r\n?/g, "\n") : xml));
}

export function unescapeCodes(text: string): string {
  if (!text.includes("_x")) return text;
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
}

/** Compiles the pattern for each name only once. */
function cached(compile: (name: string) => RegExp): (name: string) => RegExp {
  const patterns = new Map<string, RegExp>();
  return (name) => {
    let pattern = patterns.get(name);
    if (!pattern) patterns.set(name, (pattern = compile(name)));
    return pattern;
  };
}

/** For elements that never contain one of their own name. */
const elementPattern = cached(
  (name) => new RegExp(String.raw`<${name}(${ATTRIBUTES})\s*(?:/>|>([\s\S]*?)</${name}\s*>)`, "g"),
);

const attributePattern = cached(
  (name) => new RegExp(String.raw`^(${ATTRIBUTES}?)\s+${name}\s*=\s*(?:"([^"]*)"|'([^']*)')`),
);

/** A name may be a regular expression without groups that capture. */
export function elements(xml: string, name: string): XmlElement[] {
  const pattern = elementPattern(name);
  const found: XmlElement[] = [];
  for (let match = pattern.exec(xml); match; match = pattern.exec(xml)) {
    found.push({ whole: match[0], attributes: match[1], inner: match[2] ?? "" });
  }
  return found;
}

export function element(xml: string, name: string): XmlElement | undefined {
  return elements(xml, name)[0];
}

export function attribute(
  owner: Pick<XmlElement, "attributes"> | undefined,
  name: string,
): string | undefined {
  const match = owner && attributePattern(name).exec(owner.attributes);
  return match ? unescapeXml(match[2] ?? match[3]) : undefined;
}

export function isSet(owner: Pick<XmlElement, "attributes"> | undefined, name: string): boolean {
  const value = attribute(owner, name);
  return value === "1" || value === "true";
}

/** Attributes that are undefined are left out. `inner` is XML already. */
export function tag(name: string, attributes: Attributes = {}, ...inner: string[]): string {
  return changedTag(name, { attributes: "", inner: inner.join("") }, attributes);
}

/** The element with some attributes set, and those given as undefined removed. */
export function changedTag(
  name: string,
  { attributes, inner }: Omit<XmlElement, "whole">,
  changes: Attributes,
): string {
  let written = attributes;
  for (const [key, value] of Object.entries(changes)) {
    const fresh = value === undefined ? "" : ` ${key}="${escapeXml(String(value))}"`;
    const old = attributePattern(key).exec(written);
    written = old ? old[1] + fresh + written.slice(old[0].length) : written + fresh;
  }
  return inner === "" ? `<${name}${written}/>` : `<${name}${written}>${inner}</${name}>`;
}

export function replaceElements(
  xml: string,
  name: string,
  replace: (found: XmlElement) => string,
): string {
  return xml.replace(elementPattern(name), (whole, attributes: string, inner?: string) =>
    replace({ whole, attributes, inner: inner ?? "" }),
  );
}

export function setAttributes(xml: string, name: string, changes: Attributes): string {
  return replaceElements(xml, name, (found) => changedTag(name, found, changes));
}

export function appendInside(xml: string, name: string, children: string): string {
  return replaceElements(xml, name, (found) =>
    changedTag(name, { ...found, inner: found.inner + children }, {}),
  );
}

/** Some writers put a prefix on every tag. This finds the root's, and gives a way to drop it. */
export function prefixRemover(start: string): (xml: string) => string {
  const prefix = /<(?:(\w+):)?\w/.exec(start)?.[1];
  if (prefix === undefined) return (xml) => xml;
  const tags = new RegExp(`<(/?)${prefix}:`, "g");
  const declaration = new RegExp(String.raw`\sxmlns:${prefix}=("[^"]*")`);
  const declared = /\sxmlns=/.test(new RegExp(`<${prefix}:[^>]*`).exec(start)?.[0] ?? "");
  return (xml) => xml.replace(tags, "<$1").replace(declaration, declared ? "$&" : "$& xmlns=$1");
}
