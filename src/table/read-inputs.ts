import { bindTables } from "./bind/bound-tables";
import { NONE } from "./bind/choice";
import { joinTables } from "./bind/join";
import { checkNeeds } from "./bind/needs";
import { propose } from "./bind/propose";
import type { TableSpec } from "./field";
import { Findings } from "./findings";
import type { Grid } from "./grid";
import type { Inputs, NumberColumn, Reading, TableOutline } from "./inputs";
import { CleanInputs } from "./read/clean-inputs";
import { readFields } from "./read/read-fields";
import { warnOfBorrowings, warnOfRowUnits, warnOfUnlikely } from "./read/warnings";
import type { Setup } from "./setup";
import { findTable } from "./shape/find-table";
import { firstValue, type Table } from "./shape/table";
import { wideShapeOf } from "./shape/wide";
import { type Names, namesOf } from "./text/vocabulary";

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
  const findings = new Findings(setup.answers);
  const names = namesOf(spec.fields);
  const searches = grids.map((_, index) => (index === 0 ? findings : findings.apart()));
  const found = grids.map((grid, index) =>
    index === 0
      ? findTable(grid, "table", spec.fields, names, findings)
      : findTable(grid, `table${index + 1}`, [], names, searches[index]),
  );
  const tables = found.filter((table) => table !== undefined);
  const report = (bindings: Reading["bindings"]): Reading => {
    const { decisions, warnings, problems } = findings;
    return {
      tables: tables.map((table) => outlineOf(table, names)),
      bindings,
      decisions,
      warnings,
      problems,
    };
  };
  if (!found[0]) {
    if (grids.length === 0) findings.refuse("There is no table to read");

    return {
      reading: report(
        Object.fromEntries(spec.fields.map(({ key }) => [key, setup.bindings[key] ?? NONE])),
      ),
      inputs: undefined,
    };
  }

  const proposal = propose(tables, spec, setup, names, findings);
  const { bindings } = proposal;
  // A grid may be there for an option, such as a schedule; then nothing is said of it.
  const used = new Set(
    Object.values(bindings).map((binding) => "table" in binding && binding.table),
  );
  grids.forEach(({ name }, index) => {
    if (index > 0 && used.has(name)) findings.absorb(searches[index]);
  });
  const [main, ...others] = bindTables(tables, { spec, bindings, names, findings });
  const { columns, moneyUnit } = readFields([main, ...others], spec.fields, bindings, findings);
  const keysAreKnown = findings.isClear;
  const joins = new Map(
    others.map((other) => [
      other,
      keysAreKnown
        ? joinTables(
            main,
            other,
            other.sources.map(({ field }) => field),
            findings,
          )
        : undefined,
    ]),
  );
  const isGiven = (key: string): boolean =>
    proposal.asked.has(key) || columns.some(({ field }) => field.key === key);
  checkNeeds(spec, isGiven, { table: main.table, names }, findings);
  if (findings.isClear) {
    warnOfRowUnits(main.table, findings);
    const columnOf = (key: string): NumberColumn | undefined =>
      columns.find(({ field, isPart }) => field.key === key && !isPart)?.numbers;
    warnOfUnlikely(spec.fields, columnOf, findings);
    const debts = main.sources.filter(({ field }) => field.key === "debt");
    warnOfBorrowings(debts, names, findings);
  }
  const inputs = findings.isClear
    ? new CleanInputs({ main, columns, joins, moneyUnit, names })
    : undefined;
  return { reading: report(bindings), inputs };
}

function outlineOf(table: Table, names: Names): TableOutline {
  return {
    name: table.grid.name,
    headers: table.columns.map(({ header }) => header),
    samples: table.columns.map(firstValue),
    rowCount: table.sourceRows.length,
    wide: wideShapeOf(table, names)?.isLikely ?? false,
  };
}
