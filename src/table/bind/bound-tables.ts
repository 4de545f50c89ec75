import { nonNegative } from "../../models/rules";
import type { Field, TableSpec } from "../field";
import type { Findings } from "../findings";
import type { Binding } from "../setup";
import { withKeysFilledDown, withPeriodsJoined } from "../shape/key-columns";
import { lengthen } from "../shape/lengthen";
import { columnNamed, type Table, type TableColumn } from "../shape/table";
import { wideShapeOf } from "../shape/wide";
import type { Names } from "../text/vocabulary";
import { listed, quoted } from "../wording";
import { KEY_FIELDS } from "./candidates";
import { headersOf, NONE } from "./choice";
import { dateColumn } from "./date-column";
import { chooseKeyHeader } from "./joined-keys";
import { withoutRepeats } from "./repeats";
import { holdsNumbers, type KeyedTable, type Source, sourceOf } from "./source";
import { bankColumn } from "./text-column";

/** A table with a row for each bank and date, and the fields that are read from it. */
export interface BoundTable extends KeyedTable {
  readonly sources: readonly Source[];
}

interface Context {
  readonly spec: TableSpec;
  readonly bindings: Readonly<Record<string, Binding>>;
  readonly names: Names;
  readonly findings: Findings;
  /** Undefined while the main table itself is bound. */
  readonly main?: BoundTable;
}

/** The headers of a table's banks and dates. */
type KeyHeaders = Record<string, string | undefined>;

/** The main table, then each other one that a field is bound to. */
export function bindTables(tables: readonly Table[], context: Context): BoundTable[] {
  const { spec, bindings, names, findings } = context;
  const fieldsOf = tables.map((): Field[] => []);
  for (const field of spec.fields) {
    const binding = bindings[field.key];
    if (!("table" in binding)) continue;
    const at = tables.findIndex(({ grid }) => grid.name === binding.table);
    const problem =
      at < 0
        ? `${field.label} is to be read from ${binding.table}, where no table was found`
        : bindingProblem(field, binding, tables[at], at === 0, names);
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
  names: Names,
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
  if (binding.kind === "wide" && !wideShapeOf(table, names)?.series.length) {
    return `${name} has neither dates down a column with a bank in each other one, nor dates along its top`;
  }
  return undefined;
}

function bindTable(found: Table, fields: readonly Field[], context: Context): BoundTable {
  const { main, findings } = context;
  let table = lengthenIfWide(found, fields, context);
  const keys = keyHeadersOf(table, table !== found, fields, context);
  const idOf = (key: string): string => (main ? `${table.id}.${key}` : key);
  const keyColumn = (key: string): TableColumn | undefined => {
    const header = keys[key];
    return header === undefined ? undefined : columnNamed(table, header);
  };
  for (const { key } of keyColumn("date") ? KEY_FIELDS : []) {
    const column = keyColumn(key);
    if (column) table = withKeysFilledDown(table, { key, keys: column }, idOf(key), findings);
  }
  const years = keyColumn("date");
  if (years) {
    const dated = withPeriodsJoined(table, years, idOf("date"), findings);
    if (dated !== table) keys.date = dated.columns.at(-1)?.header;
    table = dated;
  }

  const read = (rows: Table): BoundTable => {
    const sources = fields.flatMap((field) =>
      sourcesOf(field, context.bindings[field.key], rows, keys),
    );
    const [bank, date] = KEY_FIELDS.map((field) => {
      if (!main) return sources.find((source) => source.field.key === field.key);
      const [source] = sourcesOf(field, NONE, rows, keys);
      return (
        source && { ...source, id: idOf(field.key), name: `${field.label} in ${rows.grid.name}` }
      );
    });
    return {
      table: rows,
      sources,
      banks: bank && bankColumn(bank, main?.banks, findings),
      dates: date && dateColumn(date, findings),
      keyId: JSON.stringify([
        keys,
        ...["digits", "order", "system"].map((what) => findings.answer(`${idOf("date")}.${what}`)),
      ]),
    };
  };
  const bound = read(table);
  if (years && !bound.dates) return bound;
  const thinned = withoutRepeats(bound, !main, findings);
  return thinned === table ? bound : read(thinned);
}

function lengthenIfWide(
  table: Table,
  fields: readonly Field[],
  { bindings, names, findings }: Context,
): Table {
  const wide = fields.filter((field) => bindings[field.key].kind === "wide" && holdsNumbers(field));
  const shape = wideShapeOf(table, names);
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
  return lengthen(
    table,
    shape,
    wide[0],
    headers.flatMap((header) => columnNamed(table, header) ?? []),
    findings,
  );
}

function keyHeadersOf(
  table: Table,
  isLengthened: boolean,
  fields: readonly Field[],
  { bindings, names, findings, main }: Context,
): KeyHeaders {
  const used = fields
    .flatMap(({ key }) => headersOf(bindings[key]))
    .map((header) => columnNamed(table, header));
  const headerOf = (field: Field): string | undefined => {
    const bound = headersOf(bindings[field.key] ?? NONE).at(0);
    if (!main && !fields.some(({ key }) => key === field.key)) return undefined;
    if (isLengthened)
      return main || bound === undefined || !columnNamed(table, bound) ? field.key : bound;
    return main
      ? chooseKeyHeader(field, table, { mainHeader: bound, used }, names, findings)
      : bound;
  };
  return Object.fromEntries(KEY_FIELDS.map((field) => [field.key, headerOf(field)]));
}

function sourcesOf(field: Field, binding: Binding, table: Table, keys: KeyHeaders): Source[] {
  let headers: readonly (string | undefined)[] =
    binding.kind === "wide" ? [field.key] : headersOf(binding);
  if (Object.hasOwn(keys, field.key)) headers = [keys[field.key]];
  const columns = headers.flatMap((header) =>
    header === undefined ? [] : (columnNamed(table, header) ?? []),
  );
  return columns.map((column, index) => {
    const source = sourceOf(field, table, column);
    const named = { ...source, name: column.header, faultName: column.header };
    if (binding.kind === "defaultPoint") {
      return {
        ...named,
        id: `${field.key}.${index === 0 ? "shortTerm" : "longTerm"}`,
        field: { ...field, rule: nonNegative },
      };
    }
    return field.many ? { ...named, id: `${field.key}.${column.header}` } : source;
  });
}
