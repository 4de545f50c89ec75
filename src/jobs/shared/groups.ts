import { addTo } from "../../math/groups";
import { InputError } from "../../models/errors";
import type { TextColumn } from "../../table/inputs";
import { bankKey, indexBanks } from "../../table/text/bank-names";
import { listed, quoted } from "../../table/wording";
import type { Note } from "../frame/result";
import { warning } from "./notes";

/** Alphabetical, with numbers by their value: IB2 comes before IB10. */
export function sortLabels(labels: Iterable<string>): string[] {
  return [...labels].sort(new Intl.Collator("en", { numeric: true }).compare);
}

/** Labels that differ only in case, spacing or punctuation take the first spelling, with a warning. */
export function withOneSpelling(column: TextColumn, notes: Note[]): TextColumn {
  const { numbers, spellings, respeltRow } = indexBanks(column.values);
  if (respeltRow === undefined) return column;
  const pair = [spellings[numbers[respeltRow]], column.values[respeltRow]].map(quoted);
  notes.push(
    warning(
      `${listed(pair)} in ${column.header} are read as one label, since they differ only in case, spacing or punctuation.`,
    ),
  );
  return { ...column, values: Array.from(numbers, (number) => spellings[number] ?? "") };
}

/** The labels that a typed list names, in its order and in any letter case. */
export function parseLabelList(key: string, text: string, labels: readonly string[]): string[] {
  const find = (name: string): string | undefined =>
    labels.find((label) => bankKey(label) === bankKey(name));
  const names = find(text) === undefined ? text.split(text.includes(";") ? ";" : ",") : [text];
  const found = names
    .map((name) => name.trim())
    .filter((name) => name !== "")
    .map((name) => {
      const label = find(name);
      if (label !== undefined) return label;
      throw new InputError(
        `${key} names "${name}", but the rows that can be used have only ${listed(labels, "and", 12)}`,
      );
    });
  return [...new Set(found)];
}

/** The indexes at which each label occurs. A label of "" is missing, and is left out. */
export function rowsByLabel(labels: readonly string[]): Map<string, number[]> {
  const rows = new Map<string, number[]>();
  labels.forEach((label, row) => label !== "" && addTo(rows, label, row));
  return rows;
}
