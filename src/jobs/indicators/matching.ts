import { counted } from "../../table/wording";
import type { MainTable, NumberInput } from "../frame/inputs";
import type { Note, ResultSheet } from "../frame/result";
import { compact, tableOfRows } from "../frame/tables";
import { info, warning } from "../shared/notes";

/** The rows that were not matched, on both sides of the join. */
export function matchingOf(
  inputs: MainTable,
  joined: NumberInput,
): { note: Note; sheet?: ResultSheet } {
  const without = [...joined.values.keys()].filter((row) => joined.fault(row));
  const unused = joined.unmatched();
  const matched = counted(inputs.rowCount - without.length, "row");
  if (without.length + unused.length === 0)
    return {
      note: info(`All ${matched} got a ${joined.key}, and no row of the PD table was left over.`),
    };

  const rows = [
    ...without.map((row) => [
      inputs.sourceOf(row).table,
      inputs.placeOf(row),
      joined.fault(row)?.message ?? null,
    ]),
    ...unused.map((label) => [
      "the PD table",
      label,
      `no row for it in ${inputs.sourceOf(0).table}`,
    ]),
  ];
  const sentences = compact([
    `${matched} got a ${joined.key} and ${counted(without.length, "row")} did not; ${counted(unused.length, "row")} of the PD table matched nothing. They are listed in "Not matched".`,
    without.length === inputs.rowCount &&
      "Check that both tables spell the banks alike and use the same dates.",
  ]);
  const table = tableOfRows({ table: "text", row: "text", reason: "text" }, rows, {
    key: "not-matched",
  });
  return { note: warning(sentences.join(" ")), sheet: { name: "Not matched", tables: [table] } };
}
