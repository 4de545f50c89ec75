import type { TableSpec } from "../field";
import type { Findings } from "../findings";
import type { Table, TableColumn } from "../shape/table";
import { cellText, isLabel } from "../text/cells";
import { isSymbol, readHeading } from "../text/heading";
import { SAMPLE } from "../thresholds";
import { listed, quoted } from "../wording";

/** Refuses the tables for each need that nothing meets, and says what would. */
export function checkNeeds(
  { fields, needs }: TableSpec,
  isGiven: (key: string) => boolean,
  main: Table,
  findings: Findings,
): void {
  const isDealtWith = (key: string): boolean =>
    isGiven(key) || findings.problems.some((problem) => problem.fields.includes(key));
  const unmet = needs
    .map((need) => need.map((way) => way.filter((key) => !isDealtWith(key))))
    .filter((need) => need.every((way) => way.length > 0));
  const items = columnOfFieldNames(unmet.flat(2), main);
  if (items) {
    findings.refuse(
      `${quoted(items.header)} names a field in each row, but it is not plain whose figures they are. Put a column of banks beside it, with one column of values or one for each date`,
    );
    return;
  }
  for (const need of unmet) {
    const fieldsOf = (way: readonly string[]): TableSpec["fields"] =>
      fields.filter(({ key }) => way.includes(key));
    // A way that also needs every missing field of the first is not worth offering.
    const ways = need.filter((way, at) => at === 0 || !need[0].every((key) => way.includes(key)));
    const [first, ...others] = ways.map((way) => listed(fieldsOf(way).map(({ label }) => label)));
    const canType = fieldsOf(need[0]).every(({ constant }) => constant);
    const howMany = fieldsOf(need[0]).every(({ many }) => many) ? "one or more" : "one";
    const sentences = [
      `No column was found for ${first}`,
      canType ? `Choose ${howMany} or type a value` : `Choose ${howMany}`,
      ...(others.length > 0 ? [`Or give instead: ${others.join("; or ")}`] : []),
    ];
    findings.refuse(sentences.join(". "), ...new Set(need.flat()));
  }
}

/** A column such as "Item", whose cells name at least two of the fields. */
function columnOfFieldNames(
  keys: readonly string[],
  { columns, vocabulary }: Table,
): TableColumn | undefined {
  if (keys.length < 2) return undefined;
  return columns.find(({ cells }) => {
    const headings = cells
      .slice(0, SAMPLE.content)
      .filter(isLabel)
      .map((cell) => readHeading(cellText(cell)))
      .filter((heading) => !isSymbol(heading));
    const named = new Set(headings.flatMap((one) => [...vocabulary.meaningsOf(one).keys()]));
    return keys.filter((key) => named.has(key)).length > 1;
  });
}
