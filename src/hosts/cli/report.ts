import type { Job } from "../../jobs/frame/job";
import { describeBinding, type LocatedFailure, type RunResult } from "../../jobs/frame/run";
import { rowsNamed } from "../../table/address";
import type { Reading, TableOutline } from "../../table/inputs";
import type { Decision } from "../../table/setup";
import { counted, listed, quoted } from "../../table/wording";
import { flagOf, quoteArgument } from "./flags";

const ROWS_LISTED = 5;
const CHOICES_LISTED = 4;
const HEADERS_LISTED = 40;

export function listHeaders({ name, headers }: TableOutline): string {
  return `The columns of ${name} are ${listed(headers.map(quoted), "and", HEADERS_LISTED)}.`;
}

function readFlag({ id }: Decision, value: string): string {
  return `--read ${quoteArgument(`${id}=${value}`)}`;
}

function describeDecision(decision: Decision): string {
  const others = decision.choices.filter(({ value }) => value !== decision.chosen);
  if (others.length === 0) return `Read: ${decision.text}`;
  const values = others.slice(0, CHOICES_LISTED).map(({ value }) => value);
  if (others.length > CHOICES_LISTED) values.push("...");
  return `Read: ${decision.text} (to change: --read ${quoteArgument(decision.id)}=${values.join("|")})`;
}

/** Where each input came from, and how it was understood. */
export function readingLines(job: Job, reading: Reading): string[] {
  const width = Math.max(...job.fields.map(({ key }) => flagOf(key).length));
  return [
    ...reading.tables.map(({ name, rowCount }) => `${name}: ${counted(rowCount, "row")}`),
    ...job.fields.flatMap((field) => {
      const source = describeBinding(field, reading.bindings[field.key]);
      return source === undefined ? [] : [`  ${flagOf(field.key).padEnd(width)}  ${source}`];
    }),
    ...reading.decisions.map(describeDecision),
    ...reading.warnings.map((warning) => `Warning: ${warning}`),
  ];
}

function describeFailure({ cause, table, sourceRows, isTransposed }: LocatedFailure): string {
  const rows = [...new Set(sourceRows)];
  const more = rows.length > ROWS_LISTED ? ", ..." : "";
  const where = `${rowsNamed(rows.slice(0, ROWS_LISTED), isTransposed)}${more} of ${table}`;
  return `  ${counted(sourceRows.length, "row")}: ${cause} (${where})`;
}

export function outcomeLines({ notes, headline, failures }: RunResult): string[] {
  return [
    ...notes.map(({ level, text }) => `${level === "warning" ? "Warning" : "Note"}: ${text}`),
    headline,
    ...failures.map(describeFailure),
  ];
}

/** Why the tables are refused, with the flags that settle each cause. */
export function refusalLines({ problems, decisions, tables }: Reading): string[] {
  const open = decisions.filter(({ chosen }) => chosen === undefined);
  const namesFields = problems.some(({ fields }) => fields.length > 0);
  return [
    ...problems.flatMap(({ text, fields }) =>
      fields.length > 0 ? [text, `  Settle it with ${fields.map(flagOf).join(" or ")}.`] : [text],
    ),
    ...open.flatMap((decision) => {
      const flags = decision.choices.map(({ value }) => readFlag(decision, value));
      const width = Math.max(...flags.map((flag) => flag.length));
      return [
        decision.text,
        ...decision.choices.map(({ label }, at) => `  ${flags[at].padEnd(width)}  ${label}`),
      ];
    }),
    ...(namesFields ? tables.map(listHeaders) : []),
  ];
}
