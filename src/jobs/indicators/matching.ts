import type { Inputs } from "../../table/inputs";
import { counted } from "../../table/wording";
import { info, warning } from "../shared/notes";
import type { Note, ResultSheet } from "../frame/result";
import { tableOfRows } from "../frame/tables";

/** What found no partner, on both sides of the join. */
export function matchingOf(inputs: Inputs, key: string): { note: Note; sheets: ResultSheet[] } {
  const joined = inputs.numbers(key);
  const without = [...joined.values.keys()].filter((row) => joined.fault(row));
  const unused = inputs.unmatched(key);
  const matched = `${counted(inputs.rowCount - without.length, "row")} got a ${key}`;
  if (without.length + unused.length === 0)
    return { note: info(`All ${matched}, and no row of the PD table was left over.`), sheets: [] };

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
  const hint =
    without.length === inputs.rowCount
      ? " Check that both tables spell the banks alike and use the same dates."
      : "";
  return {
    note: warning(
      `${matched} and ${counted(without.length, "row")} did not; ${counted(unused.length, "row")} of the PD table matched nothing. They are listed in "Not matched".${hint}`,
    ),
    sheets: [
      {
        name: "Not matched",
        tables: [tableOfRows({ table: "text", row: "text", reason: "text" }, rows)],
      },
    ],
  };
}
