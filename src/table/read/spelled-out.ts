import { isDuration, type Source } from "../bind/source";
import type { Findings } from "../findings";
import type { Cell } from "../grid";
import { createMemo } from "../memo";
import type { TableColumn } from "../shape/table";
import { cellText } from "../text/cells";
import { PER_YEAR, periodOf, readYears } from "../text/duration";
import { quoted } from "../wording";

// Cells whose unit means one thing in this column and another elsewhere: "6M", "Rp 850 M".

const RUPIAH_M = /^(\W*(?:Rp|IDR).*\d ?)M(\W*)$/i;

const examples = /* @__PURE__ */ createMemo<Cell | undefined>();
const rewritten = /* @__PURE__ */ createMemo<TableColumn>();

/** The source, with such cells written so that they can be read in only one way. */
export function spelledOut(source: Source, findings: Findings): Source {
  if (isDuration(source.field)) return withDurationsInYears(source, findings);
  return source.field.kind === "money" ? withRupiahMSettled(source, findings) : source;
}

function withDurationsInYears(source: Source, findings: Findings): Source {
  const example = firstText(source, "duration", (text) => readYears(text) !== undefined);
  if (!example) return source;
  findings.decide({
    id: `${source.id}.periods`,
    field: source.field.key,
    choices: { cells: "As each cell says" },
    proposed: "cells",
    settled: () => `${source.name} read in the periods that its cells give, such as ${example}`,
  });
  const perYear = PER_YEAR[periodOf(source.column.heading, source.column.header)];
  return rewrite(source, "duration", (text) => {
    const years = readYears(text);
    return years === undefined ? text : years * perYear;
  });
}

function withRupiahMSettled(source: Source, findings: Findings): Source {
  const example = firstText(source, "M", (text) => RUPIAH_M.test(text));
  if (!example) return source;
  const chosen = findings.decide({
    id: "money.m",
    choices: { bn: "Miliar (billions)", m: "Millions" },
    proposed: undefined,
    doubt: `${source.name} has ${example}. Is that M miliar or millions?`,
    settled: (unit) => `The M of ${example} read as ${unit === "bn" ? "miliar" : "millions"}`,
  });
  return chosen === "bn"
    ? rewrite(source, "M", (text) => text.replace(RUPIAH_M, "$1miliar$2"))
    : source;
}

function firstText(
  { column }: Source,
  key: string,
  test: (text: string) => boolean,
): string | undefined {
  const cell = examples(column, key, () =>
    column.cells.find((one) => typeof one === "string" && test(one)),
  );
  return cell ? quoted(cellText(cell)) : undefined;
}

function rewrite(source: Source, key: string, write: (text: string) => Cell): Source {
  const column = rewritten(source.column, key, () => ({
    ...source.column,
    cells: source.column.cells.map((cell) => (typeof cell === "string" ? write(cell) : cell)),
  }));
  return { ...source, column };
}
