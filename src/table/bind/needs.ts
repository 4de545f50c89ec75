import type { TableSpec } from "../field";
import type { Findings } from "../findings";
import type { Table, TableColumn } from "../shape/table";
import { cellText, isLabel } from "../text/cells";
import { readHeading } from "../text/heading";
import { isSymbol, type Names } from "../text/vocabulary";
import { listed, quoted } from "../wording";

interface Main {
  readonly table: Table;
  readonly names: Names;
}

/** Refuses the tables for each need that nothing meets, and says what would. */
export function checkNeeds(
  { fields, needs }: TableSpec,
  isGiven: (key: string) => boolean,
  main: Main,
  findings: Findings,
): void {
  const isSpokenFor = (key: string): boolean =>
    isGiven(key) || findings.problems.some((problem) => problem.fields.includes(key));
  const unmet = needs
    .map((need) => need.map((way) => way.filter((key) => !isSpokenFor(key))))
    .filter((need) => need.every((way) => way.length > 0));
  const stacked = columnThatNames(unmet.flat(2), main);
  if (stacked) {
    findings.refuse(
      `${quoted(stacked.header)} names a field in each row, but it is not plain whose figures they are. Put a column of banks beside it, with one column of values or one for each date`,
    );
    return;
  }
  for (const need of unmet) {
    const fieldsOf = (way: readonly string[]): TableSpec["fields"] =>
      fields.filter(({ key }) => way.includes(key));
    // A way that lacks all that the first lacks is no alternative to it.
    const ways = need.filter((way, at) => at === 0 || !need[0].every((key) => way.includes(key)));
    const [first, ...others] = ways.map((way) => listed(fieldsOf(way).map(({ label }) => label)));
    const instead = others.length > 0 ? `. Or give instead: ${others.join("; or ")}` : "";
    const canType = fieldsOf(need[0]).every(({ constant }) => constant);
    const ticks = fieldsOf(need[0]).every(({ many }) => many);
    findings.refuse(
      `No column was found for ${first}. Choose ${ticks ? "one or more" : "one"}${canType ? " or type a value" : ""}${instead}`,
      ...new Set(need.flat()),
    );
  }
}

/** A column such as "Item", whose cells name at least two of the fields. */
function columnThatNames(keys: readonly string[], { table, names }: Main): TableColumn | undefined {
  if (keys.length < 2) return undefined;
  return table.columns.find(({ cells }) => {
    const headings = cells
      .slice(0, 60)
      .filter(isLabel)
      .map((cell) => readHeading(cellText(cell)))
      .filter((heading) => !isSymbol(heading));
    return (
      keys.filter((key) => headings.some((heading) => names.meaningsOf(heading).has(key))).length >
      1
    );
  });
}
