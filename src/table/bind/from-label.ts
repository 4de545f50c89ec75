import { type Field, largestDecimal } from "../field";
import type { Findings } from "../findings";
import type { Cell } from "../grid";
import { type Binding, UNBOUND } from "../setup";
import { labelledValuesIn } from "../shape/labelled-values";
import type { Table } from "../shape/table";
import { cellText, isNumeric } from "../text/cells";
import { periodOf, readHeading } from "../text/heading";
import { SCALE_NAMES } from "../text/units";
import { MATCH } from "../thresholds";
import { listed, quoted } from "../wording";

/**
 * A value for every row, from a label such as "Risk-free rate: 5%" above, beside or below the
 * table. Undefined when there is none, and "asked" while the user has to choose.
 */
export function bindingFromLabel(
  field: Field,
  { preamble, settings, vocabulary }: Table,
  findings: Findings,
): Binding | "asked" | undefined {
  if (!field.constant) return undefined;
  const stated = [
    ...preamble.flatMap(labelledValuesIn).map((one) => ({ ...one, place: "above the header" })),
    ...settings.map((one) => ({ ...one, place: `in ${one.address}` })),
  ].flatMap(({ label, value, place }) => {
    const heading = readHeading(label);
    const isUsable = isNumeric(value) || field.isDuration;
    if (!isUsable || vocabulary.score(field, label, heading) < MATCH.labelledValue) return [];
    // Beside "Rate (%)", 0.05 may well be a cell that shows 5%, or did before it lost its format.
    const isUnsure =
      heading.unit.fraction &&
      Math.abs(Number(cellText(value).replace(",", "."))) <= largestDecimal(field);
    const texts = [withUnit(field, label, value), ...(isUnsure ? [cellText(value)] : [])];
    return texts.map((text) => ({ source: `${quoted(label)} ${place}`, text }));
  });
  if (stated.length === 0) return undefined;
  const texts = [...new Set(stated.map(({ text }) => text))];
  const sources = (text?: string): string =>
    listed([
      ...new Set(stated.flatMap((one) => ((text ?? one.text) === one.text ? one.source : []))),
    ]);
  const chosen = findings.decide({
    id: `${field.key}.above`,
    field: field.key,
    choices: new Map([...texts.map((text) => [text, text] as const), ["none", "Not from there"]]),
    proposed: texts.length === 1 ? texts[0] : undefined,
    question: `From ${sources()}, ${field.label} could be ${listed(texts, "or")}. Which is it?`,
    settled: (text) =>
      text === "none"
        ? `${field.label} not read from ${sources()}`
        : `${field.label} read as ${text} for every row, from ${sources(text)}`,
  });
  if (chosen === undefined) return "asked";
  return chosen === "none" ? UNBOUND : { kind: "constant", text: chosen };
}

/** The value as it would be typed, with the unit that its label gives. */
function withUnit(field: Field, label: string, cell: Cell): string {
  const text = cellText(cell);
  if (!/\d$/.test(text)) return text;
  const heading = readHeading(label);
  const { fraction, scale } = heading.unit;
  if (field.isDuration) {
    const period = periodOf(heading, label);
    return period === "years" ? text : `${text} ${period}`;
  }
  if (fraction) return text + (fraction === -2 ? "%" : " bp");
  return scale && field.kind === "money" ? `${text} ${SCALE_NAMES[scale] ?? `x10^${scale}`}` : text;
}
