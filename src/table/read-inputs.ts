import { bindTables } from "./bind/bound-tables";
import { Proposer } from "./bind/propose";
import type { Field, TableSpec } from "./field";
import { Findings } from "./findings";
import type { Grid } from "./grid";
import type { Inputs, Reading } from "./inputs";
import { memoized } from "./memo";
import { readValues } from "./read/read-values";
import { type Setup, UNBOUND } from "./setup";
import { findTable } from "./shape/find-table";
import type { Table } from "./shape/table";
import { wideShapeOf } from "./shape/wide";
import { cellText, isBlank } from "./text/cells";
import { Vocabulary } from "./text/vocabulary";

const vocabularyOf = /* @__PURE__ */ memoized((spec: TableSpec) => new Vocabulary(spec));

/**
 * Reads a job's fields from the user's tables; grids[0] is the main one. `inputs` is undefined
 * while the reading has a problem or an open decision. What is costly is remembered for each grid,
 * so a grid must not be changed once it has been read.
 */
export function readInputs(
  grids: readonly Grid[],
  spec: TableSpec,
  setup: Setup,
): { reading: Reading; inputs: Inputs | undefined } {
  const { fields } = spec;
  const findings = new Findings(setup.answers);

  // Text: what the words in a cell can mean to this job.
  const vocabulary = vocabularyOf(spec);

  // Shape: the header and the rows of data in each grid.
  const searches = grids.map((_, index) => (index === 0 ? findings : findings.fork()));
  const found = grids.map((grid, at) => findTable(grid, at, fields, vocabulary, searches[at]));
  const tables = found.filter((table) => table !== undefined);
  if (grids.length === 0) findings.refuse("There is no table to read");
  if (!found[0])
    return { reading: readingOf(tables, fields, setup.bindings, findings), inputs: undefined };

  // Bind: the columns of each field, and the banks and dates of each table.
  const { bindings, asked } = new Proposer(tables, spec, findings).complete(setup.bindings);
  grids.forEach(({ name }, index) => {
    // A grid may be there for an option, such as a schedule; then nothing is said of it.
    const isUsed = Object.values(bindings).some((one) => "table" in one && one.table === name);
    if (index > 0 && isUsed) findings.merge(searches[index]);
  });
  const bound = bindTables(tables, { fields, bindings, findings });

  // Read: the values in the job's units, on the rows of the main table.
  const inputs = readValues(bound, spec, { bindings, asked }, findings);
  return { reading: readingOf(tables, fields, bindings, findings), inputs };
}

function readingOf(
  tables: readonly Table[],
  fields: readonly Field[],
  bindings: Setup["bindings"],
  { decisions, warnings, problems }: Findings,
): Reading {
  return {
    tables: tables.map((table) => ({
      name: table.grid.name,
      headers: table.columns.map(({ header }) => header),
      samples: table.columns.map(({ cells }) => cellText(cells.find((cell) => !isBlank(cell)))),
      rowCount: table.sourceRows.length,
      wide: wideShapeOf(table)?.isLikely ?? false,
    })),
    bindings: Object.fromEntries(fields.map(({ key }) => [key, bindings[key] ?? UNBOUND])),
    decisions,
    warnings,
    problems,
  };
}
