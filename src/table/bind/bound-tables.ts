import { nonNegative } from "../../models/rules";
import { type Field, holdsNumbers, identifiesRow, KEY_ROLES, type KeyRole } from "../field";
import type { Findings } from "../findings";
import { type Binding, headersOf, type Setup } from "../setup";
import { withKeysFilledDown, withPeriodsJoined } from "../shape/key-columns";
import { columnNamed, type Table } from "../shape/table";
import { unpivot, wideShapeOf } from "../shape/wide";
import { listed, quoted } from "../wording";
import { chooseKeyHeader } from "./choose-column";
import { dateColumn } from "./date-column";
import { withoutRepeats } from "./row-keys";
import { bankColumn, type BoundTable, type Source, sourceOf } from "./source";

interface Context {
  readonly fields: readonly Field[];
  readonly bindings: Setup["bindings"];
  readonly findings: Findings;
  /** Undefined while the main table itself is bound. */
  readonly main?: BoundTable;
}

/** The headers of a table's banks and dates. */
type KeyHeaders = Partial<Record<KeyRole, string>>;

/** The main table, then each other one that a field is bound to. */
export function bindTables(tables: readonly Table[], context: Context): BoundTable[] {
  const { bindings, findings } = context;
  const fieldsOf = tables.map((): Field[] => []);
  for (const field of context.fields) {
    const binding = bindings[field.key];
    if (!("table" in binding)) continue;
    const at = tables.findIndex(({ grid }) => grid.name === binding.table);
    const problem =
      at < 0
        ? `${field.label} is to be read from ${binding.table}, where no table was found`
        : bindingProblem(field, binding, tables[at], at === 0);
    if (problem) findings.refuse(problem, field.key);
    else fieldsOf[at].push(field);
  }
  const main = bindTable(tables[0], fieldsOf[0], context);
  const others = tables.slice(1).flatMap((table, index) => {
    // A rate beside the banks of a wide table keeps its own rows, one for each date.
    const fields = fieldsOf[index + 1];
    const wide = fields.filter(({ key }) => bindings[key].kind === "wide");
    const groups = [wide, fields.filter((field) => !wide.includes(field))];
    return groups
      .filter((group) => group.length > 0)
      .map((group) => bindTable(table, group, { ...context, main }));
  });
  return [main, ...others];
}

function bindingProblem(
  field: Field,
  binding: Binding,
  table: Table,
  isMain: boolean,
): string | undefined {
  const { label } = field;
  const { name } = table.grid;
  const headers = headersOf(binding);
  const absent = headers.find((header) => !columnNamed(table, header));
  if (absent !== undefined) return `${name} has no column ${quoted(absent)} for ${label}`;
  if (!isMain && !field.joinable) return `${label} must be in the main table, not in ${name}`;
  if (binding.kind === "columns" && !field.many && headers.length > 1)
    return `${label} takes one column`;
  if (binding.kind === "defaultPoint" && field.kind !== "money")
    return `${label} cannot be a default point`;
  if (binding.kind === "wide" && !wideShapeOf(table)?.series.length) {
    return `${name} has neither dates down a column with a bank in each other one, nor dates along its top`;
  }
  return undefined;
}

function bindTable(found: Table, fields: readonly Field[], context: Context): BoundTable {
  const { main, bindings, findings } = context;
  let table = unpivotIfWide(found, fields, context);
  const keys = keyHeadersOf(table, table !== found, fields, context);
  const idOf = (role: KeyRole): string => (main ? `${table.id}.${role}` : role);
  // Without dates a bank has one row, so a blank is not a repeat of the bank above.
  for (const role of columnNamed(table, keys.date) ? KEY_ROLES : []) {
    const column = columnNamed(table, keys[role]);
    if (column) table = withKeysFilledDown(table, role, column, idOf(role), findings);
  }
  const dates = columnNamed(table, keys.date);
  if (dates) {
    const dated = withPeriodsJoined(table, dates, idOf("date"), findings);
    if (dated !== table) keys.date = dated.columns.at(-1)?.header;
    table = dated;
  }

  const withKeysRead = (rows: Table): BoundTable => {
    const [bank, date] = KEY_ROLES.map((role): Source | undefined => {
      const field = rows.vocabulary.keyFields[role];
      const column = columnNamed(rows, keys[role]);
      if (!field || !column) return undefined;
      const name = main ? `${field.label} in ${rows.grid.name}` : field.label;
      return { ...sourceOf(field, rows, column), id: idOf(role), name };
    });
    return {
      table: rows,
      sources: fields.flatMap((field) => sourcesOf(field, bindings[field.key], rows, keys)),
      banks: bank && bankColumn(bank, main?.banks, findings),
      dates: date && dateColumn(date, findings),
      cacheKey: JSON.stringify([
        keys,
        ...["digits", "order", "system"].map((what) => findings.answer(`${idOf("date")}.${what}`)),
      ]),
    };
  };
  const bound = withKeysRead(table);
  // A list of events may name a bank twice, and only the job can tell whether that matters.
  if ((dates && !bound.dates) || (main && isListByBank(fields))) return bound;
  const unique = withoutRepeats(bound, !main, findings);
  return unique === table ? bound : withKeysRead(unique);
}

function isListByBank(fields: readonly Field[]): boolean {
  return fields.every(({ joinsByBank }) => joinsByBank);
}

function unpivotIfWide(
  table: Table,
  fields: readonly Field[],
  { bindings, findings }: Context,
): Table {
  const wide = fields.filter((field) => bindings[field.key].kind === "wide" && holdsNumbers(field));
  const shape = wideShapeOf(table);
  if (wide.length === 0 || !shape) return table;
  if (wide.length > 1) {
    findings.refuse(
      `${table.grid.name} can hold only one of ${listed(wide.map(({ label }) => label))}`,
      ...wide.map(({ key }) => key),
    );
  }
  const headers = Object.values(bindings).flatMap((binding) =>
    "table" in binding && binding.table === table.grid.name ? headersOf(binding) : [],
  );
  const reserved = headers.flatMap((header) => columnNamed(table, header) ?? []);
  return unpivot(table, shape, wide[0], reserved, findings);
}

function keyHeadersOf(
  table: Table,
  isUnpivoted: boolean,
  fields: readonly Field[],
  { bindings, findings, main }: Context,
): KeyHeaders {
  const used = fields
    .flatMap(({ key }) => headersOf(bindings[key]))
    .map((header) => columnNamed(table, header));
  const headerOf = (role: KeyRole): string | undefined => {
    const field = table.vocabulary.keyFields[role];
    if (!field || (!main && !fields.includes(field))) return undefined;
    const bound = headersOf(bindings[field.key]).at(0);
    if (isUnpivoted) return !main && columnNamed(table, bound) ? bound : role;
    if (!main) return bound;
    if (role === "date" && isListByBank(fields)) return undefined;
    const mainBanks = role === "bank" ? main.banks?.values : undefined;
    return chooseKeyHeader(field, table, { mainHeader: bound, used, mainBanks }, findings);
  };
  return { bank: headerOf("bank"), date: headerOf("date") };
}

function sourcesOf(field: Field, binding: Binding, table: Table, keys: KeyHeaders): Source[] {
  let headers: readonly (string | undefined)[] =
    binding.kind === "wide" ? [field.key] : headersOf(binding);
  if (identifiesRow(field)) headers = [keys[field.role]];
  const columns = headers.flatMap((header) => columnNamed(table, header) ?? []);
  return columns.map((column, index) => {
    const source = sourceOf(field, table, column);
    const named = { ...source, name: column.header, faultName: column.header };
    if (binding.kind === "defaultPoint") {
      const part = index === 0 ? "shortTerm" : "longTerm";
      return { ...named, id: `${field.key}.${part}`, field: { ...field, rule: nonNegative } };
    }
    return field.many ? { ...named, id: `${field.key}.${column.header}` } : source;
  });
}
